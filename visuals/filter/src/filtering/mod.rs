//! Bars as a slicer: the filter that a gesture asks for, and the bars that a filter leaves lit.

mod fields;
mod gesture;
mod listing;
mod lit;
mod statement;

#[cfg(test)]
mod tests;

pub use gesture::Gesture;
pub use lit::Lit;
pub use statement::Speaker;
