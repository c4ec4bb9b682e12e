//! The lines of an ER diagram. The library's own marks for one and many are too small to tell apart.

use rusty_mermaid_core::{CurveType, PathSegment, Point, Primitive, Scene, Style, interpolate};
use rusty_mermaid_diagrams::common::rendering::render_edge_label;
use rusty_mermaid_diagrams::er::bridge::{EntityLayout, ErEdgeLayout};
use rusty_mermaid_diagrams::er::ir::{Cardinality, Identification};

use crate::paint::{Role, theme};

/// A line leaves its box at a right angle for this far, which is the room for its marks.
const STEM: f64 = 20.0;
/// Half the width of a mark.
const REACH: f64 = 6.0;

/// Where a line meets a box, and the way out of the box there.
#[derive(Clone, Copy)]
struct End {
    at: Point,
    out: (f64, f64),
}

pub fn draw(relationship: &ErEdgeLayout, entities: &[EntityLayout], scene: &mut Scene) {
    let edge = &relationship.edge;
    let [first, inner @ .., last] = edge.points.as_slice() else { return };
    let end = |id: &str, near: Point| Some(End::on(entities.iter().find(|entity| entity.id == id)?, near));
    let Some((from, to)) = end(&edge.src, *first).zip(end(&edge.dst, *last)) else { return };
    let stems = [from.point(STEM, 0.0), to.point(STEM, 0.0)];
    // A bend inside a stem would make the line double back.
    let is_clear = |point: &&Point| from.distance_out(**point) > STEM && to.distance_out(**point) > STEM;
    let route: Vec<_> = [stems[0]].iter().chain(inner.iter().filter(is_clear)).chain([&stems[1]]).copied().collect();
    let is_dashed = relationship.identification == Identification::NonIdentifying;
    scene.push(path(interpolate(&route, CurveType::Basis), is_dashed));
    from.mark(relationship.cardinality_a, scene);
    to.mark(relationship.cardinality_b, scene);
    if let Some(label) = &edge.label {
        // A B-spline passes this near to its middle point.
        let [before, middle, after] =
            [(route.len() / 2).max(1) - 1, route.len() / 2, (route.len() / 2 + route.len() % 2)].map(|at| route[at]);
        let weight = if route.len() % 2 == 0 { 0.0 } else { 4.0 };
        let blend = |of: fn(Point) -> f64| (of(before) + weight * of(middle) + of(after)) / (weight + 2.0);
        render_edge_label(scene, Point::new(blend(|at| at.x), blend(|at| at.y)), label, edge.label_size, &theme());
    }
}

impl End {
    /// On the side of `entity` that is nearest to `near`, and clear of its corners.
    fn on(entity: &EntityLayout, near: Point) -> Self {
        let (dx, dy, half_width, half_height) =
            (near.x - entity.x, near.y - entity.y, entity.width / 2.0, entity.height / 2.0);
        let along = |offset: f64, half: f64| offset.min(half - 2.0 * REACH).max(2.0 * REACH - half);
        let (x, y, out) = if (dx.abs() - half_width).abs() < (dy.abs() - half_height).abs() {
            (half_width.copysign(dx), along(dy, half_height), (dx.signum(), 0.0))
        } else {
            (along(dx, half_width), half_height.copysign(dy), (0.0, dy.signum()))
        };
        Self { at: Point::new(entity.x + x, entity.y + y), out }
    }

    fn point(self, out: f64, across: f64) -> Point {
        Point::new(
            self.at.x + out * self.out.0 + across * self.out.1,
            self.at.y + out * self.out.1 + across * self.out.0,
        )
    }

    fn distance_out(self, point: Point) -> f64 {
        (point.x - self.at.x) * self.out.0 + (point.y - self.at.y) * self.out.1
    }

    /// The mark at the box gives the most, one or many, and the outer one gives the least, none or one.
    fn mark(self, cardinality: Cardinality, scene: &mut Scene) {
        let line = |from: (f64, f64), to: (f64, f64)| {
            [PathSegment::MoveTo(self.point(from.0, from.1)), PathSegment::LineTo(self.point(to.0, to.1))]
        };
        let bar = |out| line((out, -REACH), (out, REACH));
        let is_optional = matches!(cardinality, Cardinality::ZeroOrOne | Cardinality::ZeroOrMore);
        let mut lines = vec![line((0.0, 0.0), (STEM, 0.0))];
        if matches!(cardinality, Cardinality::OneOrMore | Cardinality::ZeroOrMore) {
            lines.extend([-REACH, REACH].map(|toe| line((0.0, toe), (10.0, 0.0))));
        } else {
            lines.push(bar(7.0));
        }
        lines.extend((!is_optional).then(|| bar(12.0)));
        scene.push(path(lines.concat(), false));
        if is_optional {
            let style = Style { fill: Some(Role::Paper.colour()), ..ink() };
            scene.push(Primitive::Circle { center: self.point(14.5, 0.0), radius: 4.0, style });
        }
    }
}

fn path(segments: Vec<PathSegment>, is_dashed: bool) -> Primitive {
    let style = Style { stroke_dasharray: is_dashed.then(|| vec![5.0, 4.0]), ..ink() };
    Primitive::Path { segments, style, marker_start: None, marker_end: None }
}

fn ink() -> Style {
    Style { stroke: Some(Role::Ink.colour()), stroke_width: Some(theme().default_stroke_width), ..Style::default() }
}
