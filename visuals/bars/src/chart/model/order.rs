//! Rows in another order than the host's: ranked for Top N, or sorted for a continuous axis.

use ochre::data::Sum;

use crate::chart::settings::RankFrom;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Top {
    pub count: usize,
    pub from: RankFrom,
    pub others: bool,
}

/// In place of a row, the total that a bridge starts from.
pub const FIRST_TOTAL: usize = usize::MAX;

/// The row in each slot, followed by the sum of the others if that is shown.
#[derive(Debug)]
pub struct Order {
    pub rows: Vec<usize>,
    pub has_others: bool,
    /// One more slot follows, for the total of a waterfall.
    pub has_total: bool,
}

/// Sorts numbers by their keys, and equal ones by themselves. Each further sort would add 4 KB to a package.
pub fn sort_by_key(keyed: &mut [(f64, usize)]) {
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}

impl Order {
    /// The first of `len` rows by their `key`. Blanks come last at either end, and ties go to the earlier row.
    pub fn ranked(len: usize, key: &dyn Fn(usize) -> f64, top: Top) -> Self {
        let sign = if top.from == RankFrom::Top { -1.0 } else { 1.0 };
        let mut best: Vec<(f64, usize)> = Vec::new();
        let mut worst_kept = None;
        for row in 0..len {
            let rank = (key(row) * sign + 0.0).min(f64::INFINITY);
            if worst_kept.is_none_or(|worst| rank < worst) {
                best.push((rank, row));
            }
            // Pruning whenever the list doubles keeps memory small, and most rows out of it.
            if best.len() > top.count.saturating_mul(2) || row + 1 == len {
                sort_by_key(&mut best);
                worst_kept = best.get(top.count).map(|(rank, _)| *rank);
                best.truncate(top.count);
            }
        }
        let rows: Vec<usize> = best.into_iter().map(|(_, row)| row).collect();
        Self { has_others: top.others && rows.len() < len, has_total: false, rows }
    }

    /// Every row by its key, with the blanks last.
    pub fn sorted(keys: &[f64], from: RankFrom) -> Self {
        Self::ranked(keys.len(), &|row| keys[row], Top { count: usize::MAX, from, others: false })
    }

    /// `order`, or else all `len` rows, with a slot for the total after them, and in a bridge one before them.
    pub fn between_totals(order: Option<Self>, len: usize, is_bridge: bool) -> Self {
        let Self { mut rows, has_others, .. } =
            order.unwrap_or_else(|| Self { rows: (0..len).collect(), has_others: false, has_total: false });
        rows.splice(..0, is_bridge.then_some(FIRST_TOTAL));
        Self { rows, has_others, has_total: true }
    }

    pub fn len(&self) -> usize {
        self.rows.len() + usize::from(self.has_others) + usize::from(self.has_total)
    }

    /// The rows below `len` that were not kept.
    pub fn others(&self, len: usize) -> impl Iterator<Item = usize> + use<> {
        let mut kept = self.rows.clone();
        kept.sort_unstable();
        (0..len).filter(move |row| kept.binary_search(row).is_err())
    }

    /// One series as it is drawn.
    pub fn arrange(&self, values: &[f64]) -> Vec<f64> {
        let at = |row: usize| values.get(row).copied().unwrap_or(f64::NAN);
        let mut arranged: Vec<f64> = self.rows.iter().copied().map(at).collect();
        if self.has_others {
            let sum = Sum::of(self.others(values.len()).map(at));
            arranged.push(if sum.count() > 0 { sum.value().clamp(f64::MIN, f64::MAX) } else { f64::NAN });
        }
        arranged.extend(self.has_total.then_some(f64::NAN));
        arranged
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_leading_rows_stand_in_rank_order_and_the_rest_are_summed() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..200 {
            let values: Vec<f64> = (0..random.usize(1..80)).map(|_| f64::from(random.i32(-9..9))).collect();
            let (from, sign) = if random.bool() { (RankFrom::Top, -1) } else { (RankFrom::Bottom, 1) };
            let top = Top { count: random.usize(1..20), from, others: true };
            let order = Order::ranked(values.len(), &|row| values[row], top);
            let mut expected: Vec<usize> = (0..values.len()).collect();
            expected.sort_by_key(|row| values[*row] as i32 * sign);
            expected.truncate(top.count);
            assert_eq!(order.rows, expected);
            assert_eq!(order.arrange(&values).iter().sum::<f64>(), values.iter().sum::<f64>());
        }
    }

    #[test]
    fn blanks_come_last_from_either_end() {
        let keys = [f64::NAN, 2.0, 1.0];
        assert_eq!(Order::sorted(&keys, RankFrom::Top).rows, [1, 2, 0]);
        assert_eq!(Order::sorted(&keys, RankFrom::Bottom).rows, [2, 1, 0]);
    }
}
