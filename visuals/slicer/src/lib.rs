//! Ochre Slicer: a tree of tick boxes that applies one hierarchy identity filter.
//!
//! [`list`] holds the state and makes the decisions, without a browser. The view carries events to
//! it, and its rows to the page.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "only Ochre's own packages use this crate")]

pub mod filter_fields;
pub mod list;
pub mod members;
pub mod required;
pub mod scroll;
pub mod settings;
#[cfg(test)]
mod tests;
pub mod ticks;

#[cfg(target_arch = "wasm32")]
mod view;
#[cfg(target_arch = "wasm32")]
mod visual;

#[cfg(target_arch = "wasm32")]
ochre::export_visual!(visual::Slicer);
