//! Hit-testing: which value lies under the pointer.

use std::ops::Range;

use super::part::Part;
use crate::geometry::{Point, Rect};

/// A shape thinner or shorter than twice this can be hit from this far from its middle.
const THIN_REACH: f64 = 4.5;

/// Where a value can be pointed at.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Region {
    /// The box of its shape.
    pub rect: Rect,
    /// The value.
    pub part: Part,
    /// The slots that share its pixel column, or else only its own.
    pub slots: Range<usize>,
    /// Whether it is drawn at full strength, as opposed to dimmed.
    pub lit: bool,
    /// Whether it is a point, which the pointer need only be near.
    pub is_point: bool,
}

impl Region {
    /// A region that has its slot to itself.
    pub fn new(rect: Rect, part: Part, lit: bool) -> Self {
        Self { rect, part, slots: part.slot..part.slot + 1, lit, is_point: false }
    }
}

/// The topmost area that holds `at`, or else a thin one close by.
pub(super) fn area_at(regions: &[Region], at: Point) -> Option<&Region> {
    let areas = || regions.iter().filter(|region| !region.is_point);
    areas().rfind(|region| region.rect.contains(at)).or_else(|| {
        nearest(&mut areas(), &|rect| {
            let middle = rect.centre();
            let (x, y) = ((at.x - middle.x).abs(), (at.y - middle.y).abs());
            let near = x <= THIN_REACH.max(rect.width / 2.0) && y <= THIN_REACH.max(rect.height / 2.0);
            near.then(|| (x - rect.width / 2.0).max(0.0) + (y - rect.height / 2.0).max(0.0))
        })
    })
}

/// The nearest point that is no further from `at` than `reach`.
pub(super) fn point_near(regions: &[Region], at: Point, reach: f64) -> Option<&Region> {
    nearest(&mut regions.iter().filter(|region| region.is_point), &|rect| {
        let (x, y) = (at.x - rect.centre().x, at.y - rect.centre().y);
        Some(x * x + y * y).filter(|square| *square <= reach * reach)
    })
}

fn nearest<'a>(
    regions: &mut dyn Iterator<Item = &'a Region>,
    distance: &dyn Fn(Rect) -> Option<f64>,
) -> Option<&'a Region> {
    let near = regions.filter_map(|region| Some((distance(region.rect)?, region)));
    near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, region)| region)
}
