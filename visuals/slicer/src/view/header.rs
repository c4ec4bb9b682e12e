//! The line above the list: the field's name, what is picked, and the buttons that act on that.

use ochre::dom::{announce, child, named_button, set_attributes, set_state};
use ochre::host::Host;
use ochre::{Result, Text};
use web_sys::HtmlElement;

use crate::list::List;
use crate::settings::{Require, SlicerSettings};

const PREVIOUS: Text = Text::new("Slicer_Previous", "Previous item");
const NEXT: Text = Text::new("Slicer_Next", "Next item");
const ONLY_TICKED: Text = Text::new("Slicer_OnlyTicked", "Show only ticked items");
const CLEAR: Text = Text::new("Slicer_Clear", "Clear selection");
const BACK_TO_FIRST: Text = Text::new("Slicer_BackToFirst", "Clear selection, and go back to the first item");
const BACK_TO_LAST: Text = Text::new("Slicer_BackToLast", "Clear selection, and go back to the last item");

pub(super) struct Header {
    element: HtmlElement,
    title: HtmlElement,
    summary: HtmlElement,
    /// The fullest summary and the width that the shown one was chosen for.
    chosen_for: (String, i32),
    pub previous: HtmlElement,
    pub next: HtmlElement,
    pub only_ticked: HtmlElement,
    pub clear: HtmlElement,
}

/// Gives a control without words its spoken name and its hint.
pub(super) fn name_control(control: &HtmlElement, name: &str) -> Result<()> {
    set_attributes(control, &[("aria-label", name), ("title", name)])
}

impl Header {
    pub(super) fn new(parent: &HtmlElement) -> Result<Self> {
        let element = child(parent, "div", "slicer-header")?;
        let button = |class| named_button(&element, class, "");
        let header = Self {
            title: child(&element, "span", "slicer-title")?,
            previous: button("slicer-previous")?,
            summary: child(&element, "span", "slicer-summary")?,
            next: button("slicer-next")?,
            only_ticked: button("slicer-only-ticked")?,
            clear: button("slicer-clear")?,
            chosen_for: Default::default(),
            element,
        };
        header.only_ticked.set_attribute("role", "switch")?;
        header.summary.set_attribute("aria-live", "polite")?;
        Ok(header)
    }

    pub(super) fn configure(&self, host: &Host, settings: &SlicerSettings, fields: &[&str]) -> Result<()> {
        let clear = match settings.selection.require {
            Require::Off => CLEAR,
            Require::First => BACK_TO_FIRST,
            Require::Last => BACK_TO_LAST,
        };
        let buttons = [&self.previous, &self.next, &self.only_ticked, &self.clear];
        for (button, name) in buttons.into_iter().zip([PREVIOUS, NEXT, ONLY_TICKED, clear]) {
            name_control(button, &host.text(name))?;
        }
        let own_title = settings.header.title.trim();
        let title = if own_title.is_empty() { &fields.join(", ") } else { own_title };
        announce(&self.title, title);
        self.title.set_title(title);
        self.element.class_list().toggle_with_force("slicer-off", !settings.header.show)?;
        Ok(())
    }

    /// The room for the summary, which does not depend on its words.
    pub(super) fn room(&self) -> i32 {
        self.summary.client_width()
    }

    /// Whether the summary was chosen for the room that it has.
    pub(super) fn is_fitted(&self) -> bool {
        self.chosen_for.1 == self.room()
    }

    pub(super) fn show_buttons(&self, list: &List, can_clear: bool, is_one_line: bool) -> Result<()> {
        set_state(&self.only_ticked, "aria-checked", list.lists_only_ticked())?;
        set_state(&self.only_ticked, "aria-disabled", !list.is_picked())?;
        set_state(&self.clear, "aria-disabled", !can_clear)?;
        if is_one_line {
            set_state(&self.previous, "aria-disabled", list.step(false).is_none())?;
            set_state(&self.next, "aria-disabled", list.step(true).is_none())?;
        }
        Ok(())
    }

    /// Shows the first of `summaries` that fits in `room`, or else the last.
    pub(super) fn show_summary(&mut self, summaries: &[String], room: i32) {
        // Trying the same summaries again would make a screen reader say them again.
        let wanted = (summaries.first().cloned().unwrap_or_default(), room);
        if wanted == self.chosen_for {
            return;
        }
        self.summary.set_title(&wanted.0);
        self.chosen_for = wanted;
        for summary in summaries {
            announce(&self.summary, summary);
            if self.summary.scroll_width() <= room {
                break;
            }
        }
    }
}
