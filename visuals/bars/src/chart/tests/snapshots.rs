//! Whole scenes of awkward data, stored as SVG in `snapshots`, so that any change to a picture
//! shows in review. `INSTA_UPDATE=always cargo test -p ochre-bars` stores the new ones.

use ochre::Colour;
use ochre::geometry::{Point, Size};
use ochre::plot::{Input, Key, Keys};
use ochre::serde_json::{Value as Json, json};

use crate::chart::fixtures::{Picked, Rig, in_wells, names, shape, words};

const BLANK: f64 = f64::NAN;

/// Most scenes are this small, so that their files stay short.
fn tile(shape: &Json, settings: Json) -> Rig {
    Rig::new(shape, settings).sized(320.0, 200.0)
}

fn of(measures: &[&[f64]], settings: Json) -> Rig {
    let measures: Vec<_> = measures.iter().map(|values| values.to_vec()).collect();
    tile(&shape(&[names(measures[0].len())], &measures), settings)
}

fn labelled(labels: &[&str], settings: Json) -> Rig {
    tile(&shape(&[labels.iter().map(|&label| label.to_owned()).collect()], &[wave(labels.len())]), settings)
}

/// One measure of 3 rows, with `change` made to its column.
fn altered(values: [f64; 3], settings: Json, change: impl Fn(&mut Json)) -> Rig {
    let mut shape = shape(&[names(3)], &[values.to_vec()]);
    change(&mut shape["values"][0]);
    tile(&shape, settings)
}

fn wave(rows: usize) -> Vec<f64> {
    (0..rows).map(|row| (10 + row * 37 % 90) as f64).collect()
}

fn crowd(measures: &[Vec<f64>], layout: &str) -> Rig {
    Rig::of(measures, json!({ "bars": { "overflow": "fit", "layout": layout } })).sized(48.0, 120.0)
}

fn on() -> Json {
    json!({ "show": true })
}

fn mixed(settings: Json) -> Rig {
    of(&[&[4.0, -2.0, BLANK], &[-3.0, -1.0, 5.0], &[2.0, 6.0, 0.0]], settings)
}

fn legend_at(position: &str) -> Rig {
    of(&[&[1.0], &[2.0], &[3.0]], json!({ "legend": { "position": position, "title": "Kind" } }))
}

fn drilled(years: &str, orientation: &str) -> Rig {
    tile(&shape(&[words(years), words("H1 H2 H1 H2")], &[wave(4)]), json!({ "bars": { "orientation": orientation } }))
}

fn against_plan(settings: Json) -> Rig {
    let wells = [("measure", &[12.0, 7.0, BLANK][..]), ("plan", &[10.0, 9.0, 0.0]), ("forecast", &[BLANK, BLANK, 4.0])];
    Rig::new(&in_wells(&[("category", names(3))], &wells), settings).sized(360.0, 320.0)
}

fn in_panels(settings: Json) -> Rig {
    let labels = [("multiples", words("A A B C C")), ("category", words("x y y x y"))];
    tile(&in_wells(&labels, &[("measure", &[1.0, 2.0, 30.0, -4.0, 5.0])]), settings)
}

impl Rig {
    pub fn sized(mut self, width: f64, height: f64) -> Self {
        self.size = Size::new(width, height);
        self.lay_out();
        self
    }

    fn after(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self.lay_out();
        self
    }

    fn pressing(self, keys: &[Key]) -> Self {
        self.after(|rig| keys.iter().for_each(|&key| drop(rig.send(Input::Key(key, Keys::default())))))
    }
}

macro_rules! scenes {
    ($($name:ident: $rig:expr,)+) => {$(
        #[test]
        fn $name() {
            insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
                insta::assert_snapshot!($rig.svg());
            });
        }
    )+};
}

