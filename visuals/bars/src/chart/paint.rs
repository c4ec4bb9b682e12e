//! Shades of colour, and the textures that stand in for colour in high contrast.

use ochre::Colour;

/// The opacity of bars outside the selection, as in Power BI's own charts.
const DIMMED: f64 = 0.4;

pub fn opacity(colour: Colour) -> f64 {
    f64::from(colour.channels()[3]) / 255.0
}

pub fn faded(colour: Colour, share: f64) -> Colour {
    let [red, green, blue, alpha] = colour.channels();
    Colour::rgba(red, green, blue, (f64::from(alpha) * share).round() as u8)
}

/// How `colour` looks when laid on `background`.
pub fn laid_on(colour: Colour, background: Colour) -> Colour {
    let [red, green, blue, _] = colour.channels();
    background.mix(Colour::rgb(red, green, blue), opacity(colour))
}

/// `ink` where it can be read on `ground`, and otherwise white or black.
pub fn legible(ink: Colour, ground: Colour) -> Colour {
    let readable = |ink: &Colour| ink.contrast(ground) >= 4.5;
    [ink, Colour::WHITE].into_iter().find(readable).unwrap_or(Colour::BLACK)
}

/// A pattern of ink. Number 0 is solid, and the next 63 all differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Texture(pub usize);

impl Texture {
    const MOTIFS: usize = 7;

    pub fn is_solid(self) -> bool {
        self.0 == 0
    }

    /// Whether the CSS pixel at `x`, `y` takes ink.
    pub fn inks(self, x: usize, y: usize) -> bool {
        let Some(number) = self.0.checked_sub(1) else {
            return true;
        };
        let variant = number / Self::MOTIFS;
        let period = [6, 9, 4][variant / 3 % 3];
        let weight = [1, 3, 2][variant % 3];
        let on = |position: usize| position % period < weight;
        let (rising, falling) = (x + y, x + period - y % period);
        match number % Self::MOTIFS {
            0 => on(rising),
            1 => on(x) && on(y),
            2 => on(y),
            3 => on(rising) || on(falling),
            4 => on(x),
            5 => on(falling),
            _ => on(x) || on(y),
        }
    }
}

/// What a shape is filled with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint {
    pub colour: Colour,
    pub texture: Texture,
}

impl Paint {
    pub fn dimmed(mut self) -> Self {
        self.colour = faded(self.colour, DIMMED);
        self
    }
}

impl From<Colour> for Paint {
    fn from(colour: Colour) -> Self {
        Self { colour, texture: Texture::default() }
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
            assert!(legible(ink, ground).contrast(ground) >= 4.5);
        }
    }

    #[test]
    fn sixty_series_get_sixty_textures() {
        let tile = |texture: Texture| -> Vec<bool> { (0..36 * 36).map(|at| texture.inks(at % 36, at / 36)).collect() };
        let tiles: HashSet<_> = (0..60).map(Texture).map(tile).collect();
        assert_eq!(tiles.len(), 60);
    }
}
