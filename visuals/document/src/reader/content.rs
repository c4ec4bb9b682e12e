//! What a visual puts into its document.

use ochre::Result;
use ochre::geometry::Size;
use web_sys::HtmlElement;

/// Stands for an embed's index where the room below the text is meant.
pub const BELOW_TEXT: usize = usize::MAX;

/// The values and embeds of one document. Indexes are those of its `slots()` and `embeds()`.
///
/// The reader also calls these between updates, as the text fills in and as the reader scrolls.
pub trait Content {
    /// The text for a slot. `None` leaves the placeholder as typed.
    fn value(&self, slot: usize) -> Option<&str>;

    /// The text for a slot in a link's address.
    fn address_value(&self, slot: usize) -> Option<&str> {
        self.value(slot)
    }

    /// Adds to a slot's element, which holds just its text. Attributes from earlier calls are still there.
    fn decorate(&self, _slot: usize, _element: &HtmlElement) -> Result<()> {
        Ok(())
    }

    /// In CSS pixels. `None` is for an embed that is as tall as what it holds, and whose words Find searches.
    fn height(&self, embed: usize) -> Option<f64>;

    /// Draws an embed that is near the view, first for this content and then for each new size.
    ///
    /// An embed keeps its element, with all that is in it, while the text has one of its kind at its index.
    fn draw(&self, embed: usize, element: &HtmlElement, size: Size) -> Result<()>;

    /// Says that an embed with a height is far from view. It is drawn again before it shows.
    fn release(&self, _embed: usize) {}

    /// Whether to draw [`BELOW_TEXT`], which fills what the text leaves of the page.
    fn fills_rest(&self) -> bool {
        false
    }
}

/// For a page without text.
pub(super) struct Nothing;

impl Content for Nothing {
    fn value(&self, _slot: usize) -> Option<&str> {
        None
    }

    fn height(&self, _embed: usize) -> Option<f64> {
        None
    }

    fn draw(&self, _embed: usize, _element: &HtmlElement, _size: Size) -> Result<()> {
        Ok(())
    }
}
