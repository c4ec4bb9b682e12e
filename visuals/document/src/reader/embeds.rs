//! The elements that a visual draws into, each once it comes near the view.

use ochre::Result;
use ochre::dom::{child, select_all};
use ochre::geometry::Size;
use ochre::markdown::{Document, Embed};
use web_sys::{Element, HtmlElement};

use super::{BELOW_TEXT, Content, LAID_OUT};

/// Marks an embed with a height of its own.
pub(super) const FIXED: &str = "ochre-document-fixed";
/// In heights of the view: how near an embed is drawn, and how far away it is released.
const NEAR: f64 = 0.5;
const FAR: f64 = 4.0;
/// CSS pixels for the scroll bar to allow for an embed without a height, until it is drawn.
const LIKELY_HEIGHT: f64 = 120.0;

struct Holder {
    index: usize,
    element: HtmlElement,
    /// `None` below the text.
    embed: Option<Embed>,
    section: Element,
    height: Option<f64>,
    /// The size that the present content was drawn at.
    drawn: Option<Size>,
    /// Whether any content has drawn it since it was last released.
    is_in_use: bool,
}

pub(super) struct Embeds {
    /// Those on the page, in order.
    placed: Vec<Holder>,
    /// Those of the text before, which wait for their places in the new one.
    spare: Vec<Holder>,
    below: Holder,
}

impl Embeds {
    pub fn new(scroller: &Element) -> Result<Self> {
        let element = child(scroller, "div", FIXED)?;
        element.set_hidden(true);
        let below = Holder::new(BELOW_TEXT, element.clone(), None, &element);
        Ok(Self { placed: Vec::new(), spare: Vec::new(), below })
    }

    pub fn below_text(&self) -> &HtmlElement {
        &self.below.element
    }

    /// Readies for another text.
    pub fn clear(&mut self) {
        let last = self.placed.last().map(|holder| holder.index);
        let unplaced = std::mem::take(&mut self.spare).into_iter().filter(|holder| Some(holder.index) > last);
        self.spare = self.placed.drain(..).chain(unplaced).collect();
    }

    /// Takes on the embeds in a new section, and returns about how high they are together.
    pub fn add(&mut self, section: &Element, document: &Document, content: &dyn Content) -> Result<f64> {
        let mut total = 0.0;
        for mut element in select_all(section, "[data-embed]")? {
            let index = element.get_attribute("data-embed").and_then(|index| index.parse().ok()).unwrap_or(usize::MAX);
            let Some(embed) = document.embeds().get(index) else { continue };
            let old = self.spare.binary_search_by_key(&index, |old| old.index).ok().map(|at| &self.spare[at]);
            let is_alike = |old: &Embed| (old.kind(), old.is_inline()) == (embed.kind(), embed.is_inline());
            let old = old.filter(|old| old.embed.as_ref().is_some_and(is_alike));
            if let Some(old) = old {
                element.replace_with_with_node_1(&old.element)?;
                element = old.element.clone();
            }
            element.class_list().add_1(&["md-", embed.kind()].concat())?;
            let mut holder = Holder::new(index, element, Some(embed.clone()), section);
            holder.is_in_use = old.is_some_and(|old| old.is_in_use);
            holder.measure_out(content)?;
            total += holder.height.unwrap_or(if embed.is_inline() { 0.0 } else { LIKELY_HEIGHT });
            self.placed.push(holder);
        }
        Ok(total)
    }

    /// Has each embed drawn anew when it is next near the view.
    pub fn renew(&mut self, content: &dyn Content) -> Result<()> {
        self.below.element.set_hidden(!content.fills_rest());
        self.below.drawn = None;
        self.placed.iter_mut().try_for_each(|holder| holder.measure_out(content))
    }

    pub fn draw_near(&mut self, scroller: &Element, content: &dyn Content) -> Result<()> {
        if content.fills_rest() {
            self.below.draw(content)?;
        }
        if self.placed.is_empty() {
            return Ok(());
        }
        let view = scroller.get_bounding_client_rect();
        // Negative above the view and positive below it, in heights of the view.
        let distance = |element: &Element| {
            let own = element.get_bounding_client_rect();
            ((own.bottom() - view.top()).min(0.0) + (own.top() - view.bottom()).max(0.0)) / view.height().max(1.0)
        };
        // Measuring inside a section lays it out, so the section is asked first.
        let first = self.placed.partition_point(|holder| distance(&holder.section) < -NEAR);
        let mut near_section = None;
        for holder in &mut self.placed[first..] {
            if near_section.as_ref() != Some(&holder.section) {
                if distance(&holder.section) > NEAR {
                    break;
                }
                holder.section.class_list().add_1(LAID_OUT)?;
                near_section = Some(holder.section.clone());
            }
            if holder.is_inline() || distance(&holder.element).abs() <= NEAR {
                holder.draw(content)?;
            }
        }
        for holder in self.placed.iter_mut().filter(|holder| holder.is_in_use) {
            if holder.height.is_none() && holder.drawn.is_none() {
                // A screen reader would find the old figures, even out of view.
                holder.draw(content)?;
            } else if holder.height.is_some() && distance(&holder.element).abs() > FAR {
                (holder.drawn, holder.is_in_use) = (None, false);
                content.release(holder.index);
            }
        }
        Ok(())
    }

    /// Draws every embed whose words are part of the text.
    pub fn draw_words(&mut self, content: &dyn Content) -> Result<()> {
        let mut waiting = self.placed.iter_mut().filter(|holder| holder.height.is_none() && holder.drawn.is_none());
        waiting.try_for_each(|holder| holder.draw(content))
    }
}

impl Holder {
    fn new(index: usize, element: HtmlElement, embed: Option<Embed>, section: &Element) -> Self {
        Self { index, element, embed, section: section.clone(), height: None, drawn: None, is_in_use: false }
    }

    fn is_inline(&self) -> bool {
        self.embed.as_ref().is_some_and(Embed::is_inline)
    }

    /// Gives it the height that `content` wants, with nothing drawn yet.
    fn measure_out(&mut self, content: &dyn Content) -> Result<()> {
        (self.height, self.drawn) = (content.height(self.index), None);
        self.element.class_list().toggle_with_force(FIXED, self.height.is_some())?;
        let height = self.height.map(|height| format!("{height}px")).unwrap_or_default();
        Ok(self.element.style().set_property("height", &height)?)
    }

    fn draw(&mut self, content: &dyn Content) -> Result<()> {
        let has_height = self.height.is_some() || self.embed.is_none();
        let size = Size::new(
            if self.is_inline() { 0.0 } else { self.element.client_width().into() },
            if has_height { self.element.client_height().into() } else { 0.0 },
        );
        if self.drawn.replace(size) == Some(size) {
            return Ok(());
        }
        self.is_in_use = true;
        content.draw(self.index, &self.element, size)
    }
}
