//! The last stage, and the only way from a document to the page.

use std::borrow::Cow;
use std::collections::HashSet;

use super::ID_PREFIX;
use super::elements::{COMMON_ATTRIBUTES, ELEMENTS};
use crate::markdown::strings::starts_with_ignoring_case;

/// What Ochre's own markup needs beyond what authors may write.
const OWN_ATTRIBUTES: [(&str, &[&str]); 7] = [
    ("a", &["aria-label", "data-footnote-backref", "data-footnote-ref", "href"]),
    ("div", &["class"]),
    ("img", &["src"]),
    ("input", &["aria-label", "checked", "class"]),
    ("li", &["class"]),
    ("p", &["class"]),
    ("span", &["aria-label", "class", "data-value", "role"]),
];

/// Set whatever the markup says. What scrolls on its own needs a tab stop.
const FORCED_ATTRIBUTES: [(&str, &str, &str); 6] = [
    ("img", "referrerpolicy", "no-referrer"),
    ("input", "disabled", ""),
    ("input", "type", "checkbox"),
    ("pre", "tabindex", "0"),
    ("section", "class", "footnotes"),
    ("table", "tabindex", "0"),
];

/// How the classes of a document begin. None of the visual's own begins so.
const CLASS_PREFIXES: [&str; 5] = ["markdown-alert", "md-chart", "md-image", "pl-", "task-list-item"];

/// ammonia's serialiser reads to the end of a text or an attribute for each of certain characters in
/// it. A bound on how many one may hold keeps the time linear.
const MAX_COSTLY: usize = 256;

/// A run of whole top-level blocks. Only a [`Sanitiser`] can get at its HTML.
#[derive(Debug)]
pub struct Section(pub(super) String);

impl Section {
    /// About how many lines of text it is high, for the scroll bar until it has been laid out.
    pub fn estimated_lines(&self) -> usize {
        const BYTES_IN_A_LINE: usize = 120;
        self.0.lines().count() + self.0.len() / BYTES_IN_A_LINE
    }

    /// Its length in bytes, which the work of showing it follows.
    pub fn weight(&self) -> usize {
        self.0.len()
    }
}

/// ammonia, with the allow-list for documents.
pub struct Sanitiser(ammonia::Builder<'static>);

impl Sanitiser {
    pub fn new(web_images: bool) -> Self {
        let mut builder = ammonia::Builder::empty();
        builder
            .tags(ELEMENTS.iter().map(|element| element.name).collect())
            .generic_attributes(HashSet::from(COMMON_ATTRIBUTES))
            .tag_attributes(
                ELEMENTS.iter().map(|element| (element.name, element.attributes.iter().copied().collect())).collect(),
            )
            .url_schemes(HashSet::from(["data", "http", "https"]))
            .link_rel(None)
            .attribute_filter(move |_, attribute, value| filter(attribute, value, web_images));
        for (tag, attributes) in OWN_ATTRIBUTES {
            builder.add_tag_attributes(tag, attributes.iter().copied());
        }
        for (tag, attribute, value) in FORCED_ATTRIBUTES {
            builder.set_tag_attribute_value(tag, attribute, value);
        }
        Self(builder)
    }

    pub fn clean(&self, section: &Section) -> String {
        self.0.clean(&with_short_texts(&section.0)).to_string()
    }
}

/// `&`, or the first byte of U+0080 to U+00BF.
fn is_costly(byte: u8) -> bool {
    matches!(byte, b'&' | 0xc2)
}

/// Puts in an empty element wherever a text would otherwise have too many costly characters.
fn with_short_texts(html: &str) -> Cow<'_, str> {
    if !is_too_costly(html) {
        return html.into();
    }
    let mut split = String::with_capacity(html.len());
    let (mut copied, mut costly, mut in_tag) = (0, 0, false);
    for (at, byte) in html.bytes().enumerate() {
        in_tag = byte == b'<' || (in_tag && byte != b'>');
        costly += usize::from(!in_tag && is_costly(byte));
        if costly > MAX_COSTLY {
            split.extend([&html[copied..at], "<span></span>"]);
            (copied, costly) = (at, 1);
        }
    }
    (split + &html[copied..]).into()
}

fn is_too_costly(text: &str) -> bool {
    text.len() > MAX_COSTLY && text.bytes().filter(|byte| is_costly(*byte)).count() > MAX_COSTLY
}

fn filter<'a>(attribute: &str, value: &'a str, web_images: bool) -> Option<Cow<'a, str>> {
    let begins = |prefix| starts_with_ignoring_case(value, prefix);
    let is_allowed = match attribute {
        _ if is_too_costly(value) => false,
        "id" | "name" => return Some([ID_PREFIX, value.strip_prefix(ID_PREFIX).unwrap_or(value)].concat().into()),
        "href" => begins("#") || begins("https://") || begins("http://"),
        "src" => begins("data:image/") || (web_images && begins("https://")),
        "class" => {
            value == "footnotes"
                || value.split_ascii_whitespace().all(|class| CLASS_PREFIXES.iter().any(|own| class.starts_with(own)))
        }
        _ => true,
    };
    is_allowed.then_some(value.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_of_costly_characters_is_split_and_such_an_attribute_is_dropped() {
        let costly = "&amp;°".repeat(MAX_COSTLY / 2);
        let html = format!("<p title=\"{costly}°\" lang=\"{costly}\">{costly}{costly}</p>");
        let expected = format!("<p lang=\"{costly}\">{costly}<span></span>{costly}</p>");
        assert_eq!(Sanitiser::new(false).clean(&Section(html)), expected);
    }

    #[test]
    fn it_holds_even_if_the_earlier_stages_let_something_through() {
        let html = "<script>x()</script><form><input type=text></form><div id=a class=ochre-root style=top:0 onclick=x()>\
                    <a href=data:text/html,x>a</a><a href=//example.com>b</a><img src=https://example.com/a.png></div>";
        let clean = Sanitiser::new(false).clean(&Section(html.to_owned()));
        let (input, rest) = clean.split_once('>').unwrap();
        assert!(input.starts_with("<input") && input.contains("disabled") && input.contains("checkbox"), "{input}");
        assert_eq!(rest, r#"<div id="user-content-a"><a>a</a><a>b</a><img referrerpolicy="no-referrer"></div>"#);
    }
}
