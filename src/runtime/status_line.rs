//! The line below a visual that says how much of its data has loaded.

use web_sys::{Event, HtmlElement};

use super::Context;
use crate::data::paging::{Pager, Status};
use crate::dom::{Listener, Owned, announce, child};
use crate::format::count;
use crate::host::Host;
use crate::{Result, Text};

const LOADING: Text = Text::new("Loading_Progress", "Loading… {0} rows so far");
const RELOADING: Text = Text::new("Loading_Reloading", "Showing {0} rows while they load again…");
const NOT_RELOADED: Text =
    Text::new("Loading_NotReloaded", "Showing {0} rows that were loaded earlier. Power BI has not sent them again.");
const FIRST_ROWS: Text = Text::new("Loading_FirstRows", "Showing the first {0} rows");
const INTERRUPTED: Text = Text::new("Loading_Interrupted", "Showing the first {0} rows. Power BI sent no more.");
const AT_ROW_LIMIT: Text = Text::new(
    "Loading_AtRowLimit",
    "Showing the first {0} rows, which is the visual's row limit. Filter to see others.",
);
const AT_HOST_LIMIT: Text =
    Text::new("Loading_AtHostLimit", "Showing the first {0} rows, which is Power BI's limit. Filter to see others.");
const GAPPED: Text = Text::new("Loading_Gapped", "Showing {0} rows, but some are missing. Refresh the report for all.");
const LOAD_MORE: Text = Text::new("Loading_More", "Load more");
const RETRY: Text = Text::new("Loading_Retry", "Retry");

/// In CSS pixels.
pub(super) const HEIGHT: f64 = 24.0;

pub(super) struct StatusLine {
    text: HtmlElement,
    button: HtmlElement,
    _press: Listener,
    _element: Owned,
}

impl StatusLine {
    pub(super) fn new(context: &Context, pressed: impl Fn() -> Result<()> + 'static) -> Result<Self> {
        let element = Owned::new(&context.frame, "div", "ochre-status")?;
        element.style().set_property("height", &format!("{HEIGHT}px"))?;
        let text = child(&element, "span", "")?;
        text.set_attribute("role", "status")?;
        let button = child(&element, "button", "ochre-button")?;
        let press = Listener::new(&button, "click", move |_: &Event| pressed())?;
        Ok(Self { text, button, _press: press, _element: element })
    }

    pub(super) fn show(&self, host: &Host, pager: &Pager) {
        let (text, action) = match pager.status() {
            Status::Loading if pager.is_reloading() => (RELOADING, None),
            Status::Interrupted if pager.is_reloading() => (NOT_RELOADED, Some(RETRY)),
            Status::Loading => (LOADING, None),
            Status::Paused | Status::Complete => (FIRST_ROWS, Some(LOAD_MORE)),
            Status::Interrupted => (INTERRUPTED, Some(RETRY)),
            Status::AtRowLimit => (AT_ROW_LIMIT, None),
            Status::AtHostLimit => (AT_HOST_LIMIT, None),
            Status::Gapped => (GAPPED, None),
        };
        let text = host.text(text.with([count(pager.rows(), &host.locale())]));
        announce(&self.text, &text);
        self.text.set_title(&text);
        self.button.set_hidden(action.is_none() || !host.allows_interactions());
        self.button.set_text_content(action.map(|action| host.text(action)).as_deref());
    }
}
