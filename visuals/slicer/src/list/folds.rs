//! Which members are collapsed. The host never hears of it.

use crate::members::{Address, Outline};
use ochre::data::Matrix;

#[derive(Debug, Default)]
pub(super) struct Folds {
    /// The levels that are collapsed as a whole.
    levels: Vec<usize>,
    /// The members that differ from their level, with their numbers while they are loaded.
    exceptions: Vec<(Address, Option<usize>)>,
}

impl Folds {
    /// Shows that many levels, or all.
    pub(super) fn showing(levels: Option<usize>, depth: usize) -> Self {
        Self {
            levels: (levels.unwrap_or(depth).saturating_sub(1)..depth.saturating_sub(1)).collect(),
            ..Self::default()
        }
    }

    pub(super) fn is_open(&self, outline: &Outline, member: usize) -> bool {
        self.levels.contains(&outline[member].level) == self.exceptions.iter().any(|(_, odd)| *odd == Some(member))
    }

    pub(super) fn toggle(&mut self, outline: &Outline, matrix: &Matrix, member: usize) {
        match self.exceptions.iter().position(|(_, odd)| *odd == Some(member)) {
            Some(place) => drop(self.exceptions.swap_remove(place)),
            None => self.exceptions.push((Address::of(outline, matrix, member), Some(member))),
        }
    }

    /// Opens the parents of a member.
    pub(super) fn open_to(&mut self, outline: &Outline, matrix: &Matrix, member: usize) {
        for parent in outline.ancestry(member).skip(1) {
            if !self.is_open(outline, parent) {
                self.toggle(outline, matrix, parent);
            }
        }
    }

    pub(super) fn set_level(&mut self, level: usize, open: bool) {
        self.exceptions.retain(|(address, _)| address.depth() != level + 1);
        self.levels.retain(|collapsed| *collapsed != level);
        self.levels.extend((!open).then_some(level));
    }

    /// Finds the same members in new data.
    pub(super) fn renumber(&mut self, outline: &Outline, matrix: &Matrix) {
        for (address, member) in &mut self.exceptions {
            *member = address.find(outline, matrix);
        }
    }
}
