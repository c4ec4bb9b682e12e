//! Which bars lie inside the host's filters.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use super::fields::{self, Key};
use super::listing::List;
use ochre::data::Categorical;
use ochre::filter::{Condition, Conditions, Filter, Rule};
use ochre_common::runs;

/// Finding every lit row reads every label, which would make a click slow beyond this many.
const MAX_SCANNED_ROWS: usize = 100_000;

#[derive(Debug)]
enum Test {
    Listed { fields: Vec<usize>, keys: BTreeSet<Vec<Key>>, keeps: bool },
    Meets { field: usize, conditions: Conditions },
}

/// The filters, as far as they speak of the fields on show. One made at another drill level dims
/// nothing.
#[derive(Debug, Default)]
pub struct Lit(Vec<Test>);

impl Lit {
    pub fn new(filters: &[Filter], data: &Categorical) -> Self {
        let test = |filter: &Filter| match filter.rule() {
            Rule::Advanced { conditions, .. } if conditions.iter().all(|each| *each == Condition::None) => None,
            Rule::Advanced { target, conditions, .. } => {
                Some(Test::Meets { field: fields::field_named(data, target)?, conditions: conditions.clone() })
            }
            rule => listed(data, List::of(rule)?),
        };
        Self(filters.iter().filter_map(test).collect())
    }

    /// The runs of rows that have a lit bar, or none if the rows are too many to look through.
    pub fn rows(&self, data: &Categorical) -> Vec<Range<usize>> {
        let columns = if self.fields().all(|field| fields::is_on_axis(data, field)) { 1 } else { data.values().len() };
        if self.0.is_empty() || data.len() * columns > MAX_SCANNED_ROWS {
            return Vec::new();
        }
        runs((0..data.len()).filter(|row| (0..columns).any(|column| self.covers(data, *row, column))))
    }

    /// Whether the bar for `row` in the value column `column` is inside the filters.
    pub fn covers(&self, data: &Categorical, row: usize, column: usize) -> bool {
        let key = |field: &usize| Key::of(&fields::value(data, *field, row, column));
        self.0.iter().all(|test| match test {
            Test::Listed { fields, keys, keeps } => {
                keys.contains(&fields.iter().map(key).collect::<Vec<_>>()) == *keeps
            }
            Test::Meets { field, conditions } => {
                let key = key(field);
                let mut results = conditions
                    .iter()
                    .filter(|condition| **condition != Condition::None)
                    .map(|condition| meets(&key, condition));
                if matches!(conditions, Conditions::Or(..)) { results.any(|met| met) } else { results.all(|met| met) }
            }
        })
    }

    /// Whether the filters keep the series in `column` whatever its row.
    pub fn covers_series(&self, data: &Categorical, column: usize) -> bool {
        !self.0.is_empty()
            && !self.fields().any(|field| fields::is_on_axis(data, field))
            && self.covers(data, 0, column)
    }

    /// The fields that decide whether a bar is lit.
    pub(super) fn fields(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|test| match test {
            Test::Listed { fields, .. } => fields.iter().copied(),
            Test::Meets { field, .. } => std::slice::from_ref(field).iter().copied(),
        })
    }
}

fn listed(data: &Categorical, List { targets, entries, keeps }: List<'_>) -> Option<Test> {
    let shown = |(place, target)| Some((place, fields::field_named(data, target)?));
    let (places, fields): (Vec<usize>, Vec<usize>) = targets.iter().enumerate().filter_map(shown).unzip();
    // Collecting into a set would link a sort of its own.
    let mut keys = BTreeSet::new();
    keys.extend(
        entries.into_iter().map(|entry| places.iter().map(|place| Key::of(&entry[*place])).collect::<Vec<_>>()),
    );
    (!fields.is_empty()).then_some(Test::Listed { fields, keys, keeps })
}

fn meets(key: &Key, condition: &Condition) -> bool {
    let order = |value, wanted: fn(Ordering) -> bool| key.compare(&Key::of(value)).is_some_and(wanted);
    let text = if let Key::Text(text) = key { Some(text.as_str()) } else { None };
    let holds = |part: &str| text.is_some_and(|text| text.contains(&part.to_lowercase()));
    let starts = |part: &str| text.is_some_and(|text| text.starts_with(&part.to_lowercase()));
    match condition {
        Condition::LessThan(value) => order(value, Ordering::is_lt),
        Condition::LessThanOrEqual(value) => order(value, Ordering::is_le),
        Condition::GreaterThan(value) => order(value, Ordering::is_gt),
        Condition::GreaterThanOrEqual(value) => order(value, Ordering::is_ge),
        Condition::Is(value) => order(value, Ordering::is_eq),
        Condition::IsNot(value) => !order(value, Ordering::is_eq),
        Condition::Contains(part) => holds(part),
        Condition::DoesNotContain(part) => !holds(part),
        Condition::StartsWith(part) => starts(part),
        Condition::DoesNotStartWith(part) => !starts(part),
        Condition::IsBlank => *key == Key::Blank,
        Condition::IsNotBlank => *key != Key::Blank,
        Condition::IsEmptyString => text == Some(""),
        Condition::IsNotEmptyString => text != Some(""),
        _ => true,
    }
}
