//! Which rows a scroll position shows, and where.

use std::ops::Range;

/// Firefox gives up on elements higher than about 17.9 million pixels. A longer list is given this
/// height, and moves faster than its scroll bar.
const MAX_HEIGHT: f64 = 15_000_000.0;
/// Rows kept beyond each edge, so that a quick scroll shows no gap before the next frame.
const MARGIN: usize = 3;
/// Rows come and go this many at a time, so that most frames of a slow scroll lay nothing out.
const BATCH: usize = 6;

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
    fn speed(self) -> f64 {
        if self.full_height() > MAX_HEIGHT {
            (self.full_height() - self.viewport) / (MAX_HEIGHT - self.viewport)
        } else {
            1.0
        }
    }

    /// How far down the list the viewport starts.
    fn offset(self) -> f64 {
        (self.top * self.speed()).round()
    }

    /// The rows that belong on the page.
    pub fn rows_near_view(self) -> Range<usize> {
        let row_at = |offset: f64| (offset / self.row_height) as usize;
        let first = row_at(self.offset()) / BATCH * BATCH;
        let end = first.saturating_add(row_at(self.viewport)).saturating_add(BATCH + 1 + MARGIN).min(self.rows);
        first.saturating_sub(MARGIN).min(end)..end
    }

    /// Where a row lies within the content.
    pub fn top_of(self, row: usize) -> f64 {
        (row as f64 * self.row_height - (self.offset() - self.top.round())).min(self.height())
    }

    /// The first row that is not cut by the top edge.
    pub fn first_whole_row(self) -> usize {
        (self.offset() / self.row_height).ceil() as usize
    }

    /// How many parents can be pinned, which leaves at least half of the viewport to the other rows.
    pub fn max_pinned(self) -> usize {
        (self.viewport / self.row_height / 2.0) as usize
    }

    /// The `scrollTop` nearest to this one at which all of a row on `level` shows below its parents.
    pub fn revealing(self, row: usize, level: usize) -> f64 {
        let start = row as f64 * self.row_height;
        let pinned = level.min(self.max_pinned()) as f64 * self.row_height;
        let lowest = ((start + self.row_height - self.viewport) / self.speed()).ceil();
        self.top.max(lowest).min(((start - pinned) / self.speed()).floor())
    }

    /// The same, but a row that is out of view comes to the middle, where its neighbours show too.
    pub fn centring(self, row: usize, level: usize) -> f64 {
        if self.revealing(row, level) == self.top {
            return self.top;
        }
        let above = row.saturating_sub(self.max_pinned()) as f64 * self.row_height;
        Self { top: (above / self.speed()).floor(), ..self }.revealing(row, level)
    }

    /// How many rows Page Up and Page Down move by.
    pub fn page(self) -> usize {
        ((self.viewport / self.row_height) as usize).saturating_sub(1).max(1)
    }
}
