//! Which rows are on the list, and where the cursor is: searching, folding and pinning.

use ochre::data::Matrix;

use super::List;
use super::entries::{Entries, Found};
use super::folds::Folds;
use super::search::Query;
use crate::members::Address;
use crate::scroll::Scroll;
use crate::ticks::Tick;

/// The search, and the switch that lists only the ticked rows.
#[derive(Debug, Default)]
pub(super) struct Narrowing {
    text: String,
    only_ticked: bool,
    pub query: Query,
    /// An item for each member, or none while neither narrows the list.
    pub found: Vec<Found>,
    /// A narrowed list starts expanded, and the reader's own folds are back afterwards.
    pub folds: Folds,
}

impl List {
    pub fn len(&self) -> usize {
        self.entries.all.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.all.is_empty()
    }

    pub fn is_searching(&self) -> bool {
        !self.narrowing.text.is_empty()
    }

    pub fn lists_only_ticked(&self) -> bool {
        self.narrowing.only_ticked
    }

    pub fn is_narrowed(&self) -> bool {
        self.is_searching() || self.lists_only_ticked()
    }

    pub(super) fn member(&self, position: usize) -> Option<usize> {
        self.entries.all.get(position).map(|entry| entry.member)
    }

    /// The level of a row, from 0.
    pub fn level(&self, position: usize) -> usize {
        self.member(position).map_or(0, |member| self.outline[member].level)
    }

    /// The row that the keyboard acts on.
    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn move_cursor(&mut self, position: usize, matrix: &Matrix) {
        self.cursor = position.min(self.len().saturating_sub(1));
        // A reader who is at work in the list is not sent elsewhere when a later window comes.
        self.has_tick_to_show = false;
        if let Some(member) = self.member(self.cursor) {
            self.cursor_address = Address::of(&self.outline, matrix, member);
        }
    }

    /// Lists the members that match `text`, with those above and below them.
    pub fn search(&mut self, text: &str, matrix: &Matrix) {
        text.trim().clone_into(&mut self.narrowing.text);
        self.list_from_the_top(matrix);
    }

    /// Lists only the ticked rows with their parents, or all rows again.
    pub fn switch_only_ticked(&mut self, matrix: &Matrix) {
        self.narrowing.only_ticked ^= true;
        self.list_from_the_top(matrix);
    }

    fn list_from_the_top(&mut self, matrix: &Matrix) {
        (self.narrowing.folds, self.anchor, self.notice) = (Folds::default(), None, None);
        self.narrow(matrix);
        self.relist(None);
        self.move_cursor(0, matrix);
    }

    /// Works out what the search and the switch leave.
    pub(super) fn narrow(&mut self, matrix: &Matrix) {
        self.narrowing.only_ticked &= self.is_picked();
        (self.narrowing.query, self.narrowing.found) = Default::default();
        if !self.is_narrowed() {
            return;
        }
        let passes = |member| !self.lists_only_ticked() || self.tick(member) == Tick::On;
        let mut matches: Vec<bool> = (0..self.outline.len()).map(passes).collect();
        if self.is_searching() {
            let labels = self.labels.searchable(&self.outline, matrix);
            self.narrowing.query = Query::new(&self.narrowing.text, labels);
            self.narrowing.query.narrow(&mut matches, &self.outline, labels);
        }
        self.narrowing.found = Found::around(&matches, &self.outline);
    }

    /// Lists the rows again, with the cursor on `member`, or on the row that it is folded into.
    pub(super) fn relist(&mut self, member: Option<usize>) {
        let Narrowing { found, folds, .. } = &self.narrowing;
        self.entries = Entries::new(&self.outline, if found.is_empty() { &self.folds } else { folds }, found);
        let listed = |member| self.outline.ancestry(member).find_map(|step| self.entries.position(step));
        self.cursor = member.and_then(listed).unwrap_or(self.cursor).min(self.len().saturating_sub(1));
    }

    /// Puts the cursor on a member, and undoes the folds and the search that hide it.
    pub(super) fn unfold_to(&mut self, member: usize, matrix: &Matrix) {
        if self.narrowing.found.get(member) == Some(&Found::No) {
            self.narrowing.text.clear();
            self.narrow(matrix);
        }
        self.folds.open_to(&self.outline, matrix, member);
        self.narrowing.folds.open_to(&self.outline, matrix, member);
        self.relist(Some(member));
        self.move_cursor(self.cursor, matrix);
    }

    /// Expands a collapsed row or collapses an open one, alone or with every row on its level.
    pub fn fold(&mut self, position: usize, whole_level: bool, matrix: &Matrix) {
        let Some(entry) = self.entries.all.get(position).copied() else { return };
        match entry.is_open {
            Some(is_open) if whole_level => self.fold_level(self.outline[entry.member].level, !is_open),
            Some(_) => self.refold(&|folds, list| folds.toggle(&list.outline, matrix, entry.member)),
            None => {}
        }
    }

    pub fn fold_level(&mut self, level: usize, open: bool) {
        self.refold(&|folds, _| folds.set_level(level, open));
    }

    fn refold(&mut self, change: &dyn Fn(&mut Folds, &Self)) {
        let mut folds = std::mem::take(self.folds_in_use());
        change(&mut folds, self);
        *self.folds_in_use() = folds;
        self.folds_are_undecided = false;
        self.relist(self.member(self.cursor));
    }

    fn folds_in_use(&mut self) -> &mut Folds {
        if self.narrowing.found.is_empty() { &mut self.folds } else { &mut self.narrowing.folds }
    }

    /// The level that the expand button opens next, or the collapse button closes.
    pub fn next_level(&self, to_open: bool) -> Option<usize> {
        if to_open { self.entries.highest_collapsed } else { self.entries.deepest_open }
    }

    /// The positions of the parents that stay at the top of the viewport, the first level first.
    /// Each is a parent of the row that it covers.
    pub fn pinned(&self, scroll: Scroll) -> Vec<usize> {
        let parent_on = |level: usize| {
            let covered = self.member(scroll.first_whole_row() + level)?;
            let parent = self.outline.ancestry(covered).skip(1).find(|step| self.outline[*step].level == level)?;
            self.entries.position(parent)
        };
        (0..scroll.max_pinned()).map_while(parent_on).collect()
    }
}
