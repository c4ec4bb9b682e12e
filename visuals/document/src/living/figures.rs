//! Works out what each placeholder shows.

use std::collections::{HashMap, HashSet};

use super::fields::{Field, Fields, Source, cell, numbers};
use super::placeholder::{Function, as_call};
use ochre::data::{Categorical, Cell, Value, ValueColumn};
use ochre::format::{Formatter, Locale, count};
use ochre::{Message, Text, Translate};
use ochre_common::phrases::PARTIAL;

/// The warning icon has no room for more.
const MAX_WARNINGS: usize = 20;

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
const SEVERAL_FIELDS: Text = Text::new(
    "Document_SeveralFields",
    "{0} could mean several fields: {1}. Write the full name of one, and rename it in its well if they are alike.",
);
const UNKNOWN_FUNCTION: Text = Text::new(
    "Document_UnknownFunction",
    "{0} has a function that Ochre does not know. Use sum, min, max, average, count, top or bottom.",
);
const NOT_NUMBERS: Text =
    Text::new("Document_NotNumbers", "{0} needs numbers, and “{1}” has none. Name a numeric field, or use count.");
const NOT_RANKED: Text = Text::new(
    "Document_NotRanked",
    "{0} needs the name of the field in Axis or Legend, and a number in Values to rank it by.",
);

/// The text for each placeholder of a document.
#[derive(Debug, Default, PartialEq)]
pub struct Figures {
    /// In the order of the placeholders. One that cannot be filled is here as typed.
    pub texts: Vec<String>,
    pub warnings: Vec<Message>,
}

impl Figures {
    /// `complete` says whether every row of the query is in `data`.
    pub fn new(
        placeholders: &[String],
        data: &Categorical,
        complete: bool,
        locale: &Locale,
        language: &dyn Translate,
    ) -> Self {
        let is_partial = !complete || data.lacks_series();
        let mut reckoner = Reckoner { fields: Fields::of(data), locale, known: HashMap::new() };
        let mut figures = Self::default();
        for inside in placeholders {
            let typed = ["{{", inside, "}}"].concat();
            figures.texts.push(match reckoner.fill(inside) {
                Some(Ok(text)) if is_partial => PARTIAL.with([text]).resolve(language),
                Some(Ok(text)) => text,
                Some(Err((problem, names))) if figures.warnings.len() < MAX_WARNINGS => {
                    figures.warnings.push(problem.with([typed.clone(), names]));
                    typed
                }
                _ => typed,
            });
        }
        figures
    }
}

/// A figure, or what is wrong.
type Outcome = Result<String, Text>;

struct Reckoner<'a> {
    fields: Fields<'a>,
    locale: &'a Locale,
    /// There are many ways to spell one figure, and each takes a pass over all the rows.
    known: HashMap<(Function, usize), Outcome>,
}

