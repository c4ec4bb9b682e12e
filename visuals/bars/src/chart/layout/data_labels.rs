//! Values written on or beside their bars, and totals beyond their stacks.

use super::numbers::Numbers;
use super::room::encloses;
use super::{Stage, bars};

use crate::chart::model::{Model, Segment, Spot};
use crate::chart::paint::{laid_on, legible};
use crate::chart::plane::Plane;
use crate::chart::scene::{Label, Scene};
use crate::chart::settings::{LabelPosition, Layout};

use ochre::geometry::{Point, Rect};

/// The space between a label and the end of its bar.
const PADDING: f64 = 3.0;
/// A label over bars thinner than this could belong to any of several.
const MIN_STEP: f64 = 8.0;

/// The pixels that labels need beyond the longest bars, on a category axis `length` long.
pub(super) fn headroom(stage: &Stage, length: f64) -> f64 {
    let model = stage.model;
    let outside = Numbers::of_bars(model).filter(|_| positions(model).contains(&LabelPosition::OutsideEnd));
    let Some(mut numbers) = Numbers::of_totals(model).or(outside) else { return 0.0 };
    let step = length / stage.viewport.window(model, length).span;
    if step < MIN_STEP {
        return 0.0;
    }
    numbers.turn_to_fit(stage, step);
    PADDING * 2.0 + if stage.upright() && numbers.angle == 0.0 { numbers.line_height() } else { numbers.widest() }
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

pub(super) fn draw(stage: &Stage, plane: &Plane, taken: Vec<Rect>, scene: &mut Scene) {
    let model = stage.model;
    if plane.step() < MIN_STEP || bars::is_crowded(stage, plane) {
        return;
    }
    let mut pen = Placer { stage, plane, taken, scene };
    if let Some(mut numbers) = Numbers::of_totals(model) {
        numbers.turn_to_fit(stage, plane.step());
        plane.window.slots().for_each(|slot| pen.total(&mut numbers, slot));
    }
    let Some(mut numbers) = Numbers::of_bars(model) else { return };
    numbers.turn_to_fit(stage, plane.step());
    for slot in plane.window.slots() {
        let segments = match model.highlights {
            Some(_) => bars::highlights(stage, slot),
            None => model.segments(&model.values, slot).collect(),
        };
        for segment in segments {
            pen.value(&mut numbers, segment);
        }
    }
}

struct Placer<'a> {
    stage: &'a Stage<'a>,
    plane: &'a Plane,
    taken: Vec<Rect>,
    scene: &'a mut Scene,
}

impl Placer<'_> {
    fn total(&mut self, numbers: &mut Numbers, slot: usize) {
        let model = self.stage.model;
        let (stack, first) = (model.values.stack(slot), Spot { slot, series: 0 });
        let Some(total) = stack.total() else { return };
        let to = if total < 0.0 { stack.down } else { stack.up.max(0.0) } / model.divisor(slot);
        let label = numbers.label(model.format(first), total);
        self.place(&label, Segment { spot: first, from: 0.0, to }, LabelPosition::OutsideEnd);
    }

    fn value(&mut self, numbers: &mut Numbers, segment: Segment) {
        let (model, Spot { slot, series }) = (self.stage.model, segment.spot);
        let Some(value) = model.highlights.as_ref().unwrap_or(&model.values).value(slot, series) else { return };
        let label = match model.layout() {
            Layout::Percent => numbers.label(model.shared_format(), value / model.divisor(slot)),
            _ => numbers.label(model.format(segment.spot), value),
        };
        positions(model).iter().any(|&position| self.place(&label, segment, position));
    }

    /// Adds the label at `position`, if it fits there and covers nothing that matters.
    fn place(&mut self, label: &Label, segment: Segment, position: LabelPosition) -> bool {
        let plane = self.plane;
        let Some(bar) = bars::rect(self.stage, plane, segment, bars::highlight_share(self.stage)) else { return false };
        let label = label.clone().at(self.centre(label, bar, segment, position), Label::MIDDLE);
        let bounds = label.bounds();
        // Letters need a little air at the ends of their line, and have some above and below.
        let (wider, taller) = if label.angle == 0.0 { (1.0, -1.0) } else { (-1.0, 1.0) };
        let spaced =
            Rect::new(bounds.x - wider, bounds.y - taller, bounds.width + wider * 2.0, bounds.height + taller * 2.0);
        let beneath = || self.scene.bars.iter().rfind(|other| other.rect.intersects(&bounds));
        let fits = match position {
            // Beyond a highlight lies the rest of its own bar, which is only dimmed.
            LabelPosition::OutsideEnd => {
                plane.scale.contains(segment.to)
                    && beneath()
                        .is_none_or(|other| !other.lit && other.spot == segment.spot && encloses(other.rect, bounds))
            }
            _ => encloses(bar, spaced),
        };
        if !fits || !encloses(plane.area, bounds) || self.taken.iter().any(|other| other.intersects(&spaced)) {
            return false;
        }
        let theme = &self.stage.model.environment.theme;
        let label = match beneath().map(|other| self.stage.colouring.bar(other.spot, other.lit)) {
            None => label,
            Some(_) if theme.high_contrast.is_some() => Label { backing: Some(theme.background), ..label },
            Some(paint) => Label { colour: legible(label.colour, laid_on(paint.colour, theme.background)), ..label },
        };
        self.taken.push(spaced);
        self.scene.labels.push(label);
        true
    }

    fn centre(&self, label: &Label, bar: Rect, segment: Segment, position: LabelPosition) -> Point {
        let plane = self.plane;
        let outwards = if segment.to < segment.from { -plane.growth() } else { plane.growth() };
        let half = if plane.upright && label.angle == 0.0 {
            label.font.line_height() / 2.0 + 2.0
        } else {
            label.width / 2.0 + PADDING + 1.0
        };
        let across = match position {
            LabelPosition::Auto | LabelPosition::OutsideEnd => plane.across(segment.to) + outwards * half,
            LabelPosition::InsideEnd => plane.across(segment.to) - outwards * half,
            LabelPosition::InsideBase => plane.across(segment.from) + outwards * half,
            LabelPosition::Centre => return bar.centre(),
        };
        plane.point(plane.along_of(bar.centre()), across)
    }
}
