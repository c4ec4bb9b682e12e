mod code;
mod dialects;
mod long;
mod page;
mod properties;
mod slots;
mod specifications;

use super::{Block, Document, Options};
use crate::{English, Message};

fn parse(text: &str) -> Document {
    Document::parse(text, &Options::default(), &English).unwrap()
}

/// The HTML that reaches the page, without the line breaks between tags.
fn page_with(text: &str, options: &Options) -> String {
    let html: String = Document::parse(text, options, &English).unwrap().blocks().iter().map(Block::html).collect();
    html.replace(">\n<", "><").trim().to_owned()
}

fn page(text: &str) -> String {
    page_with(text, &Options::default())
}

fn english(messages: &[Message]) -> Vec<String> {
    messages.iter().map(|message| message.resolve(&English)).collect()
}
