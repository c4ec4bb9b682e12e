//! What each kind of filter keeps.

use super::{HierarchyNode, Target};
use crate::data::Value;

/// The content of a [`Filter`](super::Filter). Only the filter's constructors make one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rule {
    /// Values of one field that are kept, or left out.
    #[non_exhaustive]
    Basic {
        /// The field.
        target: Target,
        /// What listing a value means.
        operator: BasicOperator,
        /// The values.
        values: Vec<Value>,
        /// Whether the filter pane lets the reader choose one value only.
        single_selection: bool,
    },
    /// One or two comparisons with a field.
    #[non_exhaustive]
    Advanced {
        /// The field.
        target: Target,
        /// The comparisons.
        conditions: Conditions,
    },
    /// Combinations of values that are kept.
    #[non_exhaustive]
    Tuple {
        /// The fields.
        targets: Vec<Target>,
        /// Each has one value for each field.
        tuples: Vec<Vec<Value>>,
    },
    /// Categories that are kept.
    #[non_exhaustive]
    Identity {
        /// The [`Identity::index`](crate::data::Identity::index) of each.
        indexes: Vec<usize>,
    },
    /// Members of a matrix's rows that are kept, or left out.
    #[non_exhaustive]
    HierarchyIdentity {
        /// The nodes of the first level.
        nodes: Vec<HierarchyNode>,
    },
    /// Dates near today.
    #[non_exhaustive]
    RelativeDate {
        /// The field.
        target: Target,
        /// How many units, and in which direction.
        period: Period,
        /// The unit.
        unit: DateUnit,
        /// Whether the period counts today.
        include_today: bool,
    },
    /// Times near now.
    #[non_exhaustive]
    RelativeTime {
        /// The field.
        target: Target,
        /// How many units, and in which direction.
        period: Period,
        /// The unit.
        unit: TimeUnit,
    },
    /// The members of a field that rank highest or lowest.
    #[non_exhaustive]
    TopN {
        /// The field.
        target: Target,
        /// Which end of the ranking is kept.
        rank: Rank,
        /// How many members are kept.
        count: u32,
        /// The measure or aggregate that ranks them.
        order_by: Target,
    },
}

host_names! {
    /// What a basic filter does with its values.
    BasicOperator {
        /// Keeps them.
        In,
        /// Keeps all others.
        NotIn,
        /// Keeps everything.
        All,
    }
}

host_names! {
    /// An end of a ranking.
    Rank {
        /// The greatest.
        Top,
        /// The least.
        Bottom,
    }
}

host_names! {
    /// The unit of a relative date filter. Calendar units are whole weeks, months or years.
    DateUnit {
        /// Days.
        Days,
        /// Weeks counted from today.
        Weeks,
        /// Whole weeks.
        CalendarWeeks,
        /// Months counted from today.
        Months,
        /// Whole months.
        CalendarMonths,
        /// Years counted from today.
        Years,
        /// Whole years.
        CalendarYears,
    }
}

host_names! {
    /// The unit of a relative time filter.
    TimeUnit {
        /// Minutes.
        Minutes,
        /// Hours.
        Hours,
    }
}

/// A stretch of time beside the present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Period {
    /// This many units before it.
    Last(u32),
    /// The unit that holds it.
    This,
    /// This many units after it.
    Next(u32),
}

/// The conditions of an advanced filter, of which Power BI takes two at most.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Conditions {
    /// This one holds.
    One(Condition),
    /// Both hold.
    And(Condition, Condition),
    /// At least one holds.
    Or(Condition, Condition),
}

impl Conditions {
    /// The one or two conditions.
    pub fn iter(&self) -> impl Iterator<Item = &Condition> {
        let (first, second) = match self {
            Self::One(only) => (only, None),
            Self::And(first, second) | Self::Or(first, second) => (first, Some(second)),
        };
        std::iter::once(first).chain(second)
    }
}

/// A test of a field's value. Tests of text ignore case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Condition {
    /// It is less than this.
    LessThan(Value),
    /// It is this or less.
    LessThanOrEqual(Value),
    /// It is greater than this.
    GreaterThan(Value),
    /// It is this or greater.
    GreaterThanOrEqual(Value),
    /// It is this.
    Is(Value),
    /// It is anything but this.
    IsNot(Value),
    /// It holds this text.
    Contains(String),
    /// It lacks this text.
    DoesNotContain(String),
    /// It begins with this text.
    StartsWith(String),
    /// It does not begin with this text.
    DoesNotStartWith(String),
    /// It is blank.
    IsBlank,
    /// It is not blank.
    IsNotBlank,
    /// It is empty text.
    IsEmptyString,
    /// It is anything but empty text.
    IsNotEmptyString,
    /// No test, as in a row of the filter pane that was left empty. The other condition, if any, decides alone.
    None,
}

impl Condition {
    /// The host's name for the operator, and the value that it compares with.
    pub(super) fn parts(&self) -> (&'static str, Option<Value>) {
        match self {
            Self::LessThan(value) => ("LessThan", Some(value.clone())),
            Self::LessThanOrEqual(value) => ("LessThanOrEqual", Some(value.clone())),
            Self::GreaterThan(value) => ("GreaterThan", Some(value.clone())),
            Self::GreaterThanOrEqual(value) => ("GreaterThanOrEqual", Some(value.clone())),
            Self::Is(value) => ("Is", Some(value.clone())),
            Self::IsNot(value) => ("IsNot", Some(value.clone())),
            Self::Contains(text) => ("Contains", Some(text.as_str().into())),
            Self::DoesNotContain(text) => ("DoesNotContain", Some(text.as_str().into())),
            Self::StartsWith(text) => ("StartsWith", Some(text.as_str().into())),
            Self::DoesNotStartWith(text) => ("DoesNotStartWith", Some(text.as_str().into())),
            Self::IsBlank => ("IsBlank", None),
            Self::IsNotBlank => ("IsNotBlank", None),
            Self::IsEmptyString => ("IsEmptyString", None),
            Self::IsNotEmptyString => ("IsNotEmptyString", None),
            Self::None => ("None", None),
        }
    }

    pub(super) fn from_parts(operator: &str, value: Value) -> Option<Self> {
        Some(match (operator, value) {
            ("IsBlank", _) | ("Is", Value::Blank) => Self::IsBlank,
            ("IsNotBlank", _) | ("IsNot", Value::Blank) => Self::IsNotBlank,
            ("None", _) => Self::None,
            ("IsEmptyString", _) => Self::IsEmptyString,
            ("IsNotEmptyString", _) => Self::IsNotEmptyString,
            ("LessThan", value) => Self::LessThan(value),
            ("LessThanOrEqual", value) => Self::LessThanOrEqual(value),
            ("GreaterThan", value) => Self::GreaterThan(value),
            ("GreaterThanOrEqual", value) => Self::GreaterThanOrEqual(value),
            ("Is", value) => Self::Is(value),
            ("IsNot", value) => Self::IsNot(value),
            ("Contains", Value::Text(text)) => Self::Contains(text),
            ("DoesNotContain", Value::Text(text)) => Self::DoesNotContain(text),
            ("StartsWith", Value::Text(text)) => Self::StartsWith(text),
            ("DoesNotStartWith", Value::Text(text)) => Self::DoesNotStartWith(text),
            _ => return None,
        })
    }
}
