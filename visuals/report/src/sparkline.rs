//! A small line along Across.

use std::fmt::Write;

use ochre::data::Value;
use ochre::{Message, Text};

use crate::figures::{Figure, Figures, Member, Scope};

/// Among more places than this, dots would run together, so a lone value is only as thick as the line.
const MAX_DOTS: usize = 24;

const NO_ACROSS: Text =
    Text::new("Report_NoAcross", "A sparkline runs along Across. Put a field such as a month in that well.");
const SPOKEN: Text = Text::new("Report_Sparkline", "From {0} in {1} to {2} in {3}. Lowest {4}, highest {5}.");

/// A line in a box of 100 by 100, which the page stretches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sparkline {
    /// SVG path data. A blank breaks the line.
    pub line: String,
    /// Path data for a dot on the last value, and on each that stands alone.
    pub dots: String,
    /// What it shows, in words.
    pub description: String,
}

impl Sparkline {
    /// The line of one measure's totals.
    pub fn of_measure(figures: &Figures, scope: Scope, measure: usize) -> Result<Self, Message> {
        let like = figures.total(scope, measure).unwrap_or_default();
        Self::new(figures, &like, &|column| figures.number(Scope { column: Some(column), ..scope }, measure))
    }

    /// `number_at` gives the value for each member of Across, and `model` the way to write one.
    pub fn new(figures: &Figures, model: &Figure, number_at: &dyn Fn(usize) -> Option<f64>) -> Result<Self, Message> {
        if !figures.has_across() {
            return Err(NO_ACROSS.into());
        }
        let members = figures.all_across(Scope::default());
        let places = places(figures, &members);
        let points: Vec<_> = places.iter().map(|(column, x)| Some((*column, *x, number_at(*column)?))).collect();
        let mut known = points.iter().flatten();
        let Some(first) = known.next() else { return Ok(Self::default()) };
        let last = known.next_back().unwrap_or(first);
        let (low, high) = extent(points.iter().flatten().map(|point| point.2));
        let across = extent(places.iter().map(|place| place.1));
        let at = |(_, x, y): &(usize, f64, f64)| (share(*x, across), 100.0 - share(*y, (low, high)));

        let is_dense = places.len() > MAX_DOTS;
        let (mut line, mut dots) = (String::new(), String::new());
        for run in points.split(Option::is_none).filter(|run| !run.is_empty()) {
            for (step, (x, y)) in run.iter().flatten().map(at).enumerate() {
                let _ = write!(line, "{}{x} {y}", if step == 0 { 'M' } else { 'L' });
            }
            // With round caps, a line of no length is a dot.
            line.push_str(if run.len() == 1 && is_dense { "h0" } else { "" });
            for (x, y) in
                run.iter().flatten().filter(|point| (run.len() == 1 && !is_dense) || point.0 == last.0).map(at)
            {
                let _ = write!(dots, "M{x} {y}h0");
            }
        }
        let text = |number: f64| Figure { value: number.into(), ..model.clone() }.text(&figures.language);
        let label = |column: usize| figures.label(members[column]);
        let words = [text(first.2), label(first.0), text(last.2), label(last.0), text(low), text(high)];
        Ok(Self { line, dots, description: figures.language.text(SPOKEN.with(words)) })
    }
}

/// Each member's column and place. Dates and numbers stand at their values, so that time runs
/// forwards and a missing month leaves its room. A blank among them has no place.
fn places(figures: &Figures, members: &[Member]) -> Vec<(usize, f64)> {
    let value = |(column, member): (usize, &Member)| match figures.label_cell(*member).value() {
        Value::Date(date) => Some((column, date.wall_millis() as f64)),
        Value::Number(number) if number.is_finite() => Some((column, *number)),
        _ => None,
    };
    let mut places: Vec<_> = members.iter().enumerate().filter_map(value).collect();
    if places.is_empty() {
        return (0..members.len()).map(|column| (column, column as f64)).collect();
    }
    places.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
    places
}

/// The least and the greatest.
pub fn extent(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    numbers.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), number| (low.min(number), high.max(number)))
}

/// Where `number` lies between the two, in percent to one decimal.
fn share(number: f64, (low, high): (f64, f64)) -> f64 {
    // Halved, so that the difference of two huge numbers stays finite.
    if high > low { ((number / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) * 1000.0).round() / 10.0 } else { 50.0 }
}
