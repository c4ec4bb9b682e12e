//! Maps slots and values to pixels, whichever way the bars point.
//!
//! "Along" is the direction of the category axis, and "across" that of the value axis.

use std::ops::Range;

use super::scale::Scale;
use ochre::geometry::{Point, Rect};

/// The stretch of slots that is in view. Both numbers may have a fraction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Window {
    pub start: f64,
    pub span: f64,
}

impl Window {
    pub fn end(self) -> f64 {
        self.start + self.span
    }

    /// The slots that are at least partly in view.
    pub fn slots(self) -> Range<usize> {
        (self.start + 1e-6) as usize..(self.end() - 1e-6).ceil() as usize
    }
}

/// Two pixel positions in one direction, in either order.
pub type Edges = (f64, f64);

#[derive(Clone, Debug)]
pub struct Plane {
    pub area: Rect,
    /// Bars stand up, rather than lie down.
    pub upright: bool,
    pub window: Window,
    pub scale: Scale,
}

impl Plane {
    pub fn along_edges(&self) -> Edges {
        if self.upright { (self.area.x, self.area.right()) } else { (self.area.y, self.area.bottom()) }
    }

    pub fn across_edges(&self) -> Edges {
        if self.upright { (self.area.bottom(), self.area.y) } else { (self.area.x, self.area.right()) }
    }

    pub fn length(&self) -> f64 {
        if self.upright { self.area.width } else { self.area.height }
    }

    /// The pixels that one slot takes.
    pub fn step(&self) -> f64 {
        self.length() / self.window.span
    }

    pub fn along(&self, slot: f64) -> f64 {
        self.along_edges().0 + (slot - self.window.start) * self.step()
    }

    pub fn slot_edges(&self, slots: &Range<usize>) -> Edges {
        (self.along(slots.start as f64), self.along(slots.end as f64))
    }

    pub fn along_of(&self, point: Point) -> f64 {
        if self.upright { point.x } else { point.y }
    }

    /// The place in slots of a pixel position, kept within the window.
    pub fn position(&self, along: f64) -> f64 {
        let slots = (along - self.along_edges().0) / self.step();
        self.window.start + slots.clamp(0.0, self.window.span)
    }

    pub fn slot_at(&self, point: Point) -> usize {
        let last = self.window.slots().end.saturating_sub(1);
        (self.position(self.along_of(point)) as usize).min(last)
    }

    pub fn across(&self, value: f64) -> f64 {
        let (low, high) = self.across_edges();
        low + (high - low) * self.scale.fraction(value)
    }

    /// The direction in pixels in which values grow.
    pub fn growth(&self) -> f64 {
        if self.upright { -1.0 } else { 1.0 }
    }

    pub fn point(&self, along: f64, across: f64) -> Point {
        if self.upright { Point::new(along, across) } else { Point::new(across, along) }
    }

    pub fn rect(&self, along: Edges, across: Edges) -> Rect {
        let corner = self.point(along.0.min(along.1), across.0.min(across.1));
        let extent = self.point((along.1 - along.0).abs(), (across.1 - across.0).abs());
        Rect::new(corner.x, corner.y, extent.x, extent.y)
    }

    /// The part of `along` that is in view.
    pub fn clip(&self, along: Edges) -> Option<Edges> {
        let (first, last) = self.along_edges();
        let clipped = (along.0.max(first), along.1.min(last));
        (clipped.1 - clipped.0 > 1e-6).then_some(clipped)
    }

    /// The rectangle of a bar, which is at least `hairline` long so that zero differs from blank.
    pub fn bar(&self, along: Edges, from: f64, to: f64, hairline: f64) -> Option<Rect> {
        if from.min(to) > self.scale.max || from.max(to) < self.scale.min {
            return None;
        }
        let mut across = (self.across(from), self.across(to));
        if (across.1 - across.0).abs() < hairline {
            let (low, high) = self.across_edges();
            let outwards = if to < from { -self.growth() } else { self.growth() } * hairline;
            let fits = (low.min(high)..=low.max(high)).contains(&(across.0 + outwards));
            across.1 = across.0 + if fits { outwards } else { -outwards };
        }
        Some(self.rect(self.clip(along)?, across))
    }

    /// A line `width` thick at `value`, inside the area.
    pub fn rule(&self, along: Edges, value: f64, width: f64) -> Rect {
        let (low, high) = self.across_edges();
        let start = (self.across(value) - width / 2.0).min(low.max(high) - width).max(low.min(high));
        self.rect(along, (start, start + width))
    }

    /// Divides the window into columns of whole device pixels, each with the slots whose middles
    /// fall in it.
    pub fn pixel_columns(&self, width: f64) -> impl Iterator<Item = (Edges, Range<usize>)> {
        let (first, last) = self.along_edges();
        let count = ((last - first) / width - 1e-6).ceil() as usize;
        let edge = move |column: usize| (first + column as f64 * width).min(last);
        let slot = move |column: usize| (self.position(edge(column)) + 0.5) as usize;
        (0..count).map(move |column| ((edge(column), edge(column + 1)), slot(column)..slot(column + 1)))
    }
}
