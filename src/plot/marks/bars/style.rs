//! How one bar is painted: its fill, its border, and the break that shows where the axis cuts it.

use crate::Colour;
use crate::geometry::Rect;
use crate::plot::paint::Paint;
use crate::plot::panel::Panel;
use crate::plot::pen::Pen;
use crate::plot::region::Region;
use crate::plot::shape::{Geometry, Shape};
use crate::plot::values::Segment;

/// The distance from the end of the axis to the middle of a break, the break's width, and how far it slants.
const BREAK_INSET: f64 = 8.0;
const BREAK_WIDTH: f64 = 3.0;
const BREAK_SLANT: f64 = 5.0;

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub opacity: f64,
    /// Its width, and its colour unless that is a darker shade of the bar's.
    pub border: Option<(f64, Option<Colour>)>,
}

impl Style {
    /// Draws a bar, and returns the colour of its fill. High contrast has no use for either setting.
    pub fn draw(self, region: Region, pen: &mut Pen) -> Colour {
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
        pen.scene.regions.push(region);
        paint.colour
    }
}

/// Draws a break across the bar in `rect` at each end of the axis that cuts `segment` short.
pub(super) fn mark_cuts(panel: &Panel, segment: Segment, rect: Rect, pen: &mut Pen) {
    let (low, high) = (segment.from.min(segment.to), segment.from.max(segment.to));
    // No bar reaches down to zero on a log scale, and its ticks say so.
    let is_cut_below = low < panel.scale.min && !(panel.scale.is_log() && low <= 0.0);
    let (bottom, top) = panel.across_edges();
    let (start, thickness) = if panel.vertical { (rect.x, rect.width) } else { (rect.y, rect.height) };
    for (is_cut, edge, inwards) in
        [(is_cut_below, bottom, panel.growth()), (high > panel.scale.max, top, -panel.growth())]
    {
        // Sums and shares can overshoot their axis by the last digit.
        let overshoot = if inwards == panel.growth() { panel.scale.min - low } else { high - panel.scale.max };
        if !is_cut || overshoot < (panel.scale.max - panel.scale.min) * 1e-9 || (top - bottom).abs() < BREAK_INSET * 4.0
        {
            continue;
        }
        let slant = if thickness < BREAK_SLANT { 0.0 } else { BREAK_SLANT / 2.0 };
        let (middle, half, end) = (edge + inwards * BREAK_INSET, BREAK_WIDTH / 2.0, start + thickness);
        let geometry = if slant == 0.0 {
            panel.rect((start, end), (middle - half, middle + half)).into()
        } else {
            let corners = [
                (start - 0.5, slant - half),
                (end + 0.5, -slant - half),
                (end + 0.5, half - slant),
                (start - 0.5, slant + half),
            ];
            Geometry::Polygon(corners.map(|(along, offset)| panel.point(along, middle + offset)).to_vec())
        };
        pen.scene.add_on_top(Shape::new(geometry, pen.environment.theme.background));
    }
}
