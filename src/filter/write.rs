//! Writes a filter as the classes of `powerbi-models` do.

use serde_json::Value as Json;

use super::target::Kind;
use super::{Condition, Conditions, DateUnit, Filter, HierarchyNode, HostNames, Period, Rule, Target};
use crate::data::wire::{Fields, Wire};

/// The host's `filterType` of each kind.
pub(super) mod kind {
    pub const ADVANCED: usize = 0;
    pub const BASIC: usize = 1;
    pub const RELATIVE_DATE: usize = 4;
    pub const TOP_N: usize = 5;
    pub const TUPLE: usize = 6;
    pub const RELATIVE_TIME: usize = 7;
    pub const IDENTITY: usize = 8;
    pub const HIERARCHY_IDENTITY: usize = 10;
}

/// The host numbers the units of time after those of dates.
pub(super) const FIRST_TIME_UNIT: usize = DateUnit::ALL.len();

impl Filter {
    /// This filter as JSON. A date becomes the text that JavaScript's `toJSON` gives.
    pub fn to_json(&self) -> Json {
        self.to_wire().into_json()
    }

    pub(crate) fn to_wire(&self) -> Wire {
        let (schema, kind, target, content) = parts(self.rule());
        let schema = Wire::Text(["http://powerbi.com/product/schema#", schema].concat());
        let mut fields = vec![("$schema", schema), ("target", target), ("filterType", whole(kind))];
        let display = self.display();
        let shown: Fields = [
            display.locked.map(|locked| ("isLockedInViewMode", Wire::Bool(locked))),
            display.hidden.map(|hidden| ("isHiddenInViewMode", Wire::Bool(hidden))),
            display.name.as_deref().map(|name| ("displayName", text(name))),
        ]
        .into_iter()
        .flatten()
        .collect();
        if !shown.is_empty() {
            fields.push(("displaySettings", Wire::Object(shown)));
        }
        fields.extend(content);
        Wire::Object(fields)
    }
}

/// The schema's name, the `filterType`, the target, and the fields of this kind alone.
fn parts(rule: &Rule) -> (&'static str, usize, Wire, Fields) {
    match rule {
        Rule::Basic { target, operator, values, single_selection } => {
            let content = vec![
                ("operator", text(operator.name())),
                ("values", list(values, Wire::value)),
                ("requireSingleSelection", Wire::Bool(*single_selection)),
            ];
            ("basic", kind::BASIC, field(target), content)
        }
        Rule::Advanced { target, conditions } => {
            let joint = if matches!(conditions, Conditions::Or(..)) { "Or" } else { "And" };
            let listed = Wire::List(conditions.iter().map(condition).collect());
            ("advanced", kind::ADVANCED, field(target), vec![("logicalOperator", text(joint)), ("conditions", listed)])
        }
        Rule::Tuple { targets, tuples } => {
            let values =
                list(tuples, |tuple| list(tuple, |element| Wire::Object(vec![("value", Wire::value(element))])));
            ("tuple", kind::TUPLE, list(targets, field), vec![("operator", text("In")), ("values", values)])
        }
        Rule::Identity { indexes } => {
            ("identity", kind::IDENTITY, list(indexes, |index| whole(*index)), vec![("operator", text("In"))])
        }
        Rule::HierarchyIdentity { nodes } => {
            let content = vec![("hierarchyData", list(nodes, node))];
            ("hierarchyIdentity", kind::HIERARCHY_IDENTITY, Wire::List(Vec::new()), content)
        }
        Rule::RelativeDate { target, period, unit, include_today } => {
            let mut content = relative(*period, unit.number());
            content.push(("includeToday", Wire::Bool(*include_today)));
            ("relativeDate", kind::RELATIVE_DATE, field(target), content)
        }
        Rule::RelativeTime { target, period, unit } => {
            ("relativeTime", kind::RELATIVE_TIME, field(target), relative(*period, FIRST_TIME_UNIT + unit.number()))
        }
        Rule::TopN { target, rank, count, order_by } => {
            let count = whole(*count as usize);
            let content = vec![("operator", text(rank.name())), ("itemCount", count), ("orderBy", field(order_by))];
            ("topN", kind::TOP_N, field(target), content)
        }
    }
}

fn text(text: &str) -> Wire {
    Wire::Text(text.to_owned())
}

fn whole(number: usize) -> Wire {
    Wire::Number(number as f64)
}

fn list<T>(items: &[T], write: fn(&T) -> Wire) -> Wire {
    Wire::List(items.iter().map(write).collect())
}

fn field(target: &Target) -> Wire {
    let (name, mut fields) = (text(&target.name), vec![("table", text(&target.table))]);
    match &target.kind {
        Kind::Column => fields.push(("column", name)),
        Kind::Measure => fields.push(("measure", name)),
        Kind::Level(hierarchy) => fields.extend([("hierarchy", text(hierarchy)), ("hierarchyLevel", name)]),
    }
    fields.extend(target.aggregation.map(|aggregation| ("aggregationFunction", text(aggregation.name()))));
    Wire::Object(fields)
}

fn condition(condition: &Condition) -> Wire {
    let (operator, operand) = condition.parts();
    let mut fields = vec![("operator", text(operator))];
    fields.extend(operand.map(|operand| ("value", Wire::value(&operand))));
    Wire::Object(fields)
}

fn node(member: &HierarchyNode) -> Wire {
    let mut fields =
        vec![("identity", Wire::Identity(member.identity().clone())), ("operator", text(member.operator().name()))];
    if !member.children().is_empty() {
        fields.push(("children", list(member.children(), node)));
    }
    Wire::Object(fields)
}

fn relative(period: Period, unit: usize) -> Fields {
    let (operator, count) = match period {
        Period::Last(count) => (0, count),
        Period::This => (1, 1),
        Period::Next(count) => (2, count),
    };
    vec![("operator", whole(operator)), ("timeUnitsCount", whole(count as usize)), ("timeUnitType", whole(unit))]
}
