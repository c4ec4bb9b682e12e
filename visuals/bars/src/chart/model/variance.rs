//! Actuals against the previous year and the plan.

use ochre::data::{Categorical, Sum};
use ochre::plot::{Domain, Values};
use ochre_common::roles;

use super::Model;
use super::measure::{Measure, Track};
use super::wells::numeric_in;
use crate::chart::settings::{Layout, VarianceCard, VarianceOrder};

/// A relative variance is an outlier when it is this many times the upper quartile of their sizes,
/// and also above this share of its reference.
const OUTLIER_FACTOR: f64 = 4.0;
const OUTLIER_FROM: f64 = 0.5;
/// The variances read to find that quartile.
const SAMPLE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scenario {
    Previous,
    Plan,
    Forecast,
}

impl Scenario {
    pub const ALL: [Self; 3] = [Self::Previous, Self::Plan, Self::Forecast];

    pub fn role(self) -> &'static str {
        match self {
            Self::Previous => roles::PREVIOUS,
            Self::Plan => roles::PLAN,
            Self::Forecast => roles::FORECAST,
        }
    }

    /// The position of its measure in the data's `values`.
    pub fn column(self, data: &Categorical) -> Option<usize> {
        numeric_in(data, self.role()).next()
    }
}

/// The previous year or the plan, and how the actuals differ from it.
pub struct Reference {
    pub scenario: Scenario,
    pub measure: Measure,
    /// Whether its unit allows it to be taken from the actuals. If not, it has no variances.
    pub is_comparable: bool,
    /// Actual less reference.
    pub absolute: Track,
    /// That difference over the size of the reference. It is blank where that means nothing.
    pub relative: Track,
    /// The relative variances, less the outliers.
    pub relative_domain: Domain,
    /// Under a highlight, the absolute variances without it. Tiers keep space for them, so that a click
    /// elsewhere does not rearrange the chart.
    pub unhighlighted: Domain,
}

#[derive(Default)]
pub struct Comparison {
    /// The previous year before the plan.
    pub references: Vec<Reference>,
    pub forecast: Option<Measure>,
    /// The forecast in only the slots that have no actual.
    pub continuation: Option<Measure>,
}

impl Comparison {
    pub fn new(model: &Model) -> Self {
        let measure = |scenario: Scenario| {
            Some(Measure::new(model, scenario.column(model.data).filter(|_| model.can_compare())?))
        };
        let forecast = measure(Scenario::Forecast).filter(|forecast| model.has_unit_of_actuals(forecast.column));
        let continuation = forecast.as_ref().map(|forecast| {
            let without_actuals = |track: &Track| {
                let numbers = track.numbers.iter().enumerate();
                Track::new(numbers.map(|(slot, &own)| model.values.value(slot, 0).map_or(own, |_| f64::NAN)).collect())
            };
            let highlights = forecast.highlights.as_ref().map(without_actuals);
            Measure { column: forecast.column, whole: without_actuals(&forecast.whole), highlights }
        });
        let mut comparison = Self { references: Vec::new(), forecast, continuation };
        for scenario in [Scenario::Previous, Scenario::Plan] {
            let reference = measure(scenario).map(|measure| comparison.reference(model, scenario, measure));
            comparison.references.extend(reference);
        }
        comparison
    }

    fn reference(&self, model: &Model, scenario: Scenario, measure: Measure) -> Reference {
        let is_comparable = model.has_unit_of_actuals(measure.column);
        // The absolute and the relative variances of `actuals`, which `forecasts` continue.
        let variances = |actuals: &Values, forecasts: Option<&Track>, references: &Track| {
            let mut all = (vec![f64::NAN; model.len()], vec![f64::NAN; model.len()]);
            let pairs = actuals.series()[0].iter().zip(&references.numbers).filter(|_| is_comparable);
            for (slot, (&actual, &reference)) in pairs.enumerate() {
                let actual = if actual.is_nan() { forecasts.map_or(actual, |own| own.numbers[slot]) } else { actual };
                (all.0[slot], all.1[slot]) =
                    ((actual - reference).clamp(f64::MIN, f64::MAX), relative_variance(actual, reference));
            }
            (Track::new(all.0), Track::new(all.1))
        };
        let (forecast, actuals) = (self.continuation.as_ref(), model.highlights.as_ref().unwrap_or(&model.values));
        let (absolute, relative) = variances(actuals, forecast.map(Measure::front), measure.front());
        let (mut relative_domain, mut unhighlighted) = (without_outliers(&relative), Domain::EMPTY);
        if model.highlights.is_some() {
            let (absolute, relative) = variances(&model.values, forecast.map(|own| &own.whole), &measure.whole);
            let plain = without_outliers(&relative);
            // The pins keep their sides, but are no shorter than they need be.
            relative_domain = relative_domain.union(Domain::new(plain.low.max(-1e-9), plain.high.min(1e-9)));
            unhighlighted = absolute.domain(0..model.len());
        }
        Reference { scenario, measure, is_comparable, absolute, relative, relative_domain, unhighlighted }
    }

    /// What is compared in a slot: the actual or else the forecast, or under a highlight their highlights.
    pub fn actual(&self, model: &Model, slot: usize) -> Option<f64> {
        let actuals = model.highlights.as_ref().unwrap_or(&model.values);
        actuals.value(slot, 0).or_else(|| self.continuation.as_ref()?.front().get(slot))
    }

    /// Whether the forecast stands in for the actual.
    pub fn is_forecast(&self, slot: usize) -> bool {
        self.continuation.as_ref().is_some_and(|forecast| forecast.whole.get(slot).is_some())
    }

