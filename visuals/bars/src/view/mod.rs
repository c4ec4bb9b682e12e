//! The bar chart on a page. It mounts in any element, and leaves the meaning of a pick to a
//! [`Picker`].

mod events;
mod legend;
mod mounted;
mod overlay;
mod painter;
mod screen;
mod selection;
mod surface;
mod surroundings;
mod toolbar;
mod tooltip;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{Element, HtmlElement};

use crate::chart::{ChartSettings, Picker};
use mounted::View;
use ochre::data::Change;
use ochre::dom::{Listener, Owned};
use ochre::geometry::Size;
use ochre::host::Host;
use ochre::settings::FormatPane;
use ochre::{Feed, Result};

/// Dropping this takes the chart off the page.
pub struct BarsView {
    element: Owned,
    view: Rc<RefCell<View>>,
    _listeners: Vec<Listener>,
}

impl BarsView {
    pub fn new(parent: &Element, host: &Host, picker: impl Picker + 'static) -> Result<Self> {
        let element = Owned::new(parent, "div", "ochre-bars")?;
        let view = Rc::new(RefCell::new(View::new(&element, host, Box::new(picker))?));
        Ok(Self { _listeners: events::listen(&view)?, element, view })
    }

    /// The chart's one element, which sizes itself and may be moved anywhere.
    pub fn element(&self) -> &HtmlElement {
        &self.element
    }

    /// Draws the feed's rows. Call it after every [`Feed::receive`], with what that returned.
    pub fn show(&self, feed: &Feed, change: Change, settings: &ChartSettings, size: Size, scale: f64) -> Result<()> {
        self.view.borrow_mut().load(feed, change, settings);
        self.resize(size, scale)
    }

    pub fn resize(&self, size: Size, scale: f64) -> Result<()> {
        self.view.borrow_mut().resize(size, scale)
    }

    /// Draws again, for when the picker's marks have changed other than by a pick.
    pub fn repaint(&self) -> Result<()> {
        self.view.borrow_mut().repaint()
    }

    /// Raises the warning icon about any data that is not drawn.
    pub fn warn(&self) -> Result<()> {
        self.view.borrow().warn()
    }

    pub fn format_pane(&self, settings: &ChartSettings) -> FormatPane {
        self.view.borrow().format_pane(settings)
    }
}
