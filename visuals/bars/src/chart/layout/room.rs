//! Shares out the chart's area, edge by edge.

use ochre::geometry::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Top,
    Right,
    Bottom,
    Left,
}

/// The area that nothing has claimed yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Room(pub Rect);

impl Room {
    /// Takes a strip from one side, or all that is left.
    pub fn take(&mut self, side: Side, thickness: f64) -> Rect {
        let left = &mut self.0;
        let mut strip = *left;
        if matches!(side, Side::Top | Side::Bottom) {
            strip.height = thickness.min(left.height).max(0.0);
            left.height -= strip.height;
        } else {
            strip.width = thickness.min(left.width).max(0.0);
            left.width -= strip.width;
        }
        match side {
            Side::Top => left.y += strip.height,
            Side::Left => left.x += strip.width,
            Side::Bottom => strip.y += left.height,
            Side::Right => strip.x += left.width,
        }
        strip
    }
}

/// The largest rectangle of whole device pixels inside `rect`.
pub(super) fn whole_pixels(rect: Rect, ratio: f64) -> Rect {
    let (x, y) = ((rect.x * ratio).ceil() / ratio, (rect.y * ratio).ceil() / ratio);
    let floor = |edge: f64| (edge * ratio).floor() / ratio;
    Rect::new(x, y, floor(rect.right()) - x, floor(rect.bottom()) - y)
}

pub(super) fn encloses(outer: Rect, inner: Rect) -> bool {
    const SLACK: f64 = 1e-6;
    inner.x >= outer.x - SLACK
        && inner.y >= outer.y - SLACK
        && inner.right() <= outer.right() + SLACK
        && inner.bottom() <= outer.bottom() + SLACK
}
