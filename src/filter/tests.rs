use serde_json::{Value as Json, json};

use super::Condition::{
    Contains, DoesNotContain, DoesNotStartWith, GreaterThan, GreaterThanOrEqual, Is, IsBlank, IsEmptyString, IsNot,
    IsNotBlank, IsNotEmptyString, LessThan, LessThanOrEqual, StartsWith,
};
use super::NodeOperator::{Inherited, NotSelected, Selected};
use super::*;
use crate::data::source::Raw;
use crate::data::{Column, DataView, DateTime, Identity, Value};
use crate::testing::shared_data;

/// `models.test.ts` holds this file to what the classes of `powerbi-models` write.
fn recorded() -> serde_json::Map<String, Json> {
    serde_json::from_str(include_str!("../../tests/filter/models.json")).unwrap()
}

fn column() -> Target {
    Target::column("Sales 2.0", "Net. price")
}

fn node(index: usize, operator: NodeOperator, children: Vec<HierarchyNode>) -> HierarchyNode {
    HierarchyNode::new(Identity(Raw::new(json!({ "identityIndex": index }))), operator, children)
}

fn bound(column: &Json) -> Column {
    DataView::from_json(json!({ "metadata": { "columns": [column] } })).unwrap().columns()[0].clone()
}

#[test]
fn every_kind_writes_what_powerbi_models_writes() {
    let level = || Target::hierarchy_level("Places", "Geography", "City");
    let margin = || Target::measure("Sales 2.0", "Margin");
    let leap_day = || Value::Date(DateTime::parse("2024-02-29T13:05Z").unwrap());
    let either = |first, second| Filter::advanced(column(), Conditions::Or(first, second));
    let values = ["(Blank)".into(), Value::Blank, 7.0.into(), (-0.5).into(), true.into(), leap_day()];
    let display = DisplaySettings { locked: Some(true), hidden: Some(false), name: Some("Town".into()) };
    let not_in = Filter::basic(level(), BasicOperator::NotIn, ["Oslo"]);
    let between = Conditions::And(GreaterThanOrEqual(leap_day()), LessThanOrEqual(leap_day()));
    let tuples = vec![vec![1.0.into(), "Oslo".into()], vec![leap_day(), Value::Blank]];
    let tree = vec![
        node(1, Selected, vec![node(2, NotSelected, vec![])]),
        node(3, Inherited, vec![node(4, Selected, vec![])]),
    ];
    let built = [
        ("basicIn", Filter::basic(column(), BasicOperator::In, values)),
        ("basicNotIn", not_in.map(|filter| filter.with_single_selection(true).with_display(display))),
        ("basicAll", Filter::basic::<Value>(column(), BasicOperator::All, [])),
        ("advancedOne", Filter::advanced(margin(), Conditions::One(Is(3.0.into())))),
        ("advancedInclusive", Filter::advanced(column(), between)),
        ("advancedExclusive", either(LessThan(1.5.into()), GreaterThan(1.5.into()))),
        ("advancedIs", either(Is(false.into()), IsNot(false.into()))),
        ("advancedContains", either(Contains("é".into()), DoesNotContain("é".into()))),
        ("advancedStarts", either(StartsWith("é".into()), DoesNotStartWith("é".into()))),
        ("advancedBlank", either(IsBlank, IsNotBlank)),
        ("advancedEmpty", either(IsEmptyString, IsNotEmptyString)),
        ("tuple", Filter::tuple(vec![column(), level()], tuples)),
        ("identity", Filter::identity(vec![0, 4])),
        ("hierarchyIdentity", Filter::hierarchy_identity(tree)),
        ("relativeDateLast", Filter::relative_date(column(), Period::Last(30), DateUnit::Days, true)),
        ("relativeDateThis", Filter::relative_date(column(), Period::This, DateUnit::CalendarYears, false)),
        ("relativeDateNext", Filter::relative_date(column(), Period::Next(2), DateUnit::CalendarWeeks, false)),
        ("relativeMinutes", Filter::relative_time(column(), Period::Last(15), TimeUnit::Minutes)),
        ("relativeHours", Filter::relative_time(column(), Period::Next(12), TimeUnit::Hours)),
        ("top", Filter::top_n(level(), Rank::Top, 5, column().aggregated(Aggregation::Sum))),
        ("bottom", Filter::top_n(column(), Rank::Bottom, 1, margin())),
    ];
    let written = built.map(|(name, filter)| (name.to_owned(), filter.unwrap().to_json()));
    assert_eq!(serde_json::Map::from_iter(written), recorded());
}

