//! What is known about a set of series without reading their rows again.

use std::ops::Range;

use super::pyramid::{Extent, Pyramid};

/// Grows with the rows. A series that first appears in a later window is blank before it, so
/// nothing already summarised ever changes.
#[derive(Debug, Default)]
pub struct Summary {
    pyramids: Vec<Pyramid>,
    stacks: Option<Stacks>,
}

#[derive(Debug, Default)]
struct Stacks {
    ups: Totals,
    downs: Totals,
    /// The largest share of any stack that hangs down, and that stands up.
    shares: (f64, f64),
}

#[derive(Debug, Default)]
struct Totals {
    values: Vec<f64>,
    pyramid: Pyramid,
}

impl Summary {
    pub fn extend(&mut self, series: &[&[f64]], len: usize, stacked: bool) {
        self.pyramids.resize_with(series.len(), Pyramid::default);
        for (pyramid, values) in self.pyramids.iter_mut().zip(series) {
            pyramid.extend(values);
        }
        if !stacked {
            return;
        }
        let Stacks { ups, downs, shares } = self.stacks.get_or_insert_default();
        for slot in ups.values.len()..len {
            let stack = Stack::of(series, slot);
            ups.values.push(stack.up);
            downs.values.push(stack.down);
            shares.0 = shares.0.max(-stack.down / stack.size());
            shares.1 = shares.1.max(stack.up / stack.size());
        }
        for totals in [ups, downs] {
            totals.pyramid.extend(&totals.values);
        }
    }
}

/// The sums of one category's positive and negative values; NaN where it has none.
#[derive(Clone, Copy, Debug)]
pub struct Stack {
    pub up: f64,
    pub down: f64,
}

impl Stack {
    pub fn of(series: &[&[f64]], slot: usize) -> Self {
        let (mut up, mut down) = (f64::NAN, f64::NAN);
        for &value in series.iter().filter_map(|values| values.get(slot)) {
            if value >= 0.0 {
                up = (up.max(0.0) + value).min(f64::MAX);
            } else if value < 0.0 {
                down = (down.min(0.0) + value).max(f64::MIN);
            }
        }
        Self { up, down }
    }

    /// The net sum, unless every value is blank.
    pub fn total(self) -> Option<f64> {
        (!self.up.is_nan() || !self.down.is_nan()).then(|| self.up.max(0.0) + self.down.min(0.0))
    }

    /// What counts as 100%. It is never zero, so that a stack of zeros has shares of zero.
    pub fn size(self) -> f64 {
        (self.up.max(0.0) - self.down.min(0.0)).clamp(f64::MIN_POSITIVE, f64::MAX)
    }
}

/// The values of every series, or their highlights, with their summary.
pub struct Layer<'a> {
    pub series: Vec<&'a [f64]>,
    pub summary: &'a Summary,
}

impl Layer<'_> {
    /// The value, unless it is blank.
    pub fn value(&self, slot: usize, series: usize) -> Option<f64> {
        self.series.get(series)?.get(slot).copied().filter(|value| !value.is_nan())
    }

    pub fn stack(&self, slot: usize) -> Stack {
        Stack::of(&self.series, slot)
    }

    pub fn series_extent(&self, series: usize, slots: Range<usize>) -> Extent {
        self.summary.pyramids[series].extent(self.series[series], slots)
    }

    /// The extent of single values, over all series.
    pub fn extent(&self, slots: Range<usize>) -> Extent {
        let mut extent = Extent::EMPTY;
        for series in 0..self.series.len() {
            extent.include(&self.series_extent(series, slots.clone()));
        }
        extent
    }

    pub fn is_stacked(&self) -> bool {
        self.summary.stacks.is_some()
    }

    /// The extents of the stacks that stand up and of those that hang down, if values stack.
    pub fn stack_extents(&self, slots: &Range<usize>) -> Option<[Extent; 2]> {
        let Stacks { ups, downs, .. } = self.summary.stacks.as_ref()?;
        Some([ups, downs].map(|totals| totals.pyramid.extent(&totals.values, slots.clone())))
    }

    /// How far the bars of `slots` reach, stacked or not.
    pub fn reach(&self, slots: Range<usize>) -> Extent {
        let Some([mut ups, downs]) = self.stack_extents(&slots) else {
            return self.extent(slots);
        };
        ups.include(&downs);
        ups
    }

    /// The range of a 100% axis.
    pub fn shares(&self) -> (f64, f64) {
        let (down, up) = self.summary.stacks.as_ref().map_or((0.0, 1.0), |stacks| stacks.shares);
        (-down, up)
    }
}
