//! Labels that tell things apart, reference lines, and small tiles.

use ochre::geometry::Rect;
use ochre::plot::{Geometry, Label};
use ochre::serde_json::{Value as Json, json};

use crate::chart::fixtures::{Rig, along, names, shape, words};

const BLANK: f64 = f64::NAN;

fn in_plot(rig: &Rig) -> Vec<&Label> {
    rig.scene().labels.iter().filter(|label| rig.panel().area.contains(label.origin)).collect()
}

fn written(rig: &Rig) -> Vec<&str> {
    let mut texts: Vec<_> = in_plot(rig).iter().map(|label| label.text.as_str()).collect();
    texts.sort_unstable();
    texts
}

fn labelled(more: Json) -> Json {
    let mut settings = json!({});
    settings["dataLabels"] = more;
    settings["dataLabels"]["show"] = json!(true);
    settings
}

#[test]
fn twenty_service_centres_keep_their_numbers_on_both_axes_and_in_the_legend() {
    let centres: Vec<String> = (1..=20).map(|number| format!("Regional service centre no. {number}")).collect();
    for orientation in ["vertical", "horizontal"] {
        let settings = json!({ "bars": { "orientation": orientation, "overflow": "fit" } });
        let rig = Rig::new(&shape(std::slice::from_ref(&centres), &[vec![1.0; 20]]), settings).sized(480.0, 420.0);
        let shortened: Vec<_> =
            rig.texts().iter().filter_map(|text| text.split_once('…')?.1.parse::<u8>().ok()).collect();
        assert_eq!(shortened, (1..=20).collect::<Vec<_>>(), "{:?}", rig.texts());
    }
    let mut series = shape(&[names(1)], &[vec![1.0], vec![2.0]]);
    (0..2).for_each(|at| series["values"][at]["source"]["displayName"] = json!(centres[16 + at]));
    let rig = Rig::new(&series, json!({ "legend": { "position": "right" } })).sized(360.0, 300.0);
    let entries: Vec<_> = rig.scene().legend.as_ref().unwrap().entries.iter().map(|entry| &entry.text).collect();
    assert_eq!(entries, ["Regional…17", "Regional…18"]);
}

#[test]
fn months_and_long_dates_shorten_before_they_slant() {
    let months = words("January February March April May June July August September October November December");
    let rig = Rig::new(&shape(&[months], &[vec![1.0; 12]]), json!({})).sized(480.0, 300.0);
    assert!(rig.scene().labels.iter().any(|label| label.text == "Sep" && label.angle == 0.0));

    let mut days = along("dateTime", &json!(["2024-09-15", "2021-02-01", "2022-12-31", "2020-01-01"]), &[vec![1.0; 4]]);
    days["categories"][0]["source"]["format"] = json!("D");
    assert!(Rig::new(&days, json!({})).texts().contains(&"Sep 15, 2024"));
}

#[test]
fn labels_stay_outside_their_bars_beyond_a_fixed_maximum_or_minimum() {
    for (sign, axis) in [(1.0, json!({ "max": 100 })), (-1.0, json!({ "min": -100 }))] {
        let mut settings = labelled(json!({}));
        settings["valueAxis"] = axis;
        let rig = Rig::of(&[[135.0, 5.0, 75.0].map(|value| value * sign).to_vec()], settings);
        let labels: Vec<_> = rig.scene().labels.iter().filter(|label| label.text.ends_with('5')).collect();
        let is_inside = |label: &&&Label| rig.scene().regions.iter().any(|bar| bar.rect.encloses(label.bounds()));
        assert_eq!((labels.len(), labels.iter().filter(is_inside).count()), (3, 0));
    }
}

#[test]
fn the_largest_the_smallest_and_the_last_label_outlast_the_rest() {
    for rows in [55, 3000] {
        let mut values = vec![5000.0; rows];
        (values[rows / 3], values[rows / 2], values[rows - 1]) = (9000.0, 1000.0, 4000.0);
        let rig = Rig::new(&along("integer", &(0..rows).collect(), &[values]), labelled(json!({})));
        let texts = written(&rig);
        assert!(["9,000", "1,000", "4,000"].iter().all(|key| texts.contains(key)) && texts.len() < 40, "{texts:?}");
    }
}

#[test]
fn labels_show_shares_of_a_true_total_and_can_be_off_for_one_series() {
    let mut two = shape(&[names(2)], &[vec![1.0, 3.0], vec![4.0, 4.0]]);
    assert_eq!(written(&Rig::new(&two, labelled(json!({ "content": "share" })))), ["25%", "50%", "50%", "75%"]);
    two["values"][1]["source"]["objects"] = json!({ "dataLabels": { "showSeries": false } });
    assert_eq!(written(&Rig::new(&two, labelled(json!({ "content": "both" })))), ["1 (25%)", "3 (75%)"]);

    let column = json!({ "kind": 2, "source": { "kind": 0, "entity": "T" }, "ref": "Price" });
    two["values"][0]["source"]["expr"] = json!({ "kind": 4, "func": 1, "arg": column });
    let averages = Rig::new(&two, labelled(json!({ "content": "share" })));
    assert_eq!(written(&averages), ["1", "3"]);
    assert!(averages.warnings().contains("does not add up"));
}

