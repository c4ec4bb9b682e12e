//! The slicer's state: its members, their folds and ticks, the search and the cursor.

use std::ops::Range;

use super::folds::Folds;
use super::labels::{Address, Labels, Source, value_of};
use super::outline::{Outline, is_padding};
use super::rows::{Rows, search};
use super::ticks::{Members, Ticks};
use super::typed::Typed;
use super::values::{Scales, cell_of, number_text};
use super::{SlicerSettings, Tick};
use ochre::data::{DataPoint, Matrix};
use ochre::filter::Filter;
use ochre::{Message, Text};
use ochre_common::{Applied, SameIdentity};

const UNSEEN: Text = Text::new("Slicer_Unseen", "In the filter but not in this list: {0}");
const FOREIGN: Text = Text::new("Slicer_Foreign", "A filter is active that this list cannot show.");

/// All that is drawn of one member.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: String,
    /// The bytes of the label that the search found.
    pub found: Option<Range<usize>>,
    /// Whether the label stands for a blank or for empty text, and so is not the member's own.
    pub is_blank: bool,
    pub level: usize,
    /// The place among its siblings, from 1, and their number.
    pub place: (usize, usize),
    pub is_open: Option<bool>,
    pub tick: Tick,
    pub number: Option<String>,
    /// Its start and its length, as shares of the track.
    pub bar: Option<(f64, f64)>,
}

#[derive(Debug)]
struct Search {
    query: String,
    found: Vec<bool>,
    /// Matches start expanded, and the reader's own folds are back when the search ends.
    folds: Folds,
}

/// Rows are addressed by their position on the list.
#[derive(Debug, Default)]
pub struct List {
    pub(super) outline: Outline,
    pub(super) labels: Labels,
    pub(super) rows: Rows,
    pub(super) typed: Typed,
    scales: Scales,
    folds: Folds,
    /// The fields and the setting that the folds started from.
    folded_for: (Vec<String>, Option<usize>),
    search: Option<Search>,
    ticks: Ticks,
    has_foreign_filter: bool,
    cursor: usize,
    cursor_address: Address,
}

impl List {
    /// Takes in new data, and keeps the reader's folds, search and place. Call [`Self::follow`] next.
    pub fn load(&mut self, source: Source<'_>, is_complete: bool, settings: &SlicerSettings) {
        let (matrix, tree) = (source.matrix, source.matrix.rows());
        self.outline = Outline::new(tree, is_complete, settings.hierarchy.hide_blanks);
        self.labels = Labels::new(source);
        self.scales = Scales::new(&self.outline, matrix);
        self.ticks = Ticks::default();
        let shown = settings.hierarchy.levels_shown.map(|levels| levels as usize);
        let folded_for = (super::binding::level_names(tree).map(str::to_owned).collect(), shown);
        if self.folded_for != folded_for {
            (self.folds, self.folded_for) = (Folds::showing(shown, tree.depth()), folded_for);
        }
        self.folds.renumber(&self.outline, matrix);
        if let Some(running) = &mut self.search {
            running.found = search(&self.outline, self.labels.searchable(&self.outline, matrix), &running.query);
            running.folds.renumber(&self.outline, matrix);
        }
        self.relist(self.cursor_address.find(&self.outline, matrix));
    }

    /// Makes the ticks those of the applied filter, which was made for the first `levels` levels.
    pub fn follow(&mut self, applied: &Applied, levels: usize, matrix: &Matrix, same: SameIdentity<'_>) {
        let members = Members { outline: &self.outline, tree: matrix.rows() };
        let ticks = applied.filters().iter().find_map(|filter| self.ticks.following(filter, members, same));
        self.has_foreign_filter = ticks.is_none() && applied.is_active();
        self.ticks = ticks.unwrap_or_default();
        self.has_foreign_filter |= self.ticks.drop_outdated(levels);
    }

    /// Ticks or unticks a row. Returns whether that can be done, for [`Self::filter`] to say how.
    pub fn toggle(&mut self, position: usize, single: bool, matrix: &Matrix) -> bool {
        let members = Members { outline: &self.outline, tree: matrix.rows() };
        let click = if single { Ticks::chosen } else { Ticks::toggled };
        let toggled = self.member(position).and_then(|member| click(&self.ticks, member, members));
        toggled.map(|ticks| self.ticks = ticks).is_some()
    }

    /// The filter that keeps what is ticked, or `None` if nothing is.
    pub fn filter(&self) -> Option<Filter> {
        self.ticks.to_filter()
    }

    /// What the reader cannot tell of the filter from the ticks.
    pub fn note(&self) -> Option<Message> {
        let unseen = self.ticks.unseen(&self.outline);
        if self.has_foreign_filter {
            Some(FOREIGN.into())
        } else {
            (unseen > 0).then(|| UNSEEN.with([unseen.to_string()]))
        }
    }

