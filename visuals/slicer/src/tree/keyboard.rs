//! The keys of the ARIA tree pattern.

use super::List;
use ochre::data::Matrix;

#[derive(Clone, Copy, Debug, Default)]
pub struct Key<'a> {
    /// The event's `key`.
    pub name: &'a str,
    pub ctrl: bool,
    pub shift: bool,
    pub millis: f64,
}

/// What is left to do once the list has moved its cursor and folded its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Show,
    Toggle,
    SelectAll,
}

impl List {
    /// `None` for a key that is not the tree's. `page` is the number of rows in a page.
    pub fn press(&mut self, key: Key<'_>, page: usize, matrix: &Matrix) -> Option<Action> {
        let at = self.cursor();
        let entry = *self.rows.entries.get(at)?;
        let (level, parent) = (self.outline[entry.member].level, self.outline[entry.member].parent);
        match (key.name, entry.is_open) {
            (" " | "Enter", _) => return Some(Action::Toggle),
            ("a" | "A", _) if key.ctrl => return Some(Action::SelectAll),
            ("*", _) => self.fold_level(level, true),
            ("ArrowRight", _) if key.shift => self.fold_level(level, true),
            ("ArrowLeft", Some(_)) if key.shift => self.fold_level(level, false),
            ("ArrowLeft", None) if key.shift => self.fold_level(level.checked_sub(1)?, false),
            ("ArrowRight", Some(false)) | ("ArrowLeft", Some(true)) => self.fold(at, false, matrix),
            ("ArrowRight", None) => {}
            ("ArrowRight" | "ArrowDown", _) => self.move_cursor(at + 1, matrix),
            ("ArrowLeft", _) => {
                self.move_cursor(parent.and_then(|parent| self.rows.position(parent)).unwrap_or(at), matrix);
            }
            ("ArrowUp", _) => self.move_cursor(at.saturating_sub(1), matrix),
            ("PageDown", _) => self.move_cursor(at + page, matrix),
            ("PageUp", _) => self.move_cursor(at.saturating_sub(page), matrix),
            ("Home", _) => self.move_cursor(0, matrix),
            ("End", _) => self.move_cursor(usize::MAX, matrix),
            (letter, _) if !key.ctrl && letter.chars().count() == 1 => self.type_ahead(key, matrix),
            _ => return None,
        }
        Some(Action::Show)
    }

    fn type_ahead(&mut self, key: Key<'_>, matrix: &Matrix) {
        let starts_afresh = self.typed.add(key.name, key.millis);
        let (labels, from) =
            (self.labels.searchable(&self.outline, matrix), self.cursor() + usize::from(starts_afresh));
        let starts_so =
            |position: &usize| labels[self.rows.entries[*position].member].starts_with(self.typed.letters());
        if let Some(position) = (from..self.len()).chain(0..from).find(starts_so) {
            self.move_cursor(position, matrix);
        }
    }
}