    /// The absolute variance as it would come out on paper, for writing down.
    pub fn difference(&self, model: &Model, reference: &Reference, slot: usize) -> Option<f64> {
        reference.absolute.get(slot)?;
        Some(Sum::difference(self.actual(model, slot)?, reference.measure.front().get(slot)?))
    }

    /// The reference that counts where there is space for only one.
    pub fn primary(&self) -> Option<&Reference> {
        self.references.iter().rfind(|reference| reference.is_comparable)
    }

    /// Those that are drawn.
    pub fn measures(&self) -> impl Iterator<Item = &Measure> {
        self.references.iter().map(|reference| &reference.measure).chain(&self.continuation)
    }
}

/// NaN where the reference is zero or blank, or the signs differ.
fn relative_variance(actual: f64, reference: f64) -> f64 {
    let crosses_zero = (actual < 0.0 && reference > 0.0) || (actual > 0.0 && reference < 0.0);
    if reference == 0.0 || crosses_zero {
        f64::NAN
    } else {
        ((actual - reference) / reference.abs()).clamp(f64::MIN, f64::MAX)
    }
}

/// A domain for the shares that are no outliers, with a little space for those that are.
fn without_outliers(shares: &Track) -> Domain {
    let (all, len) = (shares.domain(0..shares.numbers.len()), shares.numbers.len());
    let every = |stride: usize| shares.numbers.iter().step_by(stride).copied().filter(|share| !share.is_nan());
    let mut sizes: Vec<f64> = every(len / SAMPLE + 1).map(f64::abs).collect();
    // Among many blanks, a sample finds too few.
    if sizes.len() < SAMPLE / 10 {
        sizes = every(1).map(f64::abs).collect();
    }
    let Some(last) = sizes.len().checked_sub(1) else { return Domain::EMPTY };
    let limit = (*sizes.select_nth_unstable_by(last * 3 / 4, f64::total_cmp).1 * OUTLIER_FACTOR).max(OUTLIER_FROM);
    if all.high.max(-all.low) <= limit {
        return all;
    }
    let (mut low, mut high, mut cut) = (0.0_f64, 0.0_f64, (false, false));
    for &share in &shares.numbers {
        if share.abs() > limit {
            cut = (cut.0 || share < 0.0, cut.1 || share > 0.0);
        } else if share < low {
            low = share;
        } else if share > high {
            high = share;
        }
    }
    // A pin that is cut must be plainly the longest.
    let beyond = (high.max(-low) * 1.25).clamp(0.01, limit);
    Domain::new(if cut.0 { -beyond } else { low }, if cut.1 { beyond } else { high })
}

/// For ordering by variance, a key for each of `count` categories that is largest for the best.
pub fn variance_keys(
    data: &Categorical,
    card: &VarianceCard,
    count: usize,
    category_of: &dyn Fn(usize) -> usize,
) -> Option<Vec<f64>> {
    let numbers = |column: usize| data.values()[column].numbers();
    let reference = Scenario::Plan.column(data).or_else(|| Scenario::Previous.column(data));
    let references = numbers(reference.filter(|_| card.order != VarianceOrder::Report)?);
    let (actuals, forecasts) =
        (numbers(numeric_in(data, roles::VALUES).next()?), Scenario::Forecast.column(data).map(numbers));
    let mut sums = vec![None; count];
    for (row, (&actual, &reference)) in actuals.iter().zip(references).enumerate() {
        let actual = forecasts.filter(|_| actual.is_nan()).map_or(actual, |forecasts| forecasts[row]);
        if !(actual + reference).is_nan() {
            let (own, theirs) = sums[category_of(row)].get_or_insert((0.0, 0.0));
            (*own, *theirs) = (*own + actual, *theirs + reference);
        }
    }
    let key = |(actual, reference): (f64, f64)| {
        let variance = if card.order == VarianceOrder::Percent {
            relative_variance(actual, reference)
        } else {
            actual - reference
        };
        if card.lower_is_better { -variance } else { variance }
    };
    Some(sums.into_iter().map(|sum| sum.map_or(f64::NAN, key)).collect())
}

impl Model<'_> {
    /// A reference needs one measure to be compared with, drawn at its own size.
    pub fn can_compare(&self) -> bool {
        self.series_count() == 1 && self.data.series_column().is_none() && self.layout() != Layout::Percent
    }

    /// The forecast, or its highlight, where it stands in for the actual.
    pub fn forecast(&self, slot: usize) -> Option<f64> {
        self.layers().comparison.continuation.as_ref()?.front().get(slot)
    }

    /// The scenarios that are drawn beside the actuals, with their measures. A bridge has one reference.
    pub fn scenarios(&self) -> impl Iterator<Item = (Scenario, &Measure)> {
        let comparison = &self.layers().comparison;
        let references = comparison.references.iter().map(|reference| (reference.scenario, &reference.measure));
        let forecast = comparison.continuation.iter().filter(|_| !self.is_waterfall() || self.total_parts().is_some());
        let forecast = forecast.map(|forecast| (Scenario::Forecast, forecast));
        let unused = if self.is_waterfall() { comparison.references.len().saturating_sub(1) } else { 0 };
        references.skip(unused).chain(forecast)
    }

    /// A reference's name without the "Sum of", unless that leaves it the same as the actuals'.
    pub fn short_name(&self, column: usize) -> &str {
        let field = self.data.values()[column].column();
        let is_automatic = field.adds_up() == Some(true) && field.name().ends_with(field.own_name());
        if is_automatic && field.own_name() != self.column(0).column().own_name() {
            field.own_name()
        } else {
            field.name()
        }
    }
}
