//! The legend as a scene holds it.

use super::text::Font;
use crate::Colour;
use crate::geometry::Rect;

/// From the left of an entry to its text. The style sheet indents the text by as much.
pub(super) const INDENT: f64 = 20.0;

/// One series in the legend.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LegendEntry {
    /// Its position among the legend's names.
    pub series: usize,
    /// Its whole name.
    pub name: String,
    /// The name, shortened to fit.
    pub text: String,
    /// Where its button goes.
    pub rect: Rect,
    /// Whether the series is selected as a whole.
    pub pressed: bool,
}

/// The legend's page in view. Its entries are buttons, so the browser draws their text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LegendPage {
    /// The entries on it.
    pub entries: Vec<LegendEntry>,
    /// How many pages there are.
    pub pages: usize,
    /// Where the buttons for the previous and the next page go.
    pub pager: Rect,
    pub(super) page: usize,
    pub(super) font: Font,
    pub(super) colour: Colour,
}
