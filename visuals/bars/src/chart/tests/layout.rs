use std::f64::consts::FRAC_PI_4;

use ochre::Colour;
use ochre::data::Change;
use ochre::geometry::{Point, Rect, Size};
use ochre::plot::{Input, Label};
use ochre::serde_json::json;

use crate::chart::fixtures::{Picked, Rig, names, shape};

fn rects<const N: usize>(rig: &Rig) -> [Rect; N] {
    rig.scene().regions.iter().map(|bar| bar.rect).collect::<Vec<_>>().try_into().unwrap()
}

fn label<'a>(rig: &'a Rig, text: &str) -> &'a Label {
    rig.scene()
        .labels
        .iter()
        .rfind(|label| label.text == text)
        .unwrap_or_else(|| panic!("no “{text}” in {:?}", rig.texts()))
}

fn near(one: f64, other: f64) -> bool {
    (one - other).abs() < 1e-6
}

fn labelled(labels: &[&str]) -> Rig {
    let level = labels.iter().map(|&label| label.to_owned()).collect();
    Rig::new(&shape(&[level], &[vec![1.0; labels.len()]]), json!({}))
}

#[test]
fn negatives_hang_from_the_baseline_and_stack_apart_from_positives() {
    let rig = Rig::of(&[vec![4.0], vec![-3.0], vec![2.0], vec![-1.0]], json!({ "bars": { "layout": "stacked" } }));
    let [up, down, higher, lower] = rects(&rig);
    assert!(near(up.bottom(), down.y) && near(higher.bottom(), up.y) && near(lower.y, down.bottom()));
}

#[test]
fn zero_has_a_hairline_and_blank_has_nothing() {
    let rig = Rig::of(&[vec![0.0, f64::NAN, 5.0]], json!({}));
    let [zero, five] = rects(&rig);
    assert!(near(zero.height, 1.0) && near(zero.bottom(), five.bottom()));
}

#[test]
fn a_log_scale_gives_each_power_the_same_length() {
    let rig = Rig::of(&[vec![10.0, 100.0, 1000.0]], json!({ "valueAxis": { "log": true } }));
    let [ten, hundred, thousand] = rects(&rig);
    assert!(near(ten.height * 2.0, hundred.height) && near(ten.height * 3.0, thousand.height));
}

#[test]
fn impossible_axis_settings_fall_back_with_a_warning() {
    let settings = json!({ "valueAxis": { "log": true, "min": 9, "max": 2 } });
    let rig = Rig::of(&[vec![-5.0, 10.0]], settings);
    let [down, up] = rects(&rig);
    assert!(near(down.height * 2.0, up.height));
    assert!(rig.warnings().contains("log scale") && rig.warnings().contains("minimum"));
}

#[test]
fn fixed_ends_cut_the_bars() {
    let rig = Rig::of(&[vec![5.0, 15.0, 99.0]], json!({ "valueAxis": { "min": 10, "max": 20 } }));
    let [half, whole] = rects(&rig);
    assert!(near(half.height * 2.0, whole.height) && near(whole.y, rig.panel().area.y));
}

#[test]
fn ticks_take_display_units_and_decimals() {
    let texts = |axis| Rig::of(&[vec![2_400_000.0]], json!({ "valueAxis": axis })).texts().join(" ");
    assert!(texts(json!({})).contains("1.5M 2.0M"));
    assert!(texts(json!({ "units": "thousands", "decimals": 1 })).contains("500.0K"));
    assert!(texts(json!({ "units": "none" })).contains("1,500,000"));
    assert!(texts(json!({ "max": 1000 })).contains("800 1,000"));
}

#[test]
fn labels_wrap_before_they_turn_and_turn_before_they_thin_out() {
    let wrapped = labelled(&["Northern Territory"; 7]);
    assert!(label(&wrapped, "Territory").origin.y > label(&wrapped, "Northern").origin.y);
    assert_eq!(label(&labelled(&["Northern Territory"; 20]), "Northern Territory").angle, FRAC_PI_4);
    let thinned = Rig::of(&[vec![1.0; 500]], json!({ "bars": { "overflow": "fit" } }));
    assert!((4..12).contains(&thinned.texts().iter().filter(|text| text.starts_with("Item")).count()));
}

#[test]
fn an_expanded_drill_labels_each_outer_member_once() {
    let level = |labels: &str| labels.split(' ').map(str::to_owned).collect();
    let grouped = Rig::new(&shape(&[level("2023 2023 2024 2024"), level("H1 H2 H1 H2")], &[vec![1.0; 4]]), json!({}));
    assert!(grouped.texts().join(" ").contains("H1 H2 H1 H2 2023 2024"));
    let mixed = Rig::new(&shape(&[level("2023 2024 2023"), level("H1 H1 H2")], &[vec![1.0; 3]]), json!({}));
    assert!(mixed.texts().contains(&"2023 H2"));
}

#[test]
fn labels_inside_bars_keep_their_contrast_and_totals_sit_beyond_the_stack() {
    let settings =
        json!({ "bars": { "layout": "stacked" }, "dataLabels": { "show": true }, "totals": { "show": true } });
    let rig = Rig::of(&[vec![33.0], vec![44.0]], settings);
    assert_eq!(label(&rig, "33").colour, Colour::WHITE);
    assert!(label(&rig, "77").bounds().bottom() <= rects::<2>(&rig)[1].y);
}

