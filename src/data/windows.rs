//! Finds a row among the windows that the host has sent.

use std::ops::Range;
use std::rc::Rc;

use super::source::Raw;

/// Where a window's fresh rows go.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    /// The first row's number among all rows.
    pub start: usize,
    /// Rows at the head of the window that repeat earlier ones.
    pub skip: usize,
    pub len: usize,
}

impl Span {
    /// The part of a window of `length` rows that follows `start` rows.
    pub(super) fn new(start: usize, skip: usize, length: usize) -> Self {
        Self { start, skip, len: length.saturating_sub(skip) }
    }

    pub(super) fn rows(self) -> Range<usize> {
        self.start..self.start + self.len
    }
}

/// One window of a column or a table.
#[derive(Clone, Debug)]
pub(super) struct Window {
    pub span: Span,
    /// The host's column or table, which selection ids need.
    pub owner: Raw,
    /// Its values or rows.
    pub items: Raw,
}

/// Windows in row order. There are gaps where a series was absent from a window.
#[derive(Debug, Default)]
pub(super) struct Windows {
    pub list: Vec<Window>,
    /// Rows past this are loaded but hidden, so that a raised row limit can bring them back.
    pub shown: usize,
    /// The query has begun again, and has sent only the rows before this one.
    outdated_from: Option<usize>,
    /// In gathered data, where each row lies in the windows.
    pub order: Option<Rc<[usize]>>,
}

impl Windows {
    pub fn has_objects(&self) -> bool {
        self.list.iter().any(|window| window.owner.field("objects").is_some())
    }

    /// Takes the first window of `resent`, which has the same rows, for its settings and its identities.
    pub(super) fn take_first(&mut self, resent: &Self) {
        if let Some((own, resent)) = self.list.first_mut().zip(resent.list.first()) {
            own.owner = resent.owner.clone();
            own.items = resent.items.clone();
        }
        self.outdated_from = Some(resent.shown);
    }

    pub(super) fn is_outdated(&self, row: usize) -> bool {
        let row = self.order.as_ref().and_then(|order| order.get(row).copied()).unwrap_or(row);
        self.outdated_from.is_some_and(|first| row >= first)
    }

    /// The window that holds `row`, and the row's index within it.
    pub(super) fn locate(&self, row: usize) -> Option<(&Window, usize)> {
        let row = (row < self.shown).then(|| self.order.as_ref().map_or(row, |order| order[row]))?;
        let window = self.list.get(self.list.partition_point(|window| window.span.rows().end <= row))?;
        Some((window, row.checked_sub(window.span.start)? + window.span.skip))
    }

    /// The same windows, with only these of their rows.
    pub(super) fn gather(&self, rows: &Rc<[usize]>) -> Self {
        let within =
            |order: &Rc<[usize]>| rows.iter().map(|&row| order.get(row).copied().unwrap_or(usize::MAX)).collect();
        Self {
            list: self.list.clone(),
            shown: rows.len(),
            outdated_from: self.outdated_from,
            order: Some(self.order.as_ref().map_or_else(|| Rc::clone(rows), within)),
        }
    }

    pub(super) fn item(&self, row: usize) -> Option<Raw> {
        let (window, index) = self.locate(row)?;
        window.items.item(index)
    }

    /// The row's entry in an array that parallels the items, such as `highlights`.
    pub(super) fn beside(&self, name: &'static str, row: usize) -> Option<Raw> {
        let (window, index) = self.locate(row)?;
        window.owner.field(name)?.item(index)
    }
}
