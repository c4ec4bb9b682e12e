//! Finds the lowest and highest value of any run of slots without reading them all.

use std::ops::Range;

/// Slots in a block, and blocks in a block of the level above. Sixteen keeps the pyramid to a
/// fifth of the size of its values.
const FAN: usize = 16;

/// The lowest and highest of some values, and the slots that hold them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extent {
    /// The lowest value.
    pub min: f64,
    /// The highest value.
    pub max: f64,
    /// The slot of the lowest.
    pub min_slot: usize,
    /// The slot of the highest.
    pub max_slot: usize,
}

impl Extent {
    /// The extent of no values.
    pub const EMPTY: Self = Self { min: f64::INFINITY, max: f64::NEG_INFINITY, min_slot: 0, max_slot: 0 };

    /// Whether there were no values, or only blanks.
    pub fn is_empty(&self) -> bool {
        self.min > self.max
    }

    /// The slot of the value that is furthest from zero.
    pub fn furthest_slot(&self) -> usize {
        if self.max >= -self.min { self.max_slot } else { self.min_slot }
    }

    /// Blanks are NaN, which loses every comparison and so leaves no trace.
    fn scan(&mut self, values: &[f64], slots: Range<usize>) {
        for (slot, &value) in (slots.start..).zip(&values[slots]) {
            if value < self.min {
                (self.min, self.min_slot) = (value, slot);
            }
            if value > self.max {
                (self.max, self.max_slot) = (value, slot);
            }
        }
    }

    /// Widens this extent to hold `other`.
    pub fn include(&mut self, other: &Self) {
        if other.min < self.min {
            (self.min, self.min_slot) = (other.min, other.min_slot);
        }
        if other.max > self.max {
            (self.max, self.max_slot) = (other.max, other.max_slot);
        }
    }
}

/// The extents of blocks of 16, 256, 4,096… slots. The values themselves stay with the caller.
#[derive(Debug, Default)]
pub(super) struct Pyramid {
    levels: Vec<Vec<Extent>>,
}

impl Pyramid {
    /// Covers the slots that `values` has gained since the last call.
    pub fn extend(&mut self, values: &[f64]) {
        let mut below = values.len();
        let mut level = 0;
        while below >= FAN {
            if level == self.levels.len() {
                self.levels.push(Vec::new());
            }
            below /= FAN;
            for block in self.levels[level].len()..below {
                let mut extent = Extent::EMPTY;
                self.gather(&mut extent, values, level, block * FAN..(block + 1) * FAN);
                self.levels[level].push(extent);
            }
            level += 1;
        }
    }

    pub fn extent(&self, values: &[f64], slots: Range<usize>) -> Extent {
        let mut extent = Extent::EMPTY;
        let (mut start, mut end) = (slots.start, slots.end.min(values.len()));
        let mut depth = 0;
        while start < end {
            let (first_block, end_block) = (start.div_ceil(FAN), end / FAN);
            if first_block >= end_block || depth == self.levels.len() {
                self.gather(&mut extent, values, depth, start..end);
                break;
            }
            self.gather(&mut extent, values, depth, start..first_block * FAN);
            self.gather(&mut extent, values, depth, end_block * FAN..end);
            (start, end, depth) = (first_block, end_block, depth + 1);
        }
        extent
    }

    /// Depth 0 is the values, and each further depth a level of blocks.
    fn gather(&self, extent: &mut Extent, values: &[f64], depth: usize, items: Range<usize>) {
        match depth.checked_sub(1) {
            None => extent.scan(values, items),
            Some(level) => {
                for block in &self.levels[level][items] {
                    extent.include(block);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_run_agrees_with_a_plain_scan_while_slots_arrive() {
        let mut random = fastrand::Rng::with_seed(2);
        let (mut values, mut pyramid) = (Vec::new(), Pyramid::default());
        for _ in 0..30 {
            for _ in 0..random.usize(1..700) {
                let blank = random.u8(..5) == 0;
                values.push(if blank { f64::NAN } else { random.f64() - 0.5 });
            }
            pyramid.extend(&values);
            for _ in 0..60 {
                let start = random.usize(..values.len());
                let slots = start..random.usize(start..=values.len());
                let mut expected = Extent::EMPTY;
                expected.scan(&values, slots.clone());
                assert_eq!(pyramid.extent(&values, slots), expected);
            }
        }
    }

    #[test]
    fn blanks_alone_have_no_extent() {
        let values = [f64::NAN; 300];
        let mut pyramid = Pyramid::default();
        pyramid.extend(&values);
        assert!(pyramid.extent(&values, 0..300).is_empty());
    }
}
