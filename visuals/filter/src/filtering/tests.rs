use ochre::serde_json::{Value as Json, json};

use super::listing::MAX_VALUES;
use super::*;
use ochre::Result;
use ochre::data::{Categorical, DataView};
use ochre::filter::Filter;
use ochre::format::Locale;
use ochre_bars::chart::{Keys, Pick, Target};

const PLAIN: Keys = Keys { ctrl: false, alt: false, shift: false };
const CTRL: Keys = Keys { ctrl: true, ..PLAIN };
const ALT: Keys = Keys { alt: true, ..PLAIN };

fn field(name: &str, kind: &str) -> Json {
    let expr = json!({ "kind": 2, "source": { "kind": 0, "entity": "T" }, "ref": name });
    json!({ "displayName": name, "queryName": name, "roles": { "category": true }, "type": { kind: true }, "expr": expr })
}

/// A chart, and a host that echoes each filter as JSON.
struct Chart {
    view: DataView,
    filters: Vec<Filter>,
    is_complete: bool,
}

impl Chart {
    fn new(kind: &str, labels: &Json, series: &[&str]) -> Self {
        let numbers = vec![1; labels.as_array().unwrap().len()];
        let column = |group: Option<&&str>| json!({ "source": { "displayName": "Sales", "isMeasure": true, "groupName": group }, "values": numbers });
        let mut columns = vec![field("Axis", kind)];
        columns.extend(series.first().map(|_| field("Legend", "text")));
        let values: Vec<_> = (0..series.len().max(1)).map(|index| column(series.get(index))).collect();
        let categorical = json!({ "categories": [{ "source": columns[0], "values": labels }], "values": values });
        let view = DataView::from_json(json!({ "metadata": { "columns": columns }, "categorical": categorical }));
        Self { view: view.unwrap(), filters: Vec::new(), is_complete: true }
    }

    fn data(&self) -> &Categorical {
        self.view.categorical().unwrap()
    }

    fn echo(&mut self, json: &Json) {
        self.filters = Filter::from_json_for(json.clone(), self.view.columns()).into_iter().collect();
    }

    fn try_pick(&mut self, target: Target, keys: Keys) -> Result<Json> {
        let gesture = Gesture {
            data: self.data(),
            filters: &self.filters,
            is_complete: self.is_complete,
            locale: &Locale::en_us(),
        };
        let json = gesture.filter(&Pick { target, keys })?.map_or(Json::Null, |filter| filter.to_json());
        self.echo(&json);
        Ok(json)
    }

    fn pick(&mut self, target: Target, keys: Keys) -> Json {
        self.try_pick(target, keys).unwrap()
    }

    fn statement(&self) -> String {
        let (locale, local_date) = (&Locale::en_us(), ochre::data::DateTime::parse);
        Speaker { data: self.data(), hides_parents: false, locale, language: &ochre::English, local_date }
            .statement(&self.filters)
    }

    /// One word for each row, with `#` for each lit bar.
    fn lit(&self) -> String {
        let (data, lit) = (self.data(), Lit::new(&self.filters, self.data()));
        let mark = |row, column| if lit.covers(data, row, column) { '#' } else { '.' };
        let word = |row| (0..data.values().len()).map(|column| mark(row, column)).collect::<String>();
        (0..data.len()).map(word).collect::<Vec<_>>().join(" ")
    }
}

fn bar(row: usize, column: usize) -> Target {
    Target::Bar { row, column }
}

#[test]
fn a_click_keeps_ctrl_adds_and_a_second_click_clears() {
    let mut chart = Chart::new("text", &json!([null, "(Blank)", "b"]), &[]);
    assert_eq!(chart.pick(bar(1, 0), PLAIN)["values"], json!(["(Blank)"]));
    assert_eq!(chart.lit(), ". # .");
    assert_eq!(chart.pick(bar(0, 0), CTRL)["values"], json!(["(Blank)", null]));
    assert_eq!(chart.pick(bar(1, 0), CTRL)["values"], json!([null]));
    assert_eq!(chart.pick(bar(0, 0), PLAIN), Json::Null);
}

