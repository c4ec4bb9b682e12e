//! Shades of colour, and the patterns that tell shapes apart without colour.

use crate::Colour;

/// The opacity of shapes outside the selection, as in Power BI's own charts.
const DIMMED: f64 = 0.4;

impl Colour {
    /// The opacity, from 0 to 1.
    pub fn opacity(self) -> f64 {
        f64::from(self.channels()[3]) / 255.0
    }

    /// This colour with `share` (0 to 1) of its opacity.
    #[must_use]
    pub fn faded(self, share: f64) -> Self {
        let [red, green, blue, alpha] = self.channels();
        Self::rgba(red, green, blue, (f64::from(alpha) * share + 0.5) as u8)
    }

    /// How this colour looks when laid on `background`.
    #[must_use]
    pub fn laid_on(self, background: Self) -> Self {
        let [red, green, blue, _] = self.channels();
        background.mix(Self::rgb(red, green, blue), self.opacity())
    }

    /// This colour where text in it can be read on `background`, and otherwise white or black.
    #[must_use]
    pub fn legible_on(self, background: Self) -> Self {
        let readable = |ink: &Self| ink.contrast(background) >= 4.5;
        [self, Self::WHITE].into_iter().find(readable).unwrap_or(Self::BLACK)
    }
}

/// Which pixels of a shape take its colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// All of them.
    #[default]
    Solid,
    /// Only its edge.
    Outline,
    /// Its edge, and stripes or a grid inside. The numbers 1 to 63 all differ. A path is dashed.
    Texture(usize),
}

impl Pattern {
    /// An outline with rising stripes.
    pub const HATCHED: Self = Self::Texture(1);

    /// What tells a series from the others in high contrast. The first is solid.
    pub fn of_series(series: usize) -> Self {
        if series == 0 { Self::Solid } else { Self::Texture(series) }
    }

    /// Whether the CSS pixel at `x`, `y` takes ink, away from the edge.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(super) fn inks(self, x: usize, y: usize) -> bool {
        /// The kinds of stripes and grids, each of which comes in nine weights and spacings.
        const MOTIFS: usize = 7;
        let Self::Texture(number) = self else { return self == Self::Solid };
        let number = number.saturating_sub(1);
        let variant = number / MOTIFS;
        let period = [6, 9, 4][variant / 3 % 3];
        let weight = [1, 3, 2][variant % 3];
        let on = |position: usize| position % period < weight;
        let (rising, falling) = (x + y, x + period - y % period);
        match number % MOTIFS {
            0 => on(rising),
            1 => on(x) && on(y),
            2 => on(y),
            3 => on(rising) || on(falling),
            4 => on(x),
            5 => on(falling),
            _ => on(x) || on(y),
        }
    }

    /// The lengths of a path's dashes and gaps in turn, in CSS pixels. Empty for an unbroken path.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(super) fn dashes(self) -> Vec<f64> {
        let Self::Texture(number) = self else { return Vec::new() };
        let number = number.saturating_sub(1);
        let mut dashes = vec![[7.0, 2.0, 14.0][number % 3], 4.0];
        dashes.extend([2.0, 4.0].repeat(number / 3));
        dashes
    }
}

/// What a shape is drawn with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paint {
    /// The colour of the ink.
    pub colour: Colour,
    /// Where the ink goes.
    pub pattern: Pattern,
}

impl Paint {
    /// A colour in a pattern. A plain colour converts to a solid paint by itself.
    pub fn new(colour: Colour, pattern: Pattern) -> Self {
        Self { colour, pattern }
    }

    /// This paint for a shape outside the selection.
    #[must_use]
    pub fn dimmed(self) -> Self {
        Self { colour: self.colour.faded(DIMMED), ..self }
    }
}

impl From<Colour> for Paint {
    fn from(colour: Colour) -> Self {
        Self::new(colour, Pattern::Solid)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn text_is_legible_on_any_ground() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut colour = || Colour::rgb(random.u8(..), random.u8(..), random.u8(..));
        for _ in 0..2000 {
            let (ink, ground) = (colour(), colour());
            assert!(ink.legible_on(ground).contrast(ground) >= 4.5);
        }
    }

    #[test]
    fn sixty_series_get_sixty_textures_and_sixty_dashes() {
        let tile = |pattern: Pattern| -> Vec<bool> { (0..36 * 36).map(|at| pattern.inks(at % 36, at / 36)).collect() };
        let patterns = || (0..60).map(Pattern::of_series);
        assert_eq!(patterns().map(tile).collect::<HashSet<_>>().len(), 60);
        assert_eq!(patterns().map(|pattern| format!("{:?}", pattern.dashes())).collect::<HashSet<_>>().len(), 60);
    }
}
