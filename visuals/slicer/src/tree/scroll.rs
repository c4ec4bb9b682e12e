//! Which rows a scroll position shows, and where.

use std::ops::Range;

/// Firefox gives up on elements higher than about 17.9 million pixels. A longer list is given this
/// height, and moves faster than its scroll bar.
const MAX_HEIGHT: f64 = 15_000_000.0;
/// Rows kept beyond each edge, so that a quick scroll shows no gap before the next frame.
const MARGIN: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scroll {
    pub rows: usize,
    pub row_height: f64,
    /// The height of the scrolling element, and its `scrollTop`.
    pub viewport: f64,
    pub top: f64,
}

impl Scroll {
    fn full_height(self) -> f64 {
        self.rows as f64 * self.row_height
    }

    /// The height to give the content.
    pub fn height(self) -> f64 {
        self.full_height().min(MAX_HEIGHT)
    }

    /// Pixels of the list for each pixel scrolled.
    fn gearing(self) -> f64 {
        if self.full_height() > MAX_HEIGHT {
            (self.full_height() - self.viewport) / (MAX_HEIGHT - self.viewport)
        } else {
            1.0
        }
    }

    /// How far down the list the viewport starts.
    fn offset(self) -> f64 {
        (self.top * self.gearing()).round()
    }

    /// The rows that belong on the page.
    pub fn window(self) -> Range<usize> {
        let row_at = |offset: f64| (offset / self.row_height) as usize;
        let end = row_at(self.offset() + self.viewport).saturating_add(1 + MARGIN).min(self.rows);
        row_at(self.offset()).saturating_sub(MARGIN).min(end)..end
    }

    /// Where a row lies within the content.
    pub fn top_of(self, row: usize) -> f64 {
        (row as f64 * self.row_height - (self.offset() - self.top.round())).min(self.height())
    }

    /// The `scrollTop` nearest to this one at which all of a row shows.
    pub fn revealing(self, row: usize) -> f64 {
        let start = row as f64 * self.row_height;
        let lowest = ((start + self.row_height - self.viewport) / self.gearing()).ceil();
        self.top.max(lowest).min((start / self.gearing()).floor())
    }

    /// How many rows Page Up and Page Down move by.
    pub fn page(self) -> usize {
        ((self.viewport / self.row_height) as usize).saturating_sub(1).max(1)
    }
}
