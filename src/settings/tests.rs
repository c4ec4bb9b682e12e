use serde_json::{Value as Json, json};

use super::describe::describe;
use super::model::ModelWriter;
use super::{FormatPane, Setting, Settings};
use crate::data::wire::Wire;
use crate::data::{DataPoint, Objects};
use crate::{Colour, English, Translate};

crate::choice! {
    enum Side { Left = ("left", "Left"), Right = ("right", "Right") }
}

crate::card! {
    struct Label("label", "Label") {
        show: bool = Setting::toggle("show", "Show", true),
        size: f64 = Setting::number("size", "Size", 12.0, 8.0..=72.0).describe("How large it is."),
        start: Option<f64> = Setting::optional_number("start", "Start", f64::MIN..=f64::MAX),
        side: Side = Setting::choice("side", "Side").with_default(Side::Right),
        title: String = Setting::text("title", "Title").fx(),
        font: String = Setting::font("font", "Font"),
        fill: Option<Colour> = Setting::colour("fill", "Fill").fx_for_each_point(),
    }
}

crate::card! {
    struct Line("line", "Line", analytics) {
        at: f64 = Setting::number("at", "At", 0.0, 0.0..=1.0),
    }
}

crate::settings! {
    struct Look { label: Label, line: Line }
}

fn label(stored: &Json) -> Label {
    Look::read(&Objects::from_json(json!({ "label": stored }))).label
}

#[test]
fn stored_values_are_typed_and_clamped() {
    let read = label(
        &json!({ "show": false, "size": 900, "start": -3, "side": "left", "title": 5, "fill": { "solid": { "color": "red" } } }),
    );
    assert_eq!((read.show, read.size, read.start, read.side), (false, 72.0, Some(-3.0), Side::Left));
    assert_eq!((read.title.as_str(), read.fill), ("5", Some(Colour::rgb(255, 0, 0))));
}

#[test]
fn a_font_gets_quotes_only_where_css_needs_them() {
    let font = |typed: &str| label(&json!({ "font": typed })).font;
    assert_eq!(font("Source Sans 3, Arial Black, serif,"), "'Source Sans 3', Arial Black, serif");
    assert_eq!(font("'Segoe UI', wf_segoe-ui_normal"), "'Segoe UI', wf_segoe-ui_normal");
}

#[test]
fn nonsense_gives_the_defaults() {
    let nonsense =
        json!({ "show": 3, "size": "NaN", "start": [], "side": "up", "title": {}, "font": "a;top:0", "fill": "zz" });
    assert_eq!(label(&nonsense), Label::default());
    assert_eq!((Label::default().size, Label::default().side), (12.0, Side::Right));
}

#[test]
fn text_overrides_some_settings_and_keeps_the_rest() {
    let mut read = label(&json!({ "size": 20, "side": "left" }));
    let mut typed = Objects::default();
    for (setting, value) in [("show", "Off"), ("start", " 2.5"), ("side", "sideways")] {
        typed.set("label", setting, value);
    }
    read.apply(&typed);
    assert_eq!((read.show, read.size, read.start, read.side), (false, 20.0, Some(2.5), Side::Left));
}

fn model(pane: &FormatPane, language: &dyn Translate) -> Json {
    ModelWriter { language, selector: &|_| Ok(Wire::text("the point")) }.model(pane).unwrap().into_json()
}

struct Shouting;

impl Translate for Shouting {
    fn lookup(&self, key: &str) -> Option<String> {
        Some(key.to_uppercase())
    }
}

#[test]
fn the_pane_shows_values_limits_and_translated_labels() {
    let model = model(&Look::default().pane(), &Shouting);
    let card = &model["cards"][0];
    let [size, start, choice, title, ..] = &card["groups"][0]["slices"].as_array().unwrap()[..] else {
        panic!("slices")
    };
    assert_eq!([&card["displayName"], &size["displayName"]], ["OBJECT_LABEL", "PROPERTY_LABEL_SIZE"]);
    assert_eq!(card["topLevelToggle"]["control"]["properties"]["value"], true);
    assert_eq!(size["control"]["properties"]["options"]["maxValue"], json!({ "type": 1, "value": 72 }));
    assert_eq!(size["description"], "DESCRIPTION_LABEL_SIZE");
    assert_eq!(start["control"]["properties"]["placeholderText"], "SETTINGS_AUTOMATIC");
    assert_eq!(start["control"]["properties"]["options"].get("maxValue"), None);
    assert_eq!(
        choice["control"]["properties"]["value"],
        json!({ "value": "right", "displayName": "OPTION_LABEL_SIDE_RIGHT" })
    );
    assert_eq!(title["control"]["properties"]["descriptor"]["instanceKind"], 3);
    assert_eq!(model["cards"][1]["analyticsPane"], true);
}

#[test]
fn hidden_settings_still_reset_and_added_colours_find_their_place() {
    let mut pane = Line::default().pane().and(Label::default().pane());
    pane.hide("line", "at");
    pane.add_colour("label", "fill", "North".to_owned(), DataPoint::default(), Colour::WHITE);
    pane.hide("label", "fill");
    let model = model(&pane, &English);
    let [card] = &model["cards"].as_array().unwrap()[..] else { panic!("one card") };
    let slice = card["groups"][0]["slices"].as_array().unwrap().last().unwrap();
    let properties = &slice["control"]["properties"];
    assert_eq!([&slice["displayName"], &properties["descriptor"]["selector"]], ["North", "the point"]);
    assert_eq!(properties["value"]["value"], "#ffffff");
    assert_eq!(card["revertToDefaultDescriptors"].as_array().unwrap().len(), 7);
}

#[test]
fn the_capabilities_follow_from_the_declarations() {
    let description = describe(&Look::default().pane());
    let properties = &description["objects"]["label"]["properties"];
    assert_eq!(properties["fill"]["type"], json!({ "fill": { "solid": { "color": true } } }));
    assert_eq!(properties["side"]["type"]["enumeration"][1]["value"], "right");
    assert_eq!(description["objects"]["line"]["objectCategory"], 2);
    assert_eq!(description["strings"]["Option_label_side_left"], "Left");
    assert_eq!(description["reference"][0]["settings"][1]["max"], 72.0);
}

#[test]
fn a_text_can_be_offered_as_a_list() {
    let mut pane = Label::default().pane();
    pane.offer("label", "title", &["Sales".to_owned()]);
    let model = model(&pane, &English);
    let slices = model["cards"][0]["groups"][0]["slices"].as_array().unwrap();
    let list = &slices.iter().find(|slice| slice["uid"] == "label-title").unwrap()["control"]["properties"];
    assert_eq!(list["value"], json!({ "value": "", "displayName": "Auto" }));
    assert_eq!(list["items"][1], json!({ "value": "Sales", "displayName": "Sales" }));
}
