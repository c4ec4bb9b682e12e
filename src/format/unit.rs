//! Display units.

/// The unit in which large numbers are shown, as in 1.2K or 3.4M.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DisplayUnit {
    /// The largest unit that the number reaches.
    Auto,
    /// Numbers in full.
    #[default]
    None,
    /// Thousands.
    Thousands,
    /// Millions.
    Millions,
    /// Thousands of millions.
    Billions,
    /// Millions of millions.
    Trillions,
}

impl DisplayUnit {
    /// Each is a thousand times the one before.
    const ASCENDING: [Self; 5] = [Self::None, Self::Thousands, Self::Millions, Self::Billions, Self::Trillions];

    /// Turns `Auto` into the one unit that suits all numbers up to this size. Other units stay.
    #[must_use]
    pub fn for_range(self, largest: f64) -> Self {
        if self != Self::Auto {
            return self;
        }
        Self::ASCENDING.into_iter().rfind(|unit| largest.abs() >= unit.size()).unwrap_or(Self::None)
    }

    /// The power of a thousand.
    pub(super) fn rank(self) -> usize {
        Self::ASCENDING.iter().position(|unit| *unit == self).unwrap_or(0)
    }

    pub(super) fn size(self) -> f64 {
        1000_f64.powi(self.rank() as i32)
    }

    pub(super) fn smaller(self) -> Option<Self> {
        Some(Self::ASCENDING[self.rank().checked_sub(1)?])
    }

    pub(super) fn larger(self) -> Option<Self> {
        Self::ASCENDING.get(self.rank() + 1).copied()
    }
}
