//! The strip that shows every slot, and which of them are in view.

use super::area::{GAP, Side};
use super::environment::Theme;
use super::panel::{Edges, Panel};
use super::positions::Interval;
use super::region::Region;
use super::scale::Scale;
use super::shape::Shape;
use super::values::Values;
use crate::Colour;
use crate::geometry::Rect;

/// The thumb stays large enough to grab, however little of the whole is in view.
const MIN_THUMB: f64 = 14.0;
const HANDLE: f64 = 3.0;

/// A scroll bar for the position axis, whose ends can be dragged to zoom.
#[derive(Debug)]
#[non_exhaustive]
pub struct Overview {
    /// The strip, with every slot in view.
    pub panel: Panel,
    /// The part that stands for what the chart has in view.
    pub thumb: Rect,
    /// Filled only where slots share pixels, so that a spike can be pointed at.
    pub(super) regions: Vec<Region>,
    pub(super) fills: Vec<Shape>,
    pub(super) outline: Vec<Shape>,
}

impl Overview {
    /// Takes a strip from beneath a `vertical` chart or from the right of another, if there is
    /// space. It is thicker `with_bars`.
    pub fn place(vertical: bool, with_bars: bool, area: &mut Rect) -> Option<Rect> {
        let (side, depth) = if vertical { (Side::Bottom, area.height) } else { (Side::Right, area.width) };
        (depth >= 40.0).then(|| {
            let strip = area.take(side, if with_bars { (depth * 0.09).clamp(10.0, 36.0).round() } else { 8.0 });
            area.take(side, if depth < 150.0 { GAP / 2.0 } else { GAP });
            strip
        })
    }

    /// The overview of `main` in `strip`, with small bars for `values` if they are given.
    pub fn new(main: &Panel, strip: Rect, values: Option<&Values>, accent: Colour, theme: &Theme) -> Self {
        let strip = strip.whole_pixels(main.ratio);
        let across = if main.vertical { (strip.y, strip.bottom()) } else { (strip.x, strip.right()) };
        let scale = match values.map(|values| values.reach(values.slots())) {
            Some(reach) if main.scale.is_log() => Scale::log(main.scale.min, reach.max),
            Some(reach) => Scale::linear(reach.min.min(0.0), reach.max.max(0.0)),
            None => main.scale.clone(),
        };
        let panel =
            Panel { area: main.rect(main.along_edges(), across), view: main.positions.whole(), scale, ..main.clone() };
        let (thumb, accent) = (thumb(&panel, main.view), theme.or_foreground(accent));

        let mut fills = vec![
            Shape::new(panel.area, theme.foreground.faded(0.05)),
            Shape::new(panel.rect(thumb, across), accent.faded(0.16)),
        ];
        let mut regions = Vec::new();
        for (values, (mut along, slots)) in
            values.into_iter().cycle().zip(values.map_or_else(Vec::new, |_| panel.columns()))
        {
            if panel.step() >= 4.0 {
                along.1 -= panel.hairline();
            }
            let reach = values.reach(slots.clone());
            let rect = panel.bar(along, reach.min.min(0.0), reach.max.max(0.0), panel.hairline());
            let Some(rect) = rect.filter(|_| !reach.is_empty()) else { continue };
            let in_view = (thumb.0..thumb.1).contains(&f64::midpoint(along.0, along.1));
            fills.push(Shape::new(rect, if in_view { accent } else { theme.foreground.faded(0.48) }));
            let furthest = reach.furthest_slot();
            // Asking which series it is would fetch a value from far away for every column.
            let longest =
                if values.series().len() == 1 { Some((furthest, 0)) } else { values.longest(furthest..furthest + 1) };
            if let Some((slot, series)) = longest.filter(|_| slots.len() > 1) {
                regions.push(Region { slots, ..Region::new(rect, panel.part(slot, series), true) });
            }
        }
        let outline = outline(&panel, thumb, across).map(|rect| Shape::new(rect, theme.ink(None))).to_vec();
        Self { thumb: panel.rect(thumb, across), panel, regions, fills, outline }
    }
}

fn thumb(panel: &Panel, view: Interval) -> Edges {
    let (first, last) = panel.along_edges();
    let length = (view.span * panel.pixels_per_unit()).max(MIN_THUMB).min(last - first);
    let middle = panel.along(view.start + view.span / 2.0);
    let start = (middle - length / 2.0).min(last - length).max(first);
    (start, start + length)
}

/// The thumb's border, with a handle on each end.
fn outline(panel: &Panel, (start, end): Edges, (near, far): Edges) -> [Rect; 6] {
    let (line, inset) = (panel.hairline(), (far - near) / 4.0);
    let parts = [
        ((start, end), (near, near + line)),
        ((start, end), (far - line, far)),
        ((start, start + line), (near, far)),
        ((end - line, end), (near, far)),
        ((start - 1.0, start + HANDLE - 1.0), (near + inset, far - inset)),
        ((end - HANDLE + 1.0, end + 1.0), (near + inset, far - inset)),
    ];
    parts.map(|(along, across)| panel.rect(along, across))
}
