//! Estimates how wide a table's columns are, since the browser cannot line up pieces that it lays out apart.

use super::elements::{Element, Kind};
use crate::markdown::gfm::Tag;

/// Widths are in tenths of a digit's.
const DIGIT: usize = 10;
/// What an image counts as if it gives no width, and the pixels in a digit if it does.
const IMAGE: usize = 12 * DIGIT;
const PIXELS_IN_DIGIT: usize = 8;
/// The most that browsers let a cell span.
const MAX_SPAN: i64 = 1000;

#[derive(Default)]
pub(super) struct Columns {
    /// Where the name of the table's tag ends, which tells it from other tables.
    pub name_end: usize,
    widest: Vec<usize>,
    /// The column of the current cell unless that spans several, the next cell's, and the current line's width.
    column: Option<usize>,
    next_column: usize,
    width: usize,
    is_bold: bool,
    /// How many rows after this one a cell reaches into.
    spanned_rows: i64,
}

impl Columns {
    pub fn new(name_end: usize) -> Self {
        Self { name_end, ..Self::default() }
    }

    pub fn spans_next_row(&self) -> bool {
        self.spanned_rows > 0
    }

    pub fn start(&mut self, element: &Element, tag: Tag<'_>) {
        match element.kind {
            Kind::Row => (self.column, self.next_column, self.spanned_rows) = (None, 0, self.spanned_rows - 1),
            Kind::Cell => {
                let span = tag.number("colspan").unwrap_or(1).clamp(1, MAX_SPAN) as usize;
                self.spanned_rows = self.spanned_rows.max(tag.number("rowspan").unwrap_or(1) - 1);
                (self.column, self.width) = ((span == 1).then_some(self.next_column), 0);
                self.next_column = (self.next_column + span).min(MAX_SPAN as usize);
                self.widest.resize(self.widest.len().max(self.next_column), 0);
                self.is_bold = element.name == "th";
            }
            _ if element.name == "img" => {
                let pixels = tag.number("width").map(|pixels| pixels.clamp(0, 2000) as usize);
                self.widen(pixels.map_or(IMAGE, |pixels| pixels * DIGIT / PIXELS_IN_DIGIT));
            }
            _ if element.name == "br" || !element.is_inline() => self.width = 0,
            _ if element.holds_code() => self.widen(2 * DIGIT),
            _ => self.is_bold |= matches!(element.name, "b" | "strong"),
        }
    }

    pub fn text(&mut self, text: &str) {
        let width: usize = text.chars().map(letter_width).sum();
        self.widen(if self.is_bold { width * 9 / 8 } else { width });
    }

    /// In whole digits, with spaces between them.
    pub fn widths(&self) -> String {
        self.widest.iter().map(|width| width.div_ceil(DIGIT).to_string()).collect::<Vec<_>>().join(" ")
    }

    fn widen(&mut self, by: usize) {
        self.width += by;
        if let Some(widest) = self.column.and_then(|column| self.widest.get_mut(column)) {
            *widest = self.width.max(*widest);
        }
    }
}

/// Errs on the wide side, since too narrow a column breaks its words.
fn letter_width(letter: char) -> usize {
    match letter {
        '\n' => 0,
        ' ' | ',' | '.' | 'i' | 'l' => 6,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 16,
        'A'..='Z' | '\u{370}'..='\u{10ff}' => 13,
        '\u{1100}'.. => 20,
        _ => DIGIT,
    }
}
