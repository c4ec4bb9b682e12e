//! Goes to a place on a page whose sections and embeds take their true heights only near the view.

use std::cell::RefCell;
use std::rc::Rc;

use ochre::Result;
use ochre::dom::{Listener, closest};
use web_sys::{Element, KeyboardEvent};

use super::LAID_OUT;
use super::embeds::NEAR;
use super::page::Page;

/// Embeds take their heights as they are drawn, which may bring others near the view.
const SETTLING_ROUNDS: usize = 3;

/// The browser's own End key scrolls to the estimated end, which moves as the last sections are laid out.
pub(super) fn listen_for_end(page: &Rc<RefCell<Page>>) -> Result<Listener> {
    let (scroller, page) = (page.borrow().scroller.clone(), Rc::clone(page));
    Listener::new(&scroller, "keydown", move |event: &KeyboardEvent| {
        if event.key() != "End" || event.shift_key() || event.default_prevented() || closest(event, "input").is_some() {
            return Ok(());
        }
        event.prevent_default();
        page.borrow_mut().scroll_to_end()
    })
}

impl Page {
    /// Gives `element` its true place: opens what hides it, and lays out the sections around it.
    pub fn uncover(&self, element: &Element) -> Result<()> {
        let mut inner = element.clone();
        while let Some(outer) = inner.parent_element() {
            if outer.local_name() == "details" && inner.local_name() != "summary" {
                self.pieces.open(&outer)?;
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

    /// Scrolls until the top of `element` is `offset` below the top edge, and stays there as the embeds around it
    /// take their heights.
    pub fn settle_at(&mut self, element: &Element, offset: f64) -> Result<()> {
        for _ in 0..SETTLING_ROUNDS {
            self.scroll(element.get_bounding_client_rect().top(), offset);
            self.draw_embeds_within(NEAR)?;
        }
        self.scroll(element.get_bounding_client_rect().top(), offset);
        Ok(())
    }

    fn scroll_to_end(&mut self) -> Result<()> {
        self.finish()?;
        self.sections.iter().rev().take(4).try_for_each(|section| section.class_list().add_1(LAID_OUT))?;
        for _ in 0..SETTLING_ROUNDS {
            self.scroller.set_scroll_top(self.scroller.scroll_height());
            self.draw_embeds_within(NEAR)?;
        }
        self.scroller.set_scroll_top(self.scroller.scroll_height());
        Ok(())
    }
}