#[test]
fn exclusions_gather_and_can_be_taken_back() {
    let mut chart = Chart::new("bool", &json!([false, true, null]), &[]);
    chart.pick(bar(0, 0), ALT);
    let filter = chart.pick(bar(1, 0), ALT);
    assert_eq!((&filter["operator"], &filter["values"]), (&json!("NotIn"), &json!([false, true])));
    assert_eq!(chart.lit(), ". . #");
    chart.pick(bar(0, 0), CTRL);
    assert_eq!(chart.pick(bar(1, 0), ALT), Json::Null);
}

#[test]
fn excluding_a_bar_of_a_series_lists_the_others_if_all_are_known() {
    let mut chart = Chart::new("text", &json!(["a", "b"]), &["x", "y"]);
    chart.pick(bar(0, 1), ALT);
    assert_eq!(chart.pick(bar(1, 0), ALT)["filterType"], 6);
    assert_eq!(chart.lit(), "#. .#");
    chart.is_complete = false;
    assert!(chart.try_pick(bar(0, 1), ALT).unwrap_err().to_string().contains("not all are loaded"));
}

#[test]
fn an_absent_value_outlives_clicks_even_when_the_filter_becomes_a_tuple() {
    let mut chart = Chart::new("text", &json!(["a", "b"]), &["x", "y"]);
    let target = json!({ "table": "T", "column": "Axis" });
    chart.echo(&json!({ "filterType": 1, "target": target, "operator": "In", "values": ["gone", "A"] }));
    assert_eq!(chart.lit(), "## ..");
    let tuples = chart.pick(bar(1, 1), CTRL)["values"].to_string();
    assert_eq!(tuples.matches("gone").count(), 2);
    assert_eq!(chart.lit(), "## .#");
}

#[test]
fn a_drag_is_a_range_only_along_numbers_or_dates_in_order() {
    let drag = |kind, labels: Json| {
        let mut chart = Chart::new(kind, &labels, &[]);
        let filter = chart.pick(Target::Span(1..3), PLAIN);
        assert_eq!(chart.lit(), ". # # .");
        filter.get("conditions").map(|conditions| json!([conditions[0]["value"], conditions[1]["value"]]))
    };
    assert_eq!(drag("numeric", json!([-5, -1.5, 2, 9])), Some(json!([-1.5, 2])));
    assert_eq!(drag("numeric", json!([9, 2, -1.5, null])), Some(json!([-1.5, 2])));
    let days = ["2020-01-01", "2020-01-02", "2021-01-01", "2022-01-01"].map(|day| format!("{day}T00:00:00.000Z"));
    assert_eq!(drag("dateTime", json!(days)), Some(json!([days[1], days[2]])));
    assert_eq!(drag("numeric", json!([1, 2, 9, 5])), None);
    assert_eq!(drag("text", json!(["a", "b", "c", "d"])), None);
}

#[test]
fn a_range_that_starts_on_the_blank_keeps_it() {
    let mut chart = Chart::new("numeric", &json!([null, 1, 2]), &[]);
    assert_eq!(chart.pick(Target::Span(0..2), PLAIN)["logicalOperator"], "Or");
    assert_eq!(chart.lit(), "# # .");
}

#[test]
fn a_list_has_a_limit_and_a_range_has_none() {
    let all = || Target::Span(0..MAX_VALUES + 1);
    let mut chart = Chart::new("numeric", &(0..=MAX_VALUES).collect(), &[]);
    assert_eq!(chart.pick(all(), PLAIN)["filterType"], 0);
    assert!(chart.try_pick(all(), ALT).unwrap_err().to_string().contains("10,000"));
    assert_eq!(Lit::new(&chart.filters, chart.data()).rows(chart.data()).first(), Some(&(0..MAX_VALUES + 1)));
}

#[test]
fn a_search_ignores_case_and_a_measure_is_no_filter() {
    let mut chart = Chart::new("text", &json!(["Ärger", "zwölf", "Bär"]), &[]);
    assert_eq!(chart.pick(Target::Matches("ÄR".into()), PLAIN)["conditions"][0]["operator"], "Contains");
    assert_eq!(chart.lit(), "# . #");
    assert!(chart.try_pick(Target::Series(0), PLAIN).unwrap_err().to_string().contains("Axis or Legend"));
}

