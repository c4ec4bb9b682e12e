use ochre::serde_json::{Value as Json, json};

use super::{column, english, parse, view};
use crate::figures::Figures;
use ochre::English;
use ochre::data::DataView;
use ochre::format::Locale;
use ochre::settings::Setting;
use ochre_document::ChartFence;

ochre::card! {
    pub struct Bars("bars", "Bars") {
        gap: f64 = Setting::number("gapSize", "Gap", 1.0, 0.0..=9.0),
        title: String = Setting::text("title", "Title"),
    }
}

fn aggregate(name: &str, values: &Json) -> Json {
    let mut sales = column("measure", name, values);
    sales["source"]["format"] = json!(r"\$#,0");
    sales["source"]["isMeasure"] = json!(true);
    sales["source"]["expr"] =
        json!({ "kind": 4, "func": 0, "arg": { "kind": 2, "ref": "Sales", "source": { "kind": 0, "entity": "T" } } });
    sales
}

fn regions() -> Json {
    column("category", "Region", &json!(["North", "South", "West", "East"]))
}

fn sales() -> Json {
    aggregate("Sum of Sales", &json!([1000, 5000, null, -300]))
}

fn figures(data: &DataView, text: &str, complete: bool) -> Figures {
    Figures::new(parse(text).slots(), data.categorical().unwrap(), complete, &Locale::en_us(), &English)
}

/// Each figure, or "" where the placeholder stays as typed.
fn shown(figures: &Figures) -> Vec<String> {
    figures.list.iter().map(|figure| figure.as_ref().map(|figure| figure.text.clone()).unwrap_or_default()).collect()
}

fn texts(data: &DataView, text: &str) -> Vec<String> {
    shown(&figures(data, text, true))
}

#[test]
fn functions_choose_among_several_values() {
    let text = "{{sum(Sales)}} {{min(Sales)}} {{ MAX( sum of sales ) }} {{average(Sales)}} {{count(Sales)}} \
                {{count(Region)}} {{top(Region)}} {{bottom(Region)}}";
    assert_eq!(
        texts(&view(&[regions()], &[sales()]), text),
        ["$5,700", "-$300", "$5,000", "$1,900", "3", "4", "South", "East"]
    );
}

#[test]
fn figures_follow_highlights() {
    let text = "{{Sales}} {{Region}} {{max(Sales)}} {{count(Region)}} {{top(Region)}}";
    let mut sales = sales();
    sales["highlights"] = json!([400, null, null, null]);
    assert_eq!(texts(&view(&[regions()], &[sales.clone()]), text), ["$400", "North", "$400", "1", "North"]);
    sales["highlights"] = json!([null, null, null, null]);
    assert_eq!(texts(&view(&[regions()], &[sales]), text), ["(Blank)", "(Blank)", "(Blank)", "0", "(Blank)"]);
}

#[test]
fn a_text_measure_follows_highlights_too() {
    let mut leader = column("tooltips", "Leader", &json!(["Ann", "Bo", "Cy", "Di"]));
    leader["highlights"] = json!(["Al", null, null, null]);
    assert_eq!(texts(&view(&[regions()], &[leader]), "{{Leader}} {{Region}}"), ["Al", "North"]);
}

#[test]
fn the_display_name_outranks_the_own_name_and_a_call() {
    let fields = [
        aggregate("Sum of Sales", &json!([1])),
        column("tooltips", "Sales", &json!([2])),
        column("measure", "max(Sales)", &json!([3])),
    ];
    assert_eq!(texts(&view(&[], &fields), "{{Sales}} {{Sum of Sales}} {{max(Sales)}}"), ["2", "$1", "3"]);
}

