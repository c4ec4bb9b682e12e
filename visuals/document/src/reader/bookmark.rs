//! Keeps the reader's place, and the sections that they opened, across an update.

use std::collections::{HashMap, VecDeque};

use web_sys::{Element, HtmlElement};

use super::page::Page;
use ochre::Result;
use ochre::dom::select_all;

#[derive(Default)]
pub(super) struct Bookmark {
    place: Option<Place>,
    /// The summary of each `details`, and whether it is open.
    folds: Vec<(String, bool)>,
}

/// The block at the top edge. Its number outlasts a change of text, which its element does not.
struct Place {
    block: u32,
    /// How much of it is above the edge, and its height.
    passed: f64,
    height: f64,
}

impl Bookmark {
    /// Open sections need noting only if the page is about to be `replaced`.
    pub fn take(page: &Page, replaced: bool) -> Result<Self> {
        if page.is_empty() {
            return Ok(Self::default());
        }
        let folds = if replaced { select_all(&page.body, "details")? } else { Vec::new() };
        Ok(Self {
            place: (page.scroller.scroll_top() > 0).then(|| place(page)).flatten(),
            folds: folds.iter().map(|fold| (summary(fold), fold.has_attribute("open"))).collect(),
        })
    }

    /// Whether restoring it may need more than the first screens.
    pub fn needs_whole_page(&self) -> bool {
        self.place.is_some() || self.folds.iter().any(|(_, open)| *open)
    }

    /// If the text has been `reflowed`, the same share of the block stays above the edge.
    pub fn restore(&self, page: &Page, reflowed: bool) -> Result<()> {
        if !self.folds.is_empty() {
            self.refold(&select_all(&page.body, "details")?)?;
        }
        if let Some(place) = &self.place
            && let Some(block) = block_at(page, place.block)
        {
            Page::lay_out_around(&block)?;
            let bounds = block.get_bounding_client_rect();
            let scales = reflowed && place.passed > 0.0 && place.passed < place.height;
            page.scroll(bounds.top(), -place.passed * if scales { bounds.height() / place.height } else { 1.0 });
        }
        Ok(())
    }

    /// A section is known by its summary, or by its position where the summary holds a live value.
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
    let blocks: Vec<_> =
        std::iter::successors(rest.first()?.first_element_child(), Element::next_element_sibling).collect();
    let within = blocks.iter().position(|block| !is_above(block)).unwrap_or(blocks.len().checked_sub(1)?);
    let bounds = blocks[within].get_bounding_client_rect();
    let before: u32 = above.iter().map(|section| section.child_element_count()).sum();
    Some(Place { block: before + within as u32, passed: edge - bounds.top(), height: bounds.height() })
}

fn block_at(page: &Page, mut block: u32) -> Option<Element> {
    for section in &page.sections {
        match block.checked_sub(section.child_element_count()) {
            Some(later) => block = later,
            None => return section.children().item(block),
        }
    }
    None
}
