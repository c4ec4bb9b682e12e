//! The keys of the ARIA tree pattern.

use ochre::data::Matrix;

use super::{Gesture, List};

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
    ShowCursor,
    Pick(Gesture<'static>),
}

impl List {
    /// `None` for a key that is not the tree's. `page` is the number of rows in a page.
    pub fn press(&mut self, key: Key<'_>, page: usize, matrix: &Matrix) -> Option<Action> {
        let at = self.cursor;
        let entry = *self.entries.all.get(at)?;
        let (level, parent) = (self.outline[entry.member].level, self.outline[entry.member].parent);
        let moves_to = match key.name {
            "ArrowDown" => Some(at + 1),
            "ArrowUp" => Some(at.saturating_sub(1)),
            "PageDown" => Some(at + page),
            "PageUp" => Some(at.saturating_sub(page)),
            "Home" => Some(0),
            "End" => Some(usize::MAX),
            _ => None,
        };
        if let Some(position) = moves_to {
            self.anchor_at_cursor();
            self.move_cursor(position, matrix);
            if key.shift && !self.selection.single {
                return Some(Action::Pick(Gesture::Range(self.cursor)));
            }
        }
        match (key.name, entry.is_open) {
            _ if moves_to.is_some() => {}
            (" " | "Enter", _) if self.only_folds(at) => self.fold(at, false, matrix),
            (" " | "Enter", _) => return Some(Action::Pick(Gesture::Toggle(at))),
            ("a" | "A", _) if key.ctrl => return Some(Action::Pick(Gesture::SelectAll)),
            ("*", _) => self.fold_level(level, true),
            ("ArrowRight", _) if key.shift => self.fold_level(level, true),
            ("ArrowLeft", Some(_)) if key.shift => self.fold_level(level, false),
            ("ArrowLeft", None) if key.shift => self.fold_level(level.checked_sub(1)?, false),
            ("ArrowRight", Some(false)) | ("ArrowLeft", Some(true)) => self.fold(at, false, matrix),
            ("ArrowRight", None) => {}
            ("ArrowRight", _) => self.move_cursor(at + 1, matrix),
            ("ArrowLeft", _) => {
                self.move_cursor(parent.and_then(|parent| self.entries.position(parent)).unwrap_or(at), matrix);
            }
            (letter, _) if !key.ctrl && letter.chars().count() == 1 => self.jump_to_typed(key, matrix),
            _ => return None,
        }
        self.anchor_at_cursor();
        Some(Action::ShowCursor)
    }

    fn jump_to_typed(&mut self, key: Key<'_>, matrix: &Matrix) {
        let starts_afresh = self.type_ahead.add(key.name, key.millis);
        let (labels, from) = (self.labels.searchable(&self.outline, matrix), self.cursor + usize::from(starts_afresh));
        let starts_so =
            |position: &usize| labels[self.entries.all[*position].member].starts_with(self.type_ahead.letters());
        if let Some(position) = (from..self.len()).chain(0..from).find(starts_so) {
            self.move_cursor(position, matrix);
        }
    }
}
