//! Gives each block the direction of its own text, in a document that has right-to-left letters.

use super::elements::{Element, Kind};
use crate::markdown::gfm::Tag;

/// The depths of the outermost `dir` that the author gave, and of a block that has yet to take its
/// direction from its first text.
#[derive(Default)]
pub(super) struct Direction {
    given: Option<usize>,
    undecided: Option<usize>,
}

impl Direction {
    /// Notes that some text has been written, which decides the direction of the block round it.
    pub fn saw_text(&mut self) {
        self.undecided.take_if(|_| self.given.is_none());
    }

    /// Notes that the element at `depth` has closed.
    pub fn leave(&mut self, depth: usize) {
        self.given.take_if(|at| *at >= depth);
        self.undecided.take_if(|at| *at >= depth);
    }

    /// A block with `dir="auto"` overlooks the blocks in it that have `dir`, so its first must have none.
    pub fn needs_auto(&mut self, element: &Element, tag: Tag<'_>, depth: usize) -> bool {
        if self.given.is_some() || element.is_void() {
            return false;
        }
        if tag.attribute("dir").is_some() {
            self.given = Some(depth);
            return false;
        }
        let needs = self.undecided.is_none()
            && !element.is_inline()
            && !element.holds_code()
            && !matches!(element.kind, Kind::RowGroup | Kind::Row)
            && tag.attribute("data-embed").is_none();
        self.undecided = self.undecided.or(needs.then_some(depth));
        needs
    }
}
