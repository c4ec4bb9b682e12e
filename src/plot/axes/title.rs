//! The name beside an axis.

use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

use crate::Colour;
use crate::geometry::{Point, Rect};
use crate::plot::area::{GAP, Side};
use crate::plot::label::Label;
use crate::plot::scene::Scene;
use crate::plot::text::Face;

/// The name of an axis, which stands upright on the left and the right.
pub struct AxisTitle {
    text: String,
    face: Rc<Face>,
    colour: Colour,
    strip: Rect,
    upright: bool,
}

impl AxisTitle {
    /// Takes a line from one side of `area`.
    pub fn place(text: String, face: Rc<Face>, colour: Colour, side: Side, area: &mut Rect) -> Self {
        let strip = area.take(side, face.line_height());
        area.take(side, GAP / 2.0);
        Self { text, face, colour, strip, upright: matches!(side, Side::Left | Side::Right) }
    }

    /// Draws it centred on `panels`, and no longer than they are.
    pub fn draw(&self, panels: Rect, scene: &mut Scene) {
        let (own, theirs) = (self.strip.centre(), panels.centre());
        let (centre, width, angle) = if self.upright {
            (Point::new(own.x, theirs.y), panels.height, FRAC_PI_2)
        } else {
            (Point::new(theirs.x, own.y), panels.width, 0.0)
        };
        let text = self.face.shorten(&self.text, width);
        if !text.is_empty() {
            scene.labels.push(Label::new(text, &self.face, self.colour).turned(angle).at(centre, Label::MIDDLE));
        }
    }
}
