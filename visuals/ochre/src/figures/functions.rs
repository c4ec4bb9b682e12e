//! What each function makes of a field.

use std::collections::{HashMap, HashSet};

use ochre::Text;
use ochre::data::{Cell, Sum, Value, ValueColumn};
use ochre::format::{Formatter, Locale, count};
use ochre_common::member_key;

use super::fields::{Field, Fields, Source, cell, numbers};
use super::figure::Figure;
use super::syntax::Function;

const SEVERAL_FIGURES: Text = Text::new(
    "Document_SeveralFigures",
    "{0} has several values. Choose one with min or max, as in {{max({1})}}, or filter to one. Ochre Report can show the model's own total.",
);
const NOT_A_TOTAL: Text = Text::new(
    "Document_NotATotal",
    "{0} is not the true total, because “{1}” does not add up. Show it without Axis and Legend, or use Ochre Report.",
);
const RANKED_BY_SUM: Text = Text::new(
    "Document_RankedBySum",
    "{0} may be wrong, because it adds the bars of each member, and the first field in Values does not add up. Leave only “{1}” in Axis and Legend, or use Ochre Report.",
);
const UNLIKE_FORMATS: Text = Text::new(
    "Document_UnlikeFormats",
    "{0} would add values in different units, such as a currency and a percentage. Filter to values of one kind.",
);
const SEVERAL_NUMBERS: Text = Text::new(
    "Document_SeveralNumbers",
    "{0} has several values. Choose one with sum, min, max, average or count, as in {{sum({1})}}.",
);
const SEVERAL_LABELS: Text = Text::new(
    "Document_SeveralLabels",
    "{0} has several values. Choose one with top, bottom or count, as in {{top({1})}}, or filter to one.",
);
const SEVERAL_VALUES: Text =
    Text::new("Document_SeveralValues", "{0} has several values. Count them with {{count({1})}}, or filter to one.");
const NOT_NUMBERS: Text =
    Text::new("Document_NotNumbers", "{0} needs numbers, and “{1}” has none. Name a numeric field, or use count.");
const NOT_RANKED: Text = Text::new(
    "Document_NotRanked",
    "{0} needs the name of the field in Axis or Legend, and a number in Values to rank it by.",
);

/// A figure, what is wrong, or both.
#[derive(Clone)]
pub(super) struct Outcome {
    pub figure: Option<Figure>,
    pub warning: Option<Text>,
}

type Computed = Result<Figure, Text>;

pub(super) struct Calculator<'a> {
    fields: &'a Fields<'a>,
    locale: &'a Locale,
    /// There are many ways to spell one figure, and each takes a pass over all the rows.
    known: Vec<((Function, usize), Outcome)>,
}

impl<'a> Calculator<'a> {
    pub fn new(fields: &'a Fields<'a>, locale: &'a Locale) -> Self {
        Self { fields, locale, known: Vec::new() }
    }

    /// Applies `function` to the field at position `at`.
    pub fn outcome(&mut self, function: Function, at: usize) -> Outcome {
        if let Some((_, outcome)) = self.known.iter().find(|(call, _)| *call == (function, at)) {
            return outcome.clone();
        }
        let field = &self.fields.list[at];
        let outcome = match self.compute(function, field) {
            Ok(figure) => Outcome { figure: Some(figure), warning: self.doubt(function, field) },
            Err(problem) => Outcome { figure: None, warning: Some(problem) },
        };
        self.known.push(((function, at), outcome.clone()));
        outcome
    }

    fn compute(&self, function: Function, field: &Field<'_>) -> Computed {
        match function {
            Function::Only => self.only(field),
            Function::Count => {
                let things = self.count(field);
                Ok(Figure { text: count(things, self.locale), bare: things.to_string() })
            }
            Function::Sum | Function::Average => self.total(field, function == Function::Average),
            Function::Min => self.extreme(field, -1.0),
            Function::Max => self.extreme(field, 1.0),
            Function::Top => self.ranked(field, 1.0),
            Function::Bottom => self.ranked(field, -1.0),
        }
    }

