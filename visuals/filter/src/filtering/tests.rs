use ochre::serde_json::{Value as Json, json};

use super::Mode::{Exclude, Replace, Toggle};
use super::listing::MAX_VALUES;
use super::*;
use ochre::Result;
use ochre::data::{Categorical, DataView};
use ochre::filter::Filter;

fn field(name: &str, kind: &str) -> Json {
    let expr = json!({ "kind": 2, "source": { "kind": 0, "entity": "T" }, "ref": name });
    json!({ "displayName": name, "queryName": name, "roles": { "any": true }, "type": { kind: true }, "expr": expr })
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

    fn try_pick(&mut self, picked: Picked<'_>, mode: Mode) -> Result<Json> {
        let gesture = Gesture { data: self.data(), filters: &self.filters, is_complete: self.is_complete };
        let json = gesture.filter(picked, mode)?.map_or(Json::Null, |filter| filter.to_json());
        self.echo(&json);
        Ok(json)
    }

    fn pick(&mut self, picked: Picked<'_>, mode: Mode) -> Json {
        self.try_pick(picked, mode).unwrap()
    }

    /// One word for each row, with `#` for each lit bar.
    fn lit(&self) -> String {
        let (data, lit) = (self.data(), Lit::new(&self.filters, self.data()));
        let mark = |row, column| if lit.covers(data, row, column) { '#' } else { '.' };
        let word = |row| (0..data.values().len()).map(|column| mark(row, column)).collect::<String>();
        (0..data.len()).map(word).collect::<Vec<_>>().join(" ")
    }
}

fn bar(row: usize, column: usize) -> Picked<'static> {
    Picked::Bar { row, column }
}

#[test]
fn a_click_keeps_ctrl_adds_and_a_second_click_clears() {
    let mut chart = Chart::new("text", &json!([null, "(Blank)", "b"]), &[]);
    assert_eq!(chart.pick(bar(1, 0), Replace)["values"], json!(["(Blank)"]));
    assert_eq!(chart.lit(), ". # .");
    assert_eq!(chart.pick(bar(0, 0), Toggle)["values"], json!(["(Blank)", null]));
    assert_eq!(chart.pick(bar(1, 0), Toggle)["values"], json!([null]));
    assert_eq!(chart.pick(bar(0, 0), Replace), Json::Null);
}

#[test]
fn exclusions_gather_and_can_be_taken_back() {
    let mut chart = Chart::new("bool", &json!([false, true, null]), &[]);
    chart.pick(bar(0, 0), Exclude);
    let filter = chart.pick(bar(1, 0), Exclude);
    assert_eq!((&filter["operator"], &filter["values"]), (&json!("NotIn"), &json!([false, true])));
    assert_eq!(chart.lit(), ". . #");
    chart.pick(bar(0, 0), Toggle);
    assert_eq!(chart.pick(bar(1, 0), Exclude), Json::Null);
}

#[test]
fn excluding_a_bar_of_a_series_lists_the_others_if_all_are_known() {
    let mut chart = Chart::new("text", &json!(["a", "b"]), &["x", "y"]);
    chart.pick(bar(0, 1), Exclude);
    assert_eq!(chart.pick(bar(1, 0), Exclude)["filterType"], 6);
    assert_eq!(chart.lit(), "#. .#");
    chart.is_complete = false;
    assert!(chart.try_pick(bar(0, 1), Exclude).unwrap_err().to_string().contains("not all are loaded"));
}

#[test]
fn an_absent_value_outlives_clicks_even_when_the_filter_becomes_a_tuple() {
    let mut chart = Chart::new("text", &json!(["a", "b"]), &["x", "y"]);
    let target = json!({ "table": "T", "column": "Axis" });
    chart.echo(&json!({ "filterType": 1, "target": target, "operator": "In", "values": ["gone", "A"] }));
    assert_eq!(chart.lit(), "## ..");
    let tuples = chart.pick(bar(1, 1), Toggle)["values"].to_string();
    assert_eq!(tuples.matches("gone").count(), 2);
    assert_eq!(chart.lit(), "## .#");
}

#[test]
fn a_drag_is_a_range_only_along_numbers_or_dates_in_order() {
    let drag = |kind, labels: Json| {
        let mut chart = Chart::new(kind, &labels, &[]);
        let filter = chart.pick(Picked::Span(1..3), Replace);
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
    assert_eq!(chart.pick(Picked::Span(0..2), Replace)["logicalOperator"], "Or");
    assert_eq!(chart.lit(), "# # .");
}

#[test]
fn a_list_has_a_limit_and_a_range_has_none() {
    let all = || Picked::Span(0..MAX_VALUES + 1);
    let mut chart = Chart::new("numeric", &(0..=MAX_VALUES).collect(), &[]);
    assert_eq!(chart.pick(all(), Replace)["filterType"], 0);
    assert!(chart.try_pick(all(), Exclude).unwrap_err().to_string().contains("10,000"));
    assert_eq!(Lit::new(&chart.filters, chart.data()).rows(chart.data()).first(), Some(&(0..MAX_VALUES + 1)));
}

#[test]
fn a_search_ignores_case_and_a_measure_is_no_filter() {
    let mut chart = Chart::new("text", &json!(["Ärger", "zwölf", "Bär"]), &[]);
    assert_eq!(
        chart.pick(Picked::Text { text: "ÄR", or_blank: false }, Replace)["conditions"][0]["operator"],
        "Contains"
    );
    assert_eq!(chart.lit(), "# . #");
    assert!(chart.try_pick(Picked::Series { column: 0 }, Replace).unwrap_err().to_string().contains("Axis or Legend"));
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
                1 => (Picked::Series { column }, 0..4, column..column + 1),
                _ => (Picked::Span(row..row + 2), row..row + 2, 0..3),
            };
            let were_kept = kept[rows.clone()].iter().all(|bars| !bars[columns.clone()].contains(&false));
            kept[rows].iter_mut().for_each(|bars| bars[columns.clone()].fill(!were_kept));
            let is_cleared = chart.pick(picked, Toggle).is_null();
            assert_eq!(is_cleared, kept == [[false; 3]; 4]);
            let words = kept.map(|bars| bars.map(|kept| if kept || is_cleared { "#" } else { "." }).concat());
            assert_eq!(chart.lit(), words.join(" "));
        }
    }
}
