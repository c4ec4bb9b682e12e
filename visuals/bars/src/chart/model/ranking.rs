//! Top N: the largest categories, and one bar for the sum of the others.

use std::cmp::Ordering;

use ochre::data::Sum;
use ochre::plot::Stack;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Top {
    pub count: usize,
    pub others: bool,
}

/// The kept rows' numbers, followed by the sums of the others if those are shown.
#[derive(Debug)]
pub struct Ranking {
    /// In the host's order, so that the reader's sorting still applies.
    pub rows: Vec<usize>,
    pub has_others: bool,
}

impl Ranking {
    /// Ranks by each row's sum over all series. Ties go to the earlier row.
    pub fn new(series: &[&[f64]], len: usize, top: Top) -> Self {
        let larger_first = |a: &(f64, usize), b: &(f64, usize)| -> Ordering { b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)) };
        // Pruning whenever the list doubles keeps time linear and memory small.
        let mut best: Vec<(f64, usize)> = Vec::new();
        let mut bar = None;
        for row in 0..len {
            let total = Stack::of(series, row).net().unwrap_or(f64::NEG_INFINITY);
            if bar.is_none_or(|bar| total > bar) {
                best.push((total, row));
            }
            if best.len() > top.count * 2 || (row + 1 == len && best.len() > top.count) {
                bar = Some(best.select_nth_unstable_by(top.count, larger_first).1.0);
                best.truncate(top.count);
            }
        }
        let mut rows: Vec<usize> = best.into_iter().map(|(_, row)| row).collect();
        rows.sort_unstable();
        Self { has_others: top.others && rows.len() < len, rows }
    }

    pub fn len(&self) -> usize {
        self.rows.len() + usize::from(self.has_others)
    }

    /// The rows below `len` that were not kept.
    pub fn others(&self, len: usize) -> impl Iterator<Item = usize> {
        let starts = std::iter::once(0).chain(self.rows.iter().map(|row| row + 1));
        let ends = self.rows.iter().copied().chain([len]);
        starts.zip(ends).flat_map(|(start, end)| start..end)
    }

    /// One series as it is drawn.
    pub fn arrange(&self, values: &[f64]) -> Vec<f64> {
        let at = |row: usize| values.get(row).copied().unwrap_or(f64::NAN);
        let mut arranged: Vec<f64> = self.rows.iter().copied().map(at).collect();
        if self.has_others {
            let sum = Sum::of(self.others(values.len()).map(at));
            arranged.push(if sum.count() > 0 { sum.value().clamp(f64::MIN, f64::MAX) } else { f64::NAN });
        }
        arranged
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_rows_keep_their_order_and_the_rest_are_summed() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..200 {
            let values: Vec<f64> = (0..random.usize(1..80)).map(|_| f64::from(random.i32(-9..9))).collect();
            let top = Top { count: random.usize(1..20), others: true };
            let ranking = Ranking::new(&[&values], values.len(), top);
            let mut expected: Vec<usize> = (0..values.len()).collect();
            expected.sort_by(|a, b| values[*b].total_cmp(&values[*a]));
            expected.truncate(top.count);
            expected.sort_unstable();
            assert_eq!(ranking.rows, expected);
            assert_eq!(ranking.arrange(&values).iter().sum::<f64>(), values.iter().sum::<f64>());
        }
    }
}
