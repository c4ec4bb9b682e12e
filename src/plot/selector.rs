//! Keeps track of which values the host's selection covers.
//!
//! The host owns the selection, as opaque ids. This remembers what the ids that it made stand for.
//! Any other id, as from a bookmark, is compared with each value when that is first drawn.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use crate::Result;
use crate::data::DataPoint;

/// Answers kept about the host's own ids: several screens of values.
const REMEMBERED: usize = 1 << 15;

/// More selected points than this can hang Power BI.
pub const MAX_SELECTED: usize = 1000;

/// Whoever holds the selection and names its points. In the browser that is the `Host`.
pub trait SelectionHost {
    /// Its name for a point.
    type Id: Clone;

    /// Names a point.
    ///
    /// # Errors
    /// If the host throws.
    fn id(&self, point: &DataPoint) -> Result<Self::Id>;

    /// What is selected now.
    fn selected(&self) -> Vec<Self::Id>;

    /// Replaces the selection, or with `toggle` adds or removes each id. No ids clear it.
    ///
    /// # Errors
    /// If the host throws.
    fn choose(&self, ids: &[Self::Id], toggle: bool) -> Result<()>;

    /// Whether both name the same point.
    fn equals(one: &Self::Id, other: &Self::Id) -> bool;

    /// Whether `part` lies in `whole`, as a bar does in its category.
    fn includes(whole: &Self::Id, part: &Self::Id) -> bool;
}

/// A piece of a table of data: one value, a whole row or a whole series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Datum {
    /// Its row, or `None` for all rows.
    pub row: Option<usize>,
    /// Its series, or `None` for all series.
    pub series: Option<usize>,
}

/// Gives the data point of a [`Datum`], unless the data has no such row or series.
pub type Naming<'a> = &'a dyn Fn(Datum) -> Option<DataPoint>;

/// Selects through the host, and says what its selection covers.
pub struct Selector<H: SelectionHost> {
    host: H,
    /// The ids made here that may still be selected.
    made: Vec<(H::Id, Datum)>,
    own: BTreeSet<Datum>,
    /// The selected ids that were not made here.
    foreign: Vec<H::Id>,
    /// Whether those cover a row and series.
    covered: RefCell<BTreeMap<(usize, usize), bool>>,
}

impl<H: SelectionHost> Selector<H> {
    /// A selector that knows of no selection until [`Selector::refresh`].
    pub fn new(host: H) -> Self {
        Self { host, made: Vec::new(), own: BTreeSet::new(), foreign: Vec::new(), covered: RefCell::default() }
    }

    /// Selects `data` in place of the selection, or if it `adds`, as well. Choosing one datum again
    /// takes it back, as does choosing several again that the reader sees `as_one`. No data clears
    /// the selection.
    ///
    /// Returns false, and changes nothing, where that would select more than [`MAX_SELECTED`].
    ///
    /// # Errors
    /// If the host throws.
    pub fn select(&mut self, mut data: Vec<Datum>, adds: bool, as_one: bool, naming: Naming) -> Result<bool> {
        let held = self.own.len() + self.foreign.len();
        let toggles = data.len() == 1 || (as_one && data.iter().all(|datum| self.own.contains(datum)));
        // Without Ctrl, the host takes back only a lone point.
        if data.is_empty() || (toggles && !adds && data.len() > 1 && data.len() == held) {
            if held > 0 {
                self.host.choose(&[], false)?;
            }
        } else {
            data.retain(|datum| !adds || toggles || !self.own.contains(datum));
            let fresh = data.iter().filter(|datum| !adds || !self.own.contains(datum)).count();
            if fresh > 0 && fresh + if adds { held } else { 0 } > MAX_SELECTED {
                return Ok(false);
            }
            let ids = self.ids_of(data, naming)?;
            if !ids.is_empty() {
                self.host.choose(&ids, adds)?;
            }
        }
        self.read_selection();
        Ok(true)
    }

