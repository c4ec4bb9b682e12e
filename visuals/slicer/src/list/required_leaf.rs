//! Finds the leaf that `selection.require` asks for.

use ochre::data::Matrix;
use ochre::filter::Filter;

use super::List;
use crate::members::{Address, is_padding, value_of};
use crate::required::Ticked;
use crate::settings::Require;
use crate::ticks::Ticks;

impl List {
    /// `None` until the rows that decide it are here.
    pub(super) fn required_leaf(&self, matrix: &Matrix) -> Option<usize> {
        let is_last = match self.selection.require {
            Require::First => false,
            Require::Last if self.outline.is_complete => true,
            Require::Last | Require::Off => return None,
        };
        // The blank that the model adds for unmatched rows is no period to open on.
        let is_blank = |leaf| is_padding(&value_of(&self.outline, matrix, self.outline.path(leaf)[0]));
        let leaves = (0..self.outline.len()).filter(|member| self.outline.is_leaf(*member));
        let named = |leaf: &usize| !is_blank(*leaf);
        let leaf = if is_last { leaves.clone().rfind(named) } else { leaves.clone().find(named) };
        leaf.or_else(|| leaves.clone().next())
    }

    /// The key of the required leaf, and the filter that ticks it alone.
    pub fn required(&self, matrix: &Matrix) -> Option<(String, Filter)> {
        let (leaf, members) = (self.required_leaf(matrix)?, self.members(matrix));
        Some((self.key(leaf, matrix), Ticks::default().with(&[leaf], true, members).to_filter(members)?))
    }

    /// Compares the ticks with the member that has `key`.
    pub fn ticked(&self, key: &str, matrix: &Matrix) -> Ticked {
        let is_single = !self.ticks.keeps_the_rest && self.ticks.named(false).is_empty();
        let has_key = |member| self.key(member, matrix) == key;
        match self.ticks.named(true)[..] {
            _ if !self.ticks.filters() && !self.has_foreign_filter => Ticked::Nothing,
            _ if key.is_empty() || !is_single => Ticked::Other,
            [Some(member)] if has_key(member) => Ticked::That,
            [None] | [] if !(0..self.outline.len()).any(has_key) => Ticked::That,
            _ => Ticked::Other,
        }
    }

    fn key(&self, member: usize, matrix: &Matrix) -> String {
        Address::of(&self.outline, matrix, member).key()
    }
}
