//! The members that the folds, the search and the switch for ticked items leave on the list.

use super::folds::Folds;
use crate::members::Outline;

/// How a member fares in a search, or under the switch for ticked items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Found {
    No,
    /// It is listed only as the way to a match.
    Below,
    /// It matches, and so does everything below it.
    Yes,
}

impl Found {
    /// Lists the parents of the matches with them.
    pub(super) fn around(matches: &[bool], outline: &Outline) -> Vec<Self> {
        let mut found = vec![Self::No; outline.len()];
        for member in (0..outline.len()).rev().filter(|member| !outline[*member].is_hidden) {
            if matches[member] {
                found[member] = Self::Yes;
            }
            if let Some(parent) = outline[member].parent.filter(|_| found[member] != Self::No) {
                found[parent] = Self::Below;
            }
        }
        found
    }
}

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
pub(super) struct Entries {
    pub all: Vec<Entry>,
    /// The deepest level that has an open row, and the highest that has a collapsed one.
    pub deepest_open: Option<usize>,
    pub highest_collapsed: Option<usize>,
}

impl Entries {
    /// `found` has an item for each member, or is empty to list them all.
    pub(super) fn new(outline: &Outline, folds: &Folds, found: &[Found]) -> Self {
        let mut entries = Self::default();
        entries.add(None, outline, folds, found);
        entries
    }

    fn add(&mut self, parent: Option<usize>, outline: &Outline, folds: &Folds, found: &[Found]) {
        let is_listed = |member: &usize| !outline[*member].is_hidden && found.get(*member) != Some(&Found::No);
        let listed = outline.children(parent).filter(is_listed);
        let count = listed.clone().count();
        for (place, member) in listed.enumerate() {
            let is_open = (outline[member].listed > 0).then(|| folds.is_open(outline, member));
            self.all.push(Entry { member, is_open, place: (place + 1, count) });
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
        self.all.binary_search_by_key(&member, |entry| entry.member).ok()
    }
}