    /// Reads the host's selection, and says whether it has changed. `renewed` rows have replaced the
    /// earlier ones.
    pub fn refresh(&mut self, renewed: bool, naming: Naming) -> bool {
        if renewed {
            // New rows are often the old ones with other values, so look in the same places first.
            let mut made = std::mem::take(&mut self.made);
            made.retain(|(id, datum)| {
                self.own.contains(datum) && self.id_of(*datum, naming).is_some_and(|now| H::equals(&now, id))
            });
            self.made = made;
            self.covered.take();
        }
        self.read_selection()
    }

    /// Whether anything is selected.
    pub fn is_active(&self) -> bool {
        !self.own.is_empty() || !self.foreign.is_empty()
    }

    /// Whether one value is selected, by itself or with its row or its series.
    pub fn covers(&self, row: usize, series: usize, naming: Naming) -> bool {
        let value = Datum { row: Some(row), series: Some(series) };
        let wholes = [value, Datum { series: None, ..value }, Datum { row: None, ..value }];
        let is_own = wholes.iter().any(|datum| self.own.contains(datum));
        if is_own || self.foreign.is_empty() {
            return is_own;
        }
        let mut covered = self.covered.borrow_mut();
        if covered.len() == REMEMBERED {
            covered.clear();
        }
        *covered.entry((row, series)).or_insert_with(|| self.foreign_covers(value, naming))
    }

    /// Whether a series is selected as a whole.
    pub fn covers_series(&self, series: usize, naming: Naming) -> bool {
        let whole = Datum { row: None, series: Some(series) };
        self.own.contains(&whole) || (!self.foreign.is_empty() && self.foreign_covers(whole, naming))
    }

    /// The rows that are known to hold selected values, rising and once each.
    pub fn known_rows(&self) -> Vec<usize> {
        let covered = self.covered.borrow();
        let found = covered.iter().filter(|(_, covered)| **covered).map(|((row, _), _)| *row);
        let mut rows: Vec<usize> = self.own.iter().filter_map(|datum| datum.row).chain(found).collect();
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    fn foreign_covers(&self, datum: Datum, naming: Naming) -> bool {
        self.id_of(datum, naming).is_some_and(|id| self.foreign.iter().any(|whole| H::includes(whole, &id)))
    }

    fn id_of(&self, datum: Datum, naming: Naming) -> Option<H::Id> {
        self.host.id(&naming(datum)?).ok()
    }

    /// Each id is made once, and kept for as long as it is selected.
    fn ids_of(&mut self, data: Vec<Datum>, naming: Naming) -> Result<Vec<H::Id>> {
        self.made.retain(|(_, datum)| self.own.contains(datum));
        let (kept, mut ids) = (self.made.len(), Vec::new());
        for datum in data {
            if let Some((id, _)) = self.made[..kept].iter().find(|(_, own)| *own == datum) {
                ids.push(id.clone());
            } else if let Some(point) = naming(datum) {
                let id = self.host.id(&point)?;
                self.made.push((id.clone(), datum));
                ids.push(id);
            }
        }
        Ok(ids)
    }

    /// Returns whether the selection has changed.
    fn read_selection(&mut self) -> bool {
        let (mut own, mut foreign, mut next) = (BTreeSet::new(), Vec::new(), 0);
        for id in self.host.selected() {
            // The host keeps ids in the order given, so the first try nearly always finds one.
            match (next..self.made.len()).chain(0..next).find(|&at| H::equals(&self.made[at].0, &id)) {
                Some(at) => {
                    own.insert(self.made[at].1);
                    next = at + 1;
                }
                None => foreign.push(id),
            }
        }
        let same =
            foreign.len() == self.foreign.len() && foreign.iter().zip(&self.foreign).all(|(a, b)| H::equals(a, b));
        if !same {
            self.covered.take();
        }
        let changed = !same || own != self.own;
        (self.own, self.foreign) = (own, foreign);
        changed
    }
}