impl Reckoner<'_> {
    /// `None` if no field has the name. A problem comes with the names of the fields concerned.
    fn fill(&mut self, inside: &str) -> Option<Result<String, (Text, String)>> {
        // A field's own name may look like a call, as "Count (all)" does.
        let (function, found) = match self.fields.named(inside) {
            found if !found.is_empty() => (Some(Function::Only), found),
            _ => as_call(inside).map(|(function, name)| (Function::named(function), self.fields.named(name)))?,
        };
        let outcome = match (function, found.as_slice()) {
            (_, []) => return None,
            (None, _) => Err(UNKNOWN_FUNCTION),
            (Some(function), &[at]) => {
                let outcome =
                    self.known.remove(&(function, at)).unwrap_or_else(|| self.figure(function, &self.fields.list[at]));
                self.known.entry((function, at)).or_insert(outcome).clone()
            }
            (Some(_), _) => Err(SEVERAL_FIELDS),
        };
        let names = || found.iter().map(|at| self.fields.list[*at].column.name()).collect::<Vec<_>>().join(", ");
        Some(outcome.map_err(|problem| (problem, names())))
    }

    fn figure(&self, function: Function, field: &Field<'_>) -> Outcome {
        match function {
            Function::Only => self.only(field),
            Function::Count => Ok(count(self.count(field), self.locale)),
            Function::Sum | Function::Average => self.total(field, function == Function::Average),
            Function::Min => self.extreme(field, -1.0),
            Function::Max => self.extreme(field, 1.0),
            Function::Top => self.ranked(field, 1.0),
            Function::Bottom => self.ranked(field, -1.0),
        }
    }

    fn shown(&self, cell: Option<Cell>) -> String {
        cell.unwrap_or_default().formatted(self.locale)
    }

    /// Equal labels are one value. Equal amounts are not: 5 in each of two regions is not 5 in all.
    fn only(&self, field: &Field<'_>) -> Outcome {
        let mut cells = self.fields.cells(field);
        let Some(first) = cells.next() else { return Ok(self.shown(None)) };
        let (are_amounts, problem) = match field.source {
            Source::Measure(_) if first.value().as_number().is_some() => (true, SEVERAL_NUMBERS),
            Source::Measure(_) => (false, SEVERAL_VALUES),
            _ => (false, SEVERAL_LABELS),
        };
        if cells.any(|cell| are_amounts || cell.value() != first.value()) {
            Err(problem)
        } else {
            Ok(self.shown(Some(first)))
        }
    }

    fn count(&self, field: &Field<'_>) -> usize {
        match &field.source {
            Source::Axis(_) if self.has_one_axis() => self.fields.rows().count(),
            Source::Axis(_) => self.fields.cells(field).map(|cell| member(&cell)).collect::<HashSet<_>>().len(),
            Source::Measure(parts) if field.column.kind().is_numeric() => amounts(parts).count(),
            _ => self.fields.cells(field).count(),
        }
    }

    /// Each row is then a member of its own, and no label has to be read to tell them apart.
    fn has_one_axis(&self) -> bool {
        self.fields.data.categories().len() == 1
    }

    fn total(&self, field: &Field<'_>, averaged: bool) -> Outcome {
        let Some(first) = self.fields.cells(field).next() else { return Ok(self.shown(None)) };
        let add = |(sum, count): (f64, f64), number: f64| (sum + number, count + 1.0);
        let (sum, count) = match &field.source {
            Source::Measure(parts) => amounts(parts).fold((0.0, 0.0), add),
            _ => self.fields.cells(field).filter_map(|cell| cell.value().as_number()).fold((0.0, 0.0), add),
        };
        if count == 0.0 {
            return Err(NOT_NUMBERS);
        }
        let figure = if averaged { sum / count } else { sum };
        // With no format to say otherwise, a third would run to fifteen digits.
        let is_rounded = averaged && first.format().is_none() && figure.abs() >= 1.0;
        Ok(Formatter::new(first.format(), self.locale).number(if is_rounded {
            (figure * 100.0).round() / 100.0
        } else {
            figure
        }))
    }

    /// The value that is largest when multiplied by `sign`.
    fn extreme(&self, field: &Field<'_>, sign: f64) -> Outcome {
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
            Ok(self.shown(found))
        }
    }

    /// The member whose first measure, added up over its bars and multiplied by `sign`, is largest.
    fn ranked(&self, field: &Field<'_>, sign: f64) -> Outcome {
        let parts = self.fields.first_measure().ok_or(NOT_RANKED)?;
        let data = self.fields.data;
        let found = match field.source {
            Source::Measure(_) => return Err(NOT_RANKED),
            Source::Legend => {
                let totals = parts.iter().map(|part| (part.series(), sum_or_nan(numbers(part).iter().copied())));
                best(totals, sign).flatten().map(|series| data.series()[series].cell().clone())
            }
            Source::Axis(axis) => {
                let rows = (0..data.len()).map(|row| (row, sum_or_nan(parts.iter().map(|part| numbers(part)[row]))));
                let row = if self.has_one_axis() {
                    best(rows, sign)
                } else {
                    best(merged(rows, |row| member(&axis.cell(row))), sign)
                };
                row.map(|row| axis.cell(row))
            }
        };
        Ok(self.shown(found))
    }
}

fn amounts<'a>(parts: &'a [&'a ValueColumn]) -> impl Iterator<Item = f64> {
    parts.iter().flat_map(|part| numbers(part)).copied().filter(|number| !number.is_nan())
}

fn sum_or_nan(numbers: impl Iterator<Item = f64>) -> f64 {
    numbers.filter(|number| !number.is_nan()).reduce(|sum, number| sum + number).unwrap_or(f64::NAN)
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

/// Tells members apart even where their format shows them alike.
fn member(cell: &Cell) -> String {
    match cell.value() {
        Value::Text(text) => ["'", text].concat(),
        Value::Number(number) => number.to_bits().to_string(),
        Value::Date(date) => date.to_iso_string(),
        Value::Bool(flag) => flag.to_string(),
        _ => String::new(),
    }
}
