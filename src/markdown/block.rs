//! A piece of a document that can be laid out on its own.

use serde::{Deserialize, Serialize};

use super::sanitise::sanitise;

/// About a screen of a document, as whole elements.
///
/// A very long table, list or other element is spread over several blocks, of which the later ones are
/// a few screens long. Each piece but the last has `data-cut`, and each but the first has `data-continued`.
/// The pieces of a table also have `data-columns`, the width that each column wants in digits, so that a
/// page can line them up.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Block {
    /// Not yet sanitised.
    markup: String,
    web_images: bool,
}

impl Block {
    pub(super) fn new(markup: String, web_images: bool) -> Self {
        Self { markup, web_images }
    }

    /// HTML that is safe to put on a page. Each call sanitises it anew, which is most of the cost of
    /// a document.
    pub fn html(&self) -> String {
        sanitise(&self.markup, self.web_images)
    }

    /// The work of showing it: about the bytes of its HTML, with some more for each tag.
    pub fn size(&self) -> usize {
        const TAG: usize = 16;
        self.markup.len() + TAG * self.markup.bytes().filter(|byte| *byte == b'<').count()
    }
}
