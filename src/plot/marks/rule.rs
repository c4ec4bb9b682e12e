//! A straight line at one value.

use crate::Colour;
use crate::plot::panel::Panel;
use crate::plot::pen::{Mark, Pen};
use crate::plot::scale::Domain;
use crate::plot::shape::Shape;

/// A line across the whole panel at one value, such as a target. It lies over the bars.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    value: f64,
    colour: Colour,
    dashes: (f64, f64),
}

impl Rule {
    /// An unbroken line.
    pub fn new(value: f64, colour: Colour) -> Self {
        Self { value, colour, dashes: (1e6, 0.0) }
    }

    /// Breaks it into dashes and gaps of these lengths, in CSS pixels.
    #[must_use]
    pub fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dashes: (dash.max(1.0), gap.max(0.0)), ..self }
    }
}

impl Mark for Rule {
    fn domain(&self) -> Domain {
        Domain::new(self.value, self.value)
    }

    fn draw(&self, panel: &Panel, pen: &mut Pen) {
        if !panel.scale.contains(self.value) {
            return;
        }
        let (theme, (first, last), (dash, gap)) = (&pen.environment.theme, panel.along_edges(), self.dashes);
        for index in 0..((last - first) / (dash + gap)).ceil().max(1.0) as usize {
            let start = first + index as f64 * (dash + gap);
            let rule = |hairlines: f64| {
                panel.rule((start, (start + dash).min(last)), self.value, panel.hairline() * hairlines)
            };
            // In high contrast it has the colour of the bars, and needs a margin to show on them.
            if theme.high_contrast.is_some() {
                pen.scene.add_on_top(Shape::new(rule(4.0), theme.background));
            }
            pen.scene.add_on_top(Shape::new(rule(2.0), theme.or_foreground(self.colour)));
        }
    }
}
