//! The places on the page that show a value.

use ochre::Result;
use ochre::dom::select_all;
use ochre::markdown::Document;
use web_sys::{Element, HtmlElement};

use super::Content;

/// Each attribute that can hold values, and the one that brings its pattern.
const PATTERNS: [(&str, &str); 3] = [("href", "data-href"), ("title", "data-title"), ("alt", "data-alt")];

enum Place {
    Text { slot: usize },
    Attribute { name: &'static str, pattern: String },
}

#[derive(Default)]
pub(super) struct Values(Vec<(HtmlElement, Place)>);

impl Values {
    /// Finds and fills the places in a new section.
    pub fn add(&mut self, section: &Element, document: &Document, content: &dyn Content) -> Result<()> {
        let known = self.0.len();
        for element in select_all(section, "[data-value], [data-href], [data-title], [data-alt]")? {
            if let Some(slot) = element.get_attribute("data-value").and_then(|slot| slot.parse().ok()) {
                self.0.push((element, Place::Text { slot }));
                continue;
            }
            for (name, source) in PATTERNS {
                if let Some(pattern) = element.get_attribute(source) {
                    element.remove_attribute(source)?;
                    self.0.push((element.clone(), Place::Attribute { name, pattern }));
                }
            }
        }
        self.fill_from(known, document, content).map(drop)
    }

    /// Returns whether any text has changed.
    pub fn fill(&self, document: &Document, content: &dyn Content) -> Result<bool> {
        self.fill_from(0, document, content)
    }

    fn fill_from(&self, first: usize, document: &Document, content: &dyn Content) -> Result<bool> {
        let mut has_changed = false;
        for (element, place) in &self.0[first..] {
            match place {
                Place::Text { slot } => {
                    let typed = || ["{{", &document.slots()[*slot], "}}"].concat();
                    let text = content.value(*slot).map_or_else(typed, str::to_owned);
                    // Setting an equal text would lose what the reader has selected in it.
                    if element.child_element_count() > 0 {
                        element.set_text_content(Some(&text));
                        has_changed = true;
                    } else if element.text_content().as_ref() != Some(&text) {
                        // New words in the old node are quicker to lay out.
                        element.first_child().as_ref().unwrap_or(element).set_text_content(Some(&text));
                        has_changed = true;
                    }
                    content.decorate(*slot, element)?;
                }
                Place::Attribute { name, pattern } => {
                    let value = |slot| if *name == "href" { content.address_value(slot) } else { content.value(slot) };
                    element.set_attribute(name, &document.fill(name, pattern, &value))?;
                }
            }
        }
        Ok(has_changed)
    }
}
