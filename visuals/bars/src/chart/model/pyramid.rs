//! Finds the lowest and highest value of any run of rows without reading them all.

use std::ops::Range;

/// Rows in a block, and blocks in a block of the level above. Sixteen keeps the pyramid to a
/// fifth of the size of its values.
const FAN: usize = 16;

/// The lowest and highest of some values, and the rows that hold them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub min: f64,
    pub max: f64,
    pub min_row: usize,
    pub max_row: usize,
}

impl Extent {
    pub const EMPTY: Self = Self { min: f64::INFINITY, max: f64::NEG_INFINITY, min_row: 0, max_row: 0 };

    pub fn is_empty(&self) -> bool {
        self.min > self.max
    }

    /// The row of the value that is furthest from zero.
    pub fn furthest_row(&self) -> usize {
        if self.max >= -self.min { self.max_row } else { self.min_row }
    }

    /// Blanks are NaN, which loses every comparison and so leaves no trace.
    fn scan(&mut self, values: &[f64], rows: Range<usize>) {
        for (row, &value) in (rows.start..).zip(&values[rows]) {
            if value < self.min {
                (self.min, self.min_row) = (value, row);
            }
            if value > self.max {
                (self.max, self.max_row) = (value, row);
            }
        }
    }

    pub fn include(&mut self, other: &Self) {
        if other.min < self.min {
            (self.min, self.min_row) = (other.min, other.min_row);
        }
        if other.max > self.max {
            (self.max, self.max_row) = (other.max, other.max_row);
        }
    }
}

/// The extents of blocks of 16, 256, 4,096… rows. The values themselves stay with the caller.
#[derive(Debug, Default)]
pub struct Pyramid {
    levels: Vec<Vec<Extent>>,
}

impl Pyramid {
    /// Covers the rows that `values` has gained since the last call.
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

    pub fn extent(&self, values: &[f64], rows: Range<usize>) -> Extent {
        let mut extent = Extent::EMPTY;
        let (mut start, mut end) = (rows.start, rows.end.min(values.len()));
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
    fn any_run_agrees_with_a_plain_scan_while_rows_arrive() {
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
                let rows = start..random.usize(start..=values.len());
                let mut expected = Extent::EMPTY;
                expected.scan(&values, rows.clone());
                assert_eq!(pyramid.extent(&values, rows), expected);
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
