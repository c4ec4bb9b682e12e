//! The strip that shows every slot, and which of them are in view.

use super::room::{Room, Side, whole_pixels};
use super::{GAP, Stage, crowd};
use crate::chart::model::Spot;
use crate::chart::paint::faded;
use crate::chart::plane::{Edges, Plane, Window};
use crate::chart::scale::Scale;
use crate::chart::scene::{Bar, Overview, Panel, Scene};
use crate::chart::viewport::Viewport;
use ochre::geometry::Rect;

/// The thumb stays large enough to grab, however little of the whole is in view.
const MIN_THUMB: f64 = 14.0;
const HANDLE: f64 = 3.0;

pub(super) fn place(stage: &Stage, room: &mut Room, side: Side, window: Window) -> Option<Rect> {
    let bars = &stage.model.settings.bars;
    // Once the reader has widened the window to everything, the strip is the way back.
    let (length, depth) = stage.length_and_depth(room.0);
    let widened = stage.scrolls(Viewport::default().window(stage.model, length));
    if !(stage.scrolls(window) || widened) || depth < 40.0 {
        return None;
    }
    let thickness = if bars.overview { (depth * 0.09).clamp(10.0, 36.0).round() } else { 8.0 };
    let strip = room.take(side, thickness);
    room.take(side, if depth < 150.0 { GAP / 2.0 } else { GAP });
    Some(strip)
}

pub(super) fn draw(stage: &Stage, plot: &Plane, strip: Rect, scene: &mut Scene) {
    let (model, theme) = (stage.model, &stage.model.environment.theme);
    let strip = whole_pixels(strip, stage.ratio);
    let across = if plot.upright { (strip.y, strip.bottom()) } else { (strip.x, strip.right()) };
    let reach = model.values.reach(0..model.len());
    let (min, max) =
        if plot.scale.log { (plot.scale.min, reach.max) } else { (reach.min.min(0.0), reach.max.max(0.0)) };
    let plane = Plane {
        area: plot.rect(plot.along_edges(), across),
        upright: plot.upright,
        window: Window { start: 0.0, span: model.len() as f64 },
        scale: Scale { min, max, log: plot.scale.log, ticks: Vec::new() },
    };
    let thumb = thumb(&plane, plot.window);

    let mut panel = Panel::new(plane.area);
    let accent = theme.or_foreground(stage.colouring.swatch(0, true).colour);
    panel.fill(plane.area, faded(theme.foreground, 0.05));
    panel.fill(plane.rect(thumb, across), faded(accent, 0.16));
    let mut bars = Vec::new();
    let columns = if model.settings.bars.overview { crowd::columns(stage, &plane) } else { Vec::new() };
    for (mut along, slots) in columns {
        if plane.step() >= 4.0 {
            along.1 -= stage.hairline();
        }
        let reach = model.values.reach(slots.clone());
        let rect = plane.bar(along, reach.min.min(0.0), reach.max.max(0.0), stage.hairline());
        let Some(rect) = rect.filter(|_| !reach.is_empty()) else { continue };
        let in_view = (thumb.0..thumb.1).contains(&f64::midpoint(along.0, along.1));
        panel.fill(rect, if in_view { accent } else { faded(theme.foreground, 0.48) });
        if slots.len() > 1 {
            bars.push(Bar { rect, spot: Spot { slot: reach.furthest_row(), series: 0 }, crowd: slots, lit: true });
        }
    }
    scene.panels.push(panel);
    outline(stage, &plane, thumb, across, scene);
    scene.overview = Some(Overview { thumb: plane.rect(thumb, across), plane, bars });
}

fn thumb(plane: &Plane, window: Window) -> Edges {
    let (first, last) = plane.along_edges();
    let length = (window.span * plane.step()).max(MIN_THUMB).min(last - first);
    let middle = plane.along(window.start + window.span / 2.0);
    let start = (middle - length / 2.0).min(last - length).max(first);
    (start, start + length)
}

/// The thumb's frame, with a handle on each end.
fn outline(stage: &Stage, plane: &Plane, (start, end): Edges, (near, far): Edges, scene: &mut Scene) {
    let (line, inset) = (stage.hairline(), (far - near) / 4.0);
    let parts = [
        ((start, end), (near, near + line)),
        ((start, end), (far - line, far)),
        ((start, start + line), (near, far)),
        ((end - line, end), (near, far)),
        ((start - 1.0, start + HANDLE - 1.0), (near + inset, far - inset)),
        ((end - HANDLE + 1.0, end + 1.0), (near + inset, far - inset)),
    ];
    let colour = stage.model.environment.theme.ink(None);
    scene.rules.extend(parts.map(|(along, across)| (plane.rect(along, across), colour)));
}
