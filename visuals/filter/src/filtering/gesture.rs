//! Decides which filter a click, a drag or a search asks for.

use std::ops::Range;

use super::Lit;
use super::fields::{self, Bar, Key};
use super::listing::Listing;
use ochre::data::{Categorical, ColumnKind, Value};
use ochre::filter::{Condition, Conditions, Filter, Target};
use ochre::{Error, Result, Text};

const NO_FIELD: Text = Text::new(
    "Filter_NoField",
    "A measure cannot be filtered by. Put a field in Axis or Legend, and pick its members.",
);
const INCOMPLETE: Text = Text::new(
    "Filter_Incomplete",
    "That needs a list of all the bars, and not all are loaded. Pick the bars to keep instead.",
);

/// What the reader pointed at. Columns count among the data's value columns.
#[derive(Clone, Debug)]
pub enum Picked<'a> {
    Bar {
        row: usize,
        column: usize,
    },
    Series {
        column: usize,
    },
    Rows(&'a [usize]),
    /// Rows that lie side by side on the axis.
    Span(Range<usize>),
    /// The text in the search box, for an axis that [`Gesture::can_match_text`].
    Text {
        text: &'a str,
        /// The search also found the label of a blank, which `Contains` would miss.
        or_blank: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Replace,
    Toggle,
    Exclude,
}

/// The state in which a pick happens.
pub struct Gesture<'a> {
    pub data: &'a Categorical,
    pub filters: &'a [Filter],
    /// Whether `data` has every row and every series.
    pub is_complete: bool,
}

impl Gesture<'_> {
    /// Whether `Contains` can say what the search box found. It tests one column, of text.
    pub fn can_match_text(&self) -> bool {
        matches!(self.data.categories(), [only] if only.column().kind() == ColumnKind::Text)
    }

    /// The filter to apply, or `None` to clear it.
    pub fn filter(&self, picked: Picked<'_>, mode: Mode) -> Result<Option<Filter>> {
        let data = self.data;
        let axis = 0..data.categories().len();
        let series_of = |column: usize| data.values().get(column).and_then(ochre::data::ValueColumn::series);
        let whole = |row| Bar { row, series: None };
        let listing = match picked {
            Picked::Text { text, or_blank } => {
                let contains = Condition::Contains(text.to_owned());
                return self.on_axis(if or_blank {
                    Conditions::Or(contains, Condition::IsBlank)
                } else {
                    Conditions::One(contains)
                });
            }
            Picked::Span(rows) => {
                let stands_alone = mode == Mode::Replace || (mode == Mode::Toggle && self.filters.is_empty());
                if let Some(conditions) = stands_alone.then(|| self.range(&rows)).flatten() {
                    return self.on_axis(conditions);
                }
                Listing::new(axis).with_bars(data, rows.map(whole))?
            }
            Picked::Rows(rows) => Listing::new(axis).with_bars(data, rows.iter().copied().map(whole))?,
            Picked::Bar { row, column } => {
                let bar = Bar { row, series: series_of(column) };
                Listing::new(axis.chain(fields::legend_field(data))).with_bars(data, [bar].into_iter())?
            }
            Picked::Series { column } => {
                let mut listing = Listing::new(fields::legend_field(data));
                listing.add(
                    series_of(column).iter().map(|series| data.series()[*series].cell().value().clone()).collect(),
                )?;
                listing
            }
        };
        if listing.fields.is_empty() {
            return Err(Error::new(NO_FIELD));
        }
        let current = Listing::of_filters(self.filters, data);
        match mode {
            Mode::Replace if current.as_ref().is_some_and(|current| current.is_same(&listing)) => Ok(None),
            Mode::Replace => listing.into_filter(data),
            Mode::Toggle => self.toggle(current, listing)?.into_filter(data),
            Mode::Exclude => self.exclude(current, listing)?.into_filter(data),
        }
    }

    fn on_axis(&self, conditions: Conditions) -> Result<Option<Filter>> {
        let category = self.data.categories().first().ok_or_else(|| Error::new(NO_FIELD))?;
        Filter::advanced(Target::of(category.column())?, conditions).map(Some)
    }

    /// The range that holds these rows and no others, if the axis is numbers or dates in order.
    fn range(&self, rows: &Range<usize>) -> Option<Conditions> {
        let [category] = self.data.categories() else { return None };
        let kind = category.column().kind();
        let by_measure = self.data.values().iter().any(|values| values.column().sort().is_some());
        if rows.len() < 2 || by_measure || !(kind.is_numeric() || kind == ColumnKind::Date) {
            return None;
        }
        // The column's own sort flag proves nothing, since the model may sort it by another column.
        let keys = || (0..self.data.len()).map(|row| Key::of(category.cell(row).value()));
        let mut ends = [rows.start, rows.end - 1].map(|row| category.cell(row).into_value());
        if !keys().is_sorted() {
            keys().rev().is_sorted().then(|| ends.reverse())?;
        }
        let [least, greatest] = ends;
        let below = Condition::LessThanOrEqual(greatest);
        // A blank sorts before all values, so a span that starts with it has no lower end.
        Some(match least {
            Value::Blank => Conditions::Or(Condition::IsBlank, below),
            least => Conditions::And(Condition::GreaterThanOrEqual(least), below),
        })
    }

    fn toggle(&self, current: Option<Listing>, picked: Listing) -> Result<Listing> {
        let lit = Lit::new(self.filters, self.data);
        let current = match current {
            Some(current) if current.keeps || current.fields == picked.fields => current,
            _ if lit.fields().next().is_none() => return Ok(picked),
            _ => self.list_bars(Listing::new(lit.fields()), &lit)?,
        };
        let picked = self.widen(picked, &current.fields)?;
        self.widen(current, &picked.fields)?.toggled(picked)
    }

    fn exclude(&self, current: Option<Listing>, mut picked: Listing) -> Result<Listing> {
        if picked.fields.len() == 1 {
            picked.keeps = false;
            return match current {
                Some(current) if !current.keeps && current.fields == picked.fields => current.toggled(picked),
                _ => Ok(picked),
            };
        }
        // A tuple filter has no NotIn, so it lists what remains.
        let remaining = match current {
            Some(current) if current.includes(&picked) && !current.is_same(&picked) => current,
            _ => self.list_bars(Listing::new(picked.fields.iter().copied()), &Lit::default())?,
        };
        Ok(remaining.without(&picked))
    }

    /// The same choice, spelt out for those of `fields` that it says nothing of.
    fn widen(&self, listing: Listing, fields: &[usize]) -> Result<Listing> {
        let missing = Listing::new(fields.iter().copied().filter(|field| !listing.fields.contains(field)));
        if missing.fields.is_empty() {
            return Ok(listing);
        }
        listing.crossed_with(&self.list_bars(missing, &Lit::default())?)
    }

    /// Fills a listing with every bar that is lit.
    fn list_bars(&self, listing: Listing, lit: &Lit) -> Result<Listing> {
        if !self.is_complete {
            return Err(Error::new(INCOMPLETE));
        }
        let on_axis = || listing.fields.iter().map(|field| fields::is_on_axis(self.data, *field));
        let rows = if on_axis().any(|on_axis| on_axis) { self.data.len() } else { 1 };
        let series: Vec<_> = if on_axis().all(|on_axis| on_axis) {
            vec![None]
        } else {
            (0..self.data.series().len()).map(Some).collect()
        };
        let bars = (0..rows).flat_map(|row| series.iter().map(move |series| Bar { row, series: *series }));
        listing.with_bars(self.data, bars.filter(|bar| lit.covers_bar(self.data, *bar)))
    }
}
