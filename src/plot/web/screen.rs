//! Notices a change of pixel ratio, which brings no update: another screen, or the browser's zoom.

use wasm_bindgen::prelude::*;
use web_sys::{Event, EventTarget, Node};

use crate::Result;
use crate::dom::{Listener, window_of};

#[wasm_bindgen]
extern "C" {
    type MediaWindow;
    #[wasm_bindgen(method, js_name = matchMedia)]
    fn match_media(this: &MediaWindow, query: &str) -> EventTarget;
}

#[derive(Default)]
pub(super) struct ScreenWatch(Option<(f64, Listener)>);

impl ScreenWatch {
    /// Has `changed` called when the pixel ratio at `node` is no longer what it is now.
    pub fn renew(&mut self, node: &Node, changed: impl Fn() -> Result<()> + 'static) -> Result<()> {
        let window = window_of(node)?;
        let ratio = window.device_pixel_ratio();
        if self.0.as_ref().is_none_or(|(watched, _)| *watched != ratio) {
            let query = window.unchecked_ref::<MediaWindow>().match_media(&format!("(resolution: {ratio}dppx)"));
            self.0 = Some((ratio, Listener::new(&query, "change", move |_: &Event| changed())?));
        }
        Ok(())
    }
}
