//! What several of Ochre's visuals share.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "only Ochre's own packages use this crate")]

mod applied;
#[cfg(target_arch = "wasm32")]
pub mod background;
pub mod cards;
mod members;
pub mod phrases;
pub mod roles;
mod runs;

pub use applied::{Applied, SameIdentity};
pub use members::member_key;
pub use runs::runs;
