//! Knows a first window that the host has sent again as new objects.

use super::{Categorical, Column, DataView, Matrix, Node, Table, ValueColumn};

impl DataView {
    /// Whether these rows begin with all those of `window`, alike in labels, values and highlights.
    pub(super) fn starts_with(&self, window: &Self) -> bool {
        let as_categorical = || Some(categorical(self.categorical()?, window.categorical()?));
        let as_table = || Some(table(self.table()?, window.table()?));
        let as_matrix = || Some(matrix(self.matrix()?, window.matrix()?));
        as_categorical().or_else(as_table).or_else(as_matrix).unwrap_or(false)
    }
}

fn is_same_column(one: &Column, other: &Column) -> bool {
    one.is_same_field(other) && one.format() == other.format() && one.roles() == other.roles()
}

fn are_same_columns(some: &[Column], others: &[Column]) -> bool {
    some.len() == others.len() && some.iter().zip(others).all(|(one, other)| is_same_column(one, other))
}

fn numbers_start_with(held: &[f64], window: &[f64]) -> bool {
    held.iter().zip(window).all(|(one, other)| one == other || (one.is_nan() && other.is_nan()))
}

fn values(held: &ValueColumn, window: &ValueColumn) -> bool {
    let highlights = match (held.highlights(), window.highlights()) {
        (Some(held), Some(window)) => numbers_start_with(held, window),
        (held, window) => held.is_none() && window.is_none(),
    };
    let cells = || (0..window.numbers().len()).all(|row| held.cell(row).value() == window.cell(row).value());
    is_same_column(held.column(), window.column())
        && held.series() == window.series()
        && numbers_start_with(held.numbers(), window.numbers())
        && highlights
        && (window.column().kind().is_numeric() || cells())
}

fn categorical(held: &Categorical, window: &Categorical) -> bool {
    let rows = 0..window.len();
    // Series that first came with a later window follow the others, and are blank in this one.
    let Some(later) = held.values().get(window.values().len()..) else { return false };
    // Labels go last, since they are slow to read.
    held.len() >= window.len()
        && held.categories().len() == window.categories().len()
        && later
            .iter()
            .all(|later| later.series().is_some() && later.numbers()[rows.clone()].iter().all(|it| it.is_nan()))
        && held.series().iter().zip(window.series()).all(|(one, other)| one.cell() == other.cell())
        && held.values().iter().zip(window.values()).all(|(held, window)| values(held, window))
        && held.categories().iter().zip(window.categories()).all(|(held, window)| {
            is_same_column(held.column(), window.column()) && rows.clone().all(|row| held.cell(row) == window.cell(row))
        })
}

fn table(held: &Table, window: &Table) -> bool {
    let is_same_row =
        |row| (0..window.columns().len()).all(|column| held.cell(row, column) == window.cell(row, column));
    held.len() >= window.len()
        && are_same_columns(held.columns(), window.columns())
        && (0..window.len()).all(is_same_row)
}

fn matrix(held: &Matrix, window: &Matrix) -> bool {
    let is_member = |node: &Node<'_>| !node.is_subtotal();
    let is_same_member = |one: Node<'_>, other: Node<'_>| one.level() == other.level() && one.cell() == other.cell();
    let width = window.width();
    // A parent that the window cuts short may lack the subtotal that follows its children.
    let has_same_cells = |one: Node<'_>, other: Node<'_>| {
        (0..width).all(|at| {
            let cell = window.cell(other, at);
            (cell.is_none() && !other.is_leaf())
                || (cell == held.cell(one, at) && window.highlight(other, at) == held.highlight(one, at))
        })
    };
    let (rows, columns) = (held.rows(), held.columns());
    let mut members = rows.nodes().filter(is_member);
    are_same_columns(held.measures(), window.measures())
        && (0..rows.depth().max(window.rows().depth()))
            .all(|level| are_same_columns(rows.level(level), window.rows().level(level)))
        && columns.len() == window.columns().len()
        && columns.nodes().zip(window.columns().nodes()).all(|(one, other)| is_same_member(one, other))
        && (window.rows().nodes().filter(is_member))
            .all(|other| members.next().is_some_and(|one| is_same_member(one, other) && has_same_cells(one, other)))
}
