//! Names for what a shape stands for.

/// One value in a chart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The number of its panel among small multiples, and otherwise 0.
    pub panel: usize,
    /// Its place along the position axis.
    pub slot: usize,
    /// Its series.
    pub series: usize,
}

impl Part {
    /// A value in the panel numbered `panel`.
    pub const fn new(panel: usize, slot: usize, series: usize) -> Self {
        Self { panel, slot, series }
    }
}
