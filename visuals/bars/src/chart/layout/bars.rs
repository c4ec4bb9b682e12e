//! Bars that each have pixels of their own.

use super::{Stage, crowd};
use crate::chart::model::{Segment, Spot};
use crate::chart::plane::{Edges, Plane};
use crate::chart::scene::{Bar, Panel, Scene};
use crate::chart::settings::Layout;
use ochre::geometry::Rect;

/// A few categories in a wide chart would otherwise be slabs.
const MAX_THICKNESS: f64 = 120.0;
/// Below this step there is no room for a gap between slots.
const GAPS_FROM: f64 = 3.0;

pub(super) fn draw(stage: &Stage, plane: &Plane, panel: &mut Panel, scene: &mut Scene) {
    if is_crowded(stage, plane) {
        crowd::draw(stage, plane, panel, scene);
    } else {
        for slot in plane.window.slots() {
            draw_slot(stage, plane, slot, panel, scene);
        }
    }
    scene.focus = stage.focus.and_then(|spot| focused(stage, plane, spot));
}

pub(super) fn is_crowded(stage: &Stage, plane: &Plane) -> bool {
    plane.step() < stage.hairline() * stage.model.lanes() as f64
}

fn draw_slot(stage: &Stage, plane: &Plane, slot: usize, panel: &mut Panel, scene: &mut Scene) {
    let (model, colouring) = (stage.model, stage.colouring);
    let mut add = |rect: Option<Rect>, spot: Spot, lit: bool| {
        if let Some(rect) = rect {
            panel.fill(rect, colouring.bar(spot, lit));
            scene.bars.push(Bar { rect, spot, crowd: slot..slot + 1, lit });
        }
    };
    for segment in model.segments(&model.values, slot) {
        let lit = model.highlights.is_none() && colouring.covers(segment.spot);
        add(rect(stage, plane, segment, 1.0), segment.spot, lit);
    }
    for segment in highlights(stage, slot) {
        add(rect(stage, plane, segment, highlight_share(stage)), segment.spot, colouring.covers(segment.spot));
    }
}

/// A highlight that does not fit inside its bar is drawn thinner, so that both can be seen.
pub(super) fn highlight_share(stage: &Stage) -> f64 {
    if stage.model.index.highlights_overflow { 0.5 } else { 1.0 }
}

/// Each highlight starts where its bar does, or if they overflow, they make a stack of their own.
pub(super) fn highlights(stage: &Stage, slot: usize) -> Vec<Segment> {
    let model = stage.model;
    let Some(highlights) = &model.highlights else {
        return Vec::new();
    };
    if model.index.highlights_overflow {
        return model.segments(highlights, slot).collect();
    }
    let divisor = model.divisor(slot);
    let parts = model.segments(&model.values, slot).filter_map(|whole| {
        let part = highlights.value(slot, whole.spot.series)? / divisor;
        Some(Segment { to: whole.from + part, ..whole })
    });
    parts.collect()
}

/// The rectangle of a segment that takes `share` of its lane's thickness.
pub(super) fn rect(stage: &Stage, plane: &Plane, segment: Segment, share: f64) -> Option<Rect> {
    let rect =
        plane.bar(lane(stage, plane, segment.spot, share), segment.from, segment.to, stage.least_length(segment))?;
    (rect.width > 0.0 && rect.height > 0.0).then_some(rect)
}

fn lane(stage: &Stage, plane: &Plane, spot: Spot, share: f64) -> Edges {
    let model = stage.model;
    let (step, lanes) = (plane.step(), model.lanes() as f64);
    let position = if model.layout() == Layout::Clustered { spot.series as f64 } else { 0.0 };
    if step < GAPS_FROM || step < stage.hairline() * lanes * 1.5 {
        let start = plane.along(spot.slot as f64 + position / lanes);
        return (start, start + step / lanes);
    }
    // Whole device pixels keep every bar equally thick.
    let whole = |length: f64| (length * stage.ratio).floor().max(1.0) / stage.ratio;
    let pitch = whole((step * (1.0 - model.settings.bars.spacing / 100.0) / lanes).min(MAX_THICKNESS));
    let seam = if lanes > 1.0 && pitch >= 6.0 { stage.hairline() } else { 0.0 };
    let thickness = whole((pitch - seam) * share + 1e-6);
    let cluster = pitch * (lanes - 1.0) + thickness;
    let first = plane.along(spot.slot as f64 + 0.5) - cluster / 2.0;
    let start = (first * stage.ratio).round() / stage.ratio + pitch * position;
    (start, start + thickness)
}

/// A blank has no bar, so its focus ring sits on the baseline.
fn focused(stage: &Stage, plane: &Plane, spot: Spot) -> Option<Bar> {
    let model = stage.model;
    let own = model.segments(&model.values, spot.slot).find(|segment| segment.spot == spot);
    let within = |value: f64| value.max(plane.scale.min).min(plane.scale.max);
    let (from, to) = own.map_or((0.0, 0.0), |segment| (segment.from, segment.to));
    let rect = plane.bar(lane(stage, plane, spot, 1.0), within(from), within(to), stage.hairline())?;
    let lit = stage.colouring.has_picks() && stage.colouring.covers(spot);
    Some(Bar { rect, spot, crowd: spot.slot..spot.slot + 1, lit })
}
