//! Ochre Slicer: a hierarchy slicer with value bars.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "only Ochre's own packages use this crate")]

#[cfg(test)]
#[path = "../../../tests/support/shared_data.rs"]
mod testing;
pub mod tree;
#[cfg(target_arch = "wasm32")]
mod visual;

#[cfg(target_arch = "wasm32")]
ochre::export_visual!(visual::Slicer);
