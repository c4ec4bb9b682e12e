//! What stands between the braces of a placeholder.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Function {
    /// No function: the field's one value.
    Only,
    Sum,
    Min,
    Max,
    Average,
    Count,
    Top,
    Bottom,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "sum" => Self::Sum,
            "min" => Self::Min,
            "max" => Self::Max,
            "average" => Self::Average,
            "count" => Self::Count,
            "top" => Self::Top,
            "bottom" => Self::Bottom,
            _ => return None,
        })
    }
}

/// The name of the function and of the field, if `inside` has the form of a call.
pub(super) fn as_call(inside: &str) -> Option<(&str, &str)> {
    let (function, field) = inside.trim().strip_suffix(')')?.split_once('(')?;
    Some((function.trim(), field))
}

/// A name as it is compared. A paragraph may be wrapped in the middle of one.
pub(super) fn spaced_evenly(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ")
}
