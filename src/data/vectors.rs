//! The columns of a categorical data view.

use std::cell::OnceCell;
use std::ops::{ControlFlow, Range};
use std::rc::Rc;

use super::source::Raw;
use super::windows::{Span, Window, Windows};
use super::{Cell, Column, ColumnKind, Identity, MAX_ROWS, Objects, Step, Value};

/// Labels cross from the host in batches of this many, which bounds the memory that a scan takes.
const BATCH: usize = 4096;

/// A column that groups, with one label for each row. The labels stay with the host.
#[derive(Debug)]
pub struct CategoryColumn {
    column: Column,
    pub(super) windows: Windows,
    /// Copied when first asked for, and from then on as each window arrives.
    numbers: OnceCell<Vec<f64>>,
}

impl CategoryColumn {
    pub(super) fn new(column: Column) -> Self {
        Self { column, windows: Windows::default(), numbers: OnceCell::new() }
    }

    /// The field.
    pub fn column(&self) -> &Column {
        &self.column
    }

    /// The label of `row`. It is blank past the end.
    pub fn cell(&self, row: usize) -> Cell {
        self.column.cell(self.windows.item(row), &Objects::default())
    }

    /// One number for each row, for a continuous axis: the label itself, or for a date its
    /// [`wall_millis`](super::DateTime::wall_millis). Blanks and all other labels are NaN.
    pub fn numbers(&self) -> &[f64] {
        let numbers = self.numbers.get_or_init(|| {
            let mut numbers = Vec::new();
            self.windows.list.iter().for_each(|window| copy_labels(&self.column, window, &mut numbers));
            numbers
        });
        &numbers[..self.windows.shown]
    }

    /// The settings for `row` alone, such as its colour.
    pub fn objects(&self, row: usize) -> Objects {
        Objects::new(self.windows.beside("objects", row))
    }

    /// Whether any row may have settings of its own.
    pub fn has_objects(&self) -> bool {
        self.windows.has_objects()
    }

    /// The host's name for the member in `row`.
    pub fn identity(&self, row: usize) -> Option<Identity> {
        self.windows.beside("identity", row).filter(|_| !self.windows.is_outdated(row)).map(Identity)
    }

    /// Visits the labels of a text column in order, far faster than `cell` can. Blanks are empty.
    pub fn scan_texts(&self, rows: Range<usize>, visit: &mut dyn FnMut(usize, &str) -> ControlFlow<()>) {
        let mut row = rows.start;
        while let Some((window, index)) = self.windows.locate(row).filter(|_| row < rows.end) {
            let left = || window.span.rows().end.min(rows.end).min(self.windows.shown) - row;
            let count = if self.windows.order.is_some() { 1 } else { BATCH.min(left()) };
            // A label that holds the separator would shift the rest, so such a batch goes singly.
            let joined = window.items.join(index..index + count, "\0");
            let mut batch = row..row + count;
            let flow = match joined.as_deref().map(labels_in).filter(|labels| labels.len() == count) {
                Some(labels) => batch.zip(labels).try_for_each(|(row, text)| visit(row, text)),
                None => batch.try_for_each(|row| visit(row, self.cell(row).value().as_text().unwrap_or_default())),
            };
            if flow.is_break() {
                return;
            }
            row += count;
        }
    }

    /// For each of `rows`, the earliest of them that is known to have the same label, which may be itself. No label
    /// crosses from the host for this, so one that repeats need be read only once in each window.
    pub fn earliest_alike(&self, rows: Range<usize>) -> Vec<usize> {
        let (mut earliest, mut row): (Vec<usize>, _) = (rows.clone().collect(), rows.start);
        let end = if self.windows.order.is_some() { row } else { rows.end.min(self.windows.shown) };
        while let Some((window, index)) = self.windows.locate(row).filter(|_| row < end) {
            let firsts = &mut earliest[row - rows.start..window.span.rows().end.min(end) - rows.start];
            window.items.copy_firsts(index, firsts);
            for first in &mut *firsts {
                *first += row;
            }
            row += firsts.len();
        }
        earliest
    }

    pub(super) fn append(&mut self, window: Window) {
        if let Some(numbers) = self.numbers.get_mut() {
            copy_labels(&self.column, &window, numbers);
        }
        self.windows.list.push(window);
    }

    pub(super) fn take_first_window(&mut self, resent: &Self) {
        self.column = resent.column.clone();
        self.windows.take_first(&resent.windows);
    }

    pub(super) fn gather(&self, rows: &Rc<[usize]>) -> Self {
        let numbers = if self.column.kind() == ColumnKind::Text { &[] } else { self.numbers() };
        Self {
            column: self.column.clone(),
            windows: self.windows.gather(rows),
            numbers: gathered(numbers, rows).into(),
        }
    }

    pub(super) fn step(&self, row: usize) -> Option<Step> {
        let (window, index) = self.windows.locate(row)?;
        if self.windows.is_outdated(row) {
            return Some(Step::Outdated);
        }
        Some(Step::Category { column: window.owner.clone(), index })
    }
}

/// A measure's values for each row, within one series if a series is bound.
#[derive(Debug)]
pub struct ValueColumn {
    column: Column,
    series: Option<usize>,
    numbers: Vec<f64>,
    highlights: Option<Vec<f64>>,
    non_finite: usize,
    hidden_non_finite: usize,
    windows: Windows,
}