#[test]
fn ctrl_clicks_of_any_kind_light_exactly_the_bars_toggled() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..100 {
        let mut chart = Chart::new("numeric", &json!([null, 1, 2, 3]), &["x", "y", "z"]);
        let mut kept = [[false; 3]; 4];
        for _ in 0..10 {
            let (row, column) = (random.usize(..3), random.usize(..3));
            let (picked, rows, columns) = match random.u8(..3) {
                0 => (bar(row, column), row..row + 1, column..column + 1),
                1 => (Target::Series(column), 0..4, column..column + 1),
                _ => (Target::Span(row..row + 2), row..row + 2, 0..3),
            };
            let were_kept = kept[rows.clone()].iter().all(|bars| !bars[columns.clone()].contains(&false));
            kept[rows].iter_mut().for_each(|bars| bars[columns.clone()].fill(!were_kept));
            let is_cleared = chart.pick(picked, CTRL).is_null();
            assert_eq!(is_cleared, kept == [[false; 3]; 4]);
            let words = kept.map(|bars| bars.map(|kept| if kept || is_cleared { "#" } else { "." }).concat());
            assert_eq!(chart.lit(), words.join(" "));
        }
    }
}

#[test]
fn every_filter_is_put_into_words() {
    let said = |kind, labels: Json, series: &[&str], picks: &[(Target, Keys)]| {
        let mut chart = Chart::new(kind, &labels, series);
        for (target, keys) in picks {
            chart.pick(target.clone(), *keys);
        }
        chart.statement()
    };
    let letters = || json!(["a", "b", "c", "d", "", null]);
    assert_eq!(said("text", letters(), &[], &[(bar(0, 0), PLAIN), (bar(5, 0), CTRL)]), "Filter: Axis is a or (Blank)");
    assert_eq!(said("text", letters(), &[], &[(bar(4, 0), ALT)]), "Filter: Axis is not (Empty)");
    assert_eq!(said("text", letters(), &[], &[(Target::Span(0..6), PLAIN)]), "Filter: Axis is a, b, c or 3 more");
    assert_eq!(said("text", letters(), &["x", "y"], &[(bar(1, 1), PLAIN)]), "Filter: Axis is b and Legend is y");
    assert_eq!(
        said("text", letters(), &["x", "y"], &[(bar(1, 1), PLAIN), (bar(2, 0), CTRL)]),
        "Filter: Axis and Legend are b / y or c / x"
    );
    assert_eq!(
        said("numeric", json!([3, 2, 1, null]), &[], &[(Target::Span(1..4), PLAIN)]),
        "Filter: Axis is (Blank) or Axis is up to 2"
    );
    assert_eq!(
        said("dateTime", json!(["2020-01-01", "2020-03-02"]), &[], &[(Target::Span(0..2), PLAIN)]),
        "Filter: Axis is from 1/1/2020 to 3/2/2020"
    );
}

#[test]
fn a_condition_left_empty_decides_nothing() {
    let mut chart = Chart::new("numeric", &json!([1, 2]), &[]);
    let target = json!({ "table": "T", "column": "Axis" });
    let conditions = json!([{ "operator": "GreaterThan", "value": 1 }, { "operator": "None" }]);
    chart.echo(&json!({ "filterType": 0, "target": target, "logicalOperator": "Or", "conditions": conditions }));
    assert_eq!([chart.lit(), chart.statement()], [". #", "Filter: Axis is above 1"]);
}

#[test]
fn a_filter_on_a_field_that_has_gone_says_so() {
    let mut chart = Chart::new("text", &json!(["a"]), &[]);
    let target = json!({ "table": "T", "column": "Day" });
    chart.echo(&json!({ "filterType": 1, "target": target, "operator": "In", "values": ["2020-03-02T00:00:00.000Z"] }));
    assert_eq!(chart.statement(), "Filter: Day is 3/2/2020 (Day is not in this chart)");
    chart.echo(&json!({ "filterType": 8, "target": [1], "operator": "In" }));
    assert_eq!(chart.statement(), "A saved filter is applied");
}
