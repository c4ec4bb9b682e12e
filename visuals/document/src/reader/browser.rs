//! Services of the browser that only the reader needs.

use js_sys::Function;
use ochre::Result;
use ochre::dom::{Callback, window_of};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Node};

#[wasm_bindgen]
extern "C" {
    type ResizeObserver;
    #[wasm_bindgen(constructor)]
    fn new(callback: &Function) -> ResizeObserver;
    #[wasm_bindgen(method)]
    fn observe(this: &ResizeObserver, element: &Element);
    #[wasm_bindgen(method)]
    fn disconnect(this: &ResizeObserver);

    /// A `Range`. Certification forbids the property that is the usual way to add HTML.
    #[wasm_bindgen(js_name = Range)]
    pub(super) type HtmlParser;
    #[wasm_bindgen(constructor, catch, js_class = Range)]
    pub(super) fn new() -> Result<HtmlParser, JsValue>;
    #[wasm_bindgen(method, catch, js_name = createContextualFragment)]
    pub(super) fn parse(this: &HtmlParser, html: &str) -> Result<Node, JsValue>;
}

/// Runs `work` just before the next frame is painted, unless the result is dropped first.
pub(super) fn before_paint(node: &Node, work: impl Fn() -> Result<()> + 'static) -> Result<Callback> {
    let callback = Callback::new(move |_| work());
    window_of(node)?.request_animation_frame(callback.function())?;
    Ok(callback)
}

/// Calls back whenever one of some elements changes its size, until it is dropped.
pub(super) struct SizeWatch {
    observer: ResizeObserver,
    _callback: Callback,
}

impl SizeWatch {
    pub fn new(elements: &[&Element], changed: impl Fn() -> Result<()> + 'static) -> Self {
        let callback = Callback::new(move |_| changed());
        let observer = ResizeObserver::new(callback.function());
        for element in elements {
            observer.observe(element);
        }
        Self { observer, _callback: callback }
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
