//! Ochre: a bar chart, a document, or a document with the chart in it.

#![cfg(target_arch = "wasm32")]

mod visual;

ochre::export_visual!(visual::Ochre);
