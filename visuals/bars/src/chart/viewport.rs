//! Which slots are in view: the author's choice, until the reader scrolls or zooms.

use super::model::Model;
use super::plane::Window;
use super::settings::{Overflow, Start};

/// The least that a bar in a cluster takes before the chart scrolls, with its share of the gap.
const MIN_LANE: f64 = 6.0;
/// The same in high contrast, where a bar must be wide enough to show its texture.
const MIN_TEXTURED_LANE: f64 = 14.0;

/// The position is kept as the reader left it, not as the rows so far allow, so it survives
/// further windows and a query that starts again.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub start: Option<f64>,
    pub span: Option<f64>,
}

impl Viewport {
    /// The window of a category axis `length` pixels long.
    pub fn window(self, model: &Model, length: f64) -> Window {
        let (bars, len) = (&model.settings.bars, model.len() as f64);
        let lane = if model.environment.theme.high_contrast.is_some() { MIN_TEXTURED_LANE } else { MIN_LANE };
        let natural = match bars.overflow {
            Overflow::Fit => len,
            Overflow::Scroll => (length / bars.min_width.max(lane * model.lanes() as f64)).floor(),
        };
        let span = self.span.unwrap_or(natural).min(len).max(1.0);
        let start = self.start.unwrap_or_else(|| match bars.start {
            Start::First => 0.0,
            Start::Last => len,
            Start::Largest => {
                let slot = model.longest(0..model.len()).unwrap_or_default().slot;
                (slot as f64 + 0.5 - span / 2.0).round()
            }
        });
        Window { start: start.min(len - span).max(0.0), span }
    }

    pub fn scroll_to(&mut self, window: Window, start: f64, len: usize) {
        self.start = Some(start.min(len as f64 - window.span).max(0.0));
    }

    /// Multiplies the span by `factor`, keeping the position `pivot` where it is on screen.
    pub fn zoom(&mut self, window: Window, factor: f64, pivot: f64, len: usize) {
        let span = (window.span * factor).min(len as f64).max(1.0);
        // A window that was widened to everything stays so as more rows arrive.
        self.span = Some(if span < len as f64 { span } else { f64::INFINITY });
        let start = pivot - (pivot - window.start) * span / window.span;
        self.scroll_to(Window { span, ..window }, start, len);
    }

    pub fn centre_on(&mut self, window: Window, slot: usize, len: usize) {
        self.scroll_to(window, (slot as f64 + 0.5 - window.span / 2.0).round(), len);
    }

    /// Scrolls no further than it takes to show all of `slot`.
    pub fn reveal(&mut self, window: Window, slot: usize, len: usize) {
        let start = window.start.max(slot as f64 + 1.0 - window.span).min(slot as f64);
        self.scroll_to(window, start, len);
    }
}
