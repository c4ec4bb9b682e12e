//! Ochre Filter: bars that filter the report.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "only Ochre's own packages use this crate")]

pub mod filtering;
#[cfg(target_arch = "wasm32")]
mod visual;

#[cfg(target_arch = "wasm32")]
ochre::export_visual!(visual::BarFilter);
