//! What can stand between the braces: `Name` or `function(Name)`.

use ochre::data::Column;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Sum,
    Min,
    Max,
    Average,
    Count,
    Top,
    Bottom,
    /// No function: the field's one value.
    Only,
}

impl Function {
    pub const NAMES: [&str; 7] = ["sum", "min", "max", "average", "count", "top", "bottom"];

    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Sum, Self::Min, Self::Max, Self::Average, Self::Count, Self::Top, Self::Bottom];
        Self::NAMES.iter().position(|own| own.eq_ignore_ascii_case(name)).map(|at| all[at])
    }

    /// The names to recommend for a field.
    pub fn suited_to(column: &Column) -> String {
        Self::NAMES[usize::from(column.adds_up() == Some(false))..].join(", ")
    }
}

/// The name of the function and of the field, if `inside` has the form of a call.
pub(super) fn as_call(inside: &str) -> Option<(&str, &str)> {
    let (function, field) = inside.trim().strip_suffix(')')?.split_once('(')?;
    Some((function.trim(), field))
}
