//! Applies and clears filters.

use wasm_bindgen::prelude::*;

use super::Host;
use crate::Result;
use crate::bridge::{js_of, to_host};
use crate::data::Identity;
use crate::filter::Filter;

/// The host's `FilterAction.merge`, which replaces the visual's filter, or clears it given null.
const MERGE: u32 = 0;

#[wasm_bindgen]
extern "C" {
    type FilteringHost;
    #[wasm_bindgen(method, catch, js_name = applyJsonFilter)]
    fn apply_json_filter(
        this: &FilteringHost,
        filter: &JsValue,
        object: &str,
        property: &str,
        action: u32,
    ) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch, js_name = createOpaqueUtils)]
    fn create_opaque_utils(this: &FilteringHost) -> Result<OpaqueUtils, JsValue>;

    type OpaqueUtils;
    #[wasm_bindgen(method, catch, js_name = compareCustomVisualOpaqueIdentities)]
    fn compare(this: &OpaqueUtils, first: &JsValue, second: &JsValue) -> Result<bool, JsValue>;
}

impl Host {
    /// Filters the other visuals, in place of this visual's earlier filter. The filter comes back
    /// in [`Update::filters`](crate::Update::filters). On a dashboard tile nothing happens.
    ///
    /// The capabilities must declare `general.filter`, and the visual can then no longer select.
    ///
    /// # Errors
    /// If the host throws.
    pub fn apply_filter(&self, filter: &Filter) -> Result<()> {
        self.send_filter(Some(filter))
    }

    /// Removes this visual's filter. On a dashboard tile nothing happens.
    ///
    /// # Errors
    /// If the host throws.
    pub fn clear_filter(&self) -> Result<()> {
        self.send_filter(None)
    }

    /// The host's test of whether two identities name the same member. There is no other way to
    /// tell, since the host may renumber them.
    ///
    /// # Errors
    /// If the host throws.
    pub fn identity_comparer(&self) -> Result<impl Fn(&Identity, &Identity) -> bool + use<>> {
        let utils = self.filtering().create_opaque_utils()?;
        Ok(move |first: &Identity, second: &Identity| {
            utils.compare(&js_of(&first.0), &js_of(&second.0)).unwrap_or(false)
        })
    }

    fn send_filter(&self, filter: Option<&Filter>) -> Result<()> {
        if self.allows_interactions() {
            let filter = filter.map_or(JsValue::NULL, |filter| to_host(&filter.to_wire()));
            self.filtering().apply_json_filter(&filter, "general", "filter", MERGE)?;
        }
        Ok(())
    }

    fn filtering(&self) -> &FilteringHost {
        self.as_js().unchecked_ref()
    }
}
