//! Reads a filter from the host's objects or from plain JSON.

use super::write::{FIRST_TIME_UNIT, kind};
use super::{Condition, Conditions, DisplaySettings, Filter, HierarchyNode, HostNames, Period, Target};
use crate::data::source::{MAX_DEPTH, Raw};
use crate::data::{Column, ColumnKind, Identity, Value};
use crate::{Error, Result, Text};

const MALFORMED: Text = Text::new(
    "Filter_Malformed",
    "The filter cannot be read, because its “{0}” is missing or not understood. Clear it and filter again.",
);

impl Filter {
    /// Reads a filter from JSON. A date stays text, since JSON does not tell the two apart.
    ///
    /// # Errors
    /// If it is malformed, invalid, or of a kind that has no [`Rule`](super::Rule).
    pub fn from_json(json: serde_json::Value) -> Result<Self> {
        Self::read(&Raw::new(json), &[])
    }

    /// As [`Self::from_json`], but values for the date fields among `columns` are read as dates, as they are in
    /// an update.
    ///
    /// # Errors
    /// As for [`Self::from_json`].
    pub fn from_json_for(json: serde_json::Value, columns: &[Column]) -> Result<Self> {
        Self::read(&Raw::new(json), columns)
    }

    /// Whether both would reach the host as the same filter. `same` compares identities, which only the host can do.
    pub fn equals(&self, other: &Self, same: &dyn Fn(&Identity, &Identity) -> bool) -> bool {
        self.to_wire().equals(&other.to_wire(), same)
    }

    pub(crate) fn read(raw: &Raw, columns: &[Column]) -> Result<Self> {
        let filter = match filter_type(raw)? {
            kind::BASIC => basic(raw, columns),
            kind::ADVANCED => advanced(raw, columns),
            kind::TUPLE => tuple(raw, columns),
            kind::IDENTITY => {
                let index = |item: Option<Raw>| as_whole(&item?).map(|index| index as usize);
                let indexes = items(raw, "target")?.map(index).collect::<Option<_>>();
                Self::identity(indexes.ok_or_else(|| malformed("target"))?)
            }
            kind::HIERARCHY_IDENTITY => Self::hierarchy_identity(nodes(raw, "hierarchyData", MAX_DEPTH)?),
            kind::RELATIVE_DATE => {
                let include_today = flag(raw, "includeToday").unwrap_or(false);
                Self::relative_date(target(raw, "target")?, period(raw)?, unit(raw, 0)?, include_today)
            }
            kind::RELATIVE_TIME => {
                Self::relative_time(target(raw, "target")?, period(raw)?, unit(raw, FIRST_TIME_UNIT)?)
            }
            kind::TOP_N => {
                let (rank, count) = (named(raw, "operator")?, whole(raw, "itemCount")?);
                Self::top_n(target(raw, "target")?, rank, count, target(raw, "orderBy")?)
            }
            _ => Err(malformed("filterType")),
        }?;
        Ok(filter.with_display(raw.field("displaySettings").map(|shown| display(&shown)).unwrap_or_default()))
    }
}

fn malformed(property: &str) -> Error {
    Error::new(MALFORMED.with([property]))
}

/// Filters from before `filterType` existed are basic or advanced, and show it by their shape.
fn filter_type(raw: &Raw) -> Result<usize> {
    match raw.field("filterType") {
        None if raw.field("conditions").is_some() => Ok(kind::ADVANCED),
        None if raw.field("values").is_some() => Ok(kind::BASIC),
        _ => Ok(whole(raw, "filterType")? as usize),
    }
}

fn basic(raw: &Raw, columns: &[Column]) -> Result<Filter> {
    let target = target(raw, "target")?;
    let dated = is_dated(&target, columns);
    let filter = Filter::basic(target, named(raw, "operator")?, items(raw, "values")?.map(|item| value(item, dated)))?;
    Ok(filter.with_single_selection(flag(raw, "requireSingleSelection").unwrap_or(false)))
}

fn advanced(raw: &Raw, columns: &[Column]) -> Result<Filter> {
    let target = target(raw, "target")?;
    let dated = is_dated(&target, columns);
    let mut listed = items(raw, "conditions")?.map(|item| {
        let item = item?;
        Condition::from_parts(&text(&item, "operator").ok()?, value(item.field("value"), dated))
    });
    let conditions = match (listed.next(), listed.next(), listed.next(), text(raw, "logicalOperator")?.as_str()) {
        (Some(Some(only)), None, _, "And" | "Or") => Conditions::One(only),
        (Some(Some(first)), Some(Some(second)), None, "And") => Conditions::And(first, second),
        (Some(Some(first)), Some(Some(second)), None, "Or") => Conditions::Or(first, second),
        (.., "And" | "Or") => return Err(malformed("conditions")),
        _ => return Err(malformed("logicalOperator")),
    };
    Filter::advanced(target, conditions)
}

