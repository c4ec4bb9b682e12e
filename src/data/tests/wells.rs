use serde_json::{Value as Json, json};

use super::{in_series, measure};
use crate::data::{Column, DataView};

/// The measures B and A, which the author has put the other way round, with a tooltip between them.
fn listed() -> [Json; 3] {
    [("B", "measure", 1), ("Tip", "tooltips", 0), ("A", "measure", 0)].map(|(name, role, place)| {
        let mut column = measure(name);
        (column["roles"], column["rolesIndex"]) = (json!({ role: true }), json!({ role: [place] }));
        column
    })
}

fn read(shape: &str, content: &Json) -> DataView {
    let year = super::field("Year", "series");
    let columns: Vec<_> = listed().into_iter().chain((shape == "categorical").then_some(year)).collect();
    DataView::from_json(json!({ "metadata": { "columns": columns }, shape: content })).unwrap()
}

fn names<'a>(columns: impl IntoIterator<Item = &'a Column>) -> String {
    columns.into_iter().map(Column::name).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_measures_of_each_series_come_in_the_order_of_their_well() {
    let values =
        ["x", "y"].map(|year| listed().map(|source| json!({ "source": in_series(source, year), "values": [1] })));
    let view = read("categorical", &json!({ "values": values.concat() }));
    let values = view.categorical().unwrap().values();
    assert_eq!(names(values.iter().map(crate::data::ValueColumn::column)), "A Tip B A Tip B");
    assert_eq!((values[2].series(), values[3].series()), (Some(0), Some(1)));
    assert_eq!(names(view.columns()), "A Tip B Year");
}

#[test]
fn the_cells_of_a_table_and_a_matrix_move_with_their_columns() {
    let view = read("table", &json!({ "columns": listed(), "rows": [["b", "tip", "a"]] }));
    let table = view.table().unwrap();
    assert_eq!((names(table.columns()).as_str(), table.cell(0, 0).value().as_text()), ("A Tip B", Some("a")));

    let cells = [("b", 0), ("tip", 1), ("a", 2)].map(|(value, at)| json!({ "value": value, "valueSourceIndex": at }));
    let headings = [0, 1, 2].map(|at| json!({ "levelSourceIndex": at }));
    let rows = json!({ "levels": [], "root": { "children": [{ "values": cells }] } });
    let columns = json!({ "levels": [{ "sources": listed() }], "root": { "children": headings } });
    let view = read("matrix", &json!({ "rows": rows, "columns": columns, "valueSources": listed() }));
    let matrix = view.matrix().unwrap();
    assert_eq!(names(matrix.measures()), "A Tip B");
    assert_eq!(names(matrix.columns().leaves().filter_map(crate::data::Node::column)), "A Tip B");
    assert_eq!(matrix.cell(matrix.rows().node(0).unwrap(), 0).unwrap().value().as_text(), Some("a"));
}
