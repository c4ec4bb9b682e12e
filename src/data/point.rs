//! Names for parts of the data, which the host turns into selection ids on demand.

use super::source::Raw;

/// A category, series, measure, row or matrix node, or a crossing of several.
///
/// It holds the host's own objects, so it is good until the next query and must not be stored.
/// The default point names nothing, and stands for the visual's background.
#[derive(Clone, Debug, Default)]
pub struct DataPoint(pub(crate) Vec<Step>);

impl DataPoint {
    /// The crossing of the two, such as a matrix row with a column.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }
}

/// One call on the host's selection id builder.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    Category {
        column: Raw,
        index: usize,
    },
    Series {
        values: Raw,
        group: Raw,
    },
    Measure(String),
    TableRow {
        table: Raw,
        index: usize,
    },
    MatrixNode {
        node: Raw,
        levels: Raw,
    },
    /// No call: the row is from before the query began again, and the host may have forgotten its identity.
    Outdated,
}

/// The host's opaque name for a member. Only the host can compare two, and it may renumber them
/// between queries, so never store one.
#[derive(Clone, Debug)]
pub struct Identity(pub(crate) Raw);

impl Identity {
    /// The host's `identityIndex`, which an identity filter lists.
    pub fn index(&self) -> Option<usize> {
        self.0.index("identityIndex")
    }
}
