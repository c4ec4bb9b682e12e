//! The list of headings beside the text.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

use super::icon::icon_button;
use ochre::dom::{Listener, child, focus_in_place, select_all, set_state, text_child};
use ochre::host::Host;
use ochre::{Result, Text};

const NAME: Text = Text::new("Document_Outline", "Outline");

const EXPANDED: &str = "ochre-document-expanded";
/// Levels below the document's highest that are listed.
const LEVELS: u8 = 3;
/// A heading this many CSS pixels below the top edge already counts as the current one.
const LEAD: f64 = 24.0;

/// A heading, and the link to it.
type Entry = (HtmlElement, HtmlElement);

pub(super) struct Outline {
    list: HtmlElement,
    button: HtmlElement,
    scroller: HtmlElement,
    entries: Rc<RefCell<Vec<Entry>>>,
    wanted: bool,
    is_stale: bool,
    _listeners: [Listener; 5],
}

impl Outline {
    pub fn new(scroller: &HtmlElement, tools: &Element, host: &Host) -> Result<Self> {
        let name = host.text(NAME);
        let list = child(tools, "nav", "ochre-document-outline")?;
        scroller.before_with_node_1(&list)?;
        list.set_attribute("aria-label", &name)?;
        let button = icon_button(tools, "contents", &name)?;
        let entries = Rc::<RefCell<Vec<Entry>>>::default();

        let fold = Fold { list: list.clone(), button: button.clone() };
        fold.set_open(false)?;
        let escape = |target: &Element| {
            let fold = fold.clone();
            Listener::new(target, "keydown", move |event: &KeyboardEvent| fold.escape(event))
        };
        let (toggled, closed) = (fold.clone(), fold.clone());
        let (followed, text, links) = (Rc::clone(&entries), scroller.clone(), list.clone());
        let listeners = [
            Listener::new(&button, "click", move |_: &Event| toggled.set_open(!toggled.is_open()))?,
            Listener::new(&list, "click", move |_: &Event| closed.set_open(false))?,
            escape(&list)?,
            escape(&button)?,
            Listener::new(scroller, "scroll", move |_: &Event| mark_current(&followed.borrow(), &text, &links))?,
        ];
        Ok(Self {
            list,
            button,
            scroller: scroller.clone(),
            entries,
            wanted: false,
            is_stale: true,
            _listeners: listeners,
        })
    }

    /// Notes that the headings may have changed.
    pub fn invalidate(&mut self) {
        self.is_stale = true;
    }

    pub fn show(&mut self, wanted: bool, body: &Element) -> Result<()> {
        self.is_stale |= std::mem::replace(&mut self.wanted, wanted) != wanted;
        self.refresh(body)
    }

    pub fn refresh(&mut self, body: &Element) -> Result<()> {
        if !std::mem::take(&mut self.is_stale) {
            return Ok(());
        }
        let headings = if self.wanted { select_all(body, ":is(h1, h2, h3, h4, h5, h6)[id]")? } else { Vec::new() };
        let level = |heading: &HtmlElement| heading.local_name().bytes().last().unwrap_or_default();
        let highest = headings.iter().map(level).min().unwrap_or_default();
        let mut entries = Vec::new();
        self.list.set_text_content(None);
        for heading in headings {
            let (depth, text) = (level(&heading) - highest, heading.text_content().unwrap_or_default());
            if depth <= LEVELS && !text.trim().is_empty() {
                let link = text_child(&self.list, "a", "", &text)?;
                link.set_attribute("href", &format!("#{}", heading.id()))?;
                link.style().set_property("--depth", &depth.to_string())?;
                entries.push((heading, link));
            }
        }
        self.list.set_hidden(entries.is_empty());
        self.button.set_hidden(entries.is_empty());
        mark_current(&entries, &self.scroller, &self.list)?;
        self.entries.replace(entries);
        Ok(())
    }
}

/// Where the visual is narrow, the list shows only while its button has opened it.
#[derive(Clone)]
struct Fold {
    list: HtmlElement,
    button: HtmlElement,
}

impl Fold {
    fn is_open(&self) -> bool {
        self.list.class_list().contains(EXPANDED)
    }

    fn set_open(&self, open: bool) -> Result<()> {
        self.list.class_list().toggle_with_force(EXPANDED, open)?;
        set_state(&self.button, "aria-expanded", open)
    }

    /// Power BI takes the focus out of the visual on Escape, which must wait until the list is closed.
    fn escape(&self, event: &KeyboardEvent) -> Result<()> {
        if event.key() != "Escape" || !self.is_open() {
            return Ok(());
        }
        event.stop_propagation();
        self.set_open(false).and_then(|()| focus_in_place(&self.button))
    }
}

/// Marks the link to the part that is being read, and keeps it in view.
fn mark_current(entries: &[Entry], scroller: &Element, list: &Element) -> Result<()> {
    if entries.is_empty() {
        return Ok(());
    }
    let edge = scroller.get_bounding_client_rect().top() + LEAD;
    // Measuring inside a section lays it out, so ask the section first.
    let has_passed = |(heading, _): &Entry| {
        let section = heading.closest(".md-section").ok().flatten().map(|section| section.get_bounding_client_rect());
        section.is_some_and(|section| {
            section.bottom() <= edge || (section.top() <= edge && heading.get_bounding_client_rect().top() <= edge)
        })
    };
    let (_, link) = &entries[entries.partition_point(has_passed).saturating_sub(1)];
    if link.has_attribute("aria-current") {
        return Ok(());
    }
    if let Some(previous) = list.query_selector("[aria-current]")? {
        previous.remove_attribute("aria-current")?;
    }
    let (own, view) = (link.get_bounding_client_rect(), list.get_bounding_client_rect());
    list.scroll_by_with_x_and_y(0.0, (own.top() - view.top()).min(0.0) + (own.bottom() - view.bottom()).max(0.0));
    Ok(link.set_attribute("aria-current", "location")?)
}
