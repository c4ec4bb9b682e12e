//! The range of the value axis, and its round ticks.

/// What the value axis has to show.
#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    pub low: f64,
    pub high: f64,
    /// Ends that the author has fixed.
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub log: bool,
    /// The values are whole numbers, so the ticks should be too.
    pub whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    pub min: f64,
    pub max: f64,
    pub log: bool,
    pub ticks: Vec<f64>,
}

impl Scale {
    /// A scale with about `intervals` gaps between its ticks, and rarely more.
    pub fn new(demand: Demand, intervals: f64) -> Self {
        let intervals = intervals.clamp(1.0, 12.0);
        if demand.log { Self::logarithmic(demand, intervals) } else { Self::linear(demand, intervals) }
    }

    fn linear(demand: Demand, intervals: f64) -> Self {
        let mut min = demand.min.unwrap_or(demand.low.min(0.0));
        let mut max = demand.max.unwrap_or(demand.high.max(0.0));
        if max / 2.0 - min / 2.0 < f64::MIN_POSITIVE * 1e20 {
            if demand.max.is_some() && demand.min.is_none() {
                min = (max - max.abs().max(1.0)).max(f64::MIN);
            } else {
                max = (min + min.abs().max(1.0)).min(f64::MAX);
            }
        }
        let mut step = round_step((max / 2.0 - min / 2.0) / intervals * 2.0);
        if demand.whole {
            step = step.max(1.0);
        }
        // An end moves out to the next tick unless that would leave much of an interval empty.
        let outwards = |end: f64| match (end / step - 1e-9).ceil() * step {
            tick if tick.is_finite() && tick - end < step * 0.4 => tick.max(end),
            _ => end,
        };
        max = demand.max.map_or_else(|| outwards(max), |_| max);
        min = demand.min.map_or_else(|| -outwards(-min), |_| min);
        let first = (min / step - 1e-9).ceil();
        let mut ticks: Vec<f64> = (0..32)
            .map(|index| (first + f64::from(index)) * step + 0.0)
            .take_while(|tick| tick - max <= step * 1e-9)
            .collect();
        ticks.dedup();
        if ticks.len() < 2 && intervals < 8.0 {
            return Self::linear(demand, intervals * 1.5);
        }
        Self { min, max, log: false, ticks }
    }

    fn logarithmic(demand: Demand, intervals: f64) -> Self {
        let power = |exponent: f64| 10f64.powf(exponent).clamp(1e-307, f64::MAX);
        // The lowest bar needs some length, so the axis starts strictly below it.
        let mut min = demand.min.unwrap_or(power(demand.low.log10().ceil() - 1.0));
        let mut max = demand.max.unwrap_or(power(demand.high.log10().ceil()));
        if max <= min {
            match demand.max {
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
        Self { min, max, log: true, ticks }
    }

    /// Where `value` lies, from 0 at the minimum to 1 at the maximum, and no further.
    pub fn fraction(&self, value: f64) -> f64 {
        let value = value.max(self.min).min(self.max);
        let fraction = if self.log {
            (value.ln() - self.min.ln()) / (self.max.ln() - self.min.ln())
        } else {
            // Halves keep the widest range of numbers from overflowing.
            (value / 2.0 - self.min / 2.0) / (self.max / 2.0 - self.min / 2.0)
        };
        if fraction.is_nan() { 0.0 } else { fraction }
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.min..=self.max).contains(&value)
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

    fn between(low: f64, high: f64) -> Demand {
        Demand { low, high, ..Demand::default() }
    }

    #[test]
    fn ticks_are_round_and_include_zero() {
        let ticks = |low, high| Scale::new(between(low, high), 5.0).ticks;
        assert_eq!(ticks(12.0, 93.0), [0.0, 20.0, 40.0, 60.0, 80.0, 100.0]);
        assert_eq!(ticks(-9.0, 14.0), [-10.0, -5.0, 0.0, 5.0, 10.0, 15.0]);
    }

    #[test]
    fn whole_numbers_get_whole_ticks() {
        let mut demand = between(1.0, 2.0);
        demand.whole = true;
        assert_eq!(Scale::new(demand, 8.0).ticks, [0.0, 1.0, 2.0]);
    }

    #[test]
    fn a_log_axis_starts_below_its_lowest_bar() {
        let mut demand = between(10.0, 4000.0);
        demand.log = true;
        let ticks = Scale::new(demand, 5.0).ticks;
        assert_eq!(ticks, [1.0, 10.0, 100.0, 1000.0, 10_000.0]);
    }

    #[test]
    fn any_finite_range_gives_a_usable_axis() {
        let ends = [f64::MIN, -3e9, -1.0, -5e-324, 0.0, 1e-300, 0.3, 7.0, 1e21, f64::MAX];
        for (index, &low) in ends.iter().enumerate() {
            for (&high, intervals) in ends[index..].iter().zip([1.0, 6.0].into_iter().cycle()) {
                let mut demand = between(low, high);
                demand.log = low > 0.0 && index % 2 == 0;
                let scale = Scale::new(demand, intervals);
                assert!(scale.min < scale.max && scale.max.is_finite(), "{scale:?}");
                assert!(scale.ticks.len() >= 2, "{scale:?}");
                assert!(scale.fraction(low) <= scale.fraction(high), "{scale:?}");
                assert!(scale.contains(high), "{scale:?}");
            }
        }
    }
}
