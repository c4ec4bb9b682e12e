//! How one bar is painted: its fill, its border, and the break that shows where the axis cuts it.

use crate::Colour;
use crate::geometry::Rect;
use crate::plot::paint::{Paint, Pattern};
use crate::plot::panel::Panel;
use crate::plot::pen::Pen;
use crate::plot::region::Region;
use crate::plot::shape::{Geometry, Shape};
use crate::plot::values::Segment;

/// Where the marks of a cut begin and end on each side of a bar, in pixels inwards from the end of the axis.
const BREAK: [(f64, f64); 2] = [(4.0, 7.0), (9.0, 12.0)];
const PIECE: [(f64, f64); 2] = [(-1.5, -5.0), (-4.0, -5.0)];
/// A thinner bar has level marks, and a shorter axis none.
const SLANTS_FROM: f64 = 5.0;
const LEAST_AXIS: f64 = 32.0;

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub opacity: f64,
    /// Its width, and its colour unless that is a darker shade of the bar's.
    pub border: Option<(f64, Option<Colour>)>,
}

impl Style {
    /// Draws a bar, and returns the colour of its fill. High contrast has no use for either setting.
    pub fn draw(self, region: Region, segment: Segment, panel: &Panel, pen: &mut Pen) -> Colour {
        let (mut rect, mut paint) = (region.rect, pen.paint(region.part, region.lit));
        if pen.environment.theme.high_contrast.is_none() {
            if let Some((width, chosen)) =
                self.border.filter(|(width, _)| rect.width.min(rect.height) > width * 2.0 + 1.0)
            {
                let edge =
                    Paint::from(chosen.unwrap_or_else(|| pen.colouring.colour(region.part).mix(Colour::BLACK, 0.35)));
                pen.scene.add(Shape::new(rect, if region.lit { edge } else { edge.dimmed() }).of(region.part));
                rect = Rect::new(rect.x + width, rect.y + width, rect.width - width * 2.0, rect.height - width * 2.0);
            }
            paint.colour = paint.colour.faded(self.opacity);
        }
        pen.scene.add(Shape::new(rect, paint).of(region.part));
        if !panel.scale.contains(segment.from) || !panel.scale.contains(segment.to) {
            mark_cuts(panel, segment, region.rect, paint, pen);
        }
        pen.scene.regions.push(region);
        paint.colour
    }
}

/// Shows where the axis cuts `segment` short: a slanted break across the tip of the bar in `rect`, or a piece that
/// has broken off beyond its base.
pub(super) fn mark_cuts(panel: &Panel, segment: Segment, rect: Rect, paint: Paint, pen: &mut Pen) {
    let (scale, (bottom, top)) = (&panel.scale, panel.across_edges());
    let (start, thickness) = if panel.vertical { (rect.x, rect.width) } else { (rect.y, rect.height) };
    // No bar reaches down to zero on a log scale, and its ticks say so.
    let base = Some(segment.from).filter(|from| !scale.is_log() || *from > 0.0);
    for (value, is_tip) in base.map(|from| (from, false)).into_iter().chain([(segment.to, true)]) {
        // Sums and shares can overshoot their axis by the last digit.
        let noise = (scale.max / 2.0 - scale.min / 2.0) * 1e-9;
        if (scale.min - noise..=scale.max + noise).contains(&value) || (top - bottom).abs() < LEAST_AXIS {
            continue;
        }
        let (edge, inwards) = if value < scale.min { (bottom, panel.growth()) } else { (top, -panel.growth()) };
        let (sides, colour) = if is_tip { (BREAK, pen.environment.theme.background) } else { (PIECE, paint.colour) };
        let [left, right] = sides.map(|(near, far)| (edge + inwards * near, edge + inwards * far));
        let end = start + thickness;
        let geometry = if thickness < SLANTS_FROM {
            panel.rect((start, end), left).into()
        } else {
            let corners = [(start, left.0), (end, right.0), (end, right.1), (start, left.1)];
            Geometry::Polygon(corners.map(|(along, across)| panel.point(along, across)).to_vec())
        };
        pen.scene.add_on_top(Shape::new(geometry, colour));
        // A gap does not show in a bar that is hollow, so its edges are drawn.
        if is_tip && paint.pattern != Pattern::Solid {
            for (from, to) in [(left.0, right.0), (left.1, right.1)] {
                let edge = vec![panel.point(start, from), panel.point(end, to)];
                pen.scene.add_on_top(Shape::new(Geometry::Path(edge, 1.0), paint.colour));
            }
        }
    }
}
