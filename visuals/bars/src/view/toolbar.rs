//! The search box, and the buttons of a chart that filters.

use std::rc::Rc;

use ochre::dom::{Listener, child, named_button, set_attributes};
use ochre::host::Host;
use ochre::plot::place;
use ochre::{Result, Text};
use ochre_common::phrases::{NEXT_MATCH, PREVIOUS_MATCH, SEARCH};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use crate::chart::{Command, SearchStatus, Toolbar};

const FILTER: Text = Text::new("Chart_FilterToMatches", "Filter to matches");
const CLEAR: Text = Text::new("Chart_ClearFilter", "Clear filter");

pub(super) struct Tools {
    pub input: HtmlInputElement,
    previous: HtmlElement,
    next: HtmlElement,
    filter: HtmlElement,
    clear: HtmlElement,
    element: HtmlElement,
    search: HtmlElement,
    status: HtmlElement,
    shown: (Option<Toolbar>, bool),
    found: SearchStatus,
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
            previous: button(&search, "ochre-plot-icon ochre-plot-previous", &host.text(PREVIOUS_MATCH))?,
            next: button(&search, "ochre-plot-icon ochre-plot-next", &host.text(NEXT_MATCH))?,
            filter: button(&search, "ochre-plot-icon ochre-bars-filter", &host.text(FILTER))?,
            shown: (None, false),
            found: SearchStatus::default(),
            clear,
            element,
            search,
            status,
        })
    }

    pub fn listen(&self, send: Rc<dyn Fn(Command) -> Result<()>>) -> Result<Vec<Listener>> {
        let mut listeners = Vec::new();
        for (button, command) in [
            (&self.previous, Command::PreviousMatch),
            (&self.next, Command::NextMatch),
            (&self.filter, Command::FilterToMatches),
            (&self.clear, Command::Clear),
        ] {
            let send = Rc::clone(&send);
            listeners.push(Listener::new(button, "click", move |_: &Event| send(command.clone()))?);
        }
        let (input, search) = (self.input.clone(), Rc::clone(&send));
        listeners.push(Listener::new(&self.input, "input", move |_: &Event| search(Command::Search(input.value())))?);
        listeners.push(Listener::new(&self.input, "keydown", move |event: &KeyboardEvent| {
            let forwards = match event.key().as_str() {
                _ if event.is_composing() => return Ok(()),
                "Enter" => !event.shift_key(),
                "ArrowDown" => true,
                "ArrowUp" => false,
                _ => return Ok(()),
            };
            event.prevent_default();
            send(if forwards { Command::NextMatch } else { Command::PreviousMatch })
        })?);
        Ok(listeners)
    }

    pub fn show(&mut self, toolbar: Option<Toolbar>, clearable: bool) {
        if std::mem::replace(&mut self.shown, (toolbar, clearable)) != self.shown {
            place(&self.element, toolbar.map(|toolbar| toolbar.rect));
            self.search.set_hidden(!toolbar.is_some_and(|toolbar| toolbar.searches));
            self.clear.set_hidden(!clearable);
        }
    }

    pub fn follow(&mut self, status: SearchStatus, filters: bool) {
        if std::mem::replace(&mut self.found, status) != self.found {
            self.status.set_text_content(Some(&self.found.text));
            self.previous.set_hidden(self.found.matches < 2);
            self.next.set_hidden(self.found.matches < 2);
            self.filter.set_hidden(self.found.matches == 0 || !filters);
        }
    }
}

/// Appends a button that is hidden until it is needed.
fn button(parent: &HtmlElement, class: &str, name: &str) -> Result<HtmlElement> {
    named_button(parent, class, name).inspect(|button| button.set_hidden(true))
}
