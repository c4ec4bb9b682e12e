//! The data's own step along a continuous axis, which gives bars their width.

use crate::data::DateTime;

pub(super) const HOUR: f64 = 3_600_000.0;
pub(super) const DAY: f64 = 24.0 * HOUR;
/// Dates stand for their months while their days lie this close, as month ends and first working days do.
const DAYS_ADRIFT: f64 = 6.0;
/// However near two values are, the axis has no more steps than a float can count with room to spare.
const MOST_STEPS: f64 = 1e12;

/// What a step is counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Number,
    Millisecond,
    Day,
    Month,
}

/// The least distance between neighbouring values of an axis, which are in order, up or down.
///
/// Dates a month or more apart are counted in months, so that months of unequal length are equal steps.
///
/// ```
/// let step = ochre::plot::Step::of_numbers(&[1990.0, 1995.0, 2010.0]);
/// assert_eq!(step.position(2010.0), 4.0);
/// ```
#[derive(Clone, Debug)]
pub struct Step {
    unit: Unit,
    /// The first and the latest value.
    ends: Option<(f64, f64)>,
    /// The least gap so far: in the values' own terms, and in months.
    gap: f64,
    month_gap: f64,
    /// The lowest and highest time of day, and day of the month.
    clocks: (f64, f64),
    days: (f64, f64),
    /// Whether any value has risen, and whether any has fallen.
    directions: (bool, bool),
}

impl Step {
    /// The step of numbers. NaN stands for a blank, and is passed over.
    pub fn of_numbers(values: &[f64]) -> Self {
        Self::new(Unit::Number, values)
    }

    /// The step of dates, as [`DateTime::wall_millis`] gives them. NaN is passed over.
    pub fn of_times(values: &[f64]) -> Self {
        Self::new(Unit::Month, values)
    }

    fn new(unit: Unit, values: &[f64]) -> Self {
        let (gap, none) = (f64::INFINITY, (f64::INFINITY, f64::NEG_INFINITY));
        let mut step =
            Self { unit, ends: None, gap, month_gap: gap, clocks: none, days: none, directions: (false, false) };
        step.extend(values);
        step
    }

    /// Takes in the values that follow those seen so far.
    pub fn extend(&mut self, values: &[f64]) {
        let Some((first, mut latest)) =
            self.ends.or_else(|| values.iter().find(|value| !value.is_nan()).map(|first| (*first, *first)))
        else {
            return;
        };
        let mut rest = values;
        while let (Unit::Day | Unit::Month, [value, later @ ..]) = (self.unit, rest) {
            let before = latest;
            latest = self.measure_gaps(latest, std::slice::from_ref(value));
            if !value.is_nan() {
                self.follow_calendar(before, *value);
            }
            rest = later;
        }
        latest = self.measure_gaps(latest, rest);
        self.ends = Some((first, latest));
    }

    /// Returns the last value. A million pass through here, so it is a plain loop.
    fn measure_gaps(&mut self, mut latest: f64, values: &[f64]) -> f64 {
        let (mut least, (mut rises, mut falls)) = (self.gap, self.directions);
        for &value in values {
            let gap = value - latest;
            if gap > 0.0 {
                rises = true;
                least = if gap < least { gap } else { least };
            } else if gap < 0.0 {
                falls = true;
                least = if -gap < least { -gap } else { least };
            } else if value.is_nan() {
                continue;
            }
            latest = value;
        }
        (self.gap, self.directions) = (least, (rises, falls));
        latest
    }

    /// Falls back from months to days, and from days to milliseconds, once a date does not keep to them.
    fn follow_calendar(&mut self, latest: f64, value: f64) {
        let spread = |range: &mut (f64, f64), value: f64| {
            *range = (range.0.min(value), range.1.max(value));
            range.1 - range.0
        };
        // Where daylight saving skips midnight, the browser moves that day's date to one o'clock.
        if spread(&mut self.clocks, value - (value / DAY).floor() * DAY) > HOUR || self.gap < DAY - HOUR {
            self.unit = Unit::Millisecond;
        } else if self.unit == Unit::Month {
            if spread(&mut self.days, date(value).day().into()) > DAYS_ADRIFT || self.gap < 22.0 * DAY {
                self.unit = Unit::Day;
            } else if value != latest {
                self.month_gap = self.month_gap.min((months(value) - months(latest)).abs());
            }
        }
    }

    /// Whether the values only rise, or only fall. If not, the step means nothing.
    pub fn is_ordered(&self) -> bool {
        self.directions != (true, true)
    }

    /// Whether the values are dates.
    pub fn is_time(&self) -> bool {
        self.unit != Unit::Number
    }

    /// How many steps `value` lies from the first, in the direction in which the values run.
    pub fn position(&self, value: f64) -> f64 {
        (self.count(value) - self.origin()) / self.signed_size()
    }

