//! The hierarchy slicer, without the browser: a matrix and a filter in, rows and filters out.
//!
//! Only new data, a fold or a search walks all the members. A tick costs as much as the filter is
//! long, and a scroll as much as the viewport is high.

mod binding;
mod folds;
mod keyboard;
mod labels;
mod list;
mod outline;
mod rows;
mod scroll;
mod settings;
mod ticks;
mod typed;
mod values;

#[cfg(test)]
mod tests;

pub use binding::{Binding, FILTER_FIELDS};
pub use keyboard::{Action, Key};
pub use labels::Source;
pub use list::{List, Row};
pub use scroll::Scroll;
pub use settings::SlicerSettings;
pub use ticks::Tick;
