//! A markdown document with live values, and the reader that shows it.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "only Ochre's own packages use this crate")]

pub mod living;
#[cfg(target_arch = "wasm32")]
pub mod reader;
#[cfg(target_arch = "wasm32")]
pub mod wells;
