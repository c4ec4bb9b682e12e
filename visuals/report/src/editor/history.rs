//! Undo and redo. The browser forgets its own history whenever a script sets the text.

/// Typing that pauses for this long starts a new step.
const PAUSE_MILLIS: f64 = 1000.0;
/// Each step holds a whole text, so the oldest go once they take this much memory.
const MAX_BYTES: usize = 8_000_000;

#[derive(Debug, Default)]
pub struct History {
    past: Vec<String>,
    present: String,
    future: Vec<String>,
    /// When the last letter was typed, while more letters can join its step.
    typed_at: Option<f64>,
}

impl History {
    pub fn text(&self) -> &str {
        &self.present
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Makes `text` the present. `typed_at` is the time of a keystroke, and `None` for any other
    /// change, which is a step of its own.
    pub fn record(&mut self, text: &str, typed_at: Option<f64>) {
        if text == self.present {
            return;
        }
        let before = std::mem::replace(&mut self.present, text.to_owned());
        let last = std::mem::replace(&mut self.typed_at, typed_at);
        if last.zip(typed_at).is_none_or(|(last, now)| now - last >= PAUSE_MILLIS) {
            self.past.push(before);
        }
        self.future.clear();
        while self.past.len() > 1 && self.past.iter().map(String::len).sum::<usize>() > MAX_BYTES {
            self.past.remove(0);
        }
    }

    /// Shows `text` without a step back to the present one.
    pub fn replace(&mut self, text: &str) {
        text.clone_into(&mut self.present);
    }

    /// Undoes a step, or redoes one. Returns the byte at which the change ends, for the caret.
    pub fn travel(&mut self, back: bool) -> Option<usize> {
        let (from, to) = if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let left = std::mem::replace(&mut self.present, from.pop()?);
        let caret = end_of_change(&left, &self.present);
        to.push(left);
        self.typed_at = None;
        Some(caret)
    }
}

fn end_of_change(before: &str, after: &str) -> usize {
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(one, other)| one == other).map(|(letter, _)| letter.len_utf8()).sum()
    };
    let start = shared(&mut before.chars().zip(after.chars()));
    after.len() - shared(&mut before[start..].chars().rev().zip(after[start..].chars().rev()))
}
