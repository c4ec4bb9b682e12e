//! The continuous axis.

use ochre::data::Change;
use ochre::geometry::Point;
use ochre::plot::{Contact, Input, Keys};
use ochre::serde_json::{Value as Json, json};

use crate::chart::fixtures::{Rig, along};
use crate::chart::{Action, Command, Target};

fn dated(days: &[&str], settings: Json) -> Rig {
    Rig::new(&along("dateTime", &json!(days), &[vec![1.0; days.len()]]), settings)
}

fn numbered(labels: &Json, values: Vec<f64>, settings: Json) -> Rig {
    Rig::new(&along("integer", labels, &[values]), settings)
}

/// The middle of each bar, in steps from the first.
fn places(rig: &Rig) -> Vec<f64> {
    let middles = rig.scene().regions.iter().map(|bar| bar.rect.centre().x);
    middles.map(|x| ((x - rig.scene().regions[0].rect.centre().x) / rig.panel().step()).round()).collect()
}

fn drag(rig: &mut Rig, from: f64, to: f64) -> Action {
    let area = rig.panel().area;
    let at = |share: f64| Contact { id: 1, at: Point::new(area.x + area.width * share, area.centre().y), touch: false };
    let (from, to) = (at(from), at(to));
    rig.send(Input::Down(from));
    rig.send(Input::Move(to));
    rig.send(Input::Up(Keys::default()))
}

#[test]
fn a_gap_shows_unless_the_axis_is_categorical() {
    let days = ["2024-01-31", "2024-02-29", "2024-03-31", "2024-10-31"];
    let rig = dated(&days, json!({}));
    assert_eq!(places(&rig), [0.0, 1.0, 2.0, 9.0]);
    assert!(rig.scene().regions.iter().all(|bar| bar.rect.width == rig.scene().regions[0].rect.width));
    assert!(rig.texts().join(" ").contains("Jan 2024 Feb Mar Apr May Jun Jul Aug Sep Oct"), "{:?}", rig.texts());
    assert_eq!(places(&dated(&days, json!({ "categoryAxis": { "type": "categorical" } }))), [0.0, 1.0, 2.0, 3.0]);
    assert_eq!(places(&dated(&days, json!({ "topN": { "show": true } }))), [0.0, 1.0, 2.0, 3.0]);
}

#[test]
fn the_first_tick_in_view_names_its_year() {
    assert!(dated(&["2024-03-01", "2024-04-01"], json!({})).texts().join(" ").contains(" Mar 2024 Apr "));
    assert!(
        dated(&["2024-03-05"], json!({ "categoryAxis": { "type": "continuous" } }))
            .texts()
            .join(" ")
            .contains(" Mar 5 2024 ")
    );
}

#[test]
fn falling_rows_run_backwards_and_only_continuous_sorts_rows_that_are_out_of_order() {
    let values = || vec![1.0, 2.0, 3.0];
    let rig = numbered(&json!([2024, 2023, 2020]), values(), json!({}));
    assert_eq!(places(&rig), [0.0, 1.0, 4.0]);
    assert!(rig.texts().join(" ").contains("2024 2023 2022 2021 2020"));

    let mixed = json!([2023, 2020, 2024]);
    assert_eq!(places(&numbered(&mixed, values(), json!({}))), [0.0, 1.0, 2.0]);
    let mut rig = numbered(&mixed, values(), json!({ "categoryAxis": { "type": "continuous" } }));
    assert_eq!(places(&rig), [0.0, 3.0, 4.0]);
    assert!(matches!(drag(&mut rig, 0.1, 0.7), Action::Pick(pick) if pick.target == Target::Between(vec![0, 1])));
}

#[test]
fn a_later_window_that_breaks_the_order_makes_the_axis_categorical() {
    let mut rig = numbered(&json!([1, 2, 9]), vec![1.0; 3], json!({}));
    rig.load(&along("integer", &json!([1, 2, 9, 4]), &[vec![1.0; 4]]), json!({}), Change::Grown);
    assert_eq!(places(&rig), [0.0, 1.0, 2.0, 3.0]);
}

#[test]
fn text_cannot_be_continuous_and_the_author_is_told() {
    let rig = Rig::of(&[vec![1.0, 2.0]], json!({ "categoryAxis": { "type": "continuous" } }));
    assert!(rig.warnings().contains("single field of dates or numbers"));
}

#[test]
fn years_read_plainly_whatever_their_format_and_open_whole() {
    let mut shape = along("integer", &(1880..2024).collect(), &[vec![1.0; 144]]);
    shape["categories"][0]["source"]["format"] = json!("#,0");
    let rig = Rig::new(&shape, json!({}));
    assert!(rig.texts().join(" ").contains("1880 1900 1920 1940 1960 1980 2000 2020"), "{:?}", rig.texts());
    assert_eq!((rig.panel().slots(), rig.scene().overview.is_some()), (0..144, false));
    assert!(Rig::new(&shape, json!({ "bars": { "overflow": "scroll" } })).panel().slots().len() < 30);
}

#[test]
fn a_blank_has_a_labelled_slot_beside_the_axis() {
    let rig = numbered(&json!([null, 1, 2, 3]), vec![1.0; 4], json!({}));
    assert_eq!(places(&rig), [0.0, 2.0, 3.0, 4.0]);
    assert!(rig.texts().join(" ").contains("(Blank) 1 2 3"), "{:?}", rig.texts());
}

#[test]
fn a_drag_too_long_to_select_zooms_and_the_value_axis_follows_until_it_is_reset() {
    for (range, zoomed_top) in [("auto", 1600.0), ("all", 5000.0)] {
        let values = (0..5000).map(f64::from).collect();
        let mut rig = numbered(&(0..5000).collect(), values, json!({ "valueAxis": { "range": range } }));
        drag(&mut rig, 0.0, 0.3);
        assert!(rig.refuse());
        assert!((1490..1510).contains(&rig.panel().slots().end) && rig.toolbar().unwrap().is_zoomed);
        assert!((zoomed_top - rig.panel().scale.max).abs() < 200.0, "{:?}", rig.panel().scale);
        rig.command(Command::ResetZoom);
        assert_eq!((rig.panel().slots(), rig.panel().scale.max), (0..5000, 5000.0));
        assert!(!rig.toolbar().unwrap().is_zoomed);
    }
}

#[test]
fn whole_numbers_that_are_keys_have_no_display_unit() {
    let rig = numbered(&(202_301..=202_312).collect(), vec![1.0; 12], json!({}));
    assert!(rig.texts().contains(&"202302"), "{:?}", rig.texts());
}
