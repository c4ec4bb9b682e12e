//! The document's buttons, which the style sheet draws.

use web_sys::{Element, HtmlElement};

use ochre::Result;
use ochre::dom::named_button;

pub(super) fn icon_button(parent: &Element, icon: &str, name: &str) -> Result<HtmlElement> {
    named_button(parent, &format!("ochre-document-button ochre-document-{icon}"), name)
}