fn tuple(raw: &Raw, columns: &[Column]) -> Result<Filter> {
    if text(raw, "operator")? != "In" {
        return Err(malformed("operator"));
    }
    let targets = items(raw, "target")?.map(|item| field(&item.ok_or_else(|| malformed("target"))?));
    let targets: Vec<Target> = targets.collect::<Result<_>>()?;
    let dated: Vec<bool> = targets.iter().map(|target| is_dated(target, columns)).collect();
    let read_tuple = |tuple: Option<Raw>| {
        let tuple = tuple?;
        let element = |index| Some(value(tuple.item(index)?.field("value"), dated.get(index) == Some(&true)));
        (0..tuple.length()?).map(element).collect()
    };
    let tuples = items(raw, "values")?.map(read_tuple).collect::<Option<_>>();
    Filter::tuple(targets, tuples.ok_or_else(|| malformed("values"))?)
}

fn nodes(owner: &Raw, name: &'static str, depth: usize) -> Result<Vec<HierarchyNode>> {
    let mut read = Vec::new();
    for node in items(owner, name)? {
        let (node, below) = node.zip(depth.checked_sub(1)).ok_or_else(|| malformed(name))?;
        let identity = node.field("identity").map(Identity).ok_or_else(|| malformed("identity"))?;
        let children = if node.field("children").is_some() { nodes(&node, "children", below)? } else { Vec::new() };
        read.push(HierarchyNode::new(identity, named(&node, "operator")?, children));
    }
    Ok(read)
}

fn period(raw: &Raw) -> Result<Period> {
    match whole(raw, "operator")? {
        0 => whole(raw, "timeUnitsCount").map(Period::Last),
        1 => Ok(Period::This),
        2 => whole(raw, "timeUnitsCount").map(Period::Next),
        _ => Err(malformed("operator")),
    }
}

fn unit<T: HostNames>(raw: &Raw, first: usize) -> Result<T> {
    (whole(raw, "timeUnitType")? as usize)
        .checked_sub(first)
        .and_then(T::numbered)
        .ok_or_else(|| malformed("timeUnitType"))
}

fn target(owner: &Raw, name: &'static str) -> Result<Target> {
    field(&owner.field(name).ok_or_else(|| malformed(name))?)
}

fn field(raw: &Raw) -> Result<Target> {
    let table = text(raw, "table")?;
    let target = match (text(raw, "hierarchyLevel"), text(raw, "measure")) {
        (Ok(level), _) => Target::hierarchy_level(table, text(raw, "hierarchy")?, level),
        (_, Ok(measure)) => Target::measure(table, measure),
        _ => Target::column(table, text(raw, "column")?),
    };
    Ok(if raw.field("aggregationFunction").is_some() {
        target.aggregated(named(raw, "aggregationFunction")?)
    } else {
        target
    })
}

fn display(raw: &Raw) -> DisplaySettings {
    let name = text(raw, "displayName").ok();
    DisplaySettings { locked: flag(raw, "isLockedInViewMode"), hidden: flag(raw, "isHiddenInViewMode"), name }
}

fn is_dated(target: &Target, columns: &[Column]) -> bool {
    columns.iter().any(|column| column.kind() == ColumnKind::Date && target.refers_to(column))
}

fn value(raw: Option<Raw>, dated: bool) -> Value {
    raw.map_or(Value::Blank, |raw| raw.column_value(dated))
}

/// The items of the array under `name`, with `None` for each null.
fn items(owner: &Raw, name: &'static str) -> Result<impl Iterator<Item = Option<Raw>> + use<>> {
    let found = owner.field(name).and_then(|array| Some((array.length()?, array)));
    let (length, array) = found.ok_or_else(|| malformed(name))?;
    Ok((0..length).map(move |index| array.item(index)))
}

fn text(owner: &Raw, name: &'static str) -> Result<String> {
    if let Value::Text(text) = value(owner.field(name), false) { Ok(text) } else { Err(malformed(name)) }
}

fn flag(owner: &Raw, name: &'static str) -> Option<bool> {
    if let Value::Bool(flag) = owner.field(name)?.value() { Some(flag) } else { None }
}

fn named<T: HostNames>(owner: &Raw, name: &'static str) -> Result<T> {
    T::named(&text(owner, name)?).ok_or_else(|| malformed(name))
}

fn whole(owner: &Raw, name: &'static str) -> Result<u32> {
    owner.field(name).and_then(|raw| as_whole(&raw)).ok_or_else(|| malformed(name))
}

fn as_whole(raw: &Raw) -> Option<u32> {
    raw.value().as_number().filter(|number| *number == f64::from(*number as u32)).map(|number| number as u32)
}
