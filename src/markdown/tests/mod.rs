mod code;
mod page;
mod properties;
mod specifications;

use super::{Document, Options, Sanitiser};
use crate::{English, Message};

fn parse(text: &str) -> Document {
    Document::parse(text, &Options::default(), &English).unwrap()
}

/// The HTML that reaches the page, without the line breaks between tags.
fn page_with(text: &str, options: &Options) -> String {
    let sanitiser = Sanitiser::new(options.web_images);
    let sections = Document::parse(text, options, &English).unwrap().sections;
    let html: String = sections.iter().map(|section| sanitiser.clean(section)).collect();
    html.replace(">\n<", "><").trim().to_owned()
}

fn page(text: &str) -> String {
    page_with(text, &Options::default())
}

fn english(messages: &[Message]) -> Vec<String> {
    messages.iter().map(|message| message.resolve(&English)).collect()
}
