//! Puts a bar into words, for its tooltip and for screen readers.

use ochre::Text;
use ochre::data::{DataPoint, Value};
use ochre::plot::{Colouring, Description, Fact, Hit, Part, Region};
use ochre_common::roles;

use super::colouring::BarColours;
use super::model::{Model, columns_in, series_point};
use super::settings::Layout;

const HIGHLIGHTED: Text = Text::new("Chart_Highlighted", "Highlighted");
const CROWD: Text = Text::new("Chart_Crowd", "Categories in this pixel");
const CROWD_RANGE: Text = Text::new("Chart_CrowdRange", "Their range");
const RANGE: Text = Text::new("Chart_Range", "{0} to {1}");
const TOTAL: Text = Text::new("Chart_Total", "Total (sum)");
const NAME: Text = Text::new("Chart_Name", "Bar chart of {0}");
const NAME_BY: Text = Text::new("Chart_NameBy", "Bar chart of {0} by {1}");

pub(super) fn region(model: &Model, colours: &BarColours, region: &Region) -> Description {
    (facts(model, colours, region), point(model, &Hit::Part(region.part)))
}

fn facts(model: &Model, colours: &BarColours, bar: &Region) -> Vec<Fact> {
    let (Part { slot, series, .. }, environment) = (bar.part, model.environment);
    let (values, row) = (model.column(series), model.row(slot));
    let formatter = model.formatter(model.format(bar.part).as_deref());
    let write = |value: Option<f64>| match value {
        Some(value) if model.layout() == Layout::Percent => {
            let share = model.formatter(Some("0.0%")).number(value / model.values.divisor(slot));
            format!("{} ({share})", formatter.number(value))
        }
        _ => formatter.format(&value.map_or(Value::Blank, Value::Number)),
    };

    let levels =
        model.levels().enumerate().map(|(at, level)| Fact::new(level.column().name(), model.level_label(slot, at)));
    let mut facts: Vec<Fact> = levels.filter(|fact| row.is_some() || !fact.value.is_empty()).collect();
    facts.extend(model.data.series_column().map(|field| Fact::new(field.name(), model.series_name(series))));
    let mut own = Fact::new(values.column().name(), write(model.values.value(slot, series)));
    own.colour = environment.theme.high_contrast.is_none().then(|| colours.colour(bar.part));
    facts.push(own);
    if let Some(part) = model.highlights.as_ref().and_then(|highlights| highlights.value(slot, series)) {
        facts.push(Fact::new(environment.say(HIGHLIGHTED), write(Some(part))));
    }
    let total = (model.series_count() > 1 && model.values.is_stacked()).then(|| model.stack_total(slot)).flatten();
    facts.extend(
        total.map(|total| Fact::new(model.marked_if(model.data.lacks_series(), TOTAL), formatter.number(total))),
    );
    if let Some(row) = row {
        let own = |position: usize| position == model.index.columns[series];
        let extras = columns_in(model.data, roles::TOOLTIPS)
            .filter(|(at, extra)| extra.series() == values.series() && !own(*at));
        facts.extend(extras.map(|(_, extra)| {
            let cell = extra.cell(row);
            Fact::new(extra.column().name(), model.formatter(cell.format()).format(cell.value()))
        }));
    }
    if bar.slots.len() > 1 {
        let extent = model.values.series_extent(series, bar.slots.clone());
        facts.push(Fact::new(environment.say(CROWD), environment.count(bar.slots.len())));
        let range = RANGE.with([extent.min, extent.max].map(|end| formatter.number(end)));
        facts
            .extend((extent.min < extent.max).then(|| Fact::new(environment.say(CROWD_RANGE), environment.say(range))));
    }
    facts
}

/// The identity of what was hit, for report-page tooltips and menus. "Others" has none.
pub(super) fn point(model: &Model, hit: &Hit) -> DataPoint {
    let point = match *hit {
        Hit::Part(part) => model.row(part.slot).map(|row| model.data.point(row, model.column(part.series))),
        Hit::Slot(part) => model.row(part.slot).map(|row| model.data.row_point(row)),
        Hit::Series(series) if series < model.series_count() => Some(series_point(model.data, model.column(series))),
        _ => None,
    };
    point.unwrap_or_default()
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