#[test]
fn lines_describe_the_chosen_measure_and_their_labels_lie_on_no_other_line() {
    let on = |series: &str| json!({ "show": true, "series": series });
    let settings = json!({
        "averageLine": on("measure 1"), "medianLine": on("Measure 1"), "minimumLine": on(""), "maximumLine": on("Gone"),
    });
    let rig = Rig::of(&[vec![2.0, 4.0, 90.0], vec![10.0, 50.0, 93.0]], settings);
    assert_eq!(written(&rig), ["Average of Measure 1 51", "Median of Measure 1 50", "Minimum of Measure 0 2"]);
    assert!(rig.warnings().contains("“Gone”"));
    let [average, median] = [0, 1].map(|at| in_plot(&rig)[at].bounds());
    assert!(average.bottom() < rig.panel().across(51.0) && median.y > rig.panel().across(50.0));
}

#[test]
fn a_trend_counts_the_gaps_in_time() {
    let rig = Rig::new(
        &along("integer", &json!([0, 1, 10]), &[vec![20.0, 22.0, 40.0]]),
        json!({ "trendLine": { "show": true } }),
    );
    let path = rig
        .scene()
        .shapes()
        .find_map(|shape| if let Geometry::Path(points, _) = &shape.geometry { Some(points) } else { None });
    let middle = path.unwrap()[32];
    assert!((middle.x - rig.panel().along(5.0)).abs() + (middle.y - rig.panel().across(30.0)).abs() < 1e-6);
}

#[test]
fn only_the_bars_that_the_axis_cuts_have_a_break() {
    let rig = Rig::of(&[vec![5.0, 50.0, 10.0]], json!({ "valueAxis": { "max": 10 } }));
    let breaks = rig.scene().shapes().filter(|shape| matches!(shape.geometry, Geometry::Polygon(_)));
    let breaks: Vec<Rect> = breaks.map(|shape| shape.geometry.bounds()).collect();
    assert!(breaks.len() == 1 && rig.scene().regions[1].rect.contains(breaks[0].centre()));
}

#[test]
fn a_cluster_can_close_up_its_missing_series() {
    let sparse = [vec![1.0, BLANK], vec![BLANK, 1.0], vec![1.0, BLANK]];
    let rig = Rig::of(&sparse, json!({ "bars": { "closeGaps": true } }));
    let [first, third, lone] = [0, 1, 2].map(|at| rig.scene().regions[at].rect);
    assert!(third.x - first.right() <= 1.0 && (lone.centre().x - rig.panel().middle(1)).abs() <= 1.0);
}

#[test]
fn a_phone_tile_has_a_search_button_and_no_legend_of_one_entry() {
    let mut long = shape(&[names(50)], &vec![vec![1.0; 50]; 3]);
    assert!(Rig::new(&long, json!({})).sized(320.0, 180.0).scene().legend.is_some());
    (0..3)
        .for_each(|at| long["values"][at]["source"]["displayName"] = json!(format!("Wholesale and retail trade {at}")));
    let rig = Rig::new(&long, json!({})).sized(320.0, 180.0);
    assert!(
        rig.scene().legend.is_none() && rig.toolbar().is_some_and(|toolbar| toolbar.is_compact && toolbar.searches)
    );
}

#[test]
fn a_trend_stops_with_its_series_and_a_line_that_is_left_out_says_why() {
    let rig = Rig::of(&[vec![BLANK, BLANK, 5.0, 6.0]], json!({ "trendLine": { "show": true } }));
    let trend = rig.scene().shapes().find(|shape| matches!(shape.geometry, Geometry::Path(..))).unwrap();
    assert!((trend.geometry.bounds().x - rig.panel().along(2.0)).abs() < 1e-6);

    let warnings = |settings| Rig::of(&[vec![2.0, 40.0]], settings).warnings();
    let (on, axis) = (json!({ "show": true }), json!({ "max": 30 }));
    assert_eq!(warnings(json!({ "averageLine": on, "valueAxis": axis })), "");
    assert!(warnings(json!({ "maximumLine": on, "valueAxis": axis })).contains("beyond"));
    assert!(warnings(json!({ "averageLine": on, "bars": { "layout": "waterfall" } })).contains("running totals"));
}

#[test]
fn a_low_chart_keeps_its_labels_level_and_the_tallest_bar_has_one() {
    let values: Vec<f64> = (1..=12).map(|place| 1.38e9 / f64::from(place)).collect();
    let rig = Rig::of(&[values], labelled(json!({}))).sized(320.0, 150.0);
    assert!(rig.texts().contains(&"1.38bn") && in_plot(&rig).len() > 2, "{:?}", rig.texts());
}

#[test]
fn the_last_label_moves_clear_of_a_taller_neighbour() {
    let values = (0..20).map(|slot| if slot < 19 { 250_000.0 } else { 230_000.0 }).collect();
    let rig = Rig::of(&[values], labelled(json!({}))).sized(480.0, 170.0);
    let last = rig.scene().labels.iter().find(|label| label.text == "230K").unwrap();
    assert!(last.backing.is_none() && !rig.scene().regions.iter().any(|bar| bar.rect.intersects(&last.bounds())));
}
