//! Chooses what an `img` shows.

use super::addresses::percent_decoded;
use super::elements::Element;
use super::writer::Writer;
use crate::markdown::Fault;
use crate::markdown::gfm::Tag;
use crate::markdown::slots::has_placeholder;
use crate::markdown::strings::{push_attribute, starts_with_ignoring_case};

impl Writer {
    pub(super) fn image(&mut self, element: &'static Element, tag: Tag<'_>) {
        let (source, offered) = (tag.attribute("src").unwrap_or_default(), self.picture_source.take());
        if source.ends_with(if self.addresses.dark { "#gh-light-mode-only" } else { "#gh-dark-mode-only" }) {
            return;
        }
        match offered.or_else(|| self.addresses.image(source)) {
            Some(_) if has_placeholder(source) => self.document.note(Fault::SlotInImage),
            Some(address) => return self.write_start(element, tag, &[("src", &address)]),
            None => {}
        }
        let alt = tag.attribute("alt").map(str::trim).filter(|alt| !alt.is_empty());
        let label = alt.map_or_else(|| file_name(source), str::to_owned);
        self.out.html.push_str("<span class=\"md-image\"");
        // A fixed name would hide the values from a screen reader.
        if !has_placeholder(&label) {
            push_attribute(&mut self.out.html, "role", "img");
            push_attribute(&mut self.out.html, "aria-label", &label);
        }
        self.out.html.push('>');
        self.write_words(&label, false);
        self.out.html.push_str("</span>");
    }

    /// Takes what a `source` in a `picture` offers, if it suits the theme and may be loaded. Other
    /// conditions never hold.
    pub(super) fn source(&mut self, tag: Tag<'_>) {
        let scheme = if self.addresses.dark { "(prefers-color-scheme:dark)" } else { "(prefers-color-scheme:light)" };
        if tag.name == "source"
            && self.out.parent() == "picture"
            && self.picture_source.is_none()
            && tag.attribute("media").is_none_or(|media| media.replace(' ', "").eq_ignore_ascii_case(scheme))
            && let Some(first) = tag.attribute("srcset").and_then(|list| list.split_whitespace().next())
        {
            self.picture_source = self.addresses.image(first.trim_end_matches(','));
        }
    }
}

fn file_name(address: &str) -> String {
    let path = address.split(['?', '#']).next().filter(|path| !starts_with_ignoring_case(path, "data:"));
    let name = path.and_then(|path| path.rsplit('/').find(|name| !name.is_empty()));
    name.map_or_else(|| "…".to_owned(), percent_decoded)
}
