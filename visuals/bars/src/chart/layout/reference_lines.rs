//! The constant, average and median lines.

use ochre::data::Sum;
use ochre::geometry::Rect;
use ochre::plot::{GAP, Label, Panel, Part, Region, Rule, Scene, one_line};
use ochre::{Colour, Text};

use super::Figure;
use super::numbers::concise;
use crate::chart::model::Model;
use crate::chart::settings::Layout;

const AVERAGE: Text = Text::new("Chart_Average", "Average");
const MEDIAN: Text = Text::new("Chart_Median", "Median");
const AVERAGE_OF: Text = Text::new("Chart_AverageOf", "Average of {0}");
const MEDIAN_OF: Text = Text::new("Chart_MedianOf", "Median of {0}");

struct Line {
    name: String,
    value: f64,
    /// The author gave the value, so every digit of it shows.
    is_typed: bool,
    colour: Option<Colour>,
    labelled: bool,
    /// The lengths of a dash and of the gap after it, which tell the lines apart without colour.
    dashes: (f64, f64),
}

/// Draws the lines, and returns the space that they and their labels take.
pub(super) fn draw(figure: &Figure, panel: &Panel, scene: &mut Scene) -> Vec<Rect> {
    let (mut taken, mut rules) = (Vec::new(), Vec::new());
    let theme = &figure.model.environment.theme;
    for line in lines(figure.model).into_iter().flatten().filter(|line| panel.scale.contains(line.value)) {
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

fn lines(model: &Model) -> [Option<Line>; 3] {
    let Model { settings, index, .. } = model;
    let (fixed, average, median) = (&settings.constant_line, &settings.average_line, &settings.median_line);
    let name = |plain: Text, of_measure: Text| {
        let name = match subject(model) {
            Subject::Series(series) if model.series_count() > 1 => of_measure.with([model.series_name(series)]),
            _ => plain.into(),
        };
        model.marked_if(index.partial || model.data.lacks_series(), name)
    };
    [
        fixed.show.then(|| Line {
            name: one_line(&fixed.name),
            value: model.in_axis_units(fixed.value),
            is_typed: true,
            colour: fixed.colour,
            labelled: fixed.label,
            dashes: (1e6, 0.0),
        }),
        average.show.then(|| *index.average.get_or_init(|| mean(model))).flatten().map(|value| Line {
            name: name(AVERAGE, AVERAGE_OF),
            value,
            is_typed: false,
            colour: average.colour,
            labelled: average.label,
            dashes: (8.0, 5.0),
        }),
        median.show.then(|| *index.median.get_or_init(|| middle(model))).flatten().map(|value| Line {
            name: name(MEDIAN, MEDIAN_OF),
            value,
            is_typed: false,
            colour: median.colour,
            labelled: median.label,
            dashes: (3.0, 4.0),
        }),
    ]
}

/// What the average and the median are of. It is never a blend of different measures.
#[derive(Clone, Copy)]
enum Subject {
    /// The bars of the one measure that a Legend splits.
    EveryBar,
    StackTotals,
    /// The values of one series, or in a 100% chart its shares.
    Series(usize),
}

fn subject(model: &Model) -> Subject {
    match model.layout() {
        Layout::Stacked if model.values.is_stacked() && model.obstacle_in_stacks().is_none() => Subject::StackTotals,
        Layout::Clustered | Layout::Stacked if model.data.series_column().is_some() => Subject::EveryBar,
        _ => Subject::Series(0),
    }
}

/// "Others" is a sum, not a category, and is left out.
fn for_each_length(model: &Model, visit: &mut dyn FnMut(f64)) {
    let (values, subject) = (&model.values, subject(model));
    for slot in (0..model.len()).filter(|&slot| model.row(slot).is_some()) {
        let all = (0..model.series_count()).filter_map(|series| values.value(slot, series));
        match subject {
            Subject::EveryBar => all.for_each(&mut *visit),
            Subject::StackTotals => {
                Some(Sum::of(all)).filter(|sum| sum.count() > 0).iter().for_each(|sum| visit(sum.value()));
            }
            Subject::Series(series) => {
                values.value(slot, series).iter().for_each(|value| visit(value / values.divisor(slot)));
            }
        }
    }
}

fn mean(model: &Model) -> Option<f64> {
    let mut sum = Sum::default();
    for_each_length(model, &mut |length| sum.add(length));
    sum.mean()
}

fn middle(model: &Model) -> Option<f64> {
    let mut lengths = Vec::with_capacity(model.len());
    for_each_length(model, &mut |length| lengths.push(length));
    let count = lengths.len();
    let (below, &mut upper, _) = (count > 0).then(|| lengths.select_nth_unstable_by(count / 2, f64::total_cmp))?;
    let lower = below.iter().copied().reduce(f64::max).filter(|_| count % 2 == 0);
    Some(f64::midpoint(lower.unwrap_or(upper), upper))
}

/// The line's value in the format of its measure, with the decimals that this would hide.
fn value_text(model: &Model, line: &Line) -> String {
    let unit = model.settings.value_axis.units.into();
    let format = match subject(model) {
        Subject::Series(series) if !line.is_typed && model.layout() != Layout::Percent => {
            model.format(Part::new(0, model.values.series_extent(series, 0..model.len()).furthest_slot(), series))
        }
        _ => model.shared_format(),
    };
    let formatter = model.formatter(format.as_deref()).with_unit(unit);
    if line.is_typed {
        formatter.for_typed().number(line.value)
    } else {
        concise(&formatter.for_computed(), unit, line.value)
    }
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
    let face = axis.face(model.environment);
    let text = format!("{} {}", line.name, value_text(model, line));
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