    /// Says if the figure rests on a sum of what is known not to add up.
    fn doubt(&self, function: Function, field: &Field<'_>) -> Option<Text> {
        let adds_wrongly = |measure: &Field<'_>| measure.column.adds_up() == Some(false);
        match function {
            Function::Sum => {
                (field.is_measure() && adds_wrongly(field) && self.count(field) > 1).then_some(NOT_A_TOTAL)
            }
            Function::Top | Function::Bottom => {
                let measure = self.fields.first_measure()?;
                (adds_wrongly(measure) && self.has_several_bars(field, measure)).then_some(RANKED_BY_SUM)
            }
            _ => None,
        }
    }

    /// Whether the `measure` may have to be added up for a member of `field`.
    fn has_several_bars(&self, field: &Field<'_>, measure: &Field<'_>) -> bool {
        match field.source {
            Source::Legend => self.fields.data.len() > 1,
            _ => measure.parts().len() > 1 || self.count(field) < self.fields.rows().count(),
        }
    }

    /// A measure is written as its tooltip writes it. A year on the axis gets no separator.
    fn shown(&self, cell: Option<Cell>, field: &Field<'_>) -> Figure {
        let cell = cell.unwrap_or_default();
        Figure::new(cell.value(), Formatter::new(cell.format(), self.locale), field.is_measure())
    }

    /// A measure can give each cell a format of its own.
    fn check_one_unit(&self, field: &Field<'_>) -> Result<(), Text> {
        let formatter = |format: Option<&str>| Formatter::new(format, self.locale);
        let Some(first) = self.fields.cells(field).next() else { return Ok(()) };
        let unit = formatter(first.format());
        // Reading every cell is slow, so it is left for when the columns as a whole disagree.
        let is_plain = |part: &&ValueColumn| {
            let any = numbers(part).iter().position(|number| !number.is_nan());
            part.has_one_unit(self.locale)
                && any.is_none_or(|row| unit.has_same_unit(&formatter(cell(part, row).format())))
        };
        let is_alike = |cell: Cell| cell.format() == first.format() || unit.has_same_unit(&formatter(cell.format()));
        if field.parts().iter().all(is_plain) || self.fields.cells(field).all(is_alike) {
            Ok(())
        } else {
            Err(UNLIKE_FORMATS)
        }
    }

    /// Equal labels are one value. Equal amounts are not: 5 in each of two regions is not 5 in all.
    fn only(&self, field: &Field<'_>) -> Computed {
        let mut cells = self.fields.cells(field);
        let Some(first) = cells.next() else { return Ok(self.shown(None, field)) };
        let (are_amounts, problem) = match field.source {
            Source::Measure(_) if first.value().as_number().is_some() => {
                (true, if field.column.adds_up() == Some(true) { SEVERAL_NUMBERS } else { SEVERAL_FIGURES })
            }
            Source::Measure(_) => (false, SEVERAL_VALUES),
            _ => (false, SEVERAL_LABELS),
        };
        if cells.any(|cell| are_amounts || cell.value() != first.value()) {
            Err(problem)
        } else {
            Ok(self.shown(Some(first), field))
        }
    }

    fn count(&self, field: &Field<'_>) -> usize {
        match &field.source {
            Source::Axis(_) if self.has_one_axis() => self.fields.rows().count(),
            Source::Axis(_) => {
                self.fields.cells(field).map(|cell| member_key(cell.value())).collect::<HashSet<_>>().len()
            }
            Source::Measure(parts) if field.column.kind().is_numeric() => amounts(parts).count(),
            _ => self.fields.cells(field).count(),
        }
    }

    /// Each row is then a member of its own, and no label has to be read to tell them apart.
    fn has_one_axis(&self) -> bool {
        self.fields.data.categories().len() == 1
    }

