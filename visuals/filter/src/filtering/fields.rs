//! The fields that tell bars apart, numbered: those on the axis, then the legend's.

use std::cmp::Ordering;

use ochre::data::{Categorical, Column, Value};
use ochre::filter::Target;

pub(super) fn columns(data: &Categorical) -> impl Iterator<Item = &Column> {
    data.categories().iter().map(ochre::data::CategoryColumn::column).chain(data.series_column())
}

pub(super) fn field_named(data: &Categorical, target: &Target) -> Option<usize> {
    columns(data).position(|column| target.refers_to(column))
}

/// A field that is in both wells has its number on the axis.
pub(super) fn legend_field(data: &Categorical) -> Option<usize> {
    let on_axis = Target::of(data.series_column()?).ok().and_then(|target| field_named(data, &target));
    Some(on_axis.unwrap_or(data.categories().len()))
}

pub(super) fn is_on_axis(data: &Categorical, field: usize) -> bool {
    field < data.categories().len()
}

/// A field's value for the bar in `row` of the value column `column`.
pub(super) fn value(data: &Categorical, field: usize, row: usize, column: usize) -> Value {
    data.categories().get(field).map_or_else(|| series_value(data, column), |category| category.cell(row).into_value())
}

pub(super) fn series_value(data: &Categorical, column: usize) -> Value {
    let series = data.values().get(column).and_then(|values| data.series_of(values));
    series.map(|series| series.cell().value().clone()).unwrap_or_default()
}

/// A value as the model compares it: by type first, and without regard to case.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    Blank,
    Bool(bool),
    /// The bits of a float, arranged to sort as the number does.
    Number(i64),
    Text(String),
    Instant(i64),
}

impl Key {
    pub(super) fn of(value: &Value) -> Self {
        match value {
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Number(number) => {
                let size = number.abs().to_bits() as i64;
                Self::Number(if *number < 0.0 { -size } else { size })
            }
            Value::Text(text) => Self::Text(text.to_lowercase()),
            Value::Date(date) => Self::Instant(date.instant_millis()),
            _ => Self::Blank,
        }
    }

    pub(super) fn of_each(values: &[Value]) -> Vec<Self> {
        values.iter().map(Self::of).collect()
    }

    /// Values of different types have no order.
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        (std::mem::discriminant(self) == std::mem::discriminant(other)).then(|| self.cmp(other))
    }
}
