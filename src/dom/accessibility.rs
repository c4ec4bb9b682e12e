//! What the keyboard and screen readers need of an element.

use web_sys::{Element, FocusOptions, HtmlElement};

use super::element::{child, set_attributes};
use crate::Result;

/// Focuses an element without scrolling it into view, which would move the report's page as well.
///
/// # Errors
/// If the browser throws.
pub fn focus_in_place(element: &HtmlElement) -> Result<()> {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    Ok(element.focus_with_options(&options)?)
}

/// Sets an ARIA state, which is spelt out as true or false, unlike HTML's own flags.
///
/// # Errors
/// If the browser throws.
pub fn set_state(element: &Element, name: &str, state: bool) -> Result<()> {
    Ok(element.set_attribute(name, if state { "true" } else { "false" })?)
}

/// Writes `text` only if it is new, since a live region speaks even when given the same words.
pub fn announce(region: &Element, text: &str) {
    if region.text_content().unwrap_or_default() != text {
        // New words in the old node spare the browser a pass over the styles.
        let node = region.first_child().filter(|node| node.next_sibling().is_none() && !text.is_empty());
        node.as_ref().unwrap_or(region).set_text_content(Some(text));
    }
}

/// Appends a button whose `name` is also its hint, for the style sheet to draw as an icon.
///
/// # Errors
/// If the browser throws.
pub fn named_button(parent: &Element, class: &str, name: &str) -> Result<HtmlElement> {
    let button = child(parent, "button", class)?;
    set_attributes(&button, &[("type", "button"), ("aria-label", name), ("title", name)])?;
    Ok(button)
}
