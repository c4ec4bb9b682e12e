//! The search box, the way back from a zoom, and the words and buttons of a chart that filters.

use std::rc::Rc;

use ochre::dom::{Listener, announce, child, focus_in_place, named_button, set_attributes};
use ochre::host::Host;
use ochre::plot::place;
use ochre::{Result, Text};
use ochre_common::phrases::{NEXT_MATCH, PREVIOUS_MATCH, SEARCH};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use crate::chart::{Command, SearchStatus, Toolbar};

const FILTER: Text = Text::new("Chart_FilterToMatches", "Filter to matches");
const CLEAR: Text = Text::new("Chart_ClearFilter", "Clear filter");
const RESET: Text = Text::new("Chart_ResetZoom", "Reset zoom");

pub(super) struct Tools {
    pub input: HtmlInputElement,
    previous: HtmlElement,
    next: HtmlElement,
    filter: HtmlElement,
    clear: HtmlElement,
    reset: HtmlElement,
    opener: HtmlElement,
    statement: HtmlElement,
    element: HtmlElement,
    search: HtmlElement,
    status: HtmlElement,
    shown: (Option<Toolbar>, Option<String>, bool),
    found: SearchStatus,
}

impl Tools {
    pub fn new(root: &HtmlElement, host: &Host) -> Result<Self> {
        let element = child(root, "div", "ochre-bars-tools")?;
        element.set_hidden(true);
        let statement = child(&element, "span", "ochre-bars-statement")?;
        set_attributes(&statement, &[("aria-live", "polite"), ("dir", "auto")])?;
        let worded = |class: &str, text: Text| -> Result<HtmlElement> {
            let button = button(&element, class, &host.text(text))?;
            child(&button, "span", "")?.set_text_content(Some(&host.text(text)));
            Ok(button)
        };
        let clear = worded("ochre-button ochre-bars-clear", CLEAR)?;
        let reset = worded("ochre-button ochre-bars-reset", RESET)?;
        let opener = button(&element, "ochre-plot-icon ochre-bars-opener", &host.text(SEARCH))?;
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
            shown: (None, None, false),
            found: SearchStatus::default(),
            clear,
            reset,
            opener,
            statement,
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
            (&self.reset, Command::ResetZoom),
        ] {
            let send = Rc::clone(&send);
            listeners.push(Listener::new(button, "click", move |_: &Event| send(command.clone()))?);
        }
        let (input, search) = (self.input.clone(), self.search.clone());
        listeners.push(Listener::new(&self.opener, "click", move |_: &Event| {
            // The box is shown for as long as it takes to get the focus, which then keeps it open.
            search.style().set_property("display", "flex")?;
            focus_in_place(&input)?;
            Ok(search.style().remove_property("display").map(drop)?)
        })?);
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

    /// `statement` says what the active filter keeps, if there is one.
    pub fn show(&mut self, toolbar: Option<Toolbar>, statement: Option<String>, interactive: bool) -> Result<()> {
        if std::mem::replace(&mut self.shown, (toolbar, statement, interactive)) == self.shown {
            return Ok(());
        }
        let (statement, is) = (self.shown.1.as_deref(), |test: fn(Toolbar) -> bool| toolbar.is_some_and(test));
        place(&self.element, toolbar.map(|toolbar| toolbar.rect));
        self.element.class_list().toggle_with_force("ochre-bars-compact", is(|toolbar| toolbar.is_compact))?;
        self.search.set_hidden(!is(|toolbar| toolbar.searches));
        self.opener.set_hidden(!is(|toolbar| toolbar.searches && toolbar.is_compact));
        self.reset.set_hidden(!is(|toolbar| toolbar.is_zoomed));
        self.clear.set_hidden(statement.is_none() || !interactive);
        announce(&self.statement, statement.unwrap_or_default());
        self.statement.set_title(statement.unwrap_or_default());
        Ok(())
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
