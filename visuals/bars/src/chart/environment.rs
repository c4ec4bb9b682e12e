//! What the chart takes from its host: language, theme and text measurement.

use std::rc::Rc;

use super::typeset::{Face, Font, Typesetter};
use ochre::format::{Locale, count};
use ochre::geometry::PIXELS_PER_POINT;
use ochre::{Colour, Message, Translate};

/// The report theme's colours for everything but the bars.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub foreground: Colour,
    pub muted: Colour,
    pub background: Colour,
    /// In high contrast, the colour of what is selected.
    pub high_contrast: Option<Colour>,
}

impl Theme {
    /// The colour of text: the author's, or the theme's.
    pub fn ink(&self, chosen: Option<Colour>) -> Colour {
        self.or_foreground(chosen.unwrap_or(self.muted))
    }

    /// High contrast allows no colour of the author's or the chart's own.
    pub fn or_foreground(&self, colour: Colour) -> Colour {
        if self.high_contrast.is_some() { self.foreground } else { colour }
    }
}

pub struct Environment {
    pub language: Rc<dyn Translate>,
    pub locale: Locale,
    pub typesetter: Rc<Typesetter>,
    pub theme: Theme,
    /// The theme's data colour at a position.
    pub palette: Box<dyn Fn(usize) -> Colour>,
    /// False on a dashboard tile.
    pub interactive: bool,
}

impl Environment {
    pub fn say(&self, message: impl Into<Message>) -> String {
        message.into().resolve(&*self.language)
    }

    pub fn count(&self, things: usize) -> String {
        count(things, &self.locale)
    }

    pub fn face(&self, family: &str, points: f64, bold: bool) -> Rc<Face> {
        self.typesetter.face(Font { family: family.into(), size: points * PIXELS_PER_POINT, bold })
    }
}
