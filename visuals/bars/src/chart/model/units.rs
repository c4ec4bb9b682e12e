//! Whether measures show the same kind of quantity. A dynamic format string can give each row its own.

use ochre::data::ValueColumn;
use ochre::format::Formatter;

use super::Model;

/// Reading a row's own format asks the host, so about this many rows speak for a longer column.
const ROWS_ASKED: usize = 500;

impl Model<'_> {
    /// A formatter in the unit that all the numbers of `columns` have, unless they differ.
    pub(super) fn common_unit(&self, columns: &[&ValueColumn]) -> Option<Formatter> {
        let mut first: Option<(Option<String>, Formatter)> = None;
        let mut is_like = |format: Option<&str>| {
            let (known, unit) = first.get_or_insert_with(|| (format.map(str::to_owned), self.formatter(format)));
            known.as_deref() == format || unit.has_same_unit(&self.formatter(format))
        };
        for values in columns {
            let (numbers, mut next) = (values.numbers(), 0);
            if !values.has_objects() && !is_like(values.column().format()) {
                return None;
            }
            while values.has_objects() && next < numbers.len() {
                if !numbers[next].is_nan() {
                    if !is_like(values.cell(next).format()) {
                        return None;
                    }
                    next += numbers.len() / ROWS_ASKED;
                }
                next += 1;
            }
        }
        Some(first.map_or_else(|| self.formatter(None), |(_, unit)| unit))
    }

    /// A plain number, which has no unit, can be compared with anything. Two measures whose units both vary by row
    /// are taken to vary alike, as they do in a profit and loss statement.
    pub(super) fn has_unit_of_actuals(&self, column: usize) -> bool {
        let units = [&self.data.values()[column], self.column(0)].map(|values| self.common_unit(&[values]));
        match &units {
            [None, None] => true,
            [Some(own), Some(actuals)] if own.has_same_unit(actuals) => true,
            _ => units.iter().flatten().any(|unit| unit.has_same_unit(&self.formatter(None))),
        }
    }
}