#[test]
fn every_kind_reads_back_under_either_scheme() {
    for (name, json) in recorded() {
        let secure = serde_json::from_str(&json.to_string().replace("http:", "https:")).unwrap();
        assert_eq!(Filter::from_json(secure).unwrap().to_json(), json, "{name}");
    }
}

#[test]
fn invalid_filters_are_refused_with_their_cause() {
    let refusals = [
        (Filter::basic::<Value>(column(), BasicOperator::In, []), "keep or leave out"),
        (Filter::basic(column(), BasicOperator::In, [f64::NAN]), "NaN"),
        (Filter::advanced(column(), Conditions::One(LessThan(Value::Blank))), "IsBlank"),
        (Filter::advanced(column(), Conditions::One(Is(f64::INFINITY.into()))), "infinity"),
        (Filter::tuple(vec![column()], vec![vec![]]), "one value for each field"),
        (Filter::identity(vec![]), "keep or leave out"),
        (Filter::hierarchy_identity(vec![node(1, Inherited, vec![])]), "keep or leave out"),
        (Filter::relative_time(column(), Period::Last(0), TimeUnit::Hours), "1 or more"),
        (Filter::top_n(column(), Rank::Top, 0, column()), "1 or more"),
        (Filter::from_json(json!({ "filterType": 3 })), "“filterType”"),
        (Filter::from_json(json!({ "filterType": 1, "target": { "table": "T" } })), "“column”"),
    ];
    for (refused, cause) in refusals {
        let message = refused.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_hierarchy_never_repeats_what_it_inherits() {
    let wordy = vec![
        node(1, Selected, vec![node(2, NotSelected, vec![]), node(5, Selected, vec![]), node(6, Inherited, vec![])]),
        node(3, NotSelected, vec![node(4, Selected, vec![])]),
        node(7, NotSelected, vec![]),
    ];
    assert_eq!(Filter::hierarchy_identity(wordy).unwrap().to_json(), recorded()["hierarchyIdentity"]);
}

#[test]
fn text_is_read_as_a_date_only_for_a_date_field() {
    let expr = json!({ "kind": 2, "source": { "kind": 0, "entity": "Sales 2.0" }, "ref": "Net. price" });
    let last_value = |kind: &str| {
        let field = bound(&json!({ "displayName": "Price", "expr": expr, "type": { kind: true } }));
        let filter = Filter::read(&Raw::new(recorded()["basicIn"].clone()), &[field]).unwrap();
        let Rule::Basic { values, .. } = filter.rule() else { panic!("{filter:?}") };
        values[5].clone()
    };
    assert_eq!(last_value("dateTime"), DateTime::parse("2024-02-29T13:05Z").unwrap().into());
    assert_eq!(last_value("text"), "2024-02-29T13:05:00.000Z".into());
}

/// Replaces, removes or repeats one part of `json`.
fn damage(json: &mut Json, random: &mut fastrand::Rng) {
    let junk = json!([null, true, -1, 0, 1, 6, 10, 0.5, 1e300, "", "In", "Or", "Inherited", [], [null], [[]], {}]);
    match json {
        Json::Object(fields) if !fields.is_empty() && random.u8(..10) > 0 => {
            let name = random.choice(fields.keys()).unwrap().clone();
            if random.u8(..5) == 0 { drop(fields.remove(&name)) } else { damage(&mut fields[&name], random) }
        }
        Json::Array(items) if !items.is_empty() && random.u8(..5) > 0 => {
            let index = random.usize(..items.len());
            if random.u8(..5) == 0 { items.push(items[index].clone()) } else { damage(&mut items[index], random) }
        }
        _ => json.clone_from(random.choice(junk.as_array().unwrap()).unwrap()),
    }
}

#[test]
fn a_damaged_filter_is_refused_or_reads_as_one_that_is_stable() {
    let (samples, mut random, mut accepted) = (recorded(), fastrand::Rng::with_seed(6), 0);
    for _ in 0..5000 {
        let mut json = random.choice(samples.values()).unwrap().clone();
        for _ in 0..random.usize(1..4) {
            damage(&mut json, &mut random);
        }
        if let Ok(filter) = Filter::from_json(json.clone()) {
            assert_eq!(Filter::from_json(filter.to_json()).unwrap().to_json(), filter.to_json(), "{json}");
            accepted += 1;
        }
    }
    assert!((500..4500).contains(&accepted), "{accepted} accepted");
}

#[test]
fn a_hierarchy_deeper_than_any_well_is_refused() {
    let nest = |below, _| json!([{ "identity": {}, "operator": "Selected", "children": below }]);
    let read =
        |depth| Filter::from_json(json!({ "filterType": 10, "hierarchyData": (0..depth).fold(json!([]), nest) }));
    assert!(read(64).is_ok() && read(65).is_err());
}

#[test]
fn every_captured_field_has_its_target() {
    let dates = "LocalDateTable_09d97ff9-82ce-45c8-9a6e-e0b90550824e";
    let of = |table: &str, names: &[&str]| names.iter().map(|name| Target::column(table, *name)).collect::<Vec<_>>();
    let summary = |name, aggregation| vec![Target::column("Attributes", name).aggregated(aggregation)];
    let count = || summary("doc_id", Aggregation::CountNonNull);
    let captures = [
        ("matrix-auto-date-hierarchy", of(dates, &["Year", "Quarter", "Month", "Day"])),
        ("matrix-composite-keys", of("Geography", &["Country", "State-Province", "City"])),
        ("matrix-numeric-blanks", of("DataSet4", &["Parent", "Child"])),
        ("matrix-renamed-fields", of("DataSet2", &["Level 1", "Level 2"])),
        ("matrix-user-hierarchy", of("DataSet6", &["Parent", "Child"])),
        ("options-categorical-series", [count(), of("Attributes", &["attribute", "bucket"])].concat()),
        (
            "options-categorical-two-measures",
            [of("Attributes", &["attribute"]), count(), summary("certainty", Aggregation::Avg)].concat(),
        ),
        ("options-table-nulls", of("NullValues", &["Name", "b"])),
        ("options-table-with-objects", of("Orders", &["Customer Name", "Product Name"])),
    ];
    for (name, expected) in captures {
        let Some(text) = shared_data(&format!("dataviews/{name}.json")) else { return };
        let capture: Json = serde_json::from_str(&text).unwrap();
        let view = DataView::from_json(capture.pointer("/dataViews/0").unwrap_or(&capture).clone()).unwrap();
        let mut targets = Vec::new();
        for column in view.columns() {
            let target = Target::of(column).unwrap();
            assert!(target.refers_to(column));
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
        assert_eq!(targets, expected, "{name}");
    }
}

#[test]
fn a_level_targets_the_column_behind_it_and_answers_to_both_names() {
    let table = json!({ "kind": 0, "entity": "Places" });
    let field = bound(&json!({
        "displayName": "Town",
        "queryName": "Old.Geography.City",
        "expr": { "kind": 7, "level": "City", "arg": { "kind": 6, "hierarchy": "Geography", "arg": table } },
        "identityExprs": [{ "kind": 2, "ref": "city_name", "source": table }],
    }));
    assert_eq!(Target::of(&field), Ok(Target::column("Places", "city_name")));
    assert!(Target::hierarchy_level("Places", "Geography", "City").refers_to(&field));
    assert!(!Target::column("Places", "City").refers_to(&field));
    assert!(
        Target::of(&bound(&json!({ "displayName": "Running sum" }))).unwrap_err().to_string().contains("Running sum")
    );
}

#[test]
fn a_condition_left_empty_reads_and_writes_back() {
    let conditions = Conditions::Or(LessThan(5.0.into()), Condition::None);
    let json = Filter::advanced(column(), conditions.clone()).unwrap().to_json();
    assert_eq!(json["conditions"][1], json!({ "operator": "None" }));
    let read = Filter::from_json(json).unwrap();
    assert!(matches!(read.rule(), Rule::Advanced { conditions: read, .. } if *read == conditions));
}
