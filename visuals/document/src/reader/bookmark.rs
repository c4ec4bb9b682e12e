//! Keeps the reader's place, and the `details` that they opened, across an update.

use std::collections::{HashMap, VecDeque};

use web_sys::{Element, HtmlElement};

use super::page::Page;
use crate::likeness::same_heading;
use ochre::Result;
use ochre::dom::select_all;

/// How many top-level elements an edit may move the reader's place by, and still be followed.
const MAX_SHIFT: u32 = 60;
const HEADINGS: &str = ":is(h1, h2, h3, h4, h5, h6)";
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
    /// The heading that it stands under, and how many elements after it. In a report, that names the member.
    heading: Option<(String, u32)>,
    /// How much of it is above the edge, and its height.
    passed: f64,
    height: f64,
}

impl Bookmark {
    pub fn take(page: &Page) -> Result<Self> {
        if page.is_empty() {
            return Ok(Self::default());
        }
        let folds = select_all(&page.body, FOLDS)?;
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
        let numbered = numbered(page, place.number);
        let Some(element) = place.find(place.under_its_heading(page, numbered.as_ref())?.or(numbered), page) else {
            return Ok(());
        };
        Page::lay_out_around(&element)?;
        let scales = reflowed && place.passed > 0.0 && place.passed < place.height;
        let stretch = if scales { element.get_bounding_client_rect().height() / place.height } else { 1.0 };
        page.settle_at(&element, -place.passed * stretch)
    }

    /// A `details` is known by its summary, or by its position where the summary holds a live value.
    fn refold(&self, folds: &[HtmlElement]) -> Result<()> {
        let mut by_summary: HashMap<&str, VecDeque<bool>> = HashMap::new();
        for (summary, open) in &self.folds {
            by_summary.entry(summary).or_default().push_back(*open);
        }
        let named: Vec<_> =
            folds.iter().map(|fold| by_summary.get_mut(summary(fold).as_str()).and_then(VecDeque::pop_front)).collect();
        for ((fold, named), index) in folds.iter().zip(named).zip(0..) {
            // A summary that is still on the page has only moved, and what took its place is new.
            let renamed = || {
                let (summary, open) = self.folds.get(index).filter(|_| folds.len() == self.folds.len())?;
                (!by_summary[summary.as_str()].is_empty()).then_some(*open)
            };
            if let Some(open) = named.or_else(renamed) {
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
    let (words, heading) = (words_from(&elements[within]), heading_above(&elements[within]));
    Some(Place { number: before + within as u32, words, heading, passed, height })
}

impl Place {
    /// Where the place has gone with its heading, if the element with its number is now under another.
    fn under_its_heading(&self, page: &mut Page, numbered: Option<&Element>) -> Result<Option<Element>> {
        let Some((title, distance)) = &self.heading else { return Ok(None) };
        if numbered.and_then(heading_above).is_some_and(|(now, _)| now == *title) {
            return Ok(None);
        }
        page.finish()?;
        let headings = select_all(&page.body, &[".md-section > ", HEADINGS].concat())?;
        let titles: Vec<String> = headings.iter().map(|own| own.text_content().unwrap_or_default()).collect();
        let heading = same_heading(title, &titles).map(|at| Element::from(headings[at].clone()));
        let below = std::iter::successors(heading, |own| next(own).filter(|next| !is_heading(next)));
        Ok(below.take(*distance as usize + 1).last())
    }

    /// The element with the same words that is nearest to the `likely` one, or else that one.
    fn find(&self, likely: Option<Element>, page: &Page) -> Option<Element> {
        let start = likely.clone().or_else(|| page.sections.last()?.last_element_child())?;
        let (mut earlier, mut later) = (Some(start.clone()), Some(start));
        for _ in 0..MAX_SHIFT {
            if let Some(found) = later.iter().chain(&earlier).find(|element| words_from(element) == self.words) {
                return Some(found.clone());
            }
            (earlier, later) = (earlier.as_ref().and_then(previous), later.as_ref().and_then(next));
        }
        likely
    }
}

fn is_heading(element: &Element) -> bool {
    element.matches(HEADINGS) == Ok(true)
}

fn heading_above(element: &Element) -> Option<(String, u32)> {
    let earlier = std::iter::successors(Some(element.clone()), previous);
    let (heading, distance) = earlier.zip(0..MAX_SHIFT).find(|(own, _)| is_heading(own))?;
    Some((heading.text_content()?, distance))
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
