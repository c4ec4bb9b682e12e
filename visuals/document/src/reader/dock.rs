//! The chart's place in a document: at the fence, or else below the text.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};

use super::page::Page;
use crate::living::ChartFence;
use ochre::dom::Callback;
use ochre::dom::child;
use ochre::geometry::Size;
use ochre::host::Host;
use ochre::{Result, Text};

const UNBOUND: Text = Text::new("Document_NoChart", "Put a field in Values, and one in Axis, to show a chart here.");

#[wasm_bindgen]
extern "C" {
    type ResizeObserver;
    #[wasm_bindgen(constructor)]
    fn new(callback: &Function) -> ResizeObserver;
    #[wasm_bindgen(method)]
    fn observe(this: &ResizeObserver, element: &Element);
    #[wasm_bindgen(method)]
    fn disconnect(this: &ResizeObserver);
}

/// The size that the chart has, and the way to give it another.
type Follower = (Size, Box<dyn Fn(Size) -> Result<()>>);

pub struct Dock {
    element: HtmlElement,
    host: Host,
    follower: Rc<RefCell<Option<Follower>>>,
    observer: ResizeObserver,
    _callback: Callback,
}

impl Dock {
    pub(super) fn new(scroller: &Element, host: &Host) -> Result<Self> {
        let element = child(scroller, "div", "ochre-document-dock")?;
        let follower = Rc::<RefCell<Option<Follower>>>::default();
        let (watched, following) = (element.clone(), Rc::clone(&follower));
        let callback = Callback::new(move |_| match &mut *following.borrow_mut() {
            Some((size, resize)) if *size != size_of(&watched) => {
                *size = size_of(&watched);
                resize(*size)
            }
            _ => Ok(()),
        });
        let observer = ResizeObserver::new(callback.function());
        observer.observe(&element);
        Ok(Self { element, host: host.clone(), follower, observer, _callback: callback })
    }

    /// What to put the chart in.
    pub fn element(&self) -> &HtmlElement {
        &self.element
    }

    /// The room that there is now. `resize` hears of later changes, as when the reader opens a section.
    pub fn follow(&self, resize: impl Fn(Size) -> Result<()> + 'static) -> Size {
        let size = size_of(&self.element);
        self.follower.replace(Some((size, Box::new(resize))));
        size
    }

    pub(super) fn place(&self, page: &Page, fence: Option<&ChartFence>, has_chart: bool) -> Result<()> {
        self.follower.take();
        self.element.set_hidden(!has_chart);
        let slot = if fence.is_some() { page.body.query_selector(".md-chart")? } else { None };
        let parent = slot.as_ref().filter(|_| has_chart).unwrap_or(&page.scroller);
        if self.element.parent_element().as_ref() != Some(parent) {
            if let Some(slot) = &slot {
                slot.set_text_content(None);
            }
            parent.append_child(&self.element)?;
        }
        if let Some((slot, fence)) = slot.as_ref().zip(fence) {
            slot.class_list().toggle_with_force("ochre-document-unbound", !has_chart)?;
            if has_chart {
                slot.set_attribute("style", &format!("height:{}px", fence.height()))?;
                Page::lay_out_around(slot)?;
            } else {
                slot.remove_attribute("style")?;
                slot.set_text_content(Some(&self.host.text(UNBOUND)));
            }
        }
        Ok(())
    }
}

impl Drop for Dock {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

fn size_of(element: &Element) -> Size {
    Size::new(element.client_width().into(), element.client_height().into())
}
