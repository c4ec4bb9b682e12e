//! Scales, which say how far along an axis a number lies, and their round ticks.

use crate::format::{DisplayUnit, Formatter};

/// The values that a scale has to show.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Domain {
    /// The least value.
    pub low: f64,
    /// The greatest value.
    pub high: f64,
    /// A lower end that the author has fixed.
    pub min: Option<f64>,
    /// An upper end that the author has fixed.
    pub max: Option<f64>,
    /// Whether the scale is logarithmic, for which `low` must be above zero.
    pub log: bool,
    /// Whether the values are whole numbers, so that the ticks should be too.
    pub whole: bool,
}

impl Domain {
    /// No values at all.
    pub const EMPTY: Self = Self::new(f64::INFINITY, f64::NEG_INFINITY);

    /// The values from `low` to `high`.
    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high, min: None, max: None, log: false, whole: false }
    }

    /// The same and zero, since a bar's length means nothing without it.
    pub fn of_bars(low: f64, high: f64) -> Self {
        Self::new(low.min(0.0), high.max(0.0))
    }

    /// This domain, widened to the values of `other`, so that both can share a scale.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high), ..self }
    }

    /// Whether it holds no value.
    pub fn is_empty(&self) -> bool {
        self.low > self.high
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Band,
    Linear,
    Log,
    Time,
}

/// Maps the numbers from `min` to `max` on to an axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    /// The number at the start of the axis.
    pub min: f64,
    /// The number at its end.
    pub max: f64,
    /// The numbers that get a label and a gridline, if [`Scale::nice`] has chosen any.
    pub ticks: Vec<f64>,
    kind: Kind,
}

impl Scale {
    /// Bands one unit wide, of which those from `min` to `max` are in view.
    pub fn band(min: f64, max: f64) -> Self {
        Self { kind: Kind::Band, ..Self::linear(min, max) }
    }

    /// Equal differences take equal lengths.
    pub fn linear(min: f64, max: f64) -> Self {
        Self { min, max, ticks: Vec::new(), kind: Kind::Linear }
    }

    /// Equal ratios take equal lengths. Both ends must be above zero.
    pub fn log(min: f64, max: f64) -> Self {
        Self { kind: Kind::Log, ..Self::linear(min, max) }
    }

    /// Dates, as [`DateTime::wall_millis`](crate::data::DateTime::wall_millis) gives them.
    pub fn time(min: f64, max: f64) -> Self {
        Self { kind: Kind::Time, ..Self::linear(min, max) }
    }

    /// A linear or log scale that holds `domain`, with about `intervals` gaps between round ticks.
    pub fn nice(domain: Domain, intervals: f64) -> Self {
        let intervals = intervals.clamp(1.0, 12.0);
        let domain = if domain.is_empty() { Domain { low: 0.0, high: 0.0, log: false, ..domain } } else { domain };
        if domain.log { Self::nice_log(domain, intervals) } else { Self::nice_linear(domain, intervals) }
    }

    fn nice_linear(domain: Domain, intervals: f64) -> Self {
        let mut min = domain.min.unwrap_or(domain.low);
        let mut max = domain.max.unwrap_or(domain.high);
        if max / 2.0 - min / 2.0 < f64::MIN_POSITIVE * 1e20 {
            if domain.max.is_some() && domain.min.is_none() {
                min = (max - max.abs().max(1.0)).max(f64::MIN);
            } else {
                max = (min + min.abs().max(1.0)).min(f64::MAX);
            }
        }
        let mut step = round_step((max / 2.0 - min / 2.0) / intervals * 2.0);
        if domain.whole {
            step = step.max(1.0);
        }
        // An end moves out to the next tick unless that would leave much of an interval empty.
        let outwards = |end: f64| match (end / step - 1e-9).ceil() * step {
            tick if tick.is_finite() && tick - end < step * 0.4 => tick.max(end),
            _ => end,
        };
        max = domain.max.map_or_else(|| outwards(max), |_| max);
        min = domain.min.map_or_else(|| -outwards(-min), |_| min);
        let first = (min / step - 1e-9).ceil();
        let mut ticks: Vec<f64> = (0..32)
            .map(|index| (first + f64::from(index)) * step + 0.0)
            .take_while(|tick| tick - max <= step * 1e-9)
            .collect();
        ticks.dedup();
        if ticks.len() < 2 && intervals < 8.0 {
            return Self::nice_linear(domain, intervals * 1.5);
        }
        Self { ticks, ..Self::linear(min, max) }
    }

