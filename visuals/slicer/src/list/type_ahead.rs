//! The start of a label that the reader is typing.

use ochre::search::fold;

/// Letters typed within this many milliseconds of each other spell one word.
const PAUSE: f64 = 700.0;

#[derive(Debug, Default)]
pub(super) struct TypeAhead {
    letters: String,
    millis: f64,
}

impl TypeAhead {
    /// Without case and accents.
    pub(super) fn letters(&self) -> &str {
        &self.letters
    }

    /// Takes a letter that was typed at `millis`. Returns whether it starts a new word.
    pub(super) fn add(&mut self, letter: &str, millis: f64) -> bool {
        let letter = fold(letter);
        // The same letter again steps through the labels that start with it.
        let starts_afresh = millis - self.millis > PAUSE || self.letters.is_empty() || self.letters == letter;
        if starts_afresh {
            self.letters.clear();
        }
        self.letters.push_str(&letter);
        self.millis = millis;
        starts_afresh
    }
}
