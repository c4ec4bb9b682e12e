//! Making and finding elements.

use std::ops::Deref;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, MouseEvent, Node, Window};

use crate::geometry::{Point, Size};
use crate::{Error, Result, Text};

const DETACHED: Text = Text::new("Runtime_Detached", "The visual is no longer on a page. Refresh the report.");

/// Appends a new element to `parent`. `class` may be empty.
///
/// # Errors
/// If `tag` is not a valid name.
pub fn child(parent: &Node, tag: &str, class: &str) -> Result<HtmlElement> {
    let element = parent.owner_document().ok_or_else(|| Error::new(DETACHED))?.create_element(tag)?;
    if !class.is_empty() {
        element.set_class_name(class);
    }
    parent.append_child(&element)?;
    Ok(element.unchecked_into())
}

/// Appends a new element that holds `text`, which is never read as markup.
///
/// # Errors
/// If `tag` is not a valid name.
pub fn text_child(parent: &Node, tag: &str, class: &str, text: &str) -> Result<HtmlElement> {
    child(parent, tag, class).inspect(|element| element.set_text_content(Some(text)))
}

/// Sets each name to its value.
///
/// # Errors
/// If a name is not valid.
pub fn set_attributes(element: &Element, attributes: &[(&str, &str)]) -> Result<()> {
    attributes.iter().try_for_each(|(name, value)| Ok(element.set_attribute(name, value)?))
}

/// The descendants of `parent` that match a CSS selector.
///
/// # Errors
/// If the selector is not valid.
pub fn select_all(parent: &Element, selector: &str) -> Result<Vec<HtmlElement>> {
    let nodes = parent.query_selector_all(selector)?;
    Ok((0..nodes.length()).filter_map(|index| Some(nodes.item(index)?.unchecked_into())).collect())
}

/// The real window. In Power BI the global `window` is a copy, which gets no events.
///
/// # Errors
/// If the node's document has lost its window.
pub fn window_of(node: &Node) -> Result<Window> {
    node.owner_document().and_then(|document| document.default_view()).ok_or_else(|| Error::new(DETACHED))
}

/// The event's target, or its nearest ancestor, that matches a CSS selector.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_ref::<Element>()?.closest(selector).ok()?
}

/// Where the pointer is in client coordinates, which tooltips and context menus take.
pub fn client_point(event: &MouseEvent) -> Point {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        /// web-sys rounds these down, which costs a zoomed report its accuracy.
        type Pointer;
        #[wasm_bindgen(method, getter, js_name = clientX)]
        fn x(this: &Pointer) -> f64;
        #[wasm_bindgen(method, getter, js_name = clientY)]
        fn y(this: &Pointer) -> f64;
    }
    let pointer: &Pointer = event.unchecked_ref();
    Point::new(pointer.x(), pointer.y())
}

/// Where the pointer is within an element of CSS size `size`, however the page scales it.
pub fn local_point(event: &MouseEvent, element: &Element, size: Size) -> Point {
    let (at, bounds) = (client_point(event), element.get_bounding_client_rect());
    let along = |offset: f64, own: f64, shown: f64| if shown > 0.0 { offset * own / shown } else { offset };
    Point::new(
        along(at.x - bounds.left(), size.width, bounds.width()),
        along(at.y - bounds.top(), size.height, bounds.height()),
    )
}

/// An element that leaves the page when this is dropped.
#[derive(Debug)]
pub struct Owned(HtmlElement);

impl Owned {
    /// Appends a new element to `parent`, as [`child`] does.
    ///
    /// # Errors
    /// If `tag` is not a valid name.
    pub fn new(parent: &Node, tag: &str, class: &str) -> Result<Self> {
        child(parent, tag, class).map(Self)
    }
}

impl Deref for Owned {
    type Target = HtmlElement;

    fn deref(&self) -> &HtmlElement {
        &self.0
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        self.0.remove();
    }
}
