//! One measure's numbers, in the order of the slots.

use std::ops::Range;

use ochre::data::Sum;
use ochre::plot::{Domain, Extent, Stacking, Summary, Values};

use super::Model;
use super::totals::obstacle_to_summing;

/// One number for each slot, with NaN for a blank.
pub struct Track {
    pub numbers: Vec<f64>,
    summary: Summary,
}

impl Track {
    pub fn new(numbers: Vec<f64>) -> Self {
        Self { summary: Summary::new(&[&numbers], Stacking::None), numbers }
    }

    pub fn get(&self, slot: usize) -> Option<f64> {
        self.numbers.get(slot).copied().filter(|number| !number.is_nan())
    }

    pub fn values(&self) -> Values<'_> {
        self.summary.of(vec![&self.numbers])
    }

    pub fn domain(&self, slots: Range<usize>) -> Domain {
        self.extent(slots).into()
    }

    pub fn extent(&self, slots: Range<usize>) -> Extent {
        self.values().extent(slots)
    }
}

/// A measure in the order of the slots.
pub struct Measure {
    /// Its position in the data's `values`.
    pub column: usize,
    pub whole: Track,
    /// Present while another visual highlights this one.
    pub highlights: Option<Track>,
}

impl Measure {
    pub fn new(model: &Model, column: usize) -> Self {
        let values = &model.data.values()[column];
        let arrange = |numbers: &[f64]| {
            let at = |row: usize| numbers.get(row).copied().unwrap_or(f64::NAN);
            let others = |slot: usize| {
                let sum = Sum::of(model.rows(slot).map(at));
                let is_true =
                    sum.count() > 0 && obstacle_to_summing([values].into_iter(), &model.environment.locale).is_none();
                if is_true { sum.value().clamp(f64::MIN, f64::MAX) } else { f64::NAN }
            };
            if model.index.order.is_none() && numbers.len() == model.len() {
                return Track::new(numbers.to_vec());
            }
            Track::new((0..model.len()).map(|slot| model.row(slot).map_or_else(|| others(slot), at)).collect())
        };
        let highlights = model.highlights.as_ref().map(|_| arrange(values.highlights().unwrap_or_default()));
        Self { column, whole: arrange(values.numbers()), highlights }
    }

    /// What figures are worked out from: the highlights, if there are any.
    pub fn front(&self) -> &Track {
        self.highlights.as_ref().unwrap_or(&self.whole)
    }

    pub fn domain(&self, slots: Range<usize>) -> Domain {
        self.whole.domain(slots.clone()).union(self.front().domain(slots))
    }
}
