use serde_json::json;

use super::{field, measure, present, read, text};
use crate::data::{Categorical, Node};

#[test]
fn a_slice_of_a_matrix_keeps_its_points_its_blanks_and_each_cells_format() {
    let euros = json!({ "general": { "formatString": "€0" } });
    let rows = json!([
        { "value": "East", "identity": {}, "values": { "0": { "value": 5, "objects": euros } } },
        { "value": "West", "identity": {}, "values": { "0": { "value": 7 } } },
        { "value": null, "identity": {} },
    ]);
    let view = read(json!({ "metadata": { "columns": [] }, "matrix": {
        "rows": { "levels": [{ "sources": [field("Region", "rows")] }], "root": { "children": rows } },
        "valueSources": [measure("Sales")],
    } }));
    let matrix = view.matrix().unwrap();
    let nodes = || matrix.rows().roots();

    let mut data = Categorical::from_points(nodes().map(Node::point).collect());
    data.add_category(&matrix.rows().level(0)[0], "category", nodes().map(Node::cell).collect());
    data.add_values(&matrix.measures()[0], "plan", nodes().map_while(|node| matrix.cell(node, 0)).collect());

    let values = &data.values()[0];
    assert_eq!(data.categories()[0].cell(1).into_value(), text("West"));
    assert_eq!(present(values.numbers()), [Some(5.0), Some(7.0), None]);
    assert_eq!([values.cell(0).format(), values.cell(1).format()], [Some("€0"), Some("0.0")]);
    assert!(values.column().has_role("plan") && !values.column().has_role("measure"));
    assert!(matches!(data.row_point(1).0[..], [crate::data::Step::MatrixNode { .. }]));
}
