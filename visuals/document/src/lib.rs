//! The reader that shows a markdown document in Ochre and Ochre Report, and the syntax that both share.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "only Ochre's own packages use this crate")]

pub mod card;
mod fence;
#[cfg(any(test, target_arch = "wasm32"))]
mod find;
#[cfg(any(test, target_arch = "wasm32"))]
mod likeness;
mod names;
#[cfg(any(test, target_arch = "wasm32"))]
mod opening;
#[cfg(target_arch = "wasm32")]
mod reader;
mod settings;

pub use fence::{ChartFence, unquoted};
pub use names::{fields_named, nearest};
#[cfg(target_arch = "wasm32")]
pub use reader::{Again, BELOW_TEXT, Content, Reader, Request, append_drawing, context_menu};
pub use settings::{Look, ReaderSettings};
