//! Decides which filter a click, a drag or a search asks for.

use ochre::data::{Categorical, ColumnKind, Value};
use ochre::filter::{self, Condition, Conditions, Filter};
use ochre::format::Locale;
use ochre::plot::Step;
use ochre::{Error, Result, Text};
use ochre_bars::chart::{Pick, Target, matching_rows};

use super::listing::Listing;
use super::{Lit, fields};

const NO_FIELD: Text = Text::new(
    "Filter_NoField",
    "A measure cannot be filtered by. Put a field in Axis or Legend, and pick its members.",
);
const INCOMPLETE: Text = Text::new(
    "Filter_Incomplete",
    "That needs a list of all the bars, and not all are loaded. Pick the bars to keep instead.",
);

/// The state in which a pick happens.
pub struct Gesture<'a> {
    pub data: &'a Categorical,
    pub filters: &'a [Filter],
    /// Whether `data` has every row and every series.
    pub is_complete: bool,
    pub locale: &'a Locale,
}

impl Gesture<'_> {
    /// The filter to apply, or `None` to clear it. Ctrl adds to the filter or takes from it, and Alt excludes.
    pub fn filter(&self, Pick { target, keys }: &Pick) -> Result<Option<Filter>> {
        let data = self.data;
        let axis = 0..data.categories().len();
        let whole_rows = |rows: &mut dyn Iterator<Item = usize>| Listing::new(axis.clone()).with_bars(data, rows, &[0]);
        let stands_alone = !keys.alt && (!keys.ctrl || self.filters.is_empty());
        let listing = match target {
            Target::Nothing | Target::Escape => return Ok(None),
            Target::Matches(text) => {
                let rows = matching_rows(data, self.locale, text);
                if let Some(conditions) = self.containing(text, &rows) {
                    return self.on_axis(conditions);
                }
                whole_rows(&mut rows.into_iter())?
            }
            Target::Span(rows) => {
                if let Some(conditions) =
                    (stands_alone && self.is_in_order()).then(|| self.range(&mut rows.clone())).flatten()
                {
                    return self.on_axis(conditions);
                }
                whole_rows(&mut rows.clone())?
            }
            Target::Between(rows) => {
                if let Some(conditions) = stands_alone.then(|| self.range(&mut rows.iter().copied())).flatten() {
                    return self.on_axis(conditions);
                }
                whole_rows(&mut rows.iter().copied())?
            }
            Target::Category(row) => whole_rows(&mut std::iter::once(*row))?,
            Target::Rows(rows) | Target::Others(rows) => whole_rows(&mut rows.iter().copied())?,
            Target::Bar { row, column } => Listing::new(axis.clone().chain(fields::legend_field(data))).with_bars(
                data,
                &mut std::iter::once(*row),
                &[*column],
            )?,
            Target::Series(column) => {
                let mut listing = Listing::new(fields::legend_field(data));
                listing.add(vec![fields::series_value(data, *column)])?;
                listing
            }
        };
        if listing.fields.is_empty() {
            return Err(Error::new(NO_FIELD));
        }
        match Listing::of_filters(self.filters, data) {
            current if keys.alt => self.exclude(current, listing)?.into_filter(data),
            current if keys.ctrl => self.toggle(current, listing)?.into_filter(data),
            Some(current) if current.is_same(&listing) && !matches!(target, Target::Matches(_)) => Ok(None),
            _ => listing.into_filter(data),
        }
    }

    fn on_axis(&self, conditions: Conditions) -> Result<Option<Filter>> {
        let category = self.data.categories().first().ok_or_else(|| Error::new(NO_FIELD))?;
        Filter::advanced(filter::Target::of(category.column())?, conditions).map(Some)
    }

    /// `Contains`, where it keeps the `rows` that the search found. It tests one column of text, and
    /// unlike the search it minds accents.
    fn containing(&self, text: &str, rows: &[usize]) -> Option<Conditions> {
        let [category] = self.data.categories() else { return None };
        let (part, mut has_blank) = (text.to_lowercase(), false);
        for &row in rows {
            match category.cell(row).value() {
                Value::Blank => has_blank = true,
                Value::Text(label) if label.to_lowercase().contains(&part) => {}
                _ => return None,
            }
        }
        let contains = Condition::Contains(text.to_owned());
        let conditions =
            if has_blank { Conditions::Or(contains, Condition::IsBlank) } else { Conditions::One(contains) };
        (category.column().kind() == ColumnKind::Text).then_some(conditions)
    }

    /// Whether the rows are in the order of one field on the axis. Its sort flag proves nothing, since the
    /// model may sort it by another column.
    fn is_in_order(&self) -> bool {
        let by_measure = self.data.values().iter().any(|values| values.column().sort().is_some());
        !by_measure && matches!(self.data.categories(), [only] if Step::of_numbers(only.numbers()).is_ordered())
    }

    /// The range of numbers or dates from the least of `rows` to the greatest.
    fn range(&self, rows: &mut dyn Iterator<Item = usize>) -> Option<Conditions> {
        let category = self.data.categories().first()?;
        let (numbers, value) = (category.numbers(), |row| category.cell(row).into_value());
        let (mut ends, mut has_blank) = (None, false);
        for row in rows {
            if numbers[row].is_nan() {
                has_blank = value(row).is_blank().then_some(true)?;
                continue;
            }
            let (least, greatest) = ends.get_or_insert((row, row));
            *least = if numbers[row] < numbers[*least] { row } else { *least };
            *greatest = if numbers[row] > numbers[*greatest] { row } else { *greatest };
        }
        let (least, greatest) = ends.filter(|(least, greatest)| least != greatest || has_blank)?;
        let (from, to) = (Condition::GreaterThanOrEqual(value(least)), Condition::LessThanOrEqual(value(greatest)));
        // A filter has room for two conditions, so beside a blank the range is open at the blank's end.
        Some(match has_blank {
            false => Conditions::And(from, to),
            true if numbers.iter().any(|number| *number < numbers[least]) => Conditions::Or(Condition::IsBlank, from),
            true => Conditions::Or(Condition::IsBlank, to),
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
    fn list_bars(&self, mut listing: Listing, lit: &Lit) -> Result<Listing> {
        if !self.is_complete {
            return Err(Error::new(INCOMPLETE));
        }
        let on_axis = || listing.fields.iter().map(|field| fields::is_on_axis(self.data, *field));
        let rows = if on_axis().any(|on_axis| on_axis) { self.data.len() } else { 1 };
        let mut columns: Vec<usize> = (0..self.data.values().len().max(1)).collect();
        columns.truncate(if on_axis().all(|on_axis| on_axis) { 1 } else { usize::MAX });
        for row in 0..rows {
            let lit: Vec<usize> =
                columns.iter().copied().filter(|&column| lit.covers(self.data, row, column)).collect();
            listing = listing.with_bars(self.data, &mut std::iter::once(row), &lit)?;
        }
        Ok(listing)
    }
}
