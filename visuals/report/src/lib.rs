//! Ochre Report: a report written as text, whose figures are the model's own totals.
//!
//! A matrix becomes [`figures`], a text runs over them as a [`template`] with [`blocks`], and the
//! view puts the result on the page.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "this crate is a package, not a library")]

pub mod blocks;
pub mod editor;
pub mod figures;
pub mod problem;
pub mod settings;
pub mod sparkline;
pub mod starter;
pub mod template;
#[cfg(target_arch = "wasm32")]
mod view;
#[cfg(target_arch = "wasm32")]
mod visual;

#[cfg(test)]
mod tests;

#[cfg(target_arch = "wasm32")]
ochre::export_visual!(visual::OchreReport);
