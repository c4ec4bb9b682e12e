//! Keeps the reader's place, and the `details` that they opened, across an update.

use std::collections::{HashMap, VecDeque};

use web_sys::{Element, HtmlElement};

use super::page::Page;
use ochre::Result;
use ochre::dom::select_all;

/// How many top-level elements an edit may move the reader's place by, and still be followed.
const MAX_SHIFT: u32 = 60;
const FOLDS: &str = "details:not([data-continued])";

#[derive(Default)]
pub(super) struct Bookmark {
    place: Option<Place>,
    /// The summary of each `details`, and whether it is open.
    folds: Vec<(String, bool)>,
}

/// The top-level element at the top edge.
struct Place {
    /// Its number, and its words with the next one's. Both outlast a new text, which the element does not.
    number: u32,
    words: String,
    /// How much of it is above the edge, and its height.
    passed: f64,
    height: f64,
}

impl Bookmark {
    /// Open `details` need noting only if the page is about to be `replaced`.
    pub fn take(page: &Page, replaced: bool) -> Result<Self> {
        if page.is_empty() {
            return Ok(Self::default());
        }
        let folds = if replaced { select_all(&page.body, FOLDS)? } else { Vec::new() };
        Ok(Self {
            place: (page.scroller.scroll_top() > 0).then(|| place(page)).flatten(),
            folds: folds.iter().map(|fold| (summary(fold), fold.has_attribute("open"))).collect(),
        })
    }

    /// Whether the reader is at the top, with nothing open.
    pub fn is_blank(&self) -> bool {
        self.place.is_none() && !self.has_open_folds()
    }

    pub fn has_open_folds(&self) -> bool {
        self.folds.iter().any(|(_, open)| *open)
    }

    /// If the text has been `reflowed`, the same share of the element stays above the edge.
    pub fn restore(&self, page: &mut Page, reflowed: bool) -> Result<()> {
        if !self.folds.is_empty() {
            self.refold(&select_all(&page.body, FOLDS)?)?;
        }
        let Some(place) = &self.place else { return Ok(()) };
        page.reach(place.number + MAX_SHIFT)?;
        if let Some(element) = place.find(page) {
            Page::lay_out_around(&element)?;
            let bounds = element.get_bounding_client_rect();
            let scales = reflowed && place.passed > 0.0 && place.passed < place.height;
            page.scroll(bounds.top(), -place.passed * if scales { bounds.height() / place.height } else { 1.0 });
        }
        Ok(())
    }

    /// A `details` is known by its summary, or by its position where the summary holds a live value.
    fn refold(&self, folds: &[HtmlElement]) -> Result<()> {
        let mut by_summary: HashMap<&str, VecDeque<bool>> = HashMap::new();
        for (summary, open) in &self.folds {
            by_summary.entry(summary).or_default().push_back(*open);
        }
        for (fold, index) in folds.iter().zip(0..) {
            let named = by_summary.get_mut(summary(fold).as_str()).and_then(VecDeque::pop_front);
            if let Some(open) = named.or_else(|| (folds.len() == self.folds.len()).then(|| self.folds[index].1)) {
                fold.toggle_attribute_with_force("open", open)?;
            }
        }
        Ok(())
    }
}

fn summary(fold: &Element) -> String {
    fold.query_selector("summary").ok().flatten().and_then(|summary| summary.text_content()).unwrap_or_default()
}

fn place(page: &Page) -> Option<Place> {
    let edge = page.scroller.get_bounding_client_rect().top();
    let is_above = |element: &Element| element.get_bounding_client_rect().bottom() <= edge;
    let (above, rest) = page.sections.split_at(page.sections.partition_point(|section| is_above(section)));
    let elements: Vec<_> =
        std::iter::successors(rest.first()?.first_element_child(), Element::next_element_sibling).collect();
    let within = elements.iter().position(|element| !is_above(element)).unwrap_or(elements.len().checked_sub(1)?);
    let bounds = elements[within].get_bounding_client_rect();
    let before: u32 = above.iter().map(|section| section.child_element_count()).sum();
    let (passed, height) = (edge - bounds.top(), bounds.height());
    Some(Place { number: before + within as u32, words: words_from(&elements[within]), passed, height })
}

impl Place {
    /// The nearest element with the same words, or else the one with the same number.
    fn find(&self, page: &Page) -> Option<Element> {
        let numbered = numbered(page, self.number);
        let start = numbered.clone().or_else(|| page.sections.last()?.last_element_child())?;
        let (mut earlier, mut later) = (Some(start.clone()), Some(start));
        for _ in 0..MAX_SHIFT {
            if let Some(found) = later.iter().chain(&earlier).find(|element| words_from(element) == self.words) {
                return Some(found.clone());
            }
            (earlier, later) = (earlier.as_ref().and_then(previous), later.as_ref().and_then(next));
        }
        numbered
    }
}

fn words_from(element: &Element) -> String {
    [Some(element.clone()), next(element)].iter().flatten().filter_map(|element| element.text_content()).collect()
}

/// The top-level element after this one, which may be in the next section.
pub(super) fn next(element: &Element) -> Option<Element> {
    let section = || element.parent_element().filter(|parent| parent.class_list().contains("md-section"));
    element.next_element_sibling().or_else(|| section()?.next_element_sibling()?.first_element_child())
}

fn previous(element: &Element) -> Option<Element> {
    element
        .previous_element_sibling()
        .or_else(|| element.parent_element()?.previous_element_sibling()?.last_element_child())
}

fn numbered(page: &Page, mut number: u32) -> Option<Element> {
    for section in &page.sections {
        match number.checked_sub(section.child_element_count()) {
            Some(later) => number = later,
            None => return section.children().item(number),
        }
    }
    None
}
