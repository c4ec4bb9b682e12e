//! Writes HTML afresh: well nested, with known elements only, and in blocks.

mod addresses;
mod columns;
mod contents;
mod cuts;
mod direction;
mod elements;
mod emoji;
mod links;
mod media;
mod nesting;
mod output;
mod raw;
mod slug;
mod writer;

pub use addresses::anchor_names;
pub(super) use elements::{COMMON_ATTRIBUTES, ELEMENTS};
#[cfg(test)]
pub(super) use slug::Slugger;
pub(super) use writer::Writer;

/// Goes before each id and anchor name, as on GitHub, so that none can be the visual's own.
pub(super) const ID_PREFIX: &str = "user-content-";