    pub fn len(&self) -> usize {
        self.rows.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    pub(super) fn member(&self, position: usize) -> Option<usize> {
        self.rows.entries.get(position).map(|entry| entry.member)
    }

    pub fn row(&self, position: usize, source: Source<'_>, settings: &SlicerSettings) -> Option<Row> {
        let entry = self.rows.entries.get(position)?;
        let (value, level) = (value_of(&self.outline, source.matrix, entry.member), self.outline[entry.member].level);
        let label = self.labels.text(&value, level);
        let (cell, values) = (cell_of(&self.outline, source.matrix, entry.member), &settings.values);
        Some(Row {
            found: self.search.as_ref().and_then(|search| find_in(&label, &search.query)),
            label,
            is_blank: is_padding(&value),
            level,
            place: entry.place,
            is_open: entry.is_open,
            tick: self.ticks.tick(entry.member, &self.outline),
            number: cell.as_ref().filter(|_| values.numbers).map(|cell| number_text(cell, values, source)),
            bar: cell.filter(|_| values.bars).and_then(|cell| self.scales.bar(&cell, level)),
        })
    }

    /// The name and the value of each field down to a row, then of the measure, in full.
    pub fn details(&self, position: usize, source: Source<'_>) -> Vec<(String, String)> {
        let (Some(member), matrix) = (self.member(position), source.matrix) else { return Vec::new() };
        let field = |(level, step)| {
            let label = self.labels.text(&value_of(&self.outline, matrix, step), level);
            Some((matrix.rows().level(level).first()?.name().to_owned(), label))
        };
        let measure = matrix.measures().first().zip(cell_of(&self.outline, matrix, member));
        let measure = measure.map(|(column, cell)| (column.name().to_owned(), cell.formatted(source.locale)));
        self.outline.path(member).into_iter().enumerate().filter_map(field).chain(measure).collect()
    }

    pub fn point(&self, position: usize, matrix: &Matrix) -> Option<DataPoint> {
        Some(self.outline.node(matrix.rows(), self.member(position)?)?.point())
    }

    /// The row that the keyboard acts on.
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn move_cursor(&mut self, position: usize, matrix: &Matrix) {
        self.cursor = position.min(self.len().saturating_sub(1));
        if let Some(member) = self.member(self.cursor) {
            self.cursor_address = Address::of(&self.outline, matrix, member);
        }
    }

    /// Lists the members of any level that hold `text`, with those above and below them.
    pub fn search(&mut self, text: &str, matrix: &Matrix) {
        let query = text.trim().to_lowercase();
        self.search = (!query.is_empty()).then(|| {
            let found = search(&self.outline, self.labels.searchable(&self.outline, matrix), &query);
            Search { query, found, folds: Folds::default() }
        });
        self.cursor = 0;
        self.relist(None);
        self.move_cursor(0, matrix);
    }

    /// Expands a collapsed row or collapses an open one, alone or with every row on its level.
    pub fn fold(&mut self, position: usize, whole_level: bool, matrix: &Matrix) {
        let Some(entry) = self.rows.entries.get(position).copied() else { return };
        match entry.is_open {
            Some(is_open) if whole_level => self.fold_level(self.outline[entry.member].level, !is_open),
            Some(_) => {
                let folds = self.search.as_mut().map_or(&mut self.folds, |search| &mut search.folds);
                folds.toggle(&self.outline, matrix, entry.member);
                self.relist(self.member(self.cursor));
            }
            None => {}
        }
    }

    /// The level that the expand button opens next, or the collapse button closes.
    pub fn next_level(&self, to_open: bool) -> Option<usize> {
        if to_open { self.rows.highest_collapsed } else { self.rows.deepest_open }
    }

    pub fn fold_level(&mut self, level: usize, open: bool) {
        self.search.as_mut().map_or(&mut self.folds, |search| &mut search.folds).set_level(level, open);
        self.relist(self.member(self.cursor));
    }

    /// Lists the rows again, with the cursor on `member`, or on the row that it is folded into.
    fn relist(&mut self, member: Option<usize>) {
        self.rows = match &self.search {
            Some(search) => Rows::new(&self.outline, &search.folds, Some(&search.found)),
            None => Rows::new(&self.outline, &self.folds, None),
        };
        let listed = member.and_then(|member| self.outline.ancestry(member).find_map(|step| self.rows.position(step)));
        self.cursor = listed.unwrap_or(self.cursor).min(self.len().saturating_sub(1));
    }
}

/// A few letters change their length with their case. Such a label is found but not marked.
fn find_in(label: &str, query: &str) -> Option<Range<usize>> {
    let start = label.to_lowercase().find(query)?;
    Some(start..start + query.len())
        .filter(|found| label.get(found.clone()).is_some_and(|part| part.to_lowercase() == query))
}
