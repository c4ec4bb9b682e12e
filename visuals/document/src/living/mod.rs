//! What makes a document live: placeholders for values, and the fence that places the chart.

mod fence;
mod fields;
mod figures;
mod placeholder;
mod source;

#[cfg(test)]
mod tests;

pub use fence::ChartFence;
pub use figures::Figures;
pub use source::{Join, Source};
