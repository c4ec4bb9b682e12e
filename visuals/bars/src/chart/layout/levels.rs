//! The outer levels of an expanded drill, each labelling its runs of slots.

use std::ops::Range;
use std::rc::Rc;

use ochre::Colour;
use ochre::geometry::{Point, Rect};
use ochre::plot::{Face, GAP, Label, Panel, Scene, Shape, Side};

use super::Figure;
use crate::chart::model::Model;

/// Slots read to learn whether the rows are grouped by their outer levels.
const SAMPLE: usize = 120;
/// Finding runs reads every label in view, which is too many when slots are thinner than this.
const MIN_STEP: f64 = 2.0;

pub(super) struct Levels {
    /// One for each outer level, outermost first.
    strips: Vec<Rect>,
    face: Rc<Face>,
    colour: Colour,
}

impl Levels {
    /// Takes space for the levels, unless their labels read better joined into one.
    pub fn place(figure: &Figure, area: &mut Rect, face: Rc<Face>, colour: Colour, step: f64) -> Option<Self> {
        let (model, line) = (figure.model, face.line_height());
        let outer = model.level_count().checked_sub(1).filter(|outer| *outer > 0 && step >= MIN_STEP)?;
        let mut thicknesses = Vec::new();
        for level in 0..outer {
            let runs = runs(model, level, 0..model.len().min(SAMPLE));
            let paths: Vec<_> = runs.iter().map(|run| path(model, run.start, level)).collect();
            let scattered = (1..paths.len()).any(|at| paths[..at].contains(&paths[at]));
            let widest = face.widest(paths.iter().filter_map(|path| path.last()));
            let typical = step * model.len().min(SAMPLE) as f64 / runs.len() as f64;
            if scattered || typical < if figure.vertical() { widest.min(line * 3.0) + GAP } else { line } {
                return None;
            }
            thicknesses.push(if figure.vertical() {
                line + GAP
            } else {
                widest.ceil().min(area.width * 0.18) + GAP * 2.0
            });
        }
        let (side, depth) = if figure.vertical() { (Side::Bottom, area.height) } else { (Side::Left, area.width) };
        let fits = thicknesses.iter().sum::<f64>() <= depth * 0.4;
        fits.then(|| Self {
            strips: thicknesses.into_iter().map(|thickness| area.take(side, thickness)).collect(),
            face,
            colour,
        })
    }

    pub fn draw(&self, model: &Model, panel: &Panel, scene: &mut Scene) {
        let (face, colour) = (&self.face, self.colour);
        let rule = model.environment.theme.or_foreground(colour.faded(0.45));
        for (level, strip) in self.strips.iter().enumerate() {
            // Each run is bracketed by a line on the side of its strip that faces the bars.
            let inner = if panel.vertical { strip.y + GAP / 2.0 } else { strip.right() - GAP };
            for run in runs(model, level, panel.slots()) {
                let (start, end) = panel.slot_edges(&run);
                let Some((start, end)) = panel.clip((start + 2.0, end - 2.0)).filter(|(start, end)| start < end) else {
                    continue;
                };
                let (text, middle) = (model.level_label(run.start, level), f64::midpoint(start, end));
                let (text, point, share) = if panel.vertical {
                    (
                        face.shorten(&text, end - start),
                        Point::new(middle, strip.bottom() - face.line_height() / 2.0),
                        Label::MIDDLE,
                    )
                } else {
                    let width = if end - start + 4.0 >= face.line_height() { strip.width - GAP * 2.0 } else { 0.0 };
                    (face.shorten(&text, width + 1e-6), Point::new(inner - GAP, middle), Label::END)
                };
                scene.add_on_top(Shape::new(panel.rect((start, end), (inner, inner + panel.hairline())), rule));
                if !text.is_empty() {
                    scene.labels.push(Label::new(text, face, colour).at(point, share));
                }
            }
        }
    }
}

fn path(model: &Model, slot: usize, level: usize) -> Vec<String> {
    (0..=level).map(|outer| model.level_label(slot, outer)).collect()
}

/// The stretches of `slots` that agree on every level down to `level`.
fn runs(model: &Model, level: usize, slots: Range<usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut previous = Vec::new();
    for slot in slots {
        let values: Vec<_> = (0..=level).map(|outer| model.level_value(slot, outer)).collect();
        match runs.last_mut() {
            Some(run) if values == previous => run.end = slot + 1,
            _ => runs.push(slot..slot + 1),
        }
        previous = values;
    }
    runs
}
