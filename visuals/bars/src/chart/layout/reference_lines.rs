//! The constant, average and median lines.

use ochre::geometry::Rect;
use ochre::plot::{GAP, Label, Panel, Region, Rule, Scene, one_line};
use ochre::{Colour, Text};
use ochre_common::phrases::PARTIAL;

use super::Figure;
use super::numbers::concise;
use crate::chart::model::Model;
use crate::chart::settings::Layout;

const AVERAGE: Text = Text::new("Chart_Average", "Average");
const MEDIAN: Text = Text::new("Chart_Median", "Median");

struct Line {
    name: String,
    value: f64,
    colour: Option<Colour>,
    labelled: bool,
    /// The lengths of a dash and of the gap after it, which tell the lines apart without colour.
    dashes: (f64, f64),
}

/// Draws the lines, and returns the space that they and their labels take.
pub(super) fn draw(figure: &Figure, panel: &Panel, scene: &mut Scene) -> Vec<Rect> {
    let (mut taken, mut rules) = (Vec::new(), Vec::new());
    let theme = &figure.model.environment.theme;
    for line in lines(figure).into_iter().flatten().filter(|line| panel.scale.contains(line.value)) {
        let colour = theme.or_foreground(line.colour.unwrap_or(theme.foreground));
        figure.pen(scene).draw(&Rule::new(line.value, colour).dashed(line.dashes.0, line.dashes.1), panel);
        rules.push(panel.rule(panel.along_edges(), line.value, 1.0));
        if let Some(label) =
            line.labelled.then(|| label(figure, panel, &line, colour, &taken, &scene.regions)).flatten()
        {
            taken.push(label.bounds());
            scene.labels.push(label);
        }
    }
    taken.extend(rules);
    taken
}

fn lines(figure: &Figure) -> [Option<Line>; 3] {
    let Model { settings, environment, index, .. } = figure.model;
    let name = |text: Text| {
        let name = environment.say(text);
        if figure.partial { environment.say(PARTIAL.with([name])) } else { name }
    };
    let (fixed, average, median) = (&settings.constant_line, &settings.average_line, &settings.median_line);
    [
        fixed.show.then(|| Line {
            name: one_line(&fixed.name),
            value: figure.model.in_axis_units(fixed.value),
            colour: fixed.colour,
            labelled: fixed.label,
            dashes: (1e6, 0.0),
        }),
        average.show.then(|| *index.average.get_or_init(|| mean(figure.model))).flatten().map(|value| Line {
            name: name(AVERAGE),
            value,
            colour: average.colour,
            labelled: average.label,
            dashes: (8.0, 5.0),
        }),
        median.show.then(|| *index.median.get_or_init(|| middle(figure.model))).flatten().map(|value| Line {
            name: name(MEDIAN),
            value,
            colour: median.colour,
            labelled: median.label,
            dashes: (3.0, 4.0),
        }),
    ]
}

/// Visits what the lines describe: every bar, every stack's total, or in a 100% chart the first
/// series' shares. "Others" is a sum, not a category, and is left out.
fn for_each_length(model: &Model, mut visit: impl FnMut(f64)) {
    let values = &model.values;
    for slot in (0..model.len()).filter(|&slot| model.row(slot).is_some()) {
        match model.layout() {
            Layout::Clustered => {
                (0..model.series_count()).filter_map(|series| values.value(slot, series)).for_each(&mut visit);
            }
            Layout::Stacked => values.stack(slot).net().into_iter().for_each(&mut visit),
            Layout::Percent => values.value(slot, 0).into_iter().for_each(|value| visit(value / values.divisor(slot))),
        }
    }
}

fn mean(model: &Model) -> Option<f64> {
    let (mut sum, mut count) = (0.0, 0);
    for_each_length(model, |length| (sum, count) = (sum + length, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

fn middle(model: &Model) -> Option<f64> {
    let mut lengths = Vec::with_capacity(model.len());
    for_each_length(model, |length| lengths.push(length));
    let count = lengths.len();
    let (below, &mut upper, _) = (count > 0).then(|| lengths.select_nth_unstable_by(count / 2, f64::total_cmp))?;
    let lower = below.iter().copied().reduce(f64::max).filter(|_| count % 2 == 0);
    Some(f64::midpoint(lower.unwrap_or(upper), upper))
}

/// The label at whichever free place beside the line hides the fewest bars.
fn label(
    figure: &Figure,
    panel: &Panel,
    line: &Line,
    colour: Colour,
    taken: &[Rect],
    bars: &[Region],
) -> Option<Label> {
    let (model, theme) = (figure.model, &figure.model.environment.theme);
    let axis = &model.settings.value_axis;
    let face = model.environment.face(&axis.font_family, axis.font_size, false);
    let number = model.formatter(model.shared_format().as_deref()).with_unit(axis.units.into());
    let text = format!("{} {}", line.name, concise(&number, axis.units.into(), line.value));
    let mut label =
        Label::new(face.shorten(text.trim(), panel.area.width - GAP), &face, colour.legible_on(theme.background));
    label.backing = Some(if theme.high_contrast.is_some() { theme.background } else { theme.background.faded(0.9) });
    let (width, height) = (label.width + GAP, face.line_height() + GAP / 2.0);
    let (along, across) = if panel.vertical { (width, height) } else { (height, width) };
    let (first, last) = panel.along_edges();
    let places = [last - along / 2.0, first + along / 2.0, f64::midpoint(first, last)].into_iter().flat_map(|middle| {
        [1.0, -1.0]
            .map(|side| panel.point(middle, panel.across(line.value) + side * panel.growth() * (across / 2.0 + 1.0)))
    });
    let free = places.map(|point| label.clone().at(point, Label::MIDDLE)).filter(|label| {
        let bounds = label.bounds();
        !label.text.is_empty() && panel.area.encloses(bounds) && !taken.iter().any(|other| other.intersects(&bounds))
    });
    free.min_by_key(|label| bars.iter().filter(|bar| bar.rect.intersects(&label.bounds())).count())
}
