//! Totals without binary noise.

/// A total that comes out as it would on paper: 0.7, −0.4 and −0.3 give 0.
///
/// A double holds most decimal fractions only nearly. The total is therefore rounded to the last decimal place that
/// those errors, taken together, cannot reach. Whole numbers are exact, and are never rounded.
///
/// ```
/// use ochre::data::Sum;
///
/// assert_eq!(Sum::of([0.7, -0.4, -0.3]).value(), 0.0);
/// assert_eq!(Sum::of([0.1; 1000]).value(), 100.0);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum {
    rounded: f64,
    /// What the additions have rounded away.
    lost: f64,
    /// The sizes of the terms that have a fraction, which bound the error that the terms came with.
    inexact: f64,
    count: usize,
}

impl Sum {
    /// The total of `numbers`.
    pub fn of(numbers: impl IntoIterator<Item = f64>) -> Self {
        let mut sum = Self::default();
        numbers.into_iter().for_each(|number| sum.add(number));
        sum
    }

    /// `first` less `second`, which is NaN if either is.
    pub fn difference(first: f64, second: f64) -> f64 {
        if first.is_nan() || second.is_nan() { f64::NAN } else { Self::of([first, -second]).value() }
    }

    /// Adds a term. NaN stands for a blank, and is left out.
    pub fn add(&mut self, number: f64) {
        if number.is_nan() {
            return;
        }
        let next = self.rounded + number;
        let taken = next - self.rounded;
        self.lost += (self.rounded - (next - taken)) + (number - taken);
        self.rounded = next;
        self.count += 1;
        if number != number.trunc() {
            self.inexact += number.abs();
        }
    }

    /// How many terms were not blank.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The total, which is 0 without terms.
    pub fn value(&self) -> f64 {
        if !self.rounded.is_finite() {
            return self.rounded;
        }
        let (total, noise) = (self.rounded + self.lost, self.inexact * f64::EPSILON);
        // Powers of ten are exact up to 1e22. Terms that are smaller still keep their noise.
        let mut scale = 1.0;
        while scale * 10.0 * noise <= 0.5 {
            if scale >= 1e22 {
                return total;
            }
            scale *= 10.0;
        }
        // Adding zero turns −0 into 0.
        (total * scale).round() / scale + 0.0
    }

    /// The average of the terms, if there are any.
    pub fn mean(&self) -> Option<f64> {
        (self.count > 0).then(|| self.value() / self.count as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_add_up_as_their_smallest_coins_do() {
        let mut random = fastrand::Rng::with_seed(11);
        for _ in 0..2000 {
            let (per_unit, most) = (10_f64.powi(random.i32(1..=4)), 10_i64.pow(random.u32(1..=11)));
            let mut coins: Vec<i64> = (0..random.usize(1..200)).map(|_| random.i64(-most..most)).collect();
            if random.bool() {
                coins.push(-coins.iter().sum::<i64>());
            }
            let total = Sum::of(coins.iter().map(|coins| *coins as f64 / per_unit)).value();
            assert_eq!(total.to_bits(), (coins.iter().sum::<i64>() as f64 / per_unit).to_bits(), "{coins:?}");
        }
    }

    #[test]
    fn true_small_remainders_stay() {
        assert_eq!(Sum::of([9e15, 1.0, -9e15]).value(), 1.0);
        assert_eq!(Sum::of([1e-30, 1e-30]).value(), 2e-30);
        assert_eq!(Sum::difference(1.000_000_000_001, 1.0), 1e-12);
    }

    #[test]
    fn blanks_are_left_out_and_infinities_are_not() {
        let sum = Sum::of([1.0, f64::NAN, 2.0]);
        assert_eq!((sum.value(), sum.count(), sum.mean()), (3.0, 2, Some(1.5)));
        assert_eq!((Sum::default().mean(), Sum::of([f64::INFINITY, 1.0]).value()), (None, f64::INFINITY));
        assert!(Sum::difference(1.0, f64::NAN).is_nan());
    }
}
