//! The steps of a waterfall, and the totals at its ends.

use ochre::Text;
use ochre::data::Sum;
use ochre::plot::Domain;

use super::Model;
use super::measure::Track;
use super::order::FIRST_TOTAL;
use super::variance::{Comparison, Scenario};

pub const TOTAL: Text = Text::new("Chart_Total", "Total (sum)");
const SUM_OF: Text = Text::new("Chart_SumOf", "{0} (sum)");

/// What is left of a total that is cut short, as a share of the range of the steps.
const STUB: f64 = 0.6;

/// Its last slot is the total. In a bridge, its first is the total of the reference.
pub struct Waterfall {
    /// What each slot adds, or for a total the total itself.
    pub steps: Vec<f64>,
    /// Where the running total stands after each slot.
    pub levels: Track,
    /// What a bridge starts from.
    pub start: Option<Scenario>,
    /// The part of the last total that is forecast.
    pub forecast: f64,
}

impl Waterfall {
    pub fn new(model: &Model, comparison: &Comparison) -> Self {
        let reference = comparison.references.last();
        let references = reference.map(|reference| reference.measure.front());
        let (mut running, mut forecast) = (Sum::default(), Sum::default());
        references.iter().flat_map(|track| &track.numbers).for_each(|&number| running.add(number));
        let (mut steps, mut levels) = (Vec::new(), Vec::new());
        for slot in 0..model.len() {
            // A category that only one side has still counts, or the bridge would not reach its total.
            let (actual, reference) = (comparison.actual(model, slot), references.and_then(|track| track.get(slot)));
            let terms = [actual, reference.map(|reference| -reference)].map(|term| term.unwrap_or(f64::NAN));
            for term in terms {
                running.add(term);
            }
            forecast.add(if comparison.is_forecast(slot) { terms[0] } else { f64::NAN });
            let (level, step) = (finite(&running), Sum::of(terms));
            levels.push(level);
            steps.push(match step.count() {
                _ if model.is_total(slot) => level,
                0 => f64::NAN,
                _ => finite(&step),
            });
        }
        Self {
            steps,
            levels: Track::new(levels),
            start: reference.map(|own| own.scenario),
            forecast: finite(&forecast),
        }
    }

    /// The levels to show. If the totals are `cut`, that leaves out most of what no step passes through.
    pub fn domain(&self, cut: bool) -> Domain {
        let Domain { low, high, .. } = self.levels.domain(0..self.steps.len());
        let stub = (high - low) * STUB;
        match self.start {
            Some(_) if cut && stub > 0.0 && low > stub => Domain::new(low - stub, high),
            Some(_) if cut && stub > 0.0 && high < -stub => Domain::new(low, high + stub),
            _ => Domain::of_bars(low, high),
        }
    }

    /// Where a slot's bar starts. It ends at its level.
    pub fn base(&self, model: &Model, slot: usize) -> f64 {
        if slot == 0 || model.is_total(slot) { 0.0 } else { self.levels.numbers[slot - 1] }
    }
}

/// Numbers near the largest there is can add up to none.
fn finite(sum: &Sum) -> f64 {
    sum.value().clamp(f64::MIN, f64::MAX).max(f64::MIN)
}

impl Model<'_> {
    pub fn is_waterfall(&self) -> bool {
        self.index.is_waterfall(self.data)
    }

    pub fn is_total(&self, slot: usize) -> bool {
        let order = self.index.order.as_ref().filter(|order| order.has_total);
        order.is_some_and(|order| slot == order.len() - 1 || order.rows.get(slot) == Some(&FIRST_TOTAL))
    }

    /// The label of a total. Those of a bridge name their measures, unless there are two in one.
    pub fn total_label(&self, slot: usize) -> String {
        let name = match self.layers().comparison.references.last() {
            Some(reference) if slot == 0 => SUM_OF.with([self.short_name(reference.measure.column)]),
            Some(_) if self.total_parts().is_none() => SUM_OF.with([self.short_actuals()]),
            _ => TOTAL.into(),
        };
        self.marked_if(self.index.partial, name)
    }

    /// The names of the actuals and of the forecast, if the last total has both.
    pub fn total_parts(&self) -> Option<[&str; 2]> {
        let forecast = self.layers().comparison.continuation.as_ref()?;
        let has_any = !forecast.whole.extent(0..self.len()).is_empty();
        has_any.then(|| [self.short_actuals(), self.short_name(forecast.column)])
    }

    fn short_actuals(&self) -> &str {
        let field = self.column(0).column();
        if field.adds_up() == Some(true) && field.name().ends_with(field.own_name()) {
            field.own_name()
        } else {
            field.name()
        }
    }
}
