//! Two services of the browser that web-sys has only behind further features.

use js_sys::Function;
use ochre::Result;
use ochre::dom::Callback;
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
