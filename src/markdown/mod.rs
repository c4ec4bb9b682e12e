//! Markdown in, safe HTML out, in the three stages that GitHub has.
//!
//! 1. [`gfm`] turns the text into HTML as the GFM specification describes.
//! 2. [`html`] rewrites that HTML, the author's own included: ids, links, images, placeholders and
//!    nesting. It also cuts it into sections, so that only those on screen need laying out.
//! 3. [`Sanitiser`] passes each section through ammonia's allow-list.

mod clean;
mod code;
pub mod find;
mod gfm;
mod html;
mod placeholder;
mod strings;

#[cfg(test)]
mod tests;

pub use html::{Sanitiser, Section, anchor_names};

use crate::{Error, Message, Result, Text, Translate};

/// Twice what a measure can return. A browser needs gigabytes for a page much longer than this.
const MAX_CHARACTERS: usize = 4_000_000;

/// Follows the `<` of each tag that Ochre writes, whose attributes are then trusted. Markdown has no
/// way to spell this character.
const OWN: char = '\0';

const TOO_LONG: Text = Text::new(
    "Document_TooLong",
    "The document is longer than 4 million characters. Split it, or filter it to the part that readers need.",
);
const FLATTENED: Text = Text::new(
    "Document_Flattened",
    "Parts of the document are nested more than 64 levels deep and are shown flat. Look for tags that are never closed.",
);
const BAD_BASE: Text = Text::new(
    "Document_BadBase",
    "The base address “{0}” is not a web address, so relative links are plain text. Begin it with https://.",
);
const FURTHER_CHARTS: Text =
    Text::new("Document_FurtherCharts", "A document has one chart, in its first chart fence. Remove the other fences.");

/// Whatever changes the HTML, apart from the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Whether a single line break starts a new line.
    pub hard_breaks: bool,
    /// What relative addresses resolve against, or empty.
    pub base_address: String,
    /// Whether to pick the images that are meant for a dark page.
    pub dark: bool,
    /// Whether https images load.
    pub web_images: bool,
}

/// A parsed document.
#[derive(Debug, Default)]
pub struct Document {
    /// Runs of whole top-level blocks, in order.
    pub sections: Vec<Section>,
    /// What stands between the braces of each distinct placeholder. An element with `data-value` set
    /// to an index in here takes that placeholder's value.
    pub placeholders: Vec<String>,
    /// The fence that places the chart. The element with the class `md-chart` stands for it.
    pub chart: Option<String>,
    /// What the author should put right.
    pub warnings: Vec<Message>,
}

impl Document {
    /// Fails if the text is too long.
    pub fn parse(text: &str, options: &Options, language: &dyn Translate) -> Result<Self> {
        if text.len() > MAX_CHARACTERS && text.chars().count() > MAX_CHARACTERS {
            return Err(Error::new(TOO_LONG));
        }
        let rendered = gfm::render(&clean::clean(text), options.hard_breaks, language);
        let addresses = html::Addresses::new(options);
        let rewritten = html::rewrite(&rendered.html, &addresses);
        let base = options.base_address.trim();
        let warnings = [
            rewritten.flattened.then(|| FLATTENED.into()),
            (!base.is_empty() && !addresses.has_base()).then(|| BAD_BASE.with([base])),
            (rendered.chart_fences.len() > 1).then(|| FURTHER_CHARTS.into()),
        ];
        Ok(Self {
            sections: rewritten.sections,
            placeholders: rewritten.placeholders,
            chart: rendered.chart_fences.first().filter(|_| rewritten.has_chart).cloned(),
            warnings: warnings.into_iter().flatten().collect(),
        })
    }
}
