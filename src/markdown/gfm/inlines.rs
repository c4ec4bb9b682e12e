//! Links, images and the author's HTML.

use std::borrow::Cow;

use pulldown_cmark::{Event, LinkType};

use super::autolink::first_address;
use super::{Events, Renderer};
use crate::markdown::slots::split_placeholders;
use crate::markdown::strings::starts_with_ignoring_case;

/// These change how a browser reads what follows, so GFM shows them as text.
const FILTERED_TAGS: [&str; 9] =
    ["iframe", "noembed", "noframes", "plaintext", "script", "style", "textarea", "title", "xmp"];

impl<'a> Renderer<'a, '_> {
    /// Text, with a link round each bare address in it.
    pub(super) fn words(&mut self, mut text: &str) {
        while let Some((range, scheme)) = (!self.in_link).then(|| first_address(text)).flatten() {
            let address = &text[range.clone()];
            self.text(&text[..range.start]);
            self.open("a", &[("href", &encoded(&[scheme, address].concat()))]);
            self.text(address);
            self.close("a");
            text = &text[range.end..];
        }
        self.text(text);
    }

    pub(super) fn link(&mut self, kind: LinkType, address: &str, title: &str) {
        let address = encoded(&[if kind == LinkType::Email { "mailto:" } else { "" }, address].concat());
        self.in_link = true;
        self.open("a", &[("href", &*address), ("title", title)][..if title.is_empty() { 1 } else { 2 }]);
    }

    pub(super) fn image(&mut self, address: &str, title: &str, events: &mut Events<'a, '_>) {
        let (address, alt) = (encoded(address), plain_text(events));
        let mut attributes = vec![("src", address.as_str()), ("alt", alt.as_str())];
        let is_size = |size: &&str| size.bytes().all(|byte| byte.is_ascii_digit() || byte == b'x');
        let details = match title.strip_prefix('=').filter(is_size) {
            Some(size) => ["width", "height"].into_iter().zip(size.split('x')).collect(),
            None => vec![("title", title)],
        };
        attributes.extend(details.into_iter().filter(|(_, value)| !value.is_empty()));
        self.open("img", &attributes);
    }

    pub(super) fn html(&mut self, html: &str) {
        if starts_with_ignoring_case(html, "<a ") {
            self.in_link = html.contains("href") && !html.contains('\n');
        } else if starts_with_ignoring_case(html, "</a>") {
            self.in_link = false;
        }
        self.at_line_start = html.ends_with('\n');
        self.sink.html(&filter_tags(html));
    }
}

/// The address, percent-encoded but for its placeholders.
fn encoded(address: &str) -> String {
    let mut encoded = String::with_capacity(address.len());
    for (plain, inside) in split_placeholders(address) {
        // Writing to a string cannot fail.
        let _ = pulldown_cmark_escape::escape_href(&mut encoded, plain);
        encoded.extend(inside.into_iter().flat_map(|inside| ["{{", inside, "}}"]));
    }
    // That function also escapes for HTML, which the sink does.
    if encoded.contains('&') { encoded.replace("&#x27;", "'").replace("&amp;", "&") } else { encoded }
}

/// Takes the events up to the end of the element that has just started, and gives their words.
fn plain_text(events: &mut Events<'_, '_>) -> String {
    let (mut words, mut depth) = (String::new(), 0);
    for event in events {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) if depth == 0 => break,
            Event::End(_) => depth -= 1,
            Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => words.push_str(&text),
            Event::InlineMath(formula) | Event::DisplayMath(formula) => words.extend(["$", &formula, "$"]),
            Event::SoftBreak | Event::HardBreak => words.push(' '),
            _ => {}
        }
    }
    words
}

fn filter_tags(html: &str) -> Cow<'_, str> {
    let is_filtered = |after: &str| {
        let name = after.strip_prefix('/').unwrap_or(after);
        FILTERED_TAGS.iter().any(|tag| {
            starts_with_ignoring_case(name, tag)
                && name.as_bytes().get(tag.len()).is_none_or(|next| next.is_ascii_whitespace() || b"/>".contains(next))
        })
    };
    if !html.split('<').skip(1).any(is_filtered) {
        return html.into();
    }
    let mut pieces = html.split('<');
    let mut filtered = pieces.next().unwrap_or_default().to_owned();
    filtered.extend(pieces.flat_map(|piece| [if is_filtered(piece) { "&lt;" } else { "<" }, piece]));
    filtered.into()
}
