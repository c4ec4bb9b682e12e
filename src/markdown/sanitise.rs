//! The last stage, and the only way from a document to the page.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashSet;

use super::html::{COMMON_ATTRIBUTES, ELEMENTS, ID_PREFIX};
use super::strings::starts_with_ignoring_case;

/// What Ochre's own markup needs beyond what authors may write.
const OWN_ATTRIBUTES: [(&str, &[&str]); 10] = [
    ("a", &["aria-label", "data-footnote-backref", "data-footnote-ref", "data-href", "href"]),
    ("div", &["class", "data-embed"]),
    ("figure", &["class"]),
    ("img", &["data-alt", "src"]),
    ("input", &["aria-label", "checked", "class"]),
    ("li", &["class"]),
    ("p", &["class"]),
    ("pre", &["class"]),
    ("span", &["aria-label", "class", "data-embed", "data-value", "role"]),
    ("table", &["data-columns"]),
];
const OWN_COMMON_ATTRIBUTES: [&str; 3] = ["data-continued", "data-cut", "data-title"];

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
const CLASS_PREFIXES: [&str; 9] = [
    "markdown-alert",
    "md-contents",
    "md-diagram",
    "md-embed",
    "md-formula",
    "md-image",
    "md-inline",
    "pl-",
    "task-list-item",
];

/// ammonia's serialiser reads to the end of a text or an attribute for each of certain characters in
/// it. A bound on how many one may hold keeps the time linear.
const MAX_COSTLY: usize = 256;

thread_local! {
    /// Without web images, and with them.
    static ALLOW_LISTS: [OnceCell<ammonia::Builder<'static>>; 2] = const { [OnceCell::new(), OnceCell::new()] };
}

pub(super) fn sanitise(html: &str, web_images: bool) -> String {
    ALLOW_LISTS.with(|lists| {
        lists[usize::from(web_images)].get_or_init(|| allow_list(web_images)).clean(&with_short_texts(html)).to_string()
    })
}

fn allow_list(web_images: bool) -> ammonia::Builder<'static> {
    let mut builder = ammonia::Builder::empty();
    builder
        .tags(ELEMENTS.iter().map(|element| element.name).collect())
        .generic_attributes(COMMON_ATTRIBUTES.into_iter().chain(OWN_COMMON_ATTRIBUTES).collect())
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
    builder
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
        "href" | "data-href" => begins("#") || begins("https://") || begins("http://"),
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
        assert_eq!(sanitise(&html, false), expected);
    }

    #[test]
    fn it_holds_even_if_the_earlier_stages_let_something_through() {
        let html = "<script>x()</script><form><input type=text></form><div id=a class=ochre-root style=top:0 onclick=x()>\
                    <a href=data:text/html,x>a</a><a href=//example.com>b</a><img src=https://example.com/a.png></div>";
        let clean = sanitise(html, false);
        let (input, rest) = clean.split_once('>').unwrap();
        assert!(input.starts_with("<input") && input.contains("disabled") && input.contains("checkbox"), "{input}");
        assert_eq!(rest, r#"<div id="user-content-a"><a>a</a><a>b</a><img referrerpolicy="no-referrer"></div>"#);
    }
}
