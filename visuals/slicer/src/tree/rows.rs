//! The members that folds and the search leave on the list.

use super::folds::Folds;
use super::outline::Outline;

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub member: usize,
    /// `None` for a member without children on the list.
    pub is_open: Option<bool>,
    /// The place among the listed siblings, from 1, and their number. A screen reader cannot count
    /// them, since most are not on the page.
    pub place: (usize, usize),
}

#[derive(Debug, Default)]
pub(super) struct Rows {
    pub entries: Vec<Entry>,
    /// The deepest level that has an open row, and the highest that has a collapsed one.
    pub deepest_open: Option<usize>,
    pub highest_collapsed: Option<usize>,
}

impl Rows {
    /// `found` says of each member whether the search leaves it.
    pub(super) fn new(outline: &Outline, folds: &Folds, found: Option<&[bool]>) -> Self {
        let mut rows = Self::default();
        rows.add(None, outline, folds, found);
        rows
    }

    fn add(&mut self, parent: Option<usize>, outline: &Outline, folds: &Folds, found: Option<&[bool]>) {
        let is_listed = |member: &usize| !outline[*member].is_hidden && found.is_none_or(|found| found[*member]);
        let listed = outline.children(parent).filter(is_listed);
        let count = listed.clone().count();
        for (place, member) in listed.enumerate() {
            let is_open = (outline[member].listed > 0).then(|| folds.is_open(outline, member));
            self.entries.push(Entry { member, is_open, place: (place + 1, count) });
            let level = outline[member].level;
            if is_open == Some(true) {
                self.deepest_open = self.deepest_open.max(Some(level));
                self.add(Some(member), outline, folds, found);
            } else if is_open == Some(false) {
                self.highest_collapsed = Some(self.highest_collapsed.map_or(level, |known| known.min(level)));
            }
        }
    }

    pub(super) fn position(&self, member: usize) -> Option<usize> {
        self.entries.binary_search_by_key(&member, |entry| entry.member).ok()
    }
}

/// For each member, whether it holds `query`, or lies above or below one that does.
pub(super) fn search(outline: &Outline, labels: &[Box<str>], query: &str) -> Vec<bool> {
    let mut found = vec![false; outline.len()];
    for (member, label) in labels.iter().enumerate() {
        let below_a_match = outline[member].parent.is_some_and(|parent| found[parent]);
        found[member] = !outline[member].is_hidden && (below_a_match || label.contains(query));
    }
    for member in (0..outline.len()).rev() {
        if let Some(parent) = outline[member].parent {
            found[parent] |= found[member];
        }
    }
    found
}
