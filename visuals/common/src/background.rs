//! The context menu of whatever in a visual has none of its own.

use web_sys::{HtmlElement, MouseEvent};

use ochre::Result;
use ochre::data::DataPoint;
use ochre::dom::{Listener, client_point, closest};
use ochre::host::Host;

/// Opens the host's menu. A text box keeps the browser's, for pasting, as does any press for which
/// `keeps_browsers` is true.
pub fn menu(root: &HtmlElement, host: &Host, keeps_browsers: impl Fn() -> bool + 'static) -> Result<Listener> {
    let host = host.clone();
    Listener::new(root, "contextmenu", move |event: &MouseEvent| {
        if keeps_browsers() || event.default_prevented() || closest(event, "input:enabled").is_some() {
            return Ok(());
        }
        event.prevent_default();
        host.show_context_menu(&DataPoint::default(), client_point(event), None)
    })
}
