//! The context menu over text.

use std::cell::Cell;
use std::rc::Rc;

use web_sys::{HtmlElement, MouseEvent};

use ochre::Result;
use ochre::dom::{Listener, closest, window_of};
use ochre::host::Host;
use ochre_common::background;

/// Opens the host's menu wherever the chart does not. Selected text keeps the browser's, which copies.
pub fn context_menu(root: &HtmlElement, host: &Host) -> Result<[Listener; 2]> {
    let window = window_of(root)?;
    // On macOS the press itself selects a word, so look before that.
    let had_selection = Rc::new(Cell::new(false));
    let noted = Rc::clone(&had_selection);
    let press = Listener::new(root, "pointerdown", move |event: &MouseEvent| {
        let text = closest(event, ".md-section *").filter(|_| event.button() == 2);
        let selection = window.get_selection()?.filter(|selection| !selection.is_collapsed());
        noted.set(text.zip(selection).is_some_and(|(text, selection)| {
            selection.contains_node_with_allow_partial_containment(&text, true).unwrap_or(false)
        }));
        Ok(())
    })?;
    Ok([press, background::menu(root, host, move || had_selection.take())?])
}
