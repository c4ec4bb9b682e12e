//! The slots of a continuous axis, which lie at their dates or numbers.

use std::ops::Range;
use std::rc::Rc;

use ochre::data::MAX_ROWS;
use ochre::plot::{Positions, Step};

/// A blank stands this far from the values: so many steps, or this share of their span if that is more.
const BLANK_STEPS: f64 = 2.0;
const BLANK_SHARE: f64 = 0.08;

pub struct Continuum {
    pub step: Step,
    /// The slots that hold a value. Those before and after are blanks.
    pub valued: Range<usize>,
    /// The middle of each slot, in steps from the first value.
    middles: Rc<Vec<f64>>,
}

impl Continuum {
    /// Slots for `values`, in which NaN is a blank, unless they are out of order.
    pub fn new(values: &[f64], is_time: bool) -> Option<Self> {
        let step = if is_time { Step::of_times(&[]) } else { Step::of_numbers(&[]) };
        Self { step, valued: 0..0, middles: Rc::default() }.extended(values)
    }

    /// Takes in the slots that `values` has gained. It copies nothing while no [`Positions`] of it are held.
    pub fn extended(mut self, values: &[f64]) -> Option<Self> {
        let known = self.valued.end;
        self.step.extend(&values[known..]);
        let is_value = |value: &f64| !value.is_nan();
        let (start, end) = (values.iter().position(is_value)?, values.iter().rposition(is_value)? + 1);
        if !self.step.is_ordered() || has_blank(&values[known.max(start)..end]) {
            return None;
        }
        let (step, middles) = (&self.step, Rc::make_mut(&mut self.middles));
        // The new rows may have a finer step, which moves every slot.
        let stands = known > 0 && middles[known - 1] == step.position(values[known - 1]);
        middles.truncate(if stands { known } else { 0 });
        if values.len() > middles.capacity() {
            // Wasm memory never shrinks, so grow in few steps.
            middles.reserve_exact((middles.capacity() * 4).min(MAX_ROWS).max(values.len()) - middles.len());
        }
        step.push_positions(&values[middles.len()..], middles);
        let last = Some(middles[end - 1]).filter(|last| last.is_finite())?;
        let apart = BLANK_STEPS.max((last * BLANK_SHARE).round());
        for (count, middle) in (1..).zip(middles[..start].iter_mut().rev()) {
            *middle = -apart * f64::from(count);
        }
        for (count, middle) in (1..).zip(&mut middles[end..]) {
            *middle = last + apart * f64::from(count);
        }
        Some(Self { valued: start..end, ..self })
    }

    pub fn positions(&self) -> Positions {
        Positions::numbers(Rc::clone(&self.middles), 1.0)
    }
}

/// A million pass through here. On its own, the browser optimises it at once.
#[inline(never)]
fn has_blank(values: &[f64]) -> bool {
    values.iter().fold(false, |found, value| found | value.is_nan())
}

#[cfg(test)]
mod tests {
    use super::*;

    const BLANK: f64 = f64::NAN;

    #[test]
    fn a_finer_step_in_a_later_window_moves_the_earlier_slots() {
        let values = [BLANK, 10.0, 20.0, 25.0];
        let first = Continuum::new(&values[..3], false).unwrap();
        assert_eq!(*first.middles, [-2.0, 0.0, 1.0]);
        assert_eq!(*first.extended(&values).unwrap().middles, [-2.0, 0.0, 2.0, 3.0]);
    }

    #[test]
    fn a_blank_may_stand_at_either_end_but_not_among_the_values() {
        assert_eq!(*Continuum::new(&[3.0, 1.0, BLANK], false).unwrap().middles, [0.0, 1.0, 3.0]);
        assert!(Continuum::new(&[1.0, BLANK, 3.0], false).is_none());
        assert!(Continuum::new(&[1.0, BLANK], false).unwrap().extended(&[1.0, BLANK, 3.0]).is_none());
        assert!(Continuum::new(&[BLANK], false).is_none());
    }
}