#[test]
fn what_cannot_be_filled_stays_as_typed_and_the_warning_names_the_remedy() {
    let one = view(&[regions()], &[sales()]);
    let two = view(&[], &[aggregate("Sum of Sales", &json!([1])), aggregate("Max of Sales", &json!([2]))]);
    for (data, typed, remedy) in [
        (&one, "{{ Sales }}", "{{sum(Sum of Sales)}}"),
        (&one, "{{Region}}", "{{top(Region)}}"),
        (&one, "{{median(Sales)}}", "these: sum, min"),
        (&one, "{{sum(Region)}}", "Name a numeric field"),
        (&one, "{{min(Region)}}", "Name a numeric field"),
        (&one, "{{top(Sales)}}", "Axis or Legend"),
        (&one, "{{sum(Slaes)}}", "Did you mean “Sales”?"),
        (&one, "{{Regoin}}", "Did you mean “Region”?"),
        (&one, "{{summ(Cost)}}", "Put “Cost” in Values"),
        (&one, "{{sum Sales}}", "inside one function"),
        (&one, "{{sum(Sales}}", "inside one function"),
        (&two, "{{Sales}}", "Sum of Sales, Max of Sales"),
    ] {
        let Figures { list, warnings, .. } = figures(data, typed, true);
        assert_eq!(list, [None]);
        assert!(english(&warnings)[0].contains(remedy), "{:?}", english(&warnings));
    }
    let unknown = figures(&one, "{{Cost}} {{ ref('orders') }}", true);
    assert_eq!((unknown.list, unknown.warnings), (vec![None, None], vec![]));
}

#[test]
fn the_noise_in_a_total_from_the_host_goes_and_true_digits_stay() {
    for (value, expected) in [
        (4_203.600_000_000_01, "4,203.6"),
        (-99.999_999_999_998_6, "-100"),
        (0.123_456_789_012_3, "0.1234567890123"),
        (1e12 + 1.0, "1,000,000,000,001"),
    ] {
        assert_eq!(texts(&view(&[], &[column("measure", "A", &json!([value]))]), "{{A}}"), [expected]);
    }
}

#[test]
fn figures_from_part_of_the_rows_say_so() {
    assert_eq!(shown(&figures(&view(&[regions()], &[sales()]), "{{sum(Sales)}}", false)), ["$5,700 (partial)"]);
}

#[test]
fn a_member_is_ranked_by_all_its_bars() {
    let series = |year, values| {
        let mut sales = aggregate("Sum of Sales", &values);
        sales["source"]["groupName"] = json!(year);
        sales
    };
    let levels =
        [column("category", "Region", &json!(["N", "N", "S"])), column("category", "City", &json!(["a", "b", "c"]))];
    let values = [series("2023", json!([3, 3, 7])), series("2024", json!([1, 1, null]))];
    let columns = [&levels[0], &levels[1], &column("series", "Year", &json!([])), &values[0]]
        .map(|field| field["source"].clone());
    let data = json!({ "metadata": { "columns": columns }, "categorical": { "categories": levels, "values": values } });
    let text = "{{top(Region)}} {{top(City)}} {{bottom(Year)}} {{count(Region)}} {{count(Year)}} {{sum(Sales)}}";
    assert_eq!(texts(&DataView::from_json(data).unwrap(), text), ["N", "c", "2024", "2", "2", "$15"]);
}

#[test]
fn a_fence_sets_the_height_and_chart_settings() {
    let fence = ChartFence::parse("# A note\nHeight: 120px\ngapsize: 4\nbars.title: \"A: #1\"");
    let mut bars = Bars::default();
    assert_eq!(fence.apply(&mut bars), []);
    assert_eq!((fence.height(), bars.gap, bars.title.as_str()), (120.0, 4.0, "A: #1"));
}

#[test]
fn a_fence_reports_each_line_that_it_cannot_use() {
    let fence = ChartFence::parse("height: tall\ngapSize: wide\ncolour red");
    let mut bars = Bars::default();
    let warnings = english(&fence.apply(&mut bars));
    assert_eq!((fence.height(), bars), (280.0, Bars::default()));
    assert_eq!(warnings.len(), 3);
    for (warning, cause) in
        warnings.iter().zip(["“tall” for “height”", "“wide” for “gapSize”", "no setting “colour red”"])
    {
        assert!(warning.contains(cause), "{warning}");
    }
}
