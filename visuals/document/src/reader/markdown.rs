//! Calls to the markdown module. The first one starts it, and adds the documents' style sheet to the page.

use ochre::host::Host;
use ochre::markdown::{Block, Document, Options};
use ochre::{Module, Result};
use ochre_markdown_module::{Reply, Request};
use web_sys::Element;

use super::browser::HtmlParser;

pub(super) fn parse(text: &str, options: &Options, host: &Host) -> Result<Document> {
    Ok(call(&Request::Parse(text.into(), std::borrow::Cow::Borrowed(options)), host)?.0)
}

pub(super) fn html_of(blocks: &[Block], host: &Host) -> Result<Vec<String>> {
    Ok(call(&Request::Sanitise(blocks.into()), host)?.1)
}

/// Sanitises SVG or `MathML`, and adds it to `parent`.
pub fn append_drawing(parent: &Element, markup: &str, host: &Host) -> Result<()> {
    let safe = call(&Request::SanitiseDrawing(markup.into()), host)?.1.concat();
    parent.append_child(&HtmlParser::new()?.parse(&safe)?)?;
    Ok(())
}

fn call(request: &Request<'_>, host: &Host) -> Result<Reply> {
    Module::new("markdown").call(host, request)
}
