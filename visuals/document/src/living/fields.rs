//! The fields that a placeholder can name, and the values that count while another visual highlights.

use super::placeholder::spaced_evenly;
use ochre::data::{Categorical, CategoryColumn, Cell, Column, ValueColumn};
use ochre_common::roles;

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

pub(super) struct Fields<'a> {
    pub data: &'a Categorical,
    pub list: Vec<Field<'a>>,
}

impl<'a> Fields<'a> {
    pub fn of(data: &'a Categorical) -> Self {
        let axes = data.categories().iter().filter(|axis| axis.column().has_role(roles::AXIS));
        let mut list: Vec<_> = axes.map(|axis| Field { column: axis.column(), source: Source::Axis(axis) }).collect();
        list.extend(data.series_column().map(|column| Field { column, source: Source::Legend }));
        let in_well = |role| data.values().iter().filter(move |values| values.column().has_role(role));
        for values in in_well(roles::VALUES).chain(in_well(roles::TOOLTIPS)) {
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
        let name = spaced_evenly(name);
        let lower = name.to_lowercase();
        let tests: [&dyn Fn(&Column) -> bool; 3] = [
            &|column| spaced_evenly(column.name()) == name,
            &|column| spaced_evenly(column.name()).to_lowercase() == lower,
            &|column| spaced_evenly(column.own_name()).to_lowercase() == lower,
        ];
        let mut found =
            tests.iter().map(|fits| (0..self.list.len()).filter(|at| fits(self.list[*at].column)).collect());
        let mut found: Vec<usize> = found.find(|found: &Vec<usize>| !found.is_empty()).unwrap_or_default();
        // A column can be both Axis and Legend.
        found.dedup_by(|one, other| self.list[*one].column.is_same_field(self.list[*other].column));
        found
    }

    /// The columns of the first measure, which ranks the categories.
    pub fn first_measure(&self) -> Option<&[&'a ValueColumn]> {
        self.list
            .iter()
            .find_map(|field| if let Source::Measure(parts) = &field.source { Some(&parts[..]) } else { None })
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