    /// Appends the position of each of `values`, faster than asking for them one by one.
    #[inline(never)]
    pub fn push_positions(&self, values: &[f64], positions: &mut Vec<f64>) {
        let (origin, size) = (self.origin(), self.signed_size());
        if matches!(self.unit, Unit::Number | Unit::Millisecond) {
            positions.extend(values.iter().map(|value| (value - origin) / size));
        } else {
            positions.extend(values.iter().map(|value| (self.count(*value) - origin) / size));
        }
    }

    /// The value at a position. A whole number of months or days is the start of one.
    pub fn value(&self, position: f64) -> f64 {
        let count = self.origin() + position * self.signed_size();
        match self.unit() {
            Unit::Number | Unit::Millisecond => count,
            Unit::Day => count * DAY,
            Unit::Month => {
                let (start, end) = (month_start(count.floor()), month_start(count.floor() + 1.0));
                start + (end - start) * (count - count.floor())
            }
        }
    }

    /// A lone date is taken for a day.
    pub(super) fn unit(&self) -> Unit {
        if self.unit == Unit::Month && self.month_gap.is_infinite() { Unit::Day } else { self.unit }
    }

    /// The length of a step in its unit.
    pub(super) fn size(&self) -> f64 {
        let (first, latest) = self.ends.unwrap_or_default();
        match self.unit() {
            _ if self.gap.is_infinite() => 1.0,
            Unit::Month => self.month_gap,
            Unit::Day => (self.gap / DAY).round(),
            Unit::Number | Unit::Millisecond => self.gap.max((latest / MOST_STEPS - first / MOST_STEPS).abs()),
        }
    }

    /// The first value, in the step's unit.
    pub(super) fn origin(&self) -> f64 {
        self.count(self.ends.unwrap_or_default().0)
    }

    fn signed_size(&self) -> f64 {
        if self.ends.is_some_and(|(first, latest)| latest < first) { -self.size() } else { self.size() }
    }

    fn count(&self, value: f64) -> f64 {
        match self.unit() {
            Unit::Number | Unit::Millisecond => value,
            Unit::Day => (value / DAY).floor(),
            Unit::Month if value.is_nan() => value,
            Unit::Month => months(value),
        }
    }
}

pub(super) fn date(millis: f64) -> DateTime {
    DateTime::from_wall_millis(millis as i64)
}

/// Whole months since the year 0.
pub(super) fn months(millis: f64) -> f64 {
    let date = date(millis);
    f64::from(date.year()) * 12.0 + f64::from(date.month() - 1)
}

pub(super) fn month_start(months: f64) -> f64 {
    let year = (months / 12.0).floor();
    DateTime::from_fields(year as i32, (months - year * 12.0) as u32 + 1, 1, 0).wall_millis() as f64
}

#[cfg(test)]
pub(super) fn millis(text: &str) -> f64 {
    DateTime::parse(text).unwrap().wall_millis() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn positions(dates: &[&str]) -> Vec<f64> {
        let times: Vec<f64> = dates.iter().map(|text| millis(text)).collect();
        let mut step = Step::of_times(&times[..1]);
        step.extend(&times[1..]);
        times.iter().map(|time| step.position(*time)).collect()
    }

    #[test]
    fn months_of_unequal_length_are_equal_steps() {
        assert_eq!(positions(&["2024-01-01", "2024-02-01", "2024-03-01", "2024-10-01"]), [0.0, 1.0, 2.0, 9.0]);
        assert_eq!(positions(&["2023-01-31", "2023-02-28", "2023-03-31", "2023-04-28"]), [0.0, 1.0, 2.0, 3.0]);
        assert_eq!(positions(&["2023-03-31", "2023-06-30", "2024-03-31"]), [0.0, 1.0, 4.0]);
        assert_eq!(positions(&["2024-01-01", "2023-01-01", "2020-01-01"]), [0.0, 1.0, 4.0]);
    }

    #[test]
    fn other_dates_sit_at_their_days_or_times() {
        assert_eq!(positions(&["2024-01-01", "2024-01-08", "2024-01-29"]), [0.0, 1.0, 4.0]);
        assert_eq!(positions(&["2024-01-01", "2024-02-10", "2024-04-10"]), [0.0, 1.0, 2.5]);
        assert_eq!(positions(&["2024-01-01T10:00", "2024-01-01T10:15", "2024-01-01T11:00"]), [0.0, 1.0, 4.0]);
        assert_eq!(positions(&["2024-01-01"]), [0.0]);
    }

    #[test]
    fn a_midnight_that_daylight_saving_skips_moves_nothing() {
        assert_eq!(positions(&["2018-11-03", "2018-11-04T01:00", "2018-11-05"]), [0.0, 1.0, 2.0]);
    }

    #[test]
    fn order_may_run_either_way_and_blanks_do_not_break_it() {
        let is_ordered = |values: &[f64]| Step::of_numbers(values).is_ordered();
        assert!(is_ordered(&[f64::NAN, 1.0, 1.0, 4.0]) && is_ordered(&[3.0, 2.0, f64::NAN]) && is_ordered(&[]));
        assert!(!is_ordered(&[1.0, 3.0, 2.0]) && !is_ordered(&[2.0, 1.0, 3.0]) && !is_ordered(&[1.0, 3.0, 1.0]));
    }
}