#[test]
fn lines_mark_the_constant_the_average_and_the_median() {
    let on = json!({ "show": true });
    let settings =
        json!({ "constantLine": { "show": true, "value": 40, "name": "Goal" }, "averageLine": on, "medianLine": on });
    let rig = Rig::of(&[vec![1.0, 2.0, f64::NAN, 4.0, 21.0]], settings);
    let plot = rig.panel();
    let rules = || {
        rig.scene().shapes().filter(|shape| shape.paint == Colour::BLACK.into()).map(|shape| shape.geometry.bounds())
    };
    for (text, value) in [("Goal 40", 40.0), ("Average 7", 7.0), ("Median 3", 3.0)] {
        assert!((label(&rig, text).origin.y - plot.across(value)).abs() < 12.0);
        assert!(rules().any(|rect| (rect.centre().y - plot.across(value)).abs() <= 1.0));
    }
}

#[test]
fn top_n_ends_with_the_sum_of_the_others() {
    let rig = Rig::of(&[vec![1.0, 8.0, 3.0, 6.0]], json!({ "topN": { "show": true, "count": 2, "others": true } }));
    assert!(rig.texts().join(",").contains("Item 1,Item 3,Others (sum)"));
    let [eight, _, others] = rects(&rig);
    assert!(near(eight.height, others.height * 2.0));
}

#[test]
fn a_highlight_that_outgrows_its_bar_is_drawn_thinner() {
    let widths = |highlight: f64| {
        let mut shape = shape(&[names(1)], &[vec![10.0]]);
        shape["values"][0]["highlights"] = json!([highlight]);
        let rig = Rig::new(&shape, json!({}));
        let [whole, part] = rects(&rig);
        assert!(near(part.height / whole.height, highlight.abs() / 10.0));
        assert!(!rig.scene().regions[0].lit && rig.scene().regions[1].lit);
        part.width / whole.width
    };
    assert_eq!([4.0, 25.0, -3.0].map(widths), [1.0, 0.5, 0.5]);
}

fn spiked(rows: usize, spike: usize) -> Vec<f64> {
    (0..rows).map(|row| if row == spike { 1000.0 } else { 10.0 + (row % 90) as f64 }).collect()
}

#[test]
fn a_crowd_costs_its_pixels_and_keeps_its_spike() {
    let rig = Rig::of(&[spiked(50_000, 31_337)], json!({ "bars": { "overflow": "fit" } }));
    let (scene, area) = (rig.scene(), rig.panel().area);
    assert_eq!(scene.regions.len() as f64, area.width);
    let beside = Point::new(area.x + area.width * 31_337.0 / 50_000.0 + 3.0, area.centre().y);
    assert_eq!(scene.region_at(beside).unwrap().part.slot, 31_337);
    let colour = Colour::rgb(17, 0, 255);
    let marks = scene.shapes().filter(|fill| fill.paint.colour == colour.mix(Colour::BLACK, 0.45));
    assert_eq!(marks.count(), scene.regions.len());
}

#[test]
fn a_picked_bar_shows_inside_a_crowd_of_longer_ones() {
    let mut rig = Rig::of(&[spiked(50_000, 0)], json!({ "bars": { "overflow": "fit" } }));
    rig.picked = Picked(vec![9040..9041, 20_020..20_021]);
    rig.lay_out();
    let lit: Vec<usize> = rig.scene().regions.iter().filter(|bar| bar.lit).map(|bar| bar.part.slot).collect();
    assert_eq!(lit, [9040, 20_020]);
}

#[test]
fn rows_that_arrive_later_draw_as_if_they_had_come_at_once() {
    for layout in ["clustered", "stacked", "percent"] {
        let settings = json!({ "bars": { "overflow": "fit", "layout": layout }, "averageLine": { "show": true } });
        let mut late = spiked(5000, 4321);
        late[..1777].fill(f64::NAN);
        let measures = [spiked(5000, 20), late];
        let mut rig = Rig::of(&[measures[0][..1777].to_vec()], settings.clone());
        rig.load(&shape(&[names(5000)], &measures), settings.clone(), Change::Grown);
        assert_eq!(format!("{:?}", rig.scene()), format!("{:?}", Rig::of(&measures, settings).scene()));
    }
}

#[test]
fn the_legend_pages_through_sixty_series_and_warns_of_more() {
    let mut rig = Rig::of(&vec![vec![1.0]; 61], json!({}));
    rig.size = Size::new(400.0, 300.0);
    rig.lay_out();
    let mut seen = Vec::new();
    for page in 0..rig.scene().legend.as_ref().unwrap().pages {
        rig.send(Input::LegendPage(page));
        seen.extend(rig.scene().legend.as_ref().unwrap().entries.iter().map(|entry| entry.series));
    }
    assert_eq!(seen, (0..60).collect::<Vec<_>>());
    assert!(rig.warnings().contains("first 60 series"));
}

#[test]
fn without_units_a_label_has_the_decimals_of_its_format() {
    for (format, expected) in [(json!("0.####"), "1.2345"), (json!(null), "1.23")] {
        let mut shape = shape(&[names(1)], &[vec![1.2345]]);
        shape["values"][0]["source"]["format"] = format;
        let rig = Rig::new(&shape, json!({ "dataLabels": { "show": true, "units": "none" } }));
        assert!(rig.texts().contains(&expected), "{:?}", rig.texts());
    }
}

#[test]
fn bars_too_thin_for_gaps_leave_no_seam() {
    let mut rig = Rig::of(&[vec![1.0; 400]], json!({ "bars": { "overflow": "fit" } }));
    for width in 500..700 {
        rig.size.width = f64::from(width);
        rig.lay_out();
        assert!(rig.scene().regions.windows(2).all(|pair| near(pair[0].rect.right(), pair[1].rect.x)), "{width}");
    }
}
