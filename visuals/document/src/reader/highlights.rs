//! Colours ranges of text without touching the DOM, through the CSS Custom Highlight API.

use wasm_bindgen::prelude::*;
use web_sys::Range;

#[wasm_bindgen]
extern "C" {
    type Highlight;
    #[wasm_bindgen(constructor, catch)]
    fn new() -> Result<Highlight, JsValue>;
    #[wasm_bindgen(method)]
    fn add(this: &Highlight, range: &Range);
    #[wasm_bindgen(method)]
    fn delete(this: &Highlight, range: &Range);

    #[wasm_bindgen(js_namespace = ["CSS", "highlights"], js_name = get, catch)]
    fn registered(name: &str) -> Result<Option<Highlight>, JsValue>;
    #[wasm_bindgen(js_namespace = ["CSS", "highlights"], js_name = set)]
    fn register(name: &str, highlight: &Highlight);
}

/// Ranges that the style sheet's `::highlight(name)` colours until this is dropped.
#[derive(Default)]
pub(super) struct Highlighted {
    pub ranges: Vec<Range>,
    /// Shared by all the visuals on a page, and absent in an old browser.
    highlight: Option<Highlight>,
}

impl Highlighted {
    pub fn new(name: &str, ranges: Vec<Range>) -> Self {
        let create = || Highlight::new().ok().inspect(|highlight| register(name, highlight));
        let highlight = registered(name).ok().and_then(|known| known.or_else(create));
        if let Some(highlight) = &highlight {
            for range in &ranges {
                highlight.add(range);
            }
        }
        Self { ranges, highlight }
    }
}

impl Drop for Highlighted {
    fn drop(&mut self) {
        if let Some(highlight) = &self.highlight {
            for range in &self.ranges {
                highlight.delete(range);
            }
        }
    }
}
