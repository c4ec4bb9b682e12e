//! Lists of values, or of combinations of them, which become basic and tuple filters.

use std::collections::BTreeSet;

use super::fields::{self, Key};
use ochre::data::{Categorical, Value};
use ochre::filter::{BasicOperator, Filter, Rule, Target};
use ochre::{Error, Result, Text};

/// Every listed value goes into the query of every other visual on the page, and slows it.
pub(super) const MAX_VALUES: usize = 10_000;

const TOO_MANY: Text = Text::new(
    "Filter_TooMany",
    "That would list more than 10,000 values in the filter. Pick fewer bars, or sort a number or date axis by its own field and drag a range.",
);

/// A basic or a tuple filter, in the form that they share.
pub(super) struct List<'a> {
    pub targets: &'a [Target],
    /// Each has one value for each target.
    pub entries: Vec<&'a [Value]>,
    pub keeps: bool,
}

impl<'a> List<'a> {
    pub(super) fn of(rule: &'a Rule) -> Option<Self> {
        match rule {
            Rule::Basic { target, operator, values, .. } if *operator != BasicOperator::All => Some(Self {
                targets: std::slice::from_ref(target),
                entries: values.chunks(1).collect(),
                keeps: *operator == BasicOperator::In,
            }),
            Rule::Tuple { targets, tuples, .. } => {
                Some(Self { targets, entries: tuples.iter().map(Vec::as_slice).collect(), keeps: true })
            }
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(super) struct Listing {
    /// In rising order.
    pub fields: Vec<usize>,
    /// Whether the entries are what is kept, or what is left out.
    pub keeps: bool,
    /// Each has one value for each field. They stay in the order in which they were picked.
    entries: Vec<Vec<Value>>,
    keys: BTreeSet<Vec<Key>>,
}

impl Listing {
    pub(super) fn new(fields: impl IntoIterator<Item = usize>) -> Self {
        let mut fields = Vec::from_iter(fields);
        fields.sort_unstable();
        fields.dedup();
        Self { fields, keeps: true, entries: Vec::new(), keys: BTreeSet::new() }
    }

    /// The host's filter, if it is one list on fields that are all on show. Its values need not be
    /// among the loaded rows.
    pub(super) fn of_filters(filters: &[Filter], data: &Categorical) -> Option<Self> {
        let [filter] = filters else { return None };
        let List { targets, entries, keeps } = List::of(filter.rule())?;
        let named: Vec<usize> =
            targets.iter().map(|target| fields::field_named(data, target)).collect::<Option<_>>()?;
        let mut listing = Self { keeps, ..Self::new(named.iter().copied()) };
        for entry in entries {
            listing.insert(arrange(&listing.fields, &named, entry));
        }
        Some(listing)
    }

    /// Adds the bar in each of `rows` for each of the value `columns`.
    pub(super) fn with_bars(
        mut self,
        data: &Categorical,
        rows: &mut dyn Iterator<Item = usize>,
        columns: &[usize],
    ) -> Result<Self> {
        for row in rows {
            for &column in columns {
                self.add(self.fields.iter().map(|field| fields::value(data, *field, row, column)).collect())?;
            }
        }
        Ok(self)
    }

    pub(super) fn add(&mut self, entry: Vec<Value>) -> Result<()> {
        self.insert(entry);
        if self.entries.len() * self.fields.len() > MAX_VALUES { Err(Error::new(TOO_MANY)) } else { Ok(()) }
    }

    fn insert(&mut self, entry: Vec<Value>) {
        if self.keys.insert(Key::of_each(&entry)) {
            self.entries.push(entry);
        }
    }

    /// Each entry with each of `other`, which lists different fields.
    pub(super) fn crossed_with(&self, other: &Self) -> Result<Self> {
        let both = [self.fields.as_slice(), &other.fields].concat();
        let mut crossed = Self::new(both.iter().copied());
        for own in &self.entries {
            for extra in &other.entries {
                crossed.add(arrange(&crossed.fields, &both, &[own.as_slice(), extra].concat()))?;
            }
        }
        Ok(crossed)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        (&self.fields, self.keeps, &self.keys) == (&other.fields, other.keeps, &other.keys)
    }

    pub(super) fn includes(&self, other: &Self) -> bool {
        self.fields == other.fields && self.keys.is_superset(&other.keys)
    }

    pub(super) fn without(mut self, other: &Self) -> Self {
        self.keys.retain(|key| !other.keys.contains(key));
        self.entries.retain(|entry| self.keys.contains(&Key::of_each(entry)));
        self
    }

    /// Takes the entries of `other` out if they are all here, and otherwise adds them.
    pub(super) fn toggled(mut self, other: Self) -> Result<Self> {
        if self.includes(&other) {
            return Ok(self.without(&other));
        }
        other.entries.into_iter().try_for_each(|entry| self.add(entry))?;
        Ok(self)
    }

    /// `None` clears the filter. Only a list on one field can leave values out.
    pub(super) fn into_filter(self, data: &Categorical) -> Result<Option<Filter>> {
        if self.is_empty() {
            return Ok(None);
        }
        let listed = fields::columns(data).enumerate().filter(|(field, _)| self.fields.contains(field));
        let targets: Vec<Target> = listed.map(|(_, column)| Target::of(column)).collect::<Result<_>>()?;
        let operator = if self.keeps { BasicOperator::In } else { BasicOperator::NotIn };
        match <[Target; 1]>::try_from(targets) {
            Ok([target]) => Filter::basic(target, operator, self.entries.into_iter().flatten()).map(Some),
            Err(targets) => Filter::tuple(targets, self.entries).map(Some),
        }
    }
}

/// The values of `entry`, which are for the fields `given`, in the order of the fields `wanted`.
fn arrange(wanted: &[usize], given: &[usize], entry: &[Value]) -> Vec<Value> {
    let value = |field| given.iter().position(|other| other == field).map(|place| entry[place].clone());
    wanted.iter().filter_map(value).collect()
}
