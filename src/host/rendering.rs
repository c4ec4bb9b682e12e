//! Tells the host that a rendering has finished, which a visual may put off.

use wasm_bindgen::JsValue;

use super::Host;
use crate::bridge::shim;

/// Keeps a rendering from ending until it is dropped.
#[must_use = "dropping a delay ends it"]
pub struct RenderingDelay(Host);

impl Host {
    /// For work that goes on after an update has returned, and that an export should wait for.
    ///
    /// Renderings still end in order and once each: the next update ends the one before it.
    pub fn delay_rendering_finished(&self) -> RenderingDelay {
        self.rendering().delays.update(|count| count + 1);
        RenderingDelay(self.clone())
    }

    /// Ends the rendering of the update with these `options`, now or when the last delay is dropped.
    pub(crate) fn finish_rendering(&self, options: &JsValue) {
        self.rendering().open.replace(Some(options.clone()));
        if self.rendering().delays.get() == 0 {
            self.finish_open_rendering();
        } else {
            shim().note_open_rendering(options);
        }
    }

    pub(crate) fn finish_open_rendering(&self) {
        if let Some(options) = self.rendering().open.take() {
            shim().note_open_rendering(&JsValue::UNDEFINED);
            // The picture matters more than the report of it, so a host that throws here is ignored.
            let _ = self.raw().event_service().rendering_finished(&options);
        }
    }
}

impl Drop for RenderingDelay {
    fn drop(&mut self) {
        let delays = &self.0.rendering().delays;
        delays.update(|count| count - 1);
        if delays.get() == 0 {
            self.0.finish_open_rendering();
        }
    }
}
