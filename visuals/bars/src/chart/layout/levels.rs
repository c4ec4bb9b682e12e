//! The outer levels of an expanded drill, each labelling its runs of slots.

use std::ops::Range;

use super::room::{Room, Side};
use super::{GAP, Stage};
use crate::chart::model::Model;
use crate::chart::paint::faded;
use crate::chart::plane::Plane;
use crate::chart::scene::{Label, Scene};
use crate::chart::typeset::Face;
use ochre::Colour;
use ochre::geometry::{Point, Rect};

/// Slots read to learn whether the rows are grouped by their outer levels.
const SAMPLE: usize = 120;
/// Finding runs reads every label in view, which is too many when slots are thinner than this.
const MIN_STEP: f64 = 2.0;

/// A strip for each outer level, outermost first.
pub(super) struct Levels(Vec<Rect>);

impl Levels {
    /// Takes room for the levels, unless their labels read better joined into one.
    pub fn place(stage: &Stage, room: &mut Room, face: &Face, step: f64) -> Option<Self> {
        let (model, line) = (stage.model, face.line_height());
        let outer = model.level_count().checked_sub(1).filter(|outer| *outer > 0 && step >= MIN_STEP)?;
        let mut thicknesses = Vec::new();
        for level in 0..outer {
            let runs = runs(model, level, 0..model.len().min(SAMPLE));
            let paths: Vec<_> = runs.iter().map(|run| path(model, run.start, level)).collect();
            let scattered = (1..paths.len()).any(|at| paths[..at].contains(&paths[at]));
            let widest = face.widest(paths.iter().filter_map(|path| path.last()));
            let typical = step * model.len().min(SAMPLE) as f64 / runs.len() as f64;
            if scattered || typical < if stage.upright() { widest.min(line * 3.0) + GAP } else { line } {
                return None;
            }
            thicknesses.push(if stage.upright() {
                line + GAP
            } else {
                widest.ceil().min(room.0.width * 0.18) + GAP * 2.0
            });
        }
        let (side, depth) = if stage.upright() { (Side::Bottom, room.0.height) } else { (Side::Left, room.0.width) };
        let fits = thicknesses.iter().sum::<f64>() <= depth * 0.4;
        fits.then(|| Self(thicknesses.into_iter().map(|thickness| room.take(side, thickness)).collect()))
    }

    pub fn draw(&self, stage: &Stage, plane: &Plane, face: &Face, colour: Colour, scene: &mut Scene) {
        let model = stage.model;
        let rule = model.environment.theme.or_foreground(faded(colour, 0.45));
        for (level, strip) in self.0.iter().enumerate() {
            // Each run is bracketed by a line on the side of its strip that faces the bars.
            let inner = if plane.upright { strip.y + GAP / 2.0 } else { strip.right() - GAP };
            for run in runs(model, level, plane.window.slots()) {
                let (start, end) = plane.slot_edges(&run);
                let Some((start, end)) = plane.clip((start + 2.0, end - 2.0)).filter(|(start, end)| start < end) else {
                    continue;
                };
                let (text, middle) = (model.level_label(run.start, level), f64::midpoint(start, end));
                let (text, point, share) = if plane.upright {
                    (
                        face.shorten(&text, end - start),
                        Point::new(middle, strip.bottom() - face.line_height() / 2.0),
                        Label::MIDDLE,
                    )
                } else {
                    let room = if end - start + 4.0 >= face.line_height() { strip.width - GAP * 2.0 } else { 0.0 };
                    (face.shorten(&text, room + 1e-6), Point::new(inner - GAP, middle), Label::END)
                };
                scene.rules.push((plane.rect((start, end), (inner, inner + stage.hairline())), rule));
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
