//! Values as the model formats them: format strings, display units and the report's locale.
//!
//! [`Cell::formatted`] serves for one value. For a whole column, or for display units and decimals,
//! build a [`Formatter`].

mod calendar;
mod date;
mod digits;
mod formatter;
pub(crate) mod locale;
mod number;
mod scan;
mod section;
#[cfg(test)]
mod tests;
mod unit;

pub(crate) use calendar::Calendar;
pub use formatter::{Formatter, count};
pub use locale::Locale;
pub use unit::DisplayUnit;

use crate::data::Cell;

impl Cell {
    /// The value under its format string, such as "($5)", "50%" or "(Blank)".
    pub fn formatted(&self, locale: &Locale) -> String {
        Formatter::new(self.format(), locale).format(self.value())
    }
}
