//! Markdown in, safe blocks of HTML out, as GitHub renders it.
//!
//! A [`Document`] is a list of [`Block`]s, each about a screen long, so that a page can show the
//! first ones and leave the rest for later. It knows no data. Instead it leaves a *slot* for each
//! `{{placeholder}}`, and an empty element for each *embed*, which is a fenced block that the caller
//! has asked to draw.
//!
//! ```
//! use ochre::markdown::{Document, Options};
//!
//! let mut options = Options::default();
//! options.embeds.push("chart".into());
//! let document = Document::parse("We sold **{{Sales}}**.\n\n```chart\ntop: 5\n```", &options, &ochre::English)?;
//!
//! assert_eq!(document.slots(), ["Sales"]);
//! assert_eq!(document.embeds()[0].text(), "top: 5\n");
//! assert!(document.blocks()[0].html().contains(r#"data-value="0""#));
//! # Ok::<(), ochre::Error>(())
//! ```
//!
//! Every type here is plain data that serde can carry, so parsing and sanitising can run in a wasm
//! module of their own.

// The stages, in order: `prepare` evens out the text, `gfm` reads it as tags and text, `html` writes
// those afresh in blocks, and `Block::html` passes each block through ammonia.

mod block;
mod code;
mod gfm;
mod html;
mod prepare;
mod sanitise;
mod slots;
mod strings;

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use block::Block;
pub use html::anchor_names;

use crate::{Error, Message, Result, Text, Translate};

/// Twice what a measure can return. A browser needs gigabytes for a page much longer than this.
const MAX_CHARACTERS: usize = 4_000_000;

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
const SLOT_IN_HOST: Text = Text::new(
    "Document_SlotInHost",
    "A value cannot choose the site that a link opens, so that link is plain text. Type https://, the site and a slash, and put the placeholder after them.",
);
const SLOT_IN_IMAGE: Text = Text::new(
    "Document_SlotInImage",
    "A placeholder in the address of an image is not filled. Type the whole address, or build the text in a measure.",
);

/// Whatever changes the HTML, apart from the text and the language.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// Whether a single line break starts a new line.
    pub hard_breaks: bool,
    /// What relative addresses resolve against. If it is empty, relative links are plain text.
    pub base_address: String,
    /// Whether to pick the images that are meant for a dark page.
    pub dark: bool,
    /// Whether https images load. Images in `data:` addresses always do.
    pub web_images: bool,
    /// The fence languages that become an [`Embed`], in lower case. `math` includes `$…$` and `$$…$$`.
    pub embeds: Vec<String>,
}

/// A part of the text that the caller draws, in the empty element whose `data-embed` is its index in
/// [`Document::embeds`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Embed {
    kind: String,
    text: String,
    is_inline: bool,
}

impl Embed {
    /// The entry of [`Options::embeds`] that asked for it.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// What stands inside the fence or between the dollar signs, as typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is part of a line of text, as `$x$` is.
    pub fn is_inline(&self) -> bool {
        self.is_inline
    }
}

/// A parsed text.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Document {
    blocks: Vec<Block>,
    slots: Vec<String>,
    embeds: Vec<Embed>,
    /// The base address, if it is no web address.
    bad_base: String,
    /// A bit for each [`Fault`].
    faults: u8,
}

/// Something that the author should put right.
#[derive(Clone, Copy)]
enum Fault {
    TooDeep = 1,
    SlotInHost = 2,
    SlotInImage = 4,
}

impl Document {
    /// Parses `text`, which need not be trusted. `language` is for the titles of alerts and the like.
    ///
    /// # Errors
    /// If the text has more than 4 million characters.
    pub fn parse(text: &str, options: &Options, language: &dyn Translate) -> Result<Self> {
        Self::check_length(text)?;
        let mut writer = html::Writer::new(options, text);
        gfm::render(&prepare::prepare(text), options, language, &mut writer);
        Ok(writer.finish())
    }

    /// The check that [`Self::parse`] begins with, for a caller who would first have to send the text
    /// to a module.
    ///
    /// # Errors
    /// If the text has more than 4 million characters.
    pub fn check_length(text: &str) -> Result<()> {
        if text.len() > MAX_CHARACTERS && text.chars().count() > MAX_CHARACTERS {
            return Err(Error::new(TOO_LONG));
        }
        Ok(())
    }

    /// The text's blocks, in order.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// What stands between the braces of each distinct placeholder outside code.
    ///
    /// In text, a `span` whose `data-value` is an index in this list takes the value as its text. An
    /// element with a placeholder in its `href`, `title` or `alt` has a pattern in `data-href`,
    /// `data-title` or `data-alt`, which [`Self::fill`] turns into that attribute.
    pub fn slots(&self) -> &[String] {
        &self.slots
    }

    /// The value for `attribute`, from the `pattern` that stands beside it. A slot without a value stays
    /// as typed. In `href` values are percent-encoded, and no pattern has one in its scheme or host.
    pub fn fill<'a>(&self, attribute: &str, pattern: &str, value: &dyn Fn(usize) -> Option<&'a str>) -> String {
        slots::fill(pattern, attribute == "href", &self.slots, value)
    }

    /// The parts that the caller draws, in order.
    pub fn embeds(&self) -> &[Embed] {
        &self.embeds
    }

    /// What the author should put right.
    pub fn warnings(&self) -> Vec<Message> {
        let faults =
            [(Fault::TooDeep, FLATTENED), (Fault::SlotInHost, SLOT_IN_HOST), (Fault::SlotInImage, SLOT_IN_IMAGE)];
        let found = faults.into_iter().filter(|(fault, _)| self.faults & *fault as u8 != 0);
        let bad_base = (!self.bad_base.is_empty()).then(|| BAD_BASE.with([self.bad_base.as_str()]));
        found.map(|(_, text)| text.into()).chain(bad_base).collect()
    }

    fn with_blocks(self, markups: Vec<String>, web_images: bool) -> Self {
        Self { blocks: markups.into_iter().map(|markup| Block::new(markup, web_images)).collect(), ..self }
    }

    fn note(&mut self, fault: Fault) {
        self.faults |= fault as u8;
    }
}