    fn nice_log(domain: Domain, intervals: f64) -> Self {
        let power = |exponent: f64| 10f64.powf(exponent).clamp(1e-307, f64::MAX);
        // The lowest bar needs some length, so the axis starts strictly below it.
        let mut min = domain.min.unwrap_or(power(domain.low.log10().ceil() - 1.0));
        let mut max = domain.max.unwrap_or(power(domain.high.log10().ceil()));
        if max <= min {
            match domain.max {
                Some(_) => min = max / 10.0,
                None => max = min * 10.0,
            }
        }
        let (first, last) = (min.log10().floor(), max.log10().ceil());
        let stride = ((last - first) / intervals).ceil().max(1.0);
        let multiples: &[f64] = if (last - first) * 2.5 <= intervals { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let mut ticks: Vec<f64> = (0..16)
            .map(|index| 10f64.powf(first + f64::from(index) * stride))
            .flat_map(|decade| multiples.iter().map(move |multiple| decade * multiple))
            .filter(|tick| tick / min > 1.0 - 1e-9 && tick / max < 1.0 + 1e-9)
            .collect();
        if ticks.len() < 2 {
            ticks = vec![min, max];
        }
        Self { ticks, ..Self::log(min, max) }
    }

    /// Whether this is a band scale.
    pub fn is_band(&self) -> bool {
        self.kind == Kind::Band
    }

    /// Whether this is a log scale.
    pub fn is_log(&self) -> bool {
        self.kind == Kind::Log
    }

    /// Whether this is a time scale.
    pub fn is_time(&self) -> bool {
        self.kind == Kind::Time
    }

    /// Where `value` lies, from 0 at the minimum to 1 at the maximum, and no further.
    pub fn fraction(&self, value: f64) -> f64 {
        let value = value.max(self.min).min(self.max);
        let fraction = if self.is_log() {
            (value.ln() - self.min.ln()) / (self.max.ln() - self.min.ln())
        } else {
            // Halves keep the widest range of numbers from overflowing.
            (value / 2.0 - self.min / 2.0) / (self.max / 2.0 - self.min / 2.0)
        };
        if fraction.is_nan() { 0.0 } else { fraction }
    }

    /// Whether `value` lies on the axis.
    pub fn contains(&self, value: f64) -> bool {
        (self.min..=self.max).contains(&value)
    }

    /// The ticks as text, in `unit` and with as few decimals as tell them apart.
    pub fn tick_labels(&self, formatter: Formatter, unit: DisplayUnit) -> Vec<String> {
        let ticks = &self.ticks;
        if self.is_log() {
            let formatter = formatter.with_unit(unit);
            return ticks.iter().map(|&tick| formatter.clone().for_axis(tick, tick).number(tick)).collect();
        }
        let largest = ticks.iter().fold(0.0, |largest, tick| tick.abs().max(largest));
        let step = if let [first, second, ..] = ticks[..] { second - first } else { largest };
        // "500" reads better than "0.5K", and is no longer.
        let plain = unit == DisplayUnit::Auto && largest < 10_000.0 && step < 1000.0;
        let formatter = formatter.with_unit(if plain { DisplayUnit::None } else { unit });
        let (zero, others) = (formatter.clone().for_axis(0.0, 1.0), formatter.for_axis(largest, step));
        ticks.iter().map(|&tick| if tick == 0.0 { &zero } else { &others }.number(tick)).collect()
    }
}

/// The smallest of 1, 2 and 5 times a power of ten that is about `rough` or more.
fn round_step(rough: f64) -> f64 {
    let rough = rough.min(1e307);
    let decade = 10f64.powf(rough.log10().floor());
    let multiple = [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * decade * 1.2 >= rough);
    multiple.unwrap_or(10.0) * decade
}

#[cfg(test)]
mod tests {
    use super::*;

    fn between(low: f64, high: f64) -> Domain {
        Domain::of_bars(low, high)
    }

    #[test]
    fn ticks_are_round_and_include_zero() {
        let ticks = |low, high| Scale::nice(between(low, high), 5.0).ticks;
        assert_eq!(ticks(12.0, 93.0), [0.0, 20.0, 40.0, 60.0, 80.0, 100.0]);
        assert_eq!(ticks(-9.0, 14.0), [-10.0, -5.0, 0.0, 5.0, 10.0, 15.0]);
    }

    #[test]
    fn whole_numbers_get_whole_ticks() {
        let mut domain = between(1.0, 2.0);
        domain.whole = true;
        assert_eq!(Scale::nice(domain, 8.0).ticks, [0.0, 1.0, 2.0]);
    }

    #[test]
    fn a_log_axis_starts_below_its_lowest_bar() {
        let mut domain = Domain::new(10.0, 4000.0);
        domain.log = true;
        let ticks = Scale::nice(domain, 5.0).ticks;
        assert_eq!(ticks, [1.0, 10.0, 100.0, 1000.0, 10_000.0]);
    }

    #[test]
    fn any_finite_range_gives_a_usable_axis() {
        let ends = [f64::MIN, -3e9, -1.0, -5e-324, 0.0, 1e-300, 0.3, 7.0, 1e21, f64::MAX];
        for (index, &low) in ends.iter().enumerate() {
            for (&high, intervals) in ends[index..].iter().zip([1.0, 6.0].into_iter().cycle()) {
                let log = low > 0.0 && index % 2 == 0;
                let domain = if log { Domain { log, ..Domain::new(low, high) } } else { between(low, high) };
                let scale = Scale::nice(domain, intervals);
                assert!(scale.min < scale.max && scale.max.is_finite(), "{scale:?}");
                assert!(scale.ticks.len() >= 2, "{scale:?}");
                assert!(scale.fraction(low) <= scale.fraction(high), "{scale:?}");
                assert!(scale.contains(high), "{scale:?}");
            }
        }
    }
}
