//! Small multiples: panels in rows and columns, of which only some rows are in view.

use std::ops::Range;

use super::area::{GAP, Side};
use super::environment::Theme;
use super::shape::Shape;
use crate::geometry::{Point, Rect};

/// The width of the scroll bar, and the least length of its thumb.
const TRACK: f64 = 6.0;
const MIN_THUMB: f64 = 18.0;

/// The arrangement of small multiples.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grid {
    /// How many panels there are in all.
    pub count: usize,
    /// The panels in a row.
    pub columns: usize,
    /// The rows in view.
    pub rows: usize,
    /// The title of each panel in view, with the panel's number. A click on one selects the panel.
    pub titles: Vec<(Rect, usize)>,
    pub(super) first_row: usize,
    pub(super) track: Option<Rect>,
}

impl Grid {
    /// Arranges `count` panels, showing `rows` rows from `first_row`. If there are more, it takes
    /// a scroll bar from the right of `area`.
    pub fn new(count: usize, columns: usize, rows: usize, first_row: usize, area: &mut Rect) -> Self {
        let columns = columns.clamp(1, count.max(1));
        let all = count.div_ceil(columns).max(1);
        let rows = rows.clamp(1, all);
        let track = (rows < all).then(|| area.take(Side::Right, TRACK + GAP).take(Side::Right, TRACK));
        Self { count, columns, rows, titles: Vec::new(), first_row: first_row.min(all - rows), track }
    }

    /// The numbers of the panels in view.
    pub fn in_view(&self) -> Range<usize> {
        self.first_row * self.columns..((self.first_row + self.rows) * self.columns).min(self.count)
    }

    /// The cell of a panel in view, when they share `area` with `gaps` between columns and between rows.
    pub fn cell(&self, number: usize, area: Rect, gaps: (f64, f64)) -> Rect {
        let (column, row) = (number % self.columns, (number / self.columns).saturating_sub(self.first_row));
        let (across, down) = ((area.width + gaps.0) / self.columns as f64, (area.height + gaps.1) / self.rows as f64);
        let (width, height) = ((across - gaps.0).max(0.0), (down - gaps.1).max(0.0));
        Rect::new(area.x + column as f64 * across, area.y + row as f64 * down, width, height)
    }

    /// The shapes of the scroll bar, if there is one.
    pub fn scroll_bar(&self, theme: &Theme) -> Vec<Shape> {
        let Some(track) = self.track else { return Vec::new() };
        let height = (track.height * self.rows as f64 / self.all_rows() as f64).max(MIN_THUMB).min(track.height);
        let y = track.y + (track.height - height) * self.first_row as f64 / self.hidden_rows() as f64;
        let thumb = Shape::new(Rect { y, height, ..track }, theme.or_foreground(theme.foreground.faded(0.45)));
        vec![Shape::new(track, theme.foreground.faded(0.08)), thumb]
    }

    pub(super) fn hidden_rows(&self) -> usize {
        self.all_rows() - self.rows
    }

    /// The first row to show so that a panel is in view, scrolling no further than that takes.
    pub(super) fn row_revealing(&self, number: usize) -> usize {
        let row = number / self.columns;
        self.first_row.max((row + 1).saturating_sub(self.rows)).min(row)
    }

    /// The first row to show when the scroll bar is held at `at`.
    pub(super) fn row_at(&self, at: Point) -> f64 {
        let share = self.track.map_or(0.0, |track| (at.y - track.y) / track.height);
        (share * self.all_rows() as f64 - self.rows as f64 / 2.0).clamp(0.0, self.hidden_rows() as f64)
    }

    pub(super) fn is_on_track(&self, at: Point) -> bool {
        self.track.is_some_and(|track| at.x >= track.x - GAP && (track.y..track.bottom()).contains(&at.y))
    }

    pub(super) fn titled(&self, at: Point) -> Option<usize> {
        self.titles.iter().find(|(rect, _)| rect.contains(at)).map(|(_, number)| *number)
    }

    fn all_rows(&self) -> usize {
        self.count.div_ceil(self.columns).max(1)
    }
}
