//! A runtime for Power BI custom visuals written in Rust.
//!
//! Implement `Visual`, hand it to `export_visual!`, and package it with `ochre package`. Whatever
//! touches the browser or the host exists only for `wasm32`. The rest builds anywhere, so a
//! visual's logic can be tested natively.

// The code is in `ochre-core`. Cargo allows no cycle, and the `visual-*` features link crates that
// are themselves built on that code.

#[doc(inline)]
pub use ochre_core::*;
#[cfg(feature = "visual-filter")]
use ochre_filter as _;
#[cfg(feature = "visual-slicer")]
use ochre_slicer as _;
#[cfg(feature = "visual-ochre")]
use ochre_visual as _;
