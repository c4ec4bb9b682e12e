//! The picker of a chart that selects.
//!
//! The host owns the selection, as opaque ids. This remembers which bars the ids that it made stand
//! for. Any other id, as from a bookmark, is compared with each bar when that is first drawn.

#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{Pick, Picker, Target, series_point};
use ochre::data::{Categorical, DataPoint};
use ochre::{Error, Result, Text};
use ochre_common::runs;

const TOO_MANY: Text = Text::new(
    "Chart_TooManySelected",
    "At most 1,000 points can be selected, because more can hang Power BI. To filter by a larger range, use the Ochre Filter visual.",
);

const MAX_SELECTED: usize = 1000;
/// Answers kept about the host's own ids: several screens of bars.
const REMEMBERED: usize = 1 << 15;

/// Whoever holds the selection, and names its points.
pub trait Keeper {
    type Id;

    fn id(&self, point: &DataPoint) -> Result<Self::Id>;
    fn selected(&self) -> Vec<Self::Id>;
    /// Replaces the selection, or with `toggle` adds or removes each point.
    fn choose(&self, points: &[DataPoint], toggle: bool) -> Result<()>;
    fn clear(&self) -> Result<()>;
    fn equals(one: &Self::Id, other: &Self::Id) -> bool;
    /// As a category includes its bars.
    fn includes(whole: &Self::Id, part: &Self::Id) -> bool;
}

/// A bar, a whole row or a whole series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Mark {
    row: Option<usize>,
    column: Option<usize>,
}

impl Mark {
    fn row(row: usize) -> Self {
        Self { row: Some(row), column: None }
    }

    fn point(self, data: &Categorical) -> Option<DataPoint> {
        let values = self.column.map(|column| data.values().get(column).ok_or(())).transpose().ok()?;
        match (self.row, values) {
            (Some(row), _) if row >= data.len() => None,
            (Some(row), Some(values)) => Some(data.point(row, values)),
            (Some(row), None) => Some(data.row_point(row)),
            (None, values) => values.map(|values| series_point(data, values)),
        }
    }
}

pub struct Selecting<K: Keeper> {
    host: K,
    /// The ids made here that may still be selected.
    made: Vec<(K::Id, Mark)>,
    marks: BTreeSet<Mark>,
    /// The selected ids that no mark accounts for.
    strangers: Vec<K::Id>,
    verdicts: RefCell<BTreeMap<(usize, usize), bool>>,
}

impl<K: Keeper> Selecting<K> {
    pub fn new(host: K) -> Self {
        Self { host, made: Vec::new(), marks: BTreeSet::new(), strangers: Vec::new(), verdicts: RefCell::default() }
    }

    fn id_of(&self, mark: Mark, data: &Categorical) -> Option<K::Id> {
        self.host.id(&mark.point(data)?).ok()
    }

    fn read_selection(&mut self) {
        let (mut strangers, mut next) = (Vec::new(), 0);
        self.marks.clear();
        for id in self.host.selected() {
            // The host keeps ids in the order given, so the first try nearly always finds one.
            match (next..self.made.len()).chain(0..next).find(|&at| K::equals(&self.made[at].0, &id)) {
                Some(at) => {
                    self.marks.insert(self.made[at].1);
                    next = at + 1;
                }
                None => strangers.push(id),
            }
        }
        let same = strangers.len() == self.strangers.len()
            && strangers.iter().zip(&self.strangers).all(|(a, b)| K::equals(a, b));
        if !same {
            self.verdicts.take();
        }
        self.strangers = strangers;
    }

    /// A second pick of `one_bar` takes it back, even if it stands for many rows. A range only ever adds.
    fn select(&mut self, mut marks: Vec<Mark>, adds: bool, one_bar: bool, data: &Categorical) -> Result<()> {
        let toggles = marks.len() == 1 || (one_bar && marks.iter().all(|mark| self.marks.contains(mark)));
        // Without Ctrl, the host takes back only a lone point.
        if toggles && !adds && marks.len() > 1 && marks.len() == self.marks.len() + self.strangers.len() {
            return self.host.clear();
        }
        marks.retain(|mark| !adds || toggles || !self.marks.contains(mark));
        let fresh = marks.iter().filter(|mark| !adds || !self.marks.contains(mark)).count();
        let kept = if adds { self.marks.len() + self.strangers.len() } else { 0 };
        if fresh > 0 && fresh + kept > MAX_SELECTED {
            return Err(Error::new(TOO_MANY));
        }
        self.made.retain(|(_, mark)| self.marks.contains(mark));
        let mut points = Vec::new();
        for (mark, point) in marks.into_iter().filter_map(|mark| Some((mark, mark.point(data)?))) {
            if !self.marks.contains(&mark) {
                self.made.push((self.host.id(&point)?, mark));
            }
            points.push(point);
        }
        if points.is_empty() { Ok(()) } else { self.host.choose(&points, adds) }
    }
}

impl<K: Keeper> Picker for Selecting<K> {
    fn pick(&mut self, pick: &Pick, data: &Categorical) -> Result<()> {
        let rows = |rows: &mut dyn Iterator<Item = usize>| rows.take(2 * MAX_SELECTED + 1).map(Mark::row).collect();
        let marks = match pick.target {
            Target::Bar { row, column } => vec![Mark { row: Some(row), column: Some(column) }],
            Target::Category(row) => vec![Mark::row(row)],
            Target::Series(column) => vec![Mark { row: None, column: Some(column) }],
            Target::Span(ref span) => rows(&mut span.clone()),
            Target::Rows(ref listed) | Target::Others(ref listed) => rows(&mut listed.iter().copied()),
            Target::Matches(_) | Target::Nothing | Target::Escape => Vec::new(),
        };
        if !marks.is_empty() {
            let adds = pick.keys.ctrl || (pick.keys.shift && matches!(pick.target, Target::Series(_)));
            self.select(marks, adds, matches!(pick.target, Target::Others(_)), data)?;
        } else if self.is_active() {
            self.host.clear()?;
        }
        self.read_selection();
        Ok(())
    }

    fn refresh(&mut self, data: &Categorical, renewed: bool) {
        if renewed {
            // New rows are often the old ones with other values, so look in the same places first.
            let mut made = std::mem::take(&mut self.made);
            made.retain(|(id, mark)| {
                self.marks.contains(mark) && self.id_of(*mark, data).is_some_and(|now| K::equals(&now, id))
            });
            self.made = made;
            self.verdicts.take();
        }
        self.read_selection();
    }

    fn is_active(&self) -> bool {
        !self.marks.is_empty() || !self.strangers.is_empty()
    }

    fn covers(&self, data: &Categorical, row: usize, column: usize) -> bool {
        let bar = Mark { row: Some(row), column: Some(column) };
        let marked = [bar, Mark::row(row), Mark { row: None, ..bar }].iter().any(|mark| self.marks.contains(mark));
        if marked || self.strangers.is_empty() {
            return marked;
        }
        let mut verdicts = self.verdicts.borrow_mut();
        if verdicts.len() == REMEMBERED {
            verdicts.clear();
        }
        *verdicts.entry((row, column)).or_insert_with(|| {
            self.id_of(bar, data).is_some_and(|id| self.strangers.iter().any(|stranger| K::includes(stranger, &id)))
        })
    }

    fn known_rows(&self) -> Vec<Range<usize>> {
        let verdicts = self.verdicts.borrow();
        let found = verdicts.iter().filter(|(_, covered)| **covered).map(|((row, _), _)| *row);
        let rows: BTreeSet<usize> = self.marks.iter().filter_map(|mark| mark.row).chain(found).collect();
        runs(rows)
    }
}
