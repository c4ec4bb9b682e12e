//! The published examples, compared before sanitising.

use serde::Deserialize;

use crate::English;
use crate::markdown::gfm::{self, Sink, Tag};
use crate::markdown::html::Slugger;
use crate::markdown::prepare::prepare;
use crate::markdown::strings::{push_attribute, push_escaped};
use crate::markdown::{Embed, Options};
use crate::testing::shared_data;

#[derive(Deserialize)]
struct Example {
    #[serde(rename = "example")]
    number: u32,
    tags: Vec<String>,
    markdown: String,
    html: String,
}

fn examples(file: &str) -> Option<Vec<Example>> {
    Some(serde_json::from_str(&shared_data(&format!("markdown/{file}.json"))?).unwrap())
}

/// Evens out spellings that give the same page, and the attributes that GitHub's style needs.
fn evened(html: &str) -> String {
    [
        ("&quot;", "\""),
        ("&#x27;", "'"),
        (" />", ">"),
        (">\n<", "><"),
        ("<tbody></tbody>", ""),
        (" class=\"task-list-item\"", ""),
        (" class=\"task-list-item-checkbox\" aria-label=\"Open task\"", ""),
        (" class=\"task-list-item-checkbox\" aria-label=\"Completed task\"", ""),
        (" type=\"checkbox\" disabled=\"\"", " disabled=\"\" type=\"checkbox\""),
        (" type=\"checkbox\" checked=\"\" disabled=\"\"", " checked=\"\" disabled=\"\" type=\"checkbox\""),
    ]
    .iter()
    .fold(html.to_owned(), |html, (from, to)| html.replace(from, to))
}

/// Writes what it is given, unchecked.
impl Sink for String {
    fn start(&mut self, tag: Tag<'_>) {
        self.extend(["<", tag.name]);
        for (name, value) in tag.attributes {
            push_attribute(self, name, value);
        }
        self.push('>');
    }

    fn end(&mut self, name: &str) {
        self.extend(["</", name, ">"]);
    }

    fn text(&mut self, text: &str) {
        push_escaped(self, text);
    }

    fn formula(&mut self, text: &str) {
        self.text(text);
    }

    fn html(&mut self, html: &str) {
        self.push_str(html);
    }

    fn embed(&mut self, _name: &str, _embed: Embed) {}

    fn table_of_contents(&mut self) {}
}

fn rendered(markdown: &str) -> String {
    let mut html = String::new();
    gfm::render(&prepare(markdown), &Options::default(), &English, &mut html);
    evened(&html)
}

fn differing<'a>(examples: impl IntoIterator<Item = &'a Example>) -> Vec<u32> {
    let differs = |example: &&Example| rendered(&example.markdown) != evened(&example.html);
    examples.into_iter().filter(differs).map(|example| example.number).collect()
}

#[test]
fn every_commonmark_example_passes_with_extensions_off() {
    let Some(examples) = examples("commonmark-0.31.2") else { return };
    assert_eq!(examples.len(), 652);
    for example in examples {
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, pulldown_cmark::Parser::new(&prepare(&example.markdown).text));
        assert_eq!(evened(&html), evened(&example.html), "example {}", example.number);
    }
}

#[test]
fn extensions_change_only_the_commonmark_examples_that_they_are_meant_to() {
    let Some(examples) = examples("commonmark-0.31.2") else { return };
    let filtered_tags = [170, 171, 172, 173, 176, 178];
    let bare_addresses = [602, 606, 608, 611, 612];
    assert_eq!(differing(&examples), [&filtered_tags[..], &bare_addresses].concat());
}

#[test]
fn every_extension_example_of_the_gfm_specification_passes() {
    let Some(mut examples) = examples("gfm-0.29") else { return };
    examples.retain(|example| !example.tags.is_empty());
    assert_eq!((examples.len(), differing(&examples)), (24, vec![]));
}

#[test]
fn the_further_extension_examples_pass_but_for_the_old_footnote_markup() {
    let Some(examples) = examples("gfm-extensions") else { return };
    assert_eq!((examples.len(), differing(&examples)), (27, vec![23]));
    let footnotes = examples.iter().find(|example| example.number == 23).unwrap();
    let words = |html: &str| {
        let text: String = html.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
        text.replace('\u{fe0e}', "").split_whitespace().collect::<String>()
    };
    assert_eq!(words(&rendered(&footnotes.markdown)), words(&footnotes.html));
}

#[test]
fn every_slug_case_passes() {
    #[derive(Deserialize)]
    struct Case {
        name: String,
        input: String,
        expected: String,
    }
    let Some(json) = shared_data("markdown/slugs.json") else { return };
    let cases: Vec<Case> = serde_json::from_str(&json).unwrap();
    assert_eq!(cases.len(), 78);
    let mut slugger = Slugger::default();
    for case in cases {
        assert!(slugger.slug(&case.input) == case.expected, "{}", case.name);
    }
}
