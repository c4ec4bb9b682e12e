//! What happens to HTML between the markdown parser and the page.

mod addresses;
mod elements;
mod emoji;
mod media;
mod nesting;
mod rewrite;
mod sanitise;
mod slug;
mod tokens;

pub(super) use addresses::Addresses;
pub use addresses::anchor_names;
pub(super) use rewrite::rewrite;
pub use sanitise::{Sanitiser, Section};
#[cfg(test)]
pub(super) use slug::Slugger;

/// Goes before each id and anchor name, as on GitHub, so that none can be the visual's own.
const ID_PREFIX: &str = "user-content-";
