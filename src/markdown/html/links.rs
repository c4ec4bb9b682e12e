//! What becomes of an `a`.

use super::addresses::Link;
use super::elements::Element;
use super::writer::{Gathering, Writer};
use crate::markdown::Fault;
use crate::markdown::gfm::Tag;
use crate::markdown::slots::{fill, has_placeholder, split_placeholders};

/// Stand round a slot's index while an address is resolved. The URL parser leaves them as they are.
const MARKS: [&str; 2] = ["-ochre-slot-", "-slot-end-"];

impl Writer {
    pub(super) fn link(&mut self, element: &'static Element, tag: Tag<'_>) {
        let depth = self.out.depth();
        let Some(typed) = tag.attribute("href") else {
            // Named anchors are often left open, and would then take in the rest of the document.
            self.write_start(element, tag, &[]);
            return self.close_to(depth, Some(depth));
        };
        match self.addresses.link(typed) {
            Link::Shown(detail) => {
                self.write_start(element, tag, &[]);
                self.closed_link = Some(Gathering { depth, text: String::new(), detail });
            }
            _ if has_placeholder(typed) => match self.address_pattern(typed.trim()) {
                Some(pattern) => {
                    let unfilled = fill(&pattern, true, &self.slots.list, &|_| None);
                    self.write_start(element, tag, &[("href", &unfilled), ("data-href", &pattern)]);
                }
                None => self.write_start(element, tag, &[]),
            },
            Link::To(address) => self.write_start(element, tag, &[("href", &address)]),
            Link::Nowhere => self.write_start(element, tag, &[]),
        }
    }

    /// The reader cannot follow such a link, and so must be able to see where it leads.
    pub(super) fn show_address(&mut self, link: &Gathering<String>) {
        // A number may be written with other spaces and dashes.
        let bare = |text: &str| text.chars().filter(|letter| letter.is_alphanumeric()).collect::<String>();
        if !bare(&link.text).contains(&bare(&link.detail)) {
            self.write_words(&format!(" ({})", link.detail), false);
        }
    }

    /// The resolved address with `{{index}}` for each slot, unless a value could choose where it leads.
    fn address_pattern(&mut self, typed: &str) -> Option<String> {
        let is_all_values = split_placeholders(typed).all(|(plain, _)| plain.is_empty());
        let marked = self.slots.numbered(typed, MARKS);
        let is_in_scheme =
            marked.split(['/', '?', '#']).next().is_some_and(|first| first.contains(MARKS[0]) && first.ends_with(':'));
        let resolved = match self.addresses.link(&marked) {
            Link::To(address) if !is_all_values && !is_in_scheme => self.addresses.with_fixed_site(&address, MARKS[0]),
            // An ordinary relative link, which lacks only a base address.
            _ if !marked.starts_with(MARKS[0]) && !marked.contains("//") => return None,
            _ => None,
        };
        if resolved.is_none() {
            self.document.note(Fault::SlotInHost);
        }
        Some(resolved?.replace(MARKS[0], "{{").replace(MARKS[1], "}}"))
    }
}
