//! Turns instants into wall-clock times, asking the browser about its zone as seldom as it can.

/// No zone changes its clocks twice within this many milliseconds, which is 16 days.
const STEADY: f64 = 16.0 * 86_400_000.0;

/// Moves each of `times` from its instant to the wall clock, which is `offset_at` that instant ahead.
pub(crate) fn to_wall_clock(times: &mut [f64], offset_at: &dyn Fn(f64) -> f64) {
    let (mut low, mut high, mut offset, mut previous) = (f64::NAN, f64::NAN, 0.0, f64::NAN);
    for time in times {
        let instant = *time;
        let is_known = low <= instant && instant <= high;
        if !is_known {
            if instant.is_nan() {
                continue;
            }
            offset = offset_at(instant);
            // Looking ahead pays only where the rows lie close together.
            let travel = instant - previous;
            let mut reach = if travel.abs() < STEADY / 2.0 { STEADY.copysign(travel) } else { 0.0 };
            while reach != 0.0 && offset_at(instant + reach) != offset {
                reach = if reach.abs() > travel.abs() * 4.0 { (reach / 4.0).trunc() } else { 0.0 };
            }
            (low, high) = (instant.min(instant + reach), instant.max(instant + reach));
        }
        (*time, previous) = (instant + offset, instant);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn every_time_gets_its_own_offset_from_few_questions() {
        let summer = |instant: f64| if (instant / 1.5e10).floor() % 2.0 == 0.0 { 3.6e6 } else { 7.2e6 };
        for step in [60_000.0, -60_000.0, 3.6e6, 8.64e7] {
            let mut times: Vec<f64> = (0..40_000).map(|row| 3e12 - step * 777.0 + f64::from(row) * step).collect();
            let expected: Vec<f64> = times.iter().map(|instant| instant + summer(*instant)).collect();
            let asked = Cell::new(0);
            to_wall_clock(&mut times, &|instant| {
                asked.set(asked.get() + 1);
                summer(instant)
            });
            assert!(times == expected, "{step}");
            assert!(asked.get() < if step < 8e7 { 1000 } else { 10_000 }, "{} questions at {step}", asked.get());
        }
    }
}
