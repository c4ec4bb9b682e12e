//! Tells the host's windows apart without reading them.

use super::Value;
use super::source::Raw;

/// A window's length, and its first and last rows.
pub(super) type Fingerprint = (usize, Vec<Value>, Vec<Value>);

/// The arrays of a categorical window that tell its rows apart.
fn label_arrays(shape: &Raw) -> impl Iterator<Item = Raw> {
    shape.list("categories", "").unwrap_or_default().into_iter().filter_map(|(column, _)| column.field("values"))
}

pub(super) fn row_key(shape: &Raw, index: usize) -> Vec<Value> {
    let value = |item: Option<Raw>| match item.map(|item| item.value()) {
        // NaN would never equal itself.
        Some(Value::Number(number)) if number.is_nan() => Value::Blank,
        value => value.unwrap_or_default(),
    };
    match shape.field("rows").and_then(|rows| rows.item(index)) {
        Some(row) => (0..row.length().unwrap_or(0)).map(|cell| value(row.item(cell))).collect(),
        None => label_arrays(shape).map(|labels| value(labels.item(index))).collect(),
    }
}

pub(super) fn fingerprint(shape: &Raw) -> Fingerprint {
    let rows = shape.field("rows").or_else(|| label_arrays(shape).next());
    let length = rows.and_then(|rows| rows.length()).unwrap_or(0);
    (length, row_key(shape, 0), row_key(shape, length.saturating_sub(1)))
}
