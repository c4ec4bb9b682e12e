//! The scrolling text: its sections, which a long document adds bit by bit, and the values in them.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use web_sys::{Element, HtmlElement};

use super::WEB_IMAGES;
use super::outline::Outline;
use ochre::dom::{Timer, child, select_all, set_state};
use ochre::host::Host;
use ochre::markdown::{Sanitiser, Section};
use ochre::{Result, Text};

const NAME: Text = Text::new("Document_Name", "Document");

/// Bytes of HTML that a long document starts with: several screens.
const FIRST_STEP: usize = 16_000;
/// Bytes of HTML that take about a frame to add.
const STEP: usize = 64_000;
/// Lets the browser paint the first screen before the rest begins.
const PAUSE_MILLIS: u32 = 40;
/// Marks a section that is laid out even while it is off screen.
const LAID_OUT: &str = "md-laid-out";

pub(super) struct Page {
    pub scroller: HtmlElement,
    pub body: HtmlElement,
    pub sections: Vec<HtmlElement>,
    this: Weak<RefCell<Self>>,
    outline: Outline,
    sanitiser: Sanitiser,
    waiting: VecDeque<Section>,
    timer: Option<Timer>,
    /// The text for each placeholder, and the elements that show one.
    values: Vec<String>,
    slots: Vec<(usize, HtmlElement)>,
}

impl Page {
    pub fn new(parent: &Element, tools: &Element, host: &Host) -> Result<Rc<RefCell<Self>>> {
        let scroller = child(parent, "div", "ochre-document-scroller")?;
        scroller.set_tab_index(0);
        scroller.set_attribute("role", "document")?;
        scroller.set_attribute("aria-label", &host.text(NAME))?;
        let body = child(&scroller, "div", "markdown-body")?;
        let outline = Outline::new(&scroller, tools, host)?;
        Ok(Rc::new_cyclic(|this| {
            RefCell::new(Self {
                this: this.clone(),
                sections: Vec::new(),
                sanitiser: Sanitiser::new(WEB_IMAGES),
                waiting: VecDeque::new(),
                timer: None,
                values: Vec::new(),
                slots: Vec::new(),
                scroller,
                body,
                outline,
            })
        }))
    }

    pub fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    /// Replaces the text. Unless `at_once`, all but the first screens follow later.
    pub fn load(&mut self, sections: Vec<Section>, at_once: bool) -> Result<()> {
        let replaced = std::mem::take(&mut self.sections);
        self.values.clear();
        self.slots.clear();
        self.outline.invalidate();
        self.waiting = sections.into();
        let added = self.add(if at_once { usize::MAX } else { FIRST_STEP }, PAUSE_MILLIS);
        for section in replaced {
            section.remove();
        }
        added
    }

    /// Adds whatever is still to come.
    pub fn finish(&mut self) -> Result<()> {
        if self.waiting.is_empty() { Ok(()) } else { self.add_later_part(usize::MAX) }
    }

    /// Returns whether any has changed.
    pub fn set_values(&mut self, values: Vec<String>) -> Result<bool> {
        if values == self.values {
            return Ok(false);
        }
        if self.values.is_empty() {
            self.slots = slots_in(&self.body)?;
        }
        for (index, slot) in self.slots.iter().filter(|(index, _)| values.get(*index) != self.values.get(*index)) {
            slot.set_text_content(values.get(*index).map(String::as_str));
        }
        self.values = values;
        self.outline.invalidate();
        Ok(true)
    }

    pub fn show_outline(&mut self, wanted: bool) -> Result<()> {
        self.outline.show(wanted, &self.body)
    }

    /// Gives `element` its true place: opens what hides it, and lays out the sections around it.
    pub fn uncover(element: &Element) -> Result<()> {
        let mut inner = element.clone();
        while let Some(outer) = inner.parent_element() {
            if outer.local_name() == "details" && inner.local_name() != "summary" {
                outer.set_attribute("open", "")?;
            }
            inner = outer;
        }
        Self::lay_out_around(element)
    }

    /// The browser would do so too, but only after a scroll to the estimated place.
    pub fn lay_out_around(element: &Element) -> Result<()> {
        let Some(section) = element.closest(".md-section")? else { return Ok(()) };
        let first = section.previous_element_sibling().unwrap_or(section);
        let mut nearby = std::iter::successors(Some(first), Element::next_element_sibling).take(4);
        nearby.try_for_each(|section| Ok(section.class_list().add_1(LAID_OUT)?))
    }

    /// Scrolls so that what is now at client coordinate `y` is `offset` below the top edge.
    /// `scrollIntoView` would move the report's page as well.
    pub fn scroll(&self, y: f64, offset: f64) {
        let distance = y - self.scroller.get_bounding_client_rect().top() - offset;
        if distance.abs() >= 1.0 {
            self.scroller.scroll_by_with_x_and_y(0.0, distance);
        }
    }

    fn add_later_part(&mut self, budget: usize) -> Result<()> {
        self.add(budget, 0)?;
        if self.waiting.is_empty() {
            self.outline.invalidate();
            self.outline.refresh(&self.body)?;
        }
        Ok(())
    }

    /// Adds about `budget` bytes, and has the rest follow after `pause`.
    fn add(&mut self, mut budget: usize, pause: u32) -> Result<()> {
        let mut cleaned = Vec::new();
        while budget > 0
            && let Some(section) = self.waiting.pop_front()
        {
            budget = budget.saturating_sub(section.weight());
            cleaned.push((self.sanitiser.clean(&section), section.estimated_lines()));
        }
        for (html, lines) in cleaned {
            self.append(&html, lines)?;
        }
        let this = self.this.clone();
        let next = move || this.upgrade().map_or(Ok(()), |page| page.borrow_mut().add_later_part(STEP));
        self.timer = (!self.waiting.is_empty()).then(|| Timer::after(&self.body, pause, next)).transpose()?;
        set_state(&self.body, "aria-busy", self.timer.is_some())
    }

    fn append(&mut self, html: &str, lines: usize) -> Result<()> {
        let section = child(&self.body, "div", "md-section")?;
        section.style().set_property("contain-intrinsic-height", &format!("auto {}em", lines * 3 / 2))?;
        if self.sections.is_empty() {
            section.class_list().add_1(LAID_OUT)?;
        }
        section.set_inner_html(html);
        if !self.values.is_empty() {
            for (index, slot) in slots_in(&section)? {
                slot.set_text_content(self.values.get(index).map(String::as_str));
                self.slots.push((index, slot));
            }
        }
        self.sections.push(section);
        Ok(())
    }
}

fn slots_in(parent: &Element) -> Result<Vec<(usize, HtmlElement)>> {
    let numbered = |slot: HtmlElement| Some((slot.get_attribute("data-value")?.parse().ok()?, slot));
    Ok(select_all(parent, "span[data-value]")?.into_iter().filter_map(numbered).collect())
}
