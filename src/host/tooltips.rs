//! The host's tooltips.

use js_sys::Array;
use serde::Serialize;
use wasm_bindgen::JsValue;

use super::Host;
use crate::bridge::{to_host, to_js};
use crate::data::DataPoint;
use crate::data::wire::Wire;
use crate::geometry::Point;
use crate::{Colour, Result};

/// How long a finger rests before Power BI's own visuals show a tooltip.
pub const LONG_PRESS_MILLIS: u32 = 500;

/// One line of a tooltip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooltipItem(DataItem);

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
struct DataItem {
    display_name: String,
    value: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    color: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    opacity: Option<String>,
}

impl TooltipItem {
    /// A name and its formatted value.
    pub fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self(DataItem { display_name: name.into(), value: value.into(), color: None, header: None, opacity: None })
    }

    /// Adds a swatch.
    #[must_use]
    pub fn with_colour(self, colour: Colour) -> Self {
        Self(DataItem { color: Some(colour.to_string()), ..self.0 })
    }

    /// Adds a heading above this line.
    #[must_use]
    pub fn with_header(self, header: impl Into<String>) -> Self {
        Self(DataItem { header: Some(header.into()), ..self.0 })
    }

    /// Fades the swatch, from 1 (solid) to 0.
    #[must_use]
    pub fn with_opacity(self, opacity: f64) -> Self {
        Self(DataItem { opacity: Some(opacity.clamp(0.0, 1.0).to_string()), ..self.0 })
    }
}

/// What a tooltip says, and about which point.
#[derive(Clone, Debug)]
pub struct Tooltip {
    items: Vec<TooltipItem>,
    point: DataPoint,
    by_touch: bool,
}

impl Tooltip {
    /// Report-page and modern tooltips need the point. The default point stands for none.
    pub fn new(items: Vec<TooltipItem>, point: DataPoint) -> Self {
        Self { items, point, by_touch: false }
    }

    /// Says whether a finger brought it up, so that the host can place it clear of the finger.
    #[must_use]
    pub fn by_touch(self, by_touch: bool) -> Self {
        Self { by_touch, ..self }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Options<'a> {
    coordinates: [f64; 2],
    is_touch_event: bool,
    data_items: Vec<&'a DataItem>,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    identities: Array,
}

impl Host {
    /// Shows a tooltip at client coordinates, unless the author has turned tooltips off.
    ///
    /// # Errors
    /// If the host throws.
    pub fn show_tooltip(&self, tooltip: &Tooltip, at: Point) -> Result<()> {
        let options = self.tooltip_options(tooltip, at)?;
        Ok(options.map_or(Ok(()), |options| self.raw().tooltip_service().show(&options))?)
    }

    /// Moves the tooltip that is showing.
    ///
    /// # Errors
    /// If the host throws.
    pub fn move_tooltip(&self, tooltip: &Tooltip, at: Point) -> Result<()> {
        let options = self.tooltip_options(tooltip, at)?;
        Ok(options.map_or(Ok(()), |options| self.raw().tooltip_service().move_to(&options))?)
    }

    /// Hides the tooltip. Unless `immediately`, the pointer has time to reach a modern tooltip.
    ///
    /// # Errors
    /// If the host throws.
    pub fn hide_tooltip(&self, immediately: bool) -> Result<()> {
        let options =
            to_host(&Wire::Object(vec![("isTouchEvent", Wire::Bool(false)), ("immediately", Wire::Bool(immediately))]));
        Ok(self.raw().tooltip_service().hide(&options)?)
    }

    fn tooltip_options(&self, tooltip: &Tooltip, at: Point) -> Result<Option<JsValue>> {
        if !self.raw().tooltip_service().enabled()?.is_truthy() {
            return Ok(None);
        }
        let identities = self.ids_of(&tooltip.point)?;
        let options = Options {
            coordinates: [at.x, at.y],
            is_touch_event: tooltip.by_touch,
            data_items: tooltip.items.iter().map(|item| &item.0).collect(),
            identities,
        };
        to_js(&options).map(Some)
    }
}
