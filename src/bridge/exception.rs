//! JavaScript exceptions as errors.

use wasm_bindgen::prelude::*;

use crate::{Error, Text};

const THROWN: Text =
    Text::new("Runtime_HostThrew", "Power BI or the browser reported an error: {0}. Try again, or refresh the report.");

#[wasm_bindgen]
extern "C" {
    type Exception;

    #[wasm_bindgen(method, getter, catch)]
    fn message(this: &Exception) -> Result<JsValue, JsValue>;
}

/// What was thrown, in words.
pub(crate) fn message_of(thrown: &JsValue) -> String {
    let message = thrown.as_string().or_else(|| thrown.unchecked_ref::<Exception>().message().ok()?.as_string());
    message.unwrap_or_else(|| "?".to_owned())
}

impl From<JsValue> for Error {
    fn from(thrown: JsValue) -> Self {
        Self::new(THROWN.with([message_of(&thrown).trim_end_matches('.')]))
    }
}