    fn total(&self, field: &Field<'_>, averaged: bool) -> Computed {
        let Some(first) = self.fields.cells(field).next() else { return Ok(self.shown(None, field)) };
        let sum = match &field.source {
            Source::Measure(parts) => Sum::of(amounts(parts)),
            _ => Sum::of(self.fields.cells(field).filter_map(|cell| cell.value().as_number())),
        };
        let mean = sum.mean().ok_or(NOT_NUMBERS)?;
        self.check_one_unit(field)?;
        let formatter = Formatter::new(first.format(), self.locale);
        // A sum has no more decimals than its parts, which a general format shows in full.
        let formatter = if averaged || !formatter.is_general() { formatter.for_computed() } else { formatter };
        Ok(Figure::new(&Value::Number(if averaged { mean } else { sum.value() }), formatter, true))
    }

    /// The value that is largest when multiplied by `sign`.
    fn extreme(&self, field: &Field<'_>, sign: f64) -> Computed {
        let found = match &field.source {
            Source::Measure(parts) if field.column.kind().is_numeric() => {
                let all = parts
                    .iter()
                    .flat_map(|part| numbers(part).iter().enumerate().map(move |(row, n)| ((part, row), *n)));
                best(all, sign).map(|(part, row)| cell(part, row))
            }
            _ => {
                let size = |cell: Cell| match *cell.value() {
                    Value::Number(number) => (cell, number),
                    Value::Date(date) => (cell, date.wall_millis() as f64),
                    _ => (cell, f64::NAN),
                };
                best(self.fields.cells(field).map(size), sign)
            }
        };
        if found.is_none() && self.fields.cells(field).next().is_some() {
            Err(NOT_NUMBERS)
        } else {
            Ok(self.shown(found, field))
        }
    }

    /// The member whose first measure, added up over its bars and multiplied by `sign`, is largest.
    fn ranked(&self, field: &Field<'_>, sign: f64) -> Computed {
        let measure = self.fields.first_measure().filter(|_| !field.is_measure()).ok_or(NOT_RANKED)?;
        if self.has_several_bars(field, measure) {
            self.check_one_unit(measure)?;
        }
        let (parts, data) = (measure.parts(), self.fields.data);
        let found = match field.source {
            Source::Measure(_) => None,
            Source::Legend => {
                let totals = parts.iter().map(|part| (part.series(), sum_or_nan(numbers(part).iter().copied())));
                best(totals, sign).flatten().map(|series| data.series()[series].cell().clone())
            }
            Source::Axis(axis) => {
                let rows = (0..data.len()).map(|row| (row, sum_or_nan(parts.iter().map(|part| numbers(part)[row]))));
                let row = if self.has_one_axis() {
                    best(rows, sign)
                } else {
                    best(merged(rows, |row| member_key(axis.cell(row).value())), sign)
                };
                row.map(|row| axis.cell(row))
            }
        };
        Ok(self.shown(found, field))
    }
}

fn amounts<'a>(parts: &'a [&'a ValueColumn]) -> impl Iterator<Item = f64> {
    parts.iter().flat_map(|part| numbers(part)).copied().filter(|number| !number.is_nan())
}

fn sum_or_nan(numbers: impl Iterator<Item = f64>) -> f64 {
    let sum = Sum::of(numbers);
    if sum.count() == 0 { f64::NAN } else { sum.value() }
}

/// The first of the items whose number, multiplied by `sign`, is largest.
fn best<T>(items: impl Iterator<Item = (T, f64)>, sign: f64) -> Option<T> {
    let sized = items.filter(|(_, size)| size.is_finite());
    sized.reduce(|best, item| if item.1 * sign > best.1 * sign { item } else { best }).map(|(item, _)| item)
}

/// The first row of each member, with the sum over all its rows.
fn merged(
    rows: impl Iterator<Item = (usize, f64)>,
    member: impl Fn(usize) -> String,
) -> impl Iterator<Item = (usize, f64)> {
    let mut totals: Vec<(usize, f64)> = Vec::new();
    let mut places = HashMap::new();
    for (row, number) in rows.filter(|(_, number)| !number.is_nan()) {
        let place = *places.entry(member(row)).or_insert(totals.len());
        totals.extend((place == totals.len()).then_some((row, 0.0)));
        totals[place].1 += number;
    }
    totals.into_iter()
}
