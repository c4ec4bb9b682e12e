//! A whole data view, in whichever shapes the host filled.

use super::source::{Raw, malformed};
use super::wells::in_well_order;
use super::{Categorical, Cell, Column, DataPoint, Matrix, Objects, Table};
use crate::Result;

/// The single shape: one value of one measure.
#[derive(Debug)]
pub struct Single {
    column: Column,
    cell: Cell,
}

impl Single {
    /// The measure.
    pub fn column(&self) -> &Column {
        &self.column
    }

    /// Its value.
    pub fn cell(&self) -> &Cell {
        &self.cell
    }

    /// The data point for it.
    pub fn point(&self) -> DataPoint {
        self.column.point()
    }
}

/// The result of a visual's query.
#[derive(Debug, Default)]
pub struct DataView {
    columns: Vec<Column>,
    objects: Objects,
    has_segment: bool,
    hides_rows: bool,
    drillable_roles: Option<Raw>,
    single: Option<Single>,
    categorical: Option<Categorical>,
    table: Option<Table>,
    matrix: Option<Matrix>,
}

impl DataView {
    /// Reads a data view from plain JSON, such as the output of `ochre preview --dataview`.
    ///
    /// # Errors
    /// If it is malformed. The message says what is wrong and where.
    pub fn from_json(json: serde_json::Value) -> Result<Self> {
        Self::read(&Raw::new(json))
    }

    pub(crate) fn read(raw: &Raw) -> Result<Self> {
        let mut view = Self::default();
        view.append(raw, 0)?;
        let measure = view.columns.iter().find(|field| field.is_measure() && field.is_bound());
        let lone = || view.columns.first().filter(|_| view.columns.len() == 1 && raw.field("matrix").is_none());
        view.single = raw.field("single").zip(measure.or_else(lone)).map(|(single, column)| Single {
            cell: column.cell(single.field("value"), column.objects()),
            column: column.clone(),
        });
        view.matrix = match (raw.field("matrix"), raw.field("tree")) {
            (Some(matrix), _) => Some(Matrix::read(&matrix)?),
            (None, Some(tree)) => Some(Matrix::read_tree(&tree, &Self::columns_of(raw)?)?),
            (None, None) => None,
        };
        Ok(view)
    }

    /// Merges a window, whose first `skip` rows repeat earlier ones.
    pub(super) fn append(&mut self, raw: &Raw, skip: usize) -> Result<()> {
        let metadata = raw.field("metadata").ok_or_else(|| malformed("metadata", "an object"))?;
        let columns = Self::columns_of(raw)?;
        if let Some(categorical) = raw.field("categorical") {
            self.categorical.get_or_insert_default().append(&categorical, &columns, skip)?;
        }
        if let Some(table) = raw.field("table") {
            self.table.get_or_insert_default().append(&table, skip)?;
        }
        self.columns = in_well_order(&columns).0;
        self.has_segment = metadata.field("segment").is_some();
        self.drillable_roles = metadata.field("dataRoles").and_then(|roles| roles.field("drillableRoles"));
        self.take_objects(raw);
        self.show_first(usize::MAX);
        Ok(())
    }

    /// In the host's order.
    fn columns_of(raw: &Raw) -> Result<Vec<Column>> {
        raw.field("metadata").map_or(Ok(Vec::new()), |metadata| Column::read_all(&metadata, "columns", "metadata"))
    }

    /// Hides the rows of a categorical view or a table that lie past `limit`.
    pub(super) fn show_first(&mut self, limit: usize) {
        let in_table = self.table.as_mut().is_some_and(|table| table.show_first(limit));
        self.hides_rows = self.categorical.as_mut().is_some_and(|data| data.show_first(limit)) || in_table;
    }

    /// Takes over the settings that came with a copy of the first window, such as a series' colour.
    pub(super) fn take_first_window(&mut self, resent: &Self) {
        if let Some((own, resent)) = self.table.as_mut().zip(resent.table()) {
            own.take_first_window(resent);
        }
        if let Some((own, resent)) = self.categorical.as_mut().zip(resent.categorical()) {
            own.take_first_window(resent);
        }
        if let Some((own, resent)) = self.matrix.as_mut().zip(resent.matrix()) {
            own.take_first_window(resent);
        }
    }

    pub(super) fn take_objects(&mut self, raw: &Raw) {
        self.objects = Self::objects_of(raw);
    }

    pub(crate) fn objects_of(raw: &Raw) -> Objects {
        raw.field("metadata").map(|metadata| Objects::of(&metadata)).unwrap_or_default()
    }

    /// Every bound field, in the order of its well, as everywhere in a data view. With a series bound, each measure is here once for each series.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The settings of the whole visual.
    pub fn objects(&self) -> &Objects {
        &self.objects
    }

    /// Whether the query has rows beyond these.
    pub fn has_more(&self) -> bool {
        self.has_segment || self.hides_rows
    }

    /// Whether the reader has drilled below the first field of `role`.
    pub fn can_drill_up(&self, role: &str) -> bool {
        /// The host's `DrillType.Up`.
        const UP: f64 = 1.0;
        let Some(drills) = self.drillable_roles.as_ref().and_then(|roles| roles.property(role)) else { return false };
        (0..drills.length().unwrap_or(0)).filter_map(|at| drills.item(at)?.value().as_number()).any(|drill| drill == UP)
    }

    /// The single shape.
    pub fn single(&self) -> Option<&Single> {
        self.single.as_ref()
    }

    /// The categorical shape.
    pub fn categorical(&self) -> Option<&Categorical> {
        self.categorical.as_ref()
    }

    /// The table shape.
    pub fn table(&self) -> Option<&Table> {
        self.table.as_ref()
    }

    /// The matrix or tree shape.
    pub fn matrix(&self) -> Option<&Matrix> {
        self.matrix.as_ref()
    }

    /// The rows loaded. Of a matrix, the members without children count.
    pub(crate) fn row_count(&self) -> usize {
        let leaves = |matrix: &Matrix| matrix.rows().leaves().filter(|node| !node.is_subtotal()).count();
        let count = self.categorical().map(Categorical::len).or_else(|| self.table().map(Table::len));
        count.or_else(|| self.matrix().map(leaves)).unwrap_or(0)
    }
}