scenes! {
    one_bar: of(&[&[7.0]], json!({})),
    no_axis_field: tile(&shape(&[], &[vec![3.0], vec![5.0]]), json!({})),
    no_rows: of(&[&[]], json!({})),
    only_blanks: of(&[&[BLANK, BLANK]], json!({ "emptyState": { "message": "Nothing sold" } })),
    only_zeros: of(&[&[0.0, 0.0]], json!({})),
    only_negatives: of(&[&[-4.0, -9.0, -1.0]], json!({})),
    zero_beside_blank: of(&[&[0.0, BLANK, 5.0]], json!({ "dataLabels": on() })),
    huge_values: of(&[&[1e15, 4e17, -2e16]], json!({})),
    tiny_values: of(&[&[0.000_12, 0.000_03]], json!({})),
    with_titles: of(&[&[3.0, 8.0]], json!({})).sized(420.0, 300.0),
    clustered: mixed(json!({})),
    clustered_horizontal: mixed(json!({ "bars": { "orientation": "horizontal" }, "dataLabels": on() })),
    stacked_with_totals: mixed(json!({ "bars": { "layout": "stacked" }, "dataLabels": on(), "totals": on() })),
    shares_of_both_signs: mixed(json!({ "bars": { "layout": "percent" }, "dataLabels": on() })),
    no_spacing: of(&[&[3.0, 8.0, 5.0]], json!({ "bars": { "spacing": 0 } })),
    log_scale: of(&[&[3.0, 250.0, 90_000.0]], json!({ "valueAxis": { "log": true } })),
    log_scale_refused: of(&[&[-3.0, 250.0]], json!({ "valueAxis": { "log": true } })),
    fixed_ends: of(&[&[5.0, 15.0, 99.0]], json!({ "valueAxis": { "min": 10, "max": 20 } })),
    no_axes: of(&[&[3.0, 8.0]], json!({ "valueAxis": { "showLabels": false, "gridlines": false }, "categoryAxis": { "show": false } })),
    currency: altered([1_250_000.0, -300_000.0, 20.0], json!({ "dataLabels": on() }), |column| column["source"]["format"] = json!(r"\$#,0;(\$#,0)")),
    percentages: altered([0.125, 0.5, 1.2], json!({ "dataLabels": on() }), |column| column["source"]["format"] = json!("0.0%")),
    whole_numbers: altered([1.0, 2.0, 1.0], json!({}), |column| column["source"]["type"] = json!({ "integer": true })),
    highlights: altered([10.0, 6.0, 8.0], json!({ "dataLabels": on() }), |column| column["highlights"] = json!([4, null, 8])),
    highlights_beyond_their_bars: altered([10.0, 6.0, 8.0], json!({}), |column| column["highlights"] = json!([14, -2, 3])),
    labels_wrapped: labelled(&["Northern Territory", "New South Wales", "Tasmania", "South Australia"], json!({})),
    labels_slanted: labelled(&["Albuquerque", "Bakersfield", "Chattanooga", "Detroit", "Evansville", "Fayetteville", "Greensboro"], json!({})),
    labels_upright: labelled(&["North", "South", "East"], json!({ "categoryAxis": { "rotation": "upright" } })),
    labels_in_other_scripts: labelled(&["内蒙古自治区", "القاهرة", "👨‍👩‍👧 <b>&", " "], json!({})),
    labels_too_long_beside_bars: labelled(&[&"A very long name ".repeat(9), "B"], json!({ "bars": { "orientation": "horizontal" } })),
    labels_thinned: Rig::of(&[wave(30)], json!({ "bars": { "overflow": "fit" } })).sized(200.0, 140.0),
    labels_inside_bars: of(&[&[90.0, 4.0, -60.0]], json!({ "dataLabels": { "show": true, "position": "insideEnd" } })),
    drill_grouped: drilled("2023 2023 2024 2024", "vertical"),
    drill_grouped_horizontal: drilled("2023 2023 2024 2024", "horizontal"),
    drill_scattered: drilled("2023 2024 2025 2023", "vertical"),
    legend_on_the_left: legend_at("left"),
    legend_below: legend_at("bottom"),
    legend_second_page: Rig::of(&vec![vec![1.0]; 9], json!({})).sized(320.0, 200.0).after(|rig| drop(rig.send(Input::LegendPage(1)))),
    reference_lines: of(&[&[1.0, 2.0, 4.0, 21.0]], json!({ "constantLine": { "show": true, "value": 30, "name": "Goal" }, "averageLine": on() })).sized(160.0, 200.0),
    top_two_and_others: of(&[&[1.0, 8.0, 3.0, 6.0]], json!({ "topN": { "show": true, "count": 2, "others": true } })),
    colour_by_category: of(&[&[3.0, 8.0, 5.0]], json!({ "colours": { "byCategory": true } })),
    selection: mixed(json!({})).after(|rig| rig.picked = Picked(vec![0..1, 2..3])),
    focus_on_a_blank: mixed(json!({})).pressing(&[Key::End]),
    high_contrast: mixed(json!({ "dataLabels": on() })).after(|rig| rig.use_high_contrast(Colour::rgb(0, 0, 255))),
    scrolled: Rig::of(&[wave(16)], json!({})).sized(200.0, 160.0).after(|rig| drop(rig.send(Input::Wheel { at: Point::default(), delta: Point::new(0.0, 50.0), keys: Keys::default() }))),
    zoomed_horizontal: of(&[&wave(6)], json!({ "bars": { "orientation": "horizontal" } })).pressing(&[Key::End, Key::ZoomIn]),
    crowd_with_a_spike: crowd(&[(0..5000).map(|row| if row == 3210 { 400.0 } else { f64::from(50 + row % 40) }).collect()], "clustered"),
    crowd_stacked: crowd(&[wave(900), wave(900).iter().map(|value| 30.0 - value).collect()], "stacked"),
    crowd_with_a_selection: crowd(&[wave(900)], "clustered").after(|rig| rig.picked = Picked(vec![100..101, 500..600])),
    fractional_pixels: of(&[&[3.0, 8.0, 5.0]], json!({})).after(|rig| rig.ratio = 1.25).sized(301.5, 180.25),
    variance_tiers: against_plan(json!({})),
    variance_tiers_horizontal: against_plan(json!({ "bars": { "orientation": "horizontal" } })),
    variance_on_the_bars: against_plan(json!({})).sized(200.0, 110.0),
    variance_in_high_contrast: against_plan(json!({})).after(|rig| rig.use_high_contrast(Colour::rgb(0, 0, 255))),
    bridge: against_plan(json!({ "bars": { "layout": "waterfall" } })),
    waterfall_below_zero: of(&[&[4.0, -9.0, BLANK, 2.0]], json!({ "bars": { "layout": "waterfall" } })),
    line_on_a_second_axis: tile(&in_wells(&[("category", names(4))], &[("measure", &wave(4)), ("line", &[0.2, -0.1, BLANK, 0.4])]), json!({})),
    multiples_with_a_gap: in_panels(json!({ "multiples": { "columns": 2, "rows": 2 } })),
    multiples_on_their_own_scales: in_panels(json!({ "multiples": { "scale": "own" } })),
    smallest_tile: mixed(json!({})).sized(60.0, 40.0),
}
