//! What marks draw.

use super::paint::Paint;
use super::part::Part;
use crate::geometry::{Point, Rect};

/// An outline, in CSS pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Geometry {
    /// A rectangle, snapped to device pixels.
    Rect(Rect),
    /// A line of this width through the points.
    Path(Vec<Point>, f64),
    /// A circle of this radius around the point.
    Dot(Point, f64),
    /// The area inside the points.
    Polygon(Vec<Point>),
}

impl Geometry {
    /// The smallest rectangle that holds it, leaving out the width of a path.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Rect(rect) => *rect,
            Self::Dot(centre, radius) => Rect::new(centre.x - radius, centre.y - radius, radius * 2.0, radius * 2.0),
            Self::Path(points, _) | Self::Polygon(points) => {
                let first = points.first().copied().unwrap_or_default();
                let (low, high) = points.iter().fold((first, first), |(low, high), Point { x, y }| {
                    (Point::new(low.x.min(*x), low.y.min(*y)), Point::new(high.x.max(*x), high.y.max(*y)))
                });
                Rect::new(low.x, low.y, high.x - low.x, high.y - low.y)
            }
        }
    }
}

impl From<Rect> for Geometry {
    fn from(rect: Rect) -> Self {
        Self::Rect(rect)
    }
}

/// A painted outline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shape {
    /// Where it is.
    pub geometry: Geometry,
    /// What it is drawn with.
    pub paint: Paint,
    /// The value that it stands for. A line names its first, and a gridline none.
    pub part: Option<Part>,
}

impl Shape {
    /// A shape that stands for no value.
    pub fn new(geometry: impl Into<Geometry>, paint: impl Into<Paint>) -> Self {
        Self { geometry: geometry.into(), paint: paint.into(), part: None }
    }

    /// The same shape, standing for `part`.
    #[must_use]
    pub fn of(self, part: Part) -> Self {
        Self { part: Some(part), ..self }
    }
}
