//! Hands a format pane to the host.

use wasm_bindgen::JsValue;

use crate::Result;
use crate::bridge::{Live, to_host};
use crate::data::DataPoint;
use crate::data::wire::Wire;
use crate::host::Host;
use crate::settings::FormatPane;
use crate::settings::model::ModelWriter;

pub(super) fn formatting_model(pane: &FormatPane, host: &Host) -> Result<JsValue> {
    let selector =
        |point: &DataPoint| Ok(Live::raw(host.selection_id(point)?.selector()?).map_or(Wire::Null, Wire::Host));
    Ok(to_host(&ModelWriter { language: host, selector: &selector }.model(pane)?))
}
