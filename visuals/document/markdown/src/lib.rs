//! The markdown parser and the sanitiser as a module of their own, so that a chart never loads them.

mod drawing;

use std::borrow::Cow;

use ochre::Translate;
use ochre::markdown::{Block, Document, Options};
use serde::{Deserialize, Serialize};

/// What the reader asks.
#[derive(Serialize, Deserialize)]
pub enum Request<'a> {
    /// For the document of a text. One that is too long gives an empty document.
    Parse(Cow<'a, str>, Cow<'a, Options>),
    /// For the HTML of each block.
    Sanitise(Cow<'a, [Block]>),
    /// For the safe form of a diagram's SVG or a formula's `MathML`.
    SanitiseDrawing(Cow<'a, str>),
}

/// The document or the HTML, whichever was asked for. The other is empty.
pub type Reply = (Document, Vec<String>);

fn answer(request: Request<'static>, language: &dyn Translate) -> Reply {
    match request {
        Request::Parse(text, options) => (Document::parse(&text, &options, language).unwrap_or_default(), Vec::new()),
        Request::Sanitise(blocks) => (Document::default(), blocks.iter().map(Block::html).collect()),
        Request::SanitiseDrawing(markup) => (Document::default(), vec![drawing::sanitise(&markup)]),
    }
}

ochre::export_module!(answer);
