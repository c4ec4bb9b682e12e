//! Finds the lowest and highest value of any run of slots without reading them all.

use std::hint::select_unpredictable;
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

/// The rank of infinity. That of minus infinity is 0, and a blank's is beyond both.
const TOP: u64 = 2 * f64::INFINITY.to_bits() + 1;
const RANK_OF_ZERO: u64 = TOP / 2 + 1;

/// A whole number in the same order as `value`. A browser picks the lesser of two whole numbers without a branch,
/// and a branch on noisy data costs several times as much.
fn rank(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits() as i64;
    ((bits ^ ((bits >> 63) & i64::MAX)) as u64).wrapping_add(RANK_OF_ZERO)
}

fn value_at(rank: u64) -> f64 {
    let ordered = rank.wrapping_sub(RANK_OF_ZERO) as i64;
    f64::from_bits((ordered ^ ((ordered >> 63) & i64::MAX)) as u64)
}

/// An [`Extent`] in ranks: that of the lowest value from the bottom, and that of the highest from the top.
#[derive(Clone, Copy, Debug)]
struct Block {
    low: u64,
    high: u64,
    low_slot: usize,
    high_slot: usize,
}

impl Block {
    const EMPTY: Self = Self { low: TOP, high: TOP, low_slot: 0, high_slot: 0 };

    #[inline(always)]
    #[allow(clippy::inline_always, reason = "a build for size would make a call for each value")]
    fn with(self, other: Self) -> Self {
        let (is_lower, is_higher) = (other.low < self.low, other.high < self.high);
        Self {
            low: select_unpredictable(is_lower, other.low, self.low),
            high: select_unpredictable(is_higher, other.high, self.high),
            low_slot: select_unpredictable(is_lower, other.low_slot, self.low_slot),
            high_slot: select_unpredictable(is_higher, other.high_slot, self.high_slot),
        }
    }
}

/// The extents of blocks of 16, 256, 4,096… slots. The values themselves stay with the caller.
#[derive(Debug, Default)]
pub(super) struct Pyramid {
    levels: Vec<Vec<Block>>,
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
            for index in self.levels[level].len()..below {
                let mut block = Block::EMPTY;
                self.gather(&mut block, values, level, index * FAN..(index + 1) * FAN);
                self.levels[level].push(block);
            }
            level += 1;
        }
    }

    pub fn extent(&self, values: &[f64], slots: Range<usize>) -> Extent {
        let mut found = Block::EMPTY;
        let (mut start, mut end) = (slots.start, slots.end.min(values.len()));
        let mut depth = 0;
        while start < end {
            let (first_block, end_block) = (start.div_ceil(FAN), end / FAN);
            if first_block >= end_block || depth == self.levels.len() {
                self.gather(&mut found, values, depth, start..end);
                break;
            }
            self.gather(&mut found, values, depth, start..first_block * FAN);
            self.gather(&mut found, values, depth, end_block * FAN..end);
            (start, end, depth) = (first_block, end_block, depth + 1);
        }
        let (min, max) = (value_at(found.low), value_at(TOP - found.high));
        Extent { min, max, min_slot: found.low_slot, max_slot: found.high_slot }
    }

    /// Depth 0 is the values, and each further depth a level of blocks.
    fn gather(&self, found: &mut Block, values: &[f64], depth: usize, items: Range<usize>) {
        let (mut own, mut slot) = (*found, items.start);
        if depth == 0 {
            for &value in &values[items] {
                let low = rank(value);
                own = own.with(Block { low, high: TOP.wrapping_sub(low), low_slot: slot, high_slot: slot });
                slot += 1;
            }
        } else {
            for block in &self.levels[depth - 1][items] {
                own = own.with(*block);
            }
        }
        *found = own;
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
                for slot in slots.clone() {
                    expected.include(&Extent { min: values[slot], max: values[slot], min_slot: slot, max_slot: slot });
                }
                assert_eq!(pyramid.extent(&values, slots), expected);
            }
        }
    }

    #[test]
    fn ranks_keep_the_order_of_the_values_and_give_them_back() {
        let values = [f64::NEG_INFINITY, f64::MIN, -1.5, -5e-324, 0.0, 5e-324, 1.5, f64::MAX, f64::INFINITY];
        let ranks = values.map(rank);
        assert!(ranks.is_sorted() && ranks.map(value_at) == values);
        assert_eq!([ranks[0], ranks[8], rank(-0.0)], [0, TOP, rank(0.0)]);
        assert!(rank(f64::NAN) > TOP && rank(-f64::NAN) > TOP);
    }

    #[test]
    fn blanks_alone_have_no_extent() {
        let values = [f64::NAN; 300];
        let mut pyramid = Pyramid::default();
        pyramid.extend(&values);
        assert!(pyramid.extent(&values, 0..300).is_empty());
    }
}
