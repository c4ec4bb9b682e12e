//! Puts a bar into words, for its tooltip and for screen readers.

use super::colouring::Colouring;
use super::model::{Model, Spot, columns_in};
use super::scene::Bar;
use super::settings::Layout;
use ochre::data::{DataPoint, Value};
use ochre::{Colour, Text};
use ochre_common::roles;

const HIGHLIGHTED: Text = Text::new("Chart_Highlighted", "Highlighted");
const CROWD: Text = Text::new("Chart_Crowd", "Categories in this pixel");
const CROWD_RANGE: Text = Text::new("Chart_CrowdRange", "Their range");
const RANGE: Text = Text::new("Chart_Range", "{0} to {1}");
const TOTAL: Text = Text::new("Chart_Total", "Total (sum)");
const NAME: Text = Text::new("Chart_Name", "Bar chart of {0}");
const NAME_BY: Text = Text::new("Chart_NameBy", "Bar chart of {0} by {1}");

/// One line of a tooltip.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    pub name: String,
    pub value: String,
    pub colour: Option<Colour>,
}

fn fact(name: impl Into<String>, value: String) -> Fact {
    Fact { name: name.into(), value, colour: None }
}

pub(super) fn facts(model: &Model, colouring: &Colouring, bar: &Bar) -> Vec<Fact> {
    let (Spot { slot, series }, environment) = (bar.spot, model.environment);
    let (values, row) = (model.column(series), model.row(slot));
    let formatter = model.formatter(model.format(bar.spot).as_deref());
    let write = |value: Option<f64>| match value {
        Some(value) if model.layout() == Layout::Percent => {
            let share = model.formatter(Some("0.0%")).number(value / model.divisor(slot));
            format!("{} ({share})", formatter.number(value))
        }
        _ => formatter.format(&value.map_or(Value::Blank, Value::Number)),
    };

    let levels = model.levels().enumerate().map(|(at, level)| fact(level.column().name(), model.level_label(slot, at)));
    let mut facts: Vec<Fact> = levels.filter(|fact| row.is_some() || !fact.value.is_empty()).collect();
    facts.extend(model.data.series_column().map(|field| fact(field.name(), model.series_name(series))));
    let colour = environment.theme.high_contrast.is_none().then(|| colouring.colour(bar.spot));
    facts.push(Fact { colour, ..fact(values.column().name(), write(model.values.value(slot, series))) });
    if let Some(part) = model.highlights.as_ref().and_then(|highlights| highlights.value(slot, series)) {
        facts.push(fact(environment.say(HIGHLIGHTED), write(Some(part))));
    }
    let total = model.values.stack(slot).total().filter(|_| model.series_count() > 1 && model.lanes() == 1);
    facts.extend(total.map(|total| fact(environment.say(TOTAL), formatter.number(total))));
    if let Some(row) = row {
        let own = |position: usize| position == model.index.columns[series];
        let extras = columns_in(model.data, roles::TOOLTIPS)
            .filter(|(at, extra)| extra.series() == values.series() && !own(*at));
        facts.extend(extras.map(|(_, extra)| {
            let cell = extra.cell(row);
            fact(extra.column().name(), model.formatter(cell.format()).format(cell.value()))
        }));
    }
    if bar.crowd.len() > 1 {
        let extent = model.values.series_extent(series, bar.crowd.clone());
        facts.push(fact(environment.say(CROWD), environment.count(bar.crowd.len())));
        let range = RANGE.with([extent.min, extent.max].map(|end| formatter.number(end)));
        facts.extend((extent.min < extent.max).then(|| fact(environment.say(CROWD_RANGE), environment.say(range))));
    }
    facts
}

/// The bar's identity for report-page tooltips and menus. "Others" has none.
pub(super) fn point(model: &Model, spot: Spot) -> DataPoint {
    model.row(spot.slot).map(|row| model.data.point(row, model.column(spot.series))).unwrap_or_default()
}

pub(super) fn chart_name(model: &Model) -> String {
    let legend = model.data.series_column().map(|field| field.name().to_owned());
    let fields: Vec<String> =
        [model.category_title()].into_iter().chain(legend).filter(|name| !name.is_empty()).collect();
    let name = if fields.is_empty() {
        NAME.with([model.value_title()])
    } else {
        NAME_BY.with([model.value_title(), fields.join(", ")])
    };
    model.environment.say(name)
}
