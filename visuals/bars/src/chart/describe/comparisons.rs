//! The scenarios and variances of a slot, and its place in a waterfall, in words.

use ochre::Text;
use ochre::data::{Sum, Value};
use ochre::plot::Fact;

use crate::chart::differences::{Differences, Shares};
use crate::chart::model::{Measure, Model, Waterfall};

const HIGHLIGHTED: Text = Text::new("Variance_Highlighted", "{0} (highlighted)");
const ABSOLUTE: Text = Text::new("Variance_Absolute", "Variance to {0}");
const RELATIVE: Text = Text::new("Variance_Relative", "Variance to {0} (%)");
const STEP: Text = Text::new("Waterfall_Step", "Step");
const RUNNING: Text = Text::new("Waterfall_Running", "Running total (sum)");

/// Says so if the figure under `name` is worked out from highlights.
fn marked(model: &Model, name: String) -> String {
    if model.highlights.is_some() { model.environment.say(HIGHLIGHTED.with([name])) } else { name }
}

fn scenario(model: &Model, measure: &Measure, slot: usize, facts: &mut Vec<Fact>) {
    let values = &model.data.values()[measure.column];
    let formatter = model.formatter(values.cell(model.rows(slot).next().unwrap_or_default()).format());
    let name = values.column().name();
    facts.push(Fact::new(name, formatter.format(&measure.whole.get(slot).map_or(Value::Blank, Value::Number))));
    let highlight = measure.highlights.as_ref().and_then(|track| track.get(slot));
    facts.extend(highlight.map(|value| Fact::new(marked(model, name.to_owned()), formatter.number(value))));
}

/// Adds what follows the actual in a tooltip.
pub(super) fn add_facts(model: &Model, slot: usize, facts: &mut Vec<Fact>) {
    let (comparison, environment) = (&model.layers().comparison, model.environment);
    let forecast = comparison.forecast.iter().filter(|forecast| forecast.whole.get(slot).is_some());
    forecast.for_each(|forecast| scenario(model, forecast, slot, facts));
    for reference in &comparison.references {
        scenario(model, &reference.measure, slot, facts);
        let Some(difference) = comparison.difference(model, reference, slot) else { continue };
        let name = |text: Text| marked(model, environment.say(text.with([model.short_name(reference.measure.column)])));
        facts.push(Fact::new(name(ABSOLUTE), Differences::in_full(model, slot).write(difference)));
        facts.push(Fact::new(name(RELATIVE), Shares::new(model, true, false).write(reference.relative.get(slot))));
    }
    let Some(waterfall) = &model.layers().waterfall else { return };
    // A step that is no variance is one whose actual or reference is blank.
    let has_variance = comparison.references.last().is_none_or(|reference| reference.absolute.get(slot).is_some());
    let step = Some(waterfall.steps[slot]).filter(|step| !has_variance && !step.is_nan());
    facts.extend(
        step.map(|step| Fact::new(marked(model, environment.say(STEP)), Differences::in_full(model, slot).write(step))),
    );
    facts.push(Fact::new(marked(model, environment.say(RUNNING)), level(model, waterfall, slot)));
}

/// The lines about a total, which say how much of it is forecast.
pub(super) fn total(model: &Model, waterfall: &Waterfall, slot: usize) -> Vec<Fact> {
    let mut facts = vec![Fact::new(marked(model, model.total_label(slot)), level(model, waterfall, slot))];
    if let Some(names) = model.total_parts().filter(|_| slot > 0) {
        let parts = [Sum::difference(waterfall.steps[slot], waterfall.forecast), waterfall.forecast];
        let formatter = model.formatter(model.shared_format().as_deref());
        facts.extend(names.into_iter().zip(parts).map(|(name, part)| Fact::new(name, formatter.number(part))));
    }
    facts
}

fn level(model: &Model, waterfall: &Waterfall, slot: usize) -> String {
    model.formatter(model.shared_format().as_deref()).number(waterfall.levels.numbers[slot])
}
