//! The table shape: plain rows.

use super::source::{Raw, malformed};
use super::wells::in_well_order;
use super::windows::{Span, Window, Windows};
use super::{Cell, Column, DataPoint, Objects, Step};
use crate::Result;

/// A table data view, over all the windows merged so far. The rows stay with the host.
#[derive(Debug, Default)]
pub struct Table {
    loaded: usize,
    columns: Vec<Column>,
    /// Where each column's cell is in the host's rows.
    places: Vec<usize>,
    windows: Windows,
}

impl Table {
    /// The number of rows.
    pub fn len(&self) -> usize {
        self.windows.shown
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The fields, in the order of each row's cells.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// One value. It is blank outside the table.
    pub fn cell(&self, row: usize, column: usize) -> Cell {
        let (Some(field), Some(row)) = (self.columns.get(column), self.windows.item(row)) else {
            return Cell::default();
        };
        let column = self.places[column];
        field.cell(row.item(column), &Objects::new(row.field("objects").and_then(|objects| objects.item(column))))
    }

    /// The data point for a row.
    pub fn row_point(&self, row: usize) -> DataPoint {
        if self.windows.is_outdated(row) {
            return DataPoint(vec![Step::Outdated]);
        }
        let step =
            self.windows.locate(row).map(|(window, index)| Step::TableRow { table: window.owner.clone(), index });
        DataPoint(step.into_iter().collect())
    }

    /// Adds a window's rows after the first `skip`. On an error nothing has changed.
    pub(super) fn append(&mut self, raw: &Raw, skip: usize) -> Result<()> {
        let columns = Column::read_all(raw, "columns", "table")?;
        if self.loaded > 0 && columns.len() != self.columns.len() {
            return Err(malformed("table.columns", "the columns of the earlier windows"));
        }
        if raw.field("rows").is_some() {
            let (items, length) = raw.array("rows", "table")?;
            let width = Some(columns.len());
            if let Some(row) = (skip..length).find(|row| items.item(*row).and_then(|cells| cells.length()) != width) {
                return Err(malformed(&format!("table.rows[{row}]"), &format!("an array of {} cells", columns.len())));
            }
            let span = Span::new(self.loaded, skip, length);
            self.windows.list.push(Window { span, owner: raw.clone(), items });
            self.loaded = span.rows().end;
        }
        (self.columns, self.places) = in_well_order(&columns);
        Ok(())
    }

    pub(super) fn take_first_window(&mut self, resent: &Self) {
        self.windows.take_first(&resent.windows);
    }

    /// Hides the rows past `limit`, and says whether there are any.
    pub(super) fn show_first(&mut self, limit: usize) -> bool {
        self.windows.shown = self.loaded.min(limit);
        self.len() < self.loaded
    }
}
