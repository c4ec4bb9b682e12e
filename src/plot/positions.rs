//! Where the slots lie along the position axis.

use std::ops::Range;
use std::rc::Rc;

use super::scale::Scale;

/// A stretch of the position axis, in its own units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Interval {
    /// The lower end.
    pub start: f64,
    /// The distance to the upper end.
    pub span: f64,
}

impl Interval {
    /// The upper end.
    pub fn end(self) -> f64 {
        self.start + self.span
    }
}

/// The place of each slot on the position axis. A slot holds one value of each series, and is
/// one `step` wide. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Positions {
    len: usize,
    /// The middle of each slot. Bands need none.
    middles: Option<Rc<Vec<f64>>>,
    step: f64,
    is_time: bool,
}

impl Positions {
    /// `len` equal bands, one after another. Slot 3 reaches from position 3 to position 4.
    pub fn bands(len: usize) -> Self {
        Self { len, middles: None, step: 1.0, is_time: false }
    }

    /// Slots `step` wide around these numbers, which must be finite and must not fall.
    pub fn numbers(middles: Rc<Vec<f64>>, step: f64) -> Self {
        Self { len: middles.len(), middles: Some(middles), step, is_time: false }
    }

    /// The same for dates, as [`DateTime::wall_millis`](crate::data::DateTime::wall_millis) gives them.
    pub fn times(middles: Rc<Vec<f64>>, step: f64) -> Self {
        Self { is_time: true, ..Self::numbers(middles, step) }
    }

    /// The least distance between neighbours that differ, which makes a good step. It is 1 if none do.
    pub fn least_gap(middles: &[f64]) -> f64 {
        let gaps = middles.windows(2).map(|pair| pair[1] - pair[0]);
        gaps.filter(|gap| *gap > 0.0).reduce(f64::min).unwrap_or(1.0)
    }

    /// The number of slots.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no slots.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The width of a slot.
    pub fn step(&self) -> f64 {
        self.step
    }

    /// The middle of a slot.
    pub fn of(&self, slot: usize) -> f64 {
        match &self.middles {
            Some(middles) => middles.get(slot).or(middles.last()).copied().unwrap_or_default(),
            None => slot as f64 + 0.5,
        }
    }

    /// From the start of the first of `slots` to the end of the last.
    pub fn interval(&self, slots: &Range<usize>) -> Interval {
        let start = self.of(slots.start) - self.step / 2.0;
        Interval { start, span: self.of(slots.end.saturating_sub(1)) + self.step / 2.0 - start }
    }

    /// The stretch that holds every slot.
    pub fn whole(&self) -> Interval {
        self.interval(&(0..self.len))
    }

    /// The slots that lie at least partly between two positions.
    pub fn between(&self, low: f64, high: f64) -> Range<usize> {
        let reach = self.step * (0.5 - 1e-6);
        self.count_up_to(low - reach)..self.count_up_to(high + reach)
    }

    /// The slot that `position` lies in, or else the nearest.
    pub fn nearest(&self, position: f64) -> usize {
        let next = self.count_up_to(position);
        let before = next.saturating_sub(1);
        if next < self.len && self.of(next) - position <= position - self.of(before) { next } else { before }
    }

    /// The scale that shows the stretch `view`.
    pub fn scale(&self, view: Interval) -> Scale {
        match (&self.middles, self.is_time) {
            (None, _) => Scale::band(view.start, view.end()),
            (Some(_), true) => Scale::time(view.start, view.end()),
            (Some(_), false) => Scale::linear(view.start, view.end()),
        }
    }

    /// How many slots have their middle at or before `position`.
    pub(super) fn count_up_to(&self, position: f64) -> usize {
        match &self.middles {
            Some(middles) => middles.partition_point(|middle| *middle <= position),
            None => ((position + 0.5) as usize).min(self.len),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_behave_as_evenly_spaced_numbers_do() {
        let numbers = Positions::numbers(Rc::new((0..9).map(|slot| f64::from(slot) + 0.5).collect()), 1.0);
        let (bands, mut random) = (Positions::bands(9), fastrand::Rng::with_seed(5));
        for _ in 0..500 {
            let low = f64::from(random.i32(-8..44)) / 4.0;
            let high = low + f64::from(random.i32(1..20)) / 4.0;
            assert_eq!(bands.between(low, high), numbers.between(low, high));
            assert_eq!(bands.nearest(low), numbers.nearest(low));
        }
        assert_eq!((bands.between(2.0, 4.5), bands.nearest(3.0), bands.whole()), (2..5, 3, numbers.whole()));
    }

    #[test]
    fn a_gap_holds_no_slot() {
        let years = Positions::numbers(Rc::new(vec![2001.0, 2002.0, 2010.0]), 1.0);
        assert!(years.between(2003.0, 2009.0).is_empty());
        assert_eq!([2005.9, 2006.1].map(|year| years.nearest(year)), [1, 2]);
    }
}
