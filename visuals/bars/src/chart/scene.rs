//! The picture as a value. It serves painting, hit-testing, keyboard focus and tests.

use std::ops::Range;

use super::model::Spot;
use super::paint::Paint;
use super::plane::Plane;
use super::typeset::{Face, Font};
use ochre::Colour;
use ochre::geometry::{Point, Rect};

/// A bar thinner or shorter than twice this can be hit from this far from its middle.
const REACH: f64 = 4.5;
/// About how far into their strip slanted labels leave the middle of their slots.
const SLANT_START: f64 = 11.0;

#[derive(Clone, Copy, Debug)]
pub struct Fill {
    pub rect: Rect,
    pub paint: Paint,
}

/// An area that nothing is painted beneath, and its rectangles from back to front.
#[derive(Debug)]
pub struct Panel {
    pub area: Rect,
    pub fills: Vec<Fill>,
}

impl Panel {
    pub fn new(area: Rect) -> Self {
        Self { area, fills: Vec::new() }
    }

    pub fn fill(&mut self, rect: Rect, paint: impl Into<Paint>) {
        self.fills.push(Fill { rect, paint: paint.into() });
    }
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub rect: Rect,
    pub spot: Spot,
    /// The slots that share its pixel column, or else its own.
    pub crowd: Range<usize>,
    pub lit: bool,
}

/// One line of text.
#[derive(Clone, Debug)]
pub struct Label {
    pub text: String,
    pub font: Font,
    pub colour: Colour,
    pub width: f64,
    /// The middle of the left end, about which the label turns.
    pub origin: Point,
    /// Anticlockwise, in radians.
    pub angle: f64,
    /// A plate behind the text, for when it lies on bars or textures.
    pub backing: Option<Colour>,
}

impl Label {
    pub const START: f64 = 0.0;
    pub const MIDDLE: f64 = 0.5;
    pub const END: f64 = 1.0;

    pub fn new(text: String, face: &Face, colour: Colour) -> Self {
        let (width, font) = (face.width(&text), face.font.clone());
        Self { text, font, colour, width, origin: Point::default(), angle: 0.0, backing: None }
    }

    #[must_use]
    pub fn turned(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// Puts the part of the label that is `share` of the way along it at `point`.
    #[must_use]
    pub fn at(self, point: Point, share: f64) -> Self {
        let (rise, run) = self.angle.sin_cos();
        let back = self.width * share;
        Self { origin: Point::new(point.x - run * back, point.y + rise * back), ..self }
    }

    /// The box of a label that is level or upright.
    pub fn bounds(&self) -> Rect {
        let (Point { x, y }, line) = (self.origin, self.font.line_height());
        if self.angle == 0.0 {
            Rect::new(x, y - line / 2.0, self.width, line)
        } else {
            Rect::new(x - line / 2.0, y - self.width, line, self.width)
        }
    }
}

#[derive(Debug)]
pub struct Overview {
    pub plane: Plane,
    pub thumb: Rect,
    /// Filled only where slots share pixels, so that a spike can be pointed at.
    pub bars: Vec<Bar>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LegendEntry {
    pub series: usize,
    pub name: String,
    /// The name, shortened to fit.
    pub text: String,
    pub rect: Rect,
    pub picked: bool,
}

/// The legend's page in view. Its entries are buttons, so the page draws their text.
#[derive(Clone, Debug, PartialEq)]
pub struct Legend {
    pub entries: Vec<LegendEntry>,
    pub font: Font,
    pub colour: Colour,
    pub page: usize,
    pub pages: usize,
    /// Where the buttons for the previous and the next page go.
    pub pager: Rect,
}

/// Room for the search box and the filter's buttons.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Toolbar {
    pub rect: Rect,
    pub searches: bool,
}

#[derive(Debug, Default)]
pub struct Scene {
    /// What a screen reader calls the chart.
    pub name: String,
    pub panels: Vec<Panel>,
    /// Lines laid over the panels.
    pub rules: Vec<(Rect, Colour)>,
    pub labels: Vec<Label>,
    pub bars: Vec<Bar>,
    /// Absent when there is no data, or no room.
    pub plot: Option<Plane>,
    /// The category labels, which can be clicked.
    pub category_strip: Rect,
    /// Those labels run down to the left at 45 degrees.
    pub slanted: bool,
    pub overview: Option<Overview>,
    pub legend: Option<Legend>,
    pub toolbar: Option<Toolbar>,
    /// The bar with the keyboard's focus, if it is in view.
    pub focus: Option<Bar>,
    pub message: Option<String>,
}

impl Scene {
    /// The slot whose label is at `point`.
    pub fn labelled_slot(&self, point: Point) -> Option<usize> {
        let plot = self.plot.as_ref().filter(|_| self.category_strip.contains(point))?;
        let drift = if self.slanted { (point.y - self.category_strip.y - SLANT_START).max(0.0) } else { 0.0 };
        (point.x + drift < plot.area.right()).then(|| plot.slot_at(Point::new(point.x + drift, point.y)))
    }
}

/// The bar drawn at `point`, or else a thin one close by.
pub fn bar_at(bars: &[Bar], point: Point) -> Option<&Bar> {
    let distance = |bar: &Bar| {
        let (rect, middle) = (bar.rect, bar.rect.centre());
        let (x, y) = ((point.x - middle.x).abs(), (point.y - middle.y).abs());
        let near = x <= REACH.max(rect.width / 2.0) && y <= REACH.max(rect.height / 2.0);
        near.then(|| (x - rect.width / 2.0).max(0.0) + (y - rect.height / 2.0).max(0.0))
    };
    bars.iter().rfind(|bar| bar.rect.contains(point)).or_else(|| {
        let near = bars.iter().filter_map(|bar| Some((distance(bar)?, bar)));
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, bar)| bar)
    })
}
