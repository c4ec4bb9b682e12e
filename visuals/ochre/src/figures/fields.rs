//! The fields that a placeholder can name, and the values that count while another visual highlights.

use ochre::data::{Categorical, CategoryColumn, Cell, Column, ValueColumn};
use ochre_common::roles;
use ochre_document::fields_named;

pub(super) struct Field<'a> {
    pub column: &'a Column,
    pub source: Source<'a>,
}

pub(super) enum Source<'a> {
    Axis(&'a CategoryColumn),
    Legend,
    /// One column for each series.
    Measure(Vec<&'a ValueColumn>),
}

impl<'a> Field<'a> {
    pub fn is_measure(&self) -> bool {
        matches!(self.source, Source::Measure(_))
    }

    /// A measure's column for each series.
    pub fn parts(&self) -> &[&'a ValueColumn] {
        if let Source::Measure(parts) = &self.source { parts } else { &[] }
    }
}

pub(super) struct Fields<'a> {
    pub data: &'a Categorical,
    pub list: Vec<Field<'a>>,
}

impl<'a> Fields<'a> {
    pub fn of(data: &'a Categorical) -> Self {
        let is_text = |column: &Column| column.has_role(roles::DOCUMENT) || column.has_role(roles::DOCUMENT_ORDER);
        let axes = data.categories().iter().filter(|axis| !is_text(axis.column()));
        let mut list: Vec<_> = axes.map(|axis| Field { column: axis.column(), source: Source::Axis(axis) }).collect();
        list.extend(data.series_column().map(|column| Field { column, source: Source::Legend }));
        let in_values = |values: &&ValueColumn| values.column().has_role(roles::VALUES);
        let others = data.values().iter().filter(|values| {
            !in_values(values) && (!is_text(values.column()) || values.column().has_role(roles::TOOLTIPS))
        });
        for values in data.values().iter().filter(in_values).chain(others) {
            let column = values.column();
            let known = list.iter_mut().find_map(|field| match &mut field.source {
                Source::Measure(parts) if field.column.is_same_field(column) => Some(parts),
                _ => None,
            });
            match known {
                // A measure can be in both wells.
                Some(parts) if parts.iter().any(|part| part.series() == values.series()) => {}
                Some(parts) => parts.push(values),
                None => list.push(Field { column, source: Source::Measure(vec![values]) }),
            }
        }
        Self { data, list }
    }

    /// The positions in `list` of the fields that `name` fits best.
    pub fn named(&self, name: &str) -> Vec<usize> {
        fields_named(name, &self.list.iter().map(|field| field.column).collect::<Vec<_>>())
    }

    /// The measure that ranks the categories.
    pub fn first_measure(&self) -> Option<&Field<'a>> {
        self.list.iter().find(|field| field.is_measure())
    }

    /// The columns whose highlights say what counts. Text and dates are slow to read, and a label may
    /// be there for every row, so they decide only where there are no numbers.
    fn highlighted(&self) -> Vec<&'a ValueColumn> {
        let mut columns: Vec<_> = self.data.values().iter().filter(|values| values.highlights().is_some()).collect();
        let has_numbers = columns.iter().any(|values| values.may_hold_numbers());
        columns.retain(|values| {
            if has_numbers { values.may_hold_numbers() } else { !values.column().has_role(roles::DOCUMENT) }
        });
        columns
    }

    /// The rows that count: all of them, or those that another visual highlights.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        let columns = self.highlighted();
        (0..self.data.len()).filter(move |row| columns.is_empty() || columns.iter().any(|values| is_lit(values, *row)))
    }

    /// The field's values that count. A measure's blanks do not, while a blank category is a member.
    pub fn cells(&self, field: &'a Field<'a>) -> Box<dyn Iterator<Item = Cell> + '_> {
        match &field.source {
            Source::Axis(axis) => Box::new(self.rows().map(|row| axis.cell(row))),
            Source::Legend => {
                let columns = self.highlighted();
                let counts = move |index| {
                    let mut own = columns.iter().filter(|values| values.series() == Some(index));
                    columns.is_empty() || own.any(|values| (0..self.data.len()).any(|row| is_lit(values, row)))
                };
                let series = self.data.series().iter().enumerate();
                Box::new(series.filter(move |(index, _)| counts(*index)).map(|(_, series)| series.cell().clone()))
            }
            Source::Measure(parts) => {
                let cells = parts.iter().flat_map(move |part| {
                    // Reading a cell calls the host's side, so blanks among numbers are skipped first.
                    let is_plain = part.column().kind().is_numeric() && part.non_finite() == 0;
                    let rows = self.rows().filter(move |row| !is_plain || !numbers(part)[*row].is_nan());
                    rows.map(|row| cell(part, row))
                });
                Box::new(cells.filter(|cell| !cell.value().is_blank()))
            }
        }
    }
}

/// The numbers that count, with NaN where none does.
pub(super) fn numbers(values: &ValueColumn) -> &[f64] {
    values.highlights().unwrap_or(values.numbers())
}

/// The value that counts, which is blank in a row that a highlight leaves out.
pub(super) fn cell(values: &ValueColumn, row: usize) -> Cell {
    if values.highlights().is_some() { values.highlight(row).unwrap_or_default() } else { values.cell(row) }
}

fn is_lit(values: &ValueColumn, row: usize) -> bool {
    if values.may_hold_numbers() { !numbers(values)[row].is_nan() } else { values.highlight(row).is_some() }
}
