//! The way to the markdown code.

use ochre::Result;
use ochre::host::Host;
use ochre::markdown::{Block, Document, Options};

pub(super) fn parse(text: &str, options: &Options, host: &Host) -> Result<Document> {
    Document::parse(text, options, host)
}

#[allow(clippy::unnecessary_wraps)]
pub(super) fn html_of(blocks: &[Block], _host: &Host) -> Result<Vec<String>> {
    Ok(blocks.iter().map(Block::html).collect())
}