impl ValueColumn {
    pub(super) fn new(column: Column, series: Option<usize>) -> Self {
        Self {
            column,
            series,
            numbers: Vec::new(),
            highlights: None,
            non_finite: 0,
            hidden_non_finite: 0,
            windows: Windows::default(),
        }
    }

    /// The field.
    pub fn column(&self) -> &Column {
        &self.column
    }

    /// The position of this column's series in [`Categorical::series`](super::Categorical::series).
    pub fn series(&self) -> Option<usize> {
        self.series
    }

    /// Whether the values can be numbers, as those of a measure of no declared type can.
    pub fn may_hold_numbers(&self) -> bool {
        self.column.kind().is_numeric() || self.column.kind() == ColumnKind::Other
    }

    /// One number for each row, with NaN wherever the value is not a finite number.
    pub fn numbers(&self) -> &[f64] {
        &self.numbers[..self.windows.shown]
    }

    /// The part of each number that another visual highlights, with NaN for none.
    pub fn highlights(&self) -> Option<&[f64]> {
        self.highlights.as_ref().map(|highlights| &highlights[..self.windows.shown])
    }

    /// How many values were NaN or infinite, as opposed to blank.
    pub fn non_finite(&self) -> usize {
        self.non_finite - self.hidden_non_finite
    }

    /// The value in `row`, of any type. It is blank past the end.
    pub fn cell(&self, row: usize) -> Cell {
        self.column.cell(self.windows.item(row), &self.objects(row))
    }

    /// The part of the value in `row` that another visual highlights, if there is any.
    pub fn highlight(&self, row: usize) -> Option<Cell> {
        self.highlights.as_ref()?;
        Some(self.column.cell(self.windows.beside("highlights", row), &self.objects(row)))
            .filter(|cell| !cell.value().is_blank())
    }

    /// The settings for this measure in `row` alone.
    pub fn objects(&self, row: usize) -> Objects {
        Objects::new(self.windows.beside("objects", row))
    }

    /// Whether any row may have settings of its own.
    pub fn has_objects(&self) -> bool {
        self.windows.has_objects()
    }

    pub(super) fn append(&mut self, span: Span, owner: Raw, items: Raw) {
        self.non_finite += items.copy_numbers(span.skip, room_for(span, &mut self.numbers));
        if let Some(highlights) = owner.field("highlights").filter(|array| array.length().is_some()) {
            highlights.copy_numbers(span.skip, room_for(span, self.highlights.get_or_insert_default()));
        }
        self.windows.list.push(Window { span, owner, items });
    }

    /// It does not know how many of its values were not finite.
    pub(super) fn gather(&self, rows: &Rc<[usize]>) -> Self {
        Self {
            numbers: gathered(self.numbers(), rows),
            highlights: self.highlights().map(|highlights| gathered(highlights, rows)),
            windows: self.windows.gather(rows),
            ..Self::new(self.column.clone(), self.series)
        }
    }

    pub(super) fn show_first(&mut self, rows: usize) {
        self.windows.shown = self.numbers.len();
        let is_non_finite = |row: &usize| self.numbers[*row].is_nan() && self.cell(*row).value().as_number().is_some();
        self.hidden_non_finite =
            if self.non_finite == 0 { 0 } else { (rows..self.numbers.len()).filter(is_non_finite).count() };
        self.windows.shown = rows;
    }

    pub(super) fn take_first_window(&mut self, resent: &Self) {
        self.column = resent.column.clone();
        self.windows.take_first(&resent.windows);
    }

    /// Blanks the rows of windows that this column was absent from.
    pub(super) fn pad(&mut self, len: usize) {
        for numbers in std::iter::once(&mut self.numbers).chain(&mut self.highlights) {
            numbers.resize(len, f64::NAN);
        }
    }
}

/// Labels are short, so a plain loop beats a search for each separator.
#[inline(never)]
fn labels_in(joined: &str) -> Vec<&str> {
    let (mut labels, mut start) = (Vec::new(), 0);
    for (at, byte) in joined.bytes().enumerate() {
        if byte == 0 {
            labels.push(&joined[start..at]);
            start = at + 1;
        }
    }
    labels.push(&joined[start..]);
    labels
}

fn copy_labels(column: &Column, Window { span, items, .. }: &Window, numbers: &mut Vec<f64>) {
    let numbers = room_for(*span, numbers);
    if column.kind() != ColumnKind::Date {
        items.copy_numbers(span.skip, numbers);
        return;
    }
    items.copy_times(span.skip, numbers);
    // Dates that came as text are read one by one.
    for (offset, number) in numbers.iter_mut().enumerate() {
        if number.is_nan()
            && let Some(Value::Date(date)) = items.item(span.skip + offset).map(|item| item.column_value(true))
        {
            *number = date.wall_millis() as f64;
        }
    }
}

fn gathered(numbers: &[f64], rows: &[usize]) -> Vec<f64> {
    rows.iter().map(|&row| numbers.get(row).copied().unwrap_or(f64::NAN)).collect()
}

fn room_for(span: Span, numbers: &mut Vec<f64>) -> &mut [f64] {
    let end = span.rows().end;
    if end > numbers.capacity() {
        // Wasm memory never shrinks, so grow in few steps, and not past what the host can send.
        numbers.reserve_exact((numbers.capacity() * 4).min(MAX_ROWS).max(end) - numbers.len());
    }
    numbers.resize(end, f64::NAN);
    &mut numbers[span.rows()]
}
