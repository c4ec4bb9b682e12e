//! Round ticks for numbers along a continuous position axis.

use crate::format::{DisplayUnit, Formatter, Locale};
use crate::plot::step::Step;
use crate::plot::time::TickSpace;

/// Whole numbers in this range may be years, which take no separator.
const YEARS: std::ops::RangeInclusive<f64> = 1000.0..=9999.0;
/// Positions this small read better in full than in thousands.
const PLAIN_BELOW: f64 = 100_000.0;

/// The positions and labels of the finest round ticks from `low` to `high` that do not crowd each other.
pub(super) fn number_ticks(
    step: &Step,
    (low, high): (f64, f64),
    format: Option<&str>,
    locale: &Locale,
    space: &TickSpace,
) -> Vec<(f64, String)> {
    let (size, first, (tight, calm)) = (step.size(), step.origin(), space.gaps());
    let (pixels, largest) = (space.length / (high - low), low.abs().max(high.abs()));
    let is_whole = size.fract() == 0.0 && first.fract() == 0.0;
    let is_plain = format.is_none_or(|format| format.chars().all(|letter| "#0,.Nn".contains(letter)));
    let is_years = is_whole && is_plain && YEARS.contains(&first) && largest < YEARS.end() + 1.0;
    // Whole numbers that lie close together, such as 202401, are keys and not amounts.
    let are_keys = is_whole && is_plain && high - low < largest / 20.0;
    let unit = if largest < PLAIN_BELOW || are_keys { DisplayUnit::None } else { DisplayUnit::Auto };
    let formatter = Formatter::new(if is_years { Some("0") } else { format }, locale).with_unit(unit);

    // Every bar gets a tick if there is room and its values are short to write.
    let is_short = |number: f64| (number * 100.0 - (number * 100.0).round()).abs() < 1e-6;
    let own = (is_short(size) && is_short(first) && size >= 0.01).then_some((size, first, tight));
    let decade = 10f64.powf((size * 0.999).max(tight / pixels).log10().floor());
    let round = [1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0].map(|multiple| (decade * multiple, 0.0, calm));
    let mut crowded = Vec::new();
    for (apart, origin, gap) in own.into_iter().chain(round) {
        if !(apart * pixels >= tight * 2.0 && apart >= size * 0.999) {
            continue;
        }
        let finest = if origin.fract() == 0.0 && (origin / apart).fract() != 0.0 { apart.min(1.0) } else { apart };
        let finest = if origin.fract() != 0.0 && (origin / apart).fract().abs() > 1e-6 { 0.01 } else { finest };
        let formatter = formatter.clone().for_axis(largest, finest);
        let start = ((low - origin) / apart).ceil();
        let values = (0..=(space.length / tight) as u32).map(|index| origin + (start + f64::from(index)) * apart);
        let (mut ticks, mut widest) = (Vec::new(), 0.0);
        for value in values.take_while(|value| *value <= high) {
            let label = formatter.number(value);
            widest = (space.extent)(&label).max(widest);
            ticks.push((step.position(value), label));
        }
        if step.position(high) < step.position(low) {
            ticks.reverse();
        }
        if apart * pixels >= widest + gap {
            // One tick gives no sense of the scale, so a short axis rather has several close together.
            return if ticks.len() < crowded.len().min(2) { crowded } else { ticks };
        }
        if apart * pixels >= widest + tight {
            crowded = ticks;
        }
    }
    crowded
}
