//! Slots and embeds: what a caller fills in.

use super::{english, page, page_with, parse};
use crate::English;
use crate::markdown::{Document, Options};

/// The address of each link, with `value` in every slot.
fn addresses(text: &str, value: &str) -> Vec<String> {
    let document = parse(text);
    let html = document.blocks()[0].html().replace("&amp;", "&");
    let patterns = html.split("data-href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    patterns.map(|pattern| document.fill("href", pattern, &|_| Some(value))).collect()
}

#[test]
fn placeholders_are_found_everywhere_but_in_code() {
    let text = "# {{a}}\n- {{{b & c}}}\n\n|{{d}}|\n|-|\n\n<p title='{{e}}'>{{f &amp; g}} {{a}} {{ }}</p>\n\n\
                `{{no}}` [{{i}}](https://a.org/{{h}}) ![{{j}}](a.png) ${{k}}^2$\n\n```\n{{no}}\n```";
    assert_eq!(parse(text).slots(), ["a", "b & c", "d", "e", "f & g", "h", "i", "j", "k"]);
}

#[test]
fn a_value_in_an_address_is_percent_encoded() {
    let text = "[a](https://a.org/{{top(Sales region)}}?b=1&c={{ c }} 'Title') https://a.org/{{d e}}. [f](#{{f}}) \
                <a href='https://a.org?{{g}}'>g</a>";
    let value = "%C3%A9%20%2F%3F%23%26%22";
    assert_eq!(
        addresses(text, "é /?#&\""),
        ["https://a.org/…?b=1&c=…", "https://a.org/…", "#…", "https://a.org/?…"].map(|each| each.replace('…', value))
    );
    assert_eq!(parse(text).warnings(), []);
}

#[test]
fn a_value_never_chooses_the_scheme_or_the_host() {
    let based = Options { base_address: "https://a.org/docs/".into(), ..Options::default() };
    for address in [
        "{{a}}",
        "https://{{a}}",
        "https://a.org{{a}}/",
        "https://a.org:{{a}}",
        "https:///{{a}}",
        "//{{a}}/b",
        "{{a}}://b.org",
        "https://{{a}}@a.org/",
    ] {
        for options in [&based, &Options::default()] {
            let text = format!("[link]({address})");
            assert_eq!(page_with(&text, options), "<p><a>link</a></p>", "{address}");
            let warnings = Document::parse(&text, options, &English).unwrap().warnings();
            assert!(english(&warnings)[0].contains("cannot choose the site"), "{address}");
        }
    }
}

#[test]
fn each_fence_of_a_wanted_kind_is_an_embed() {
    let options = Options { embeds: vec!["chart".into(), "math".into()], ..Options::default() };
    let text = "```Chart\na\n```\n- ```chart\n  b\n  ```\n\n$c$ $`d`$ $$e$$ ${{f}}$\n\n$$\ng\n$$\n```table\nh\n```";
    let document = Document::parse(text, &options, &English).unwrap();
    let embeds: Vec<_> = document.embeds().iter().map(|it| (it.kind(), it.text().trim(), it.is_inline())).collect();
    assert_eq!(
        embeds,
        [
            ("chart", "a", false),
            ("chart", "b", false),
            ("math", "c", true),
            ("math", "d", true),
            ("math", "e", false),
            ("math", "g", false)
        ]
    );
    assert_eq!(page_with(text, &options).matches("data-embed").count(), 6);
    assert!(!page(text).contains("data-embed"));
}
