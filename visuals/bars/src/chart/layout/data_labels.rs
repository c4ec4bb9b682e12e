//! Values written on or beside their bars, and totals beyond their stacks.

use ochre::geometry::{Point, Rect};
use ochre::plot::{Bars, Label, Panel, Scene, Segment};

use super::Figure;
use super::numbers::Numbers;
use crate::chart::model::Model;
use crate::chart::settings::{LabelPosition, Layout};

/// The space between a label and the end of its bar.
const PADDING: f64 = 3.0;
/// A label over bars thinner than this could belong to any of several.
const MIN_STEP: f64 = 8.0;

/// The pixels that labels need beyond the longest bars, on a category axis `length` long.
pub(super) fn headroom(figure: &Figure, length: f64) -> f64 {
    let model = figure.model;
    let outside = Numbers::of_bars(model).filter(|_| positions(model).contains(&LabelPosition::OutsideEnd));
    let Some(mut numbers) = Numbers::of_totals(model).or(outside) else { return 0.0 };
    let step = length / figure.in_view(length).span * model.index.positions.step();
    if step < MIN_STEP {
        return 0.0;
    }
    numbers.turn_to_fit(figure, step);
    PADDING * 2.0 + if figure.vertical() && numbers.angle == 0.0 { numbers.line_height() } else { numbers.widest() }
}

/// The places to try, in order.
fn positions(model: &Model) -> &'static [LabelPosition] {
    use LabelPosition::{Auto, Centre, InsideBase, InsideEnd, OutsideEnd};
    match model.settings.data_labels.position {
        Auto | OutsideEnd if model.values.is_stacked() => &[Centre],
        Auto | OutsideEnd => &[OutsideEnd, InsideEnd],
        InsideEnd => &[InsideEnd],
        Centre => &[Centre],
        InsideBase => &[InsideBase],
    }
}

pub(super) fn draw(figure: &Figure, panel: &Panel, taken: Vec<Rect>, scene: &mut Scene) {
    let (model, bars) = (figure.model, &figure.model.bars());
    if panel.step() < MIN_STEP || bars.is_crowded(panel) {
        return;
    }
    let mut placer = Placer { figure, panel, bars, taken, scene };
    if let Some(mut numbers) = Numbers::of_totals(model) {
        numbers.turn_to_fit(figure, panel.step());
        panel.slots().for_each(|slot| placer.total(&mut numbers, slot));
    }
    let Some(mut numbers) = Numbers::of_bars(model) else { return };
    numbers.turn_to_fit(figure, panel.step());
    for slot in panel.slots() {
        for segment in bars.front(slot) {
            placer.value(&mut numbers, segment);
        }
    }
}

struct Placer<'a> {
    figure: &'a Figure<'a>,
    panel: &'a Panel,
    bars: &'a Bars<'a>,
    taken: Vec<Rect>,
    scene: &'a mut Scene,
}

impl Placer<'_> {
    fn total(&mut self, numbers: &mut Numbers, slot: usize) {
        let model = self.figure.model;
        let (stack, first) = (model.values.stack(slot), self.panel.part(slot, 0));
        let Some(total) = model.stack_total(slot) else { return };
        let to = if total < 0.0 { stack.down } else { stack.up.max(0.0) } / model.values.divisor(slot);
        let label = numbers.label(model.format(first), total);
        self.place(&label, Segment { slot, series: 0, from: 0.0, to }, LabelPosition::OutsideEnd);
    }

    fn value(&mut self, numbers: &mut Numbers, segment: Segment) {
        let (model, Segment { slot, series, .. }) = (self.figure.model, segment);
        let Some(value) = model.highlights.as_ref().unwrap_or(&model.values).value(slot, series) else { return };
        let label = match model.layout() {
            Layout::Percent => numbers.label(model.shared_format(), value / model.values.divisor(slot)),
            _ => numbers.label(model.format(self.panel.part(slot, series)), value),
        };
        positions(model).iter().any(|&position| self.place(&label, segment, position));
    }

    /// Adds the label at `position`, if it fits there and covers nothing that matters.
    fn place(&mut self, label: &Label, segment: Segment, position: LabelPosition) -> bool {
        let panel = self.panel;
        let Some(bar) = self.bars.rect(panel, segment) else { return false };
        let mut label = label.clone().at(self.centre(label, bar, segment, position), Label::MIDDLE);
        let bounds = label.bounds();
        // Letters need a little air at the ends of their line, and have some above and below.
        let (wider, taller) = if label.angle == 0.0 { (1.0, -1.0) } else { (-1.0, 1.0) };
        let spaced =
            Rect::new(bounds.x - wider, bounds.y - taller, bounds.width + wider * 2.0, bounds.height + taller * 2.0);
        let beneath = || self.scene.regions.iter().rfind(|other| other.rect.intersects(&bounds));
        let fits = match position {
            // Beyond a highlight lies the rest of its own bar, which is only dimmed.
            LabelPosition::OutsideEnd => {
                panel.scale.contains(segment.to)
                    && beneath().is_none_or(|other| {
                        !other.lit
                            && other.part == panel.part(segment.slot, segment.series)
                            && other.rect.encloses(bounds)
                    })
            }
            _ => bar.encloses(spaced),
        };
        if !fits || !panel.area.encloses(bounds) || self.taken.iter().any(|other| other.intersects(&spaced)) {
            return false;
        }
        let theme = &self.figure.model.environment.theme;
        match beneath().map(|other| self.figure.colours.bar(other.part, other.lit)) {
            None => {}
            Some(_) if theme.high_contrast.is_some() => label.backing = Some(theme.background),
            Some(paint) => label.colour = label.colour.legible_on(paint.colour.laid_on(theme.background)),
        }
        self.taken.push(spaced);
        self.scene.labels.push(label);
        true
    }

    fn centre(&self, label: &Label, bar: Rect, segment: Segment, position: LabelPosition) -> Point {
        let panel = self.panel;
        let outwards = if segment.to < segment.from { -panel.growth() } else { panel.growth() };
        let half = if panel.vertical && label.angle == 0.0 {
            label.font.line_height() / 2.0 + 2.0
        } else {
            label.width / 2.0 + PADDING + 1.0
        };
        let across = match position {
            LabelPosition::Auto | LabelPosition::OutsideEnd => panel.across(segment.to) + outwards * half,
            LabelPosition::InsideEnd => panel.across(segment.to) - outwards * half,
            LabelPosition::InsideBase => panel.across(segment.from) + outwards * half,
            LabelPosition::Centre => return bar.centre(),
        };
        panel.point(panel.along_of(bar.centre()), across)
    }
}
