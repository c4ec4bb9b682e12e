//! The search box, and the buttons of a chart that filters.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};

use super::overlay::{button, changed, place};
use crate::chart::{Feedback, Toolbar};
use ochre::dom::{child, set_attributes};
use ochre::host::Host;
use ochre::{Result, Text};
use ochre_common::phrases::{NEXT_MATCH, PREVIOUS_MATCH, SEARCH};

const FILTER: Text = Text::new("Chart_FilterToMatches", "Filter to matches");
const CLEAR: Text = Text::new("Chart_ClearFilter", "Clear filter");

pub(super) struct Tools {
    pub input: HtmlInputElement,
    pub previous: HtmlElement,
    pub next: HtmlElement,
    pub filter: HtmlElement,
    pub clear: HtmlElement,
    element: HtmlElement,
    search: HtmlElement,
    status: HtmlElement,
    shown: (Option<Toolbar>, bool),
    found: (String, usize),
}

impl Tools {
    pub fn new(root: &HtmlElement, host: &Host) -> Result<Self> {
        let element = child(root, "div", "ochre-bars-tools")?;
        element.set_hidden(true);
        let clear = button(&element, "ochre-button", &host.text(CLEAR))?;
        clear.set_text_content(Some(&host.text(CLEAR)));
        let search = child(&element, "div", "ochre-bars-search")?;
        let (input, name) = (child(&search, "input", "")?, host.text(SEARCH));
        set_attributes(
            &input,
            &[("type", "search"), ("aria-label", &name), ("placeholder", &name), ("spellcheck", "false")],
        )?;
        let status = child(&search, "span", "")?;
        status.set_attribute("aria-live", "polite")?;
        Ok(Self {
            input: input.unchecked_into(),
            previous: button(&search, "ochre-bars-previous", &host.text(PREVIOUS_MATCH))?,
            next: button(&search, "ochre-bars-next", &host.text(NEXT_MATCH))?,
            filter: button(&search, "ochre-bars-filter", &host.text(FILTER))?,
            shown: (None, false),
            found: (String::new(), 0),
            clear,
            element,
            search,
            status,
        })
    }

    pub fn show(&mut self, toolbar: Option<Toolbar>, clearable: bool) {
        if changed(&mut self.shown, &(toolbar, clearable)) {
            place(&self.element, toolbar.map(|toolbar| toolbar.rect));
            self.search.set_hidden(!toolbar.is_some_and(|toolbar| toolbar.searches));
            self.clear.set_hidden(!clearable);
        }
    }

    pub fn follow(&mut self, feedback: &Feedback, filters: bool) {
        if changed(&mut self.found, &(feedback.search_status.clone(), feedback.matches)) {
            self.status.set_text_content(Some(&feedback.search_status));
            self.previous.set_hidden(feedback.matches < 2);
            self.next.set_hidden(feedback.matches < 2);
            self.filter.set_hidden(feedback.matches == 0 || !filters);
        }
    }
}
