//! Sizes of text, from widths that the page has measured in its own font.

use rusty_mermaid_core::constants::LINE_HEIGHT_MULTIPLIER;
use rusty_mermaid_core::{FontWeight, TextMeasure, TextSize, TextStyle};

use crate::syntax::unmasked;

/// In em, for a character that was not measured, as one from an entity is not.
const USUAL_WIDTH: f64 = 0.7;
/// How much wider bold text is.
const BOLD: f64 = 1.14;

/// In the order of the characters.
pub struct Widths(Vec<(char, f64)>);

impl Widths {
    /// `letters` must be in order.
    pub fn new(letters: &str, widths: &[f64]) -> Self {
        Self(letters.chars().zip(widths.iter().copied()).collect())
    }

    fn of(&self, letter: char) -> f64 {
        self.0.binary_search_by_key(&unmasked(letter), |(own, _)| *own).map_or(USUAL_WIDTH, |at| self.0[at].1)
    }
}

impl TextMeasure for Widths {
    fn measure(&self, text: &str, style: &TextStyle) -> TextSize {
        let widths = text.split('\n').map(|line| line.chars().map(|letter| self.of(letter)).sum::<f64>());
        let weight = if style.font_weight == FontWeight::Bold { BOLD } else { 1.0 };
        TextSize {
            width: widths.fold(0.0, f64::max) * weight * style.font_size,
            height: text.split('\n').count() as f64 * style.font_size * LINE_HEIGHT_MULTIPLIER,
        }
    }
}
