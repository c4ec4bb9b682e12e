//! Settings, each declared once.
//!
//! A declaration gives the typed value, its default and limits, its slice in the format pane and
//! its entry in `capabilities.json`.
//!
//! ```
//! use ochre::data::Objects;
//! use ochre::settings::{Setting, Settings};
//!
//! ochre::choice! {
//!     enum Align { Left = ("left", "Left"), Right = ("right", "Right") }
//! }
//! ochre::card! {
//!     struct Label("label", "Label") {
//!         size: f64 = Setting::number("size", "Text size", 12.0, 8.0..=72.0),
//!         align: Align = Setting::choice("align", "Alignment"),
//!     }
//! }
//! ochre::settings! {
//!     struct Look { label: Label }
//! }
//!
//! let stored = Objects::from_json(ochre::serde_json::json!({ "label": { "size": 500 } }));
//! let look = Look::read(&stored);
//! assert_eq!((look.label.size, look.label.align), (72.0, Align::Left));
//! ```

mod card;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod describe;
mod macros;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) mod model;
mod pane;
pub(crate) mod setting;
mod typed;

#[cfg(test)]
mod tests;

#[doc(hidden)]
pub use card::{Card, CardSpec};
pub use pane::FormatPane;
pub use setting::Setting;
#[doc(hidden)]
pub use setting::{Choice, Spec, Stored};
pub use typed::Settings;
