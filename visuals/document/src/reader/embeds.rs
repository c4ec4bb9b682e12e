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
pub(super) const NEAR: f64 = 0.5;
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
            holder.measure_out(content, true)?;
            total += holder.height.unwrap_or(if embed.is_inline() { 0.0 } else { LIKELY_HEIGHT });
            self.placed.push(holder);
        }
        Ok(total)
    }

    /// Has each embed drawn anew when it is next near the view.
    pub fn renew(&mut self, content: &dyn Content) -> Result<()> {
        self.below.element.set_hidden(!content.fills_rest());
        self.below.drawn = None;
        self.placed.iter_mut().try_for_each(|holder| holder.measure_out(content, false))
    }

    /// Draws those within `reach` of the view, in heights of the view.
    pub fn draw_within(&mut self, reach: f64, scroller: &Element, content: &dyn Content) -> Result<()> {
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
        let first = self.placed.partition_point(|holder| distance(&holder.section) < -reach);
        let mut near_section = None;
        // All are measured before any is drawn, so that the page is laid out once.
        let (mut near, mut far) = (Vec::new(), Vec::new());
        for (at, holder) in self.placed.iter().enumerate().skip(first) {
            if near_section.as_ref() != Some(&holder.section) {
                if distance(&holder.section) > reach {
                    break;
                }
                holder.section.class_list().add_1(LAID_OUT)?;
                near_section = Some(holder.section.clone());
            }
            if holder.is_inline() || distance(&holder.element).abs() <= reach {
                near.push((at, holder.size()));
            }
        }
        for (at, holder) in self.placed.iter().enumerate().filter(|(_, holder)| holder.is_in_use) {
            far.extend((holder.height.is_some() && distance(&holder.section).abs() > FAR).then_some(at));
        }
        for (at, size) in near {
            self.placed[at].draw_at(size, content)?;
        }
        for at in far {
            let holder = &mut self.placed[at];
            (holder.drawn, holder.is_in_use) = (None, false);
            content.release(holder.index);
        }
        // A screen reader would find the old figures, even out of view.
        self.placed
            .iter_mut()
            .filter(|holder| holder.is_in_use && holder.lacks_words())
            .try_for_each(|it| it.draw(content))
    }

    /// Draws every embed whose words are part of the text.
    pub fn draw_words(&mut self, content: &dyn Content) -> Result<()> {
        self.placed.iter_mut().filter(|holder| holder.lacks_words()).try_for_each(|holder| holder.draw(content))
    }
}

impl Holder {
    fn new(index: usize, element: HtmlElement, embed: Option<Embed>, section: &Element) -> Self {
        Self { index, element, embed, section: section.clone(), height: None, drawn: None, is_in_use: false }
    }

    fn is_inline(&self) -> bool {
        self.embed.as_ref().is_some_and(Embed::is_inline)
    }

    fn lacks_words(&self) -> bool {
        self.height.is_none() && self.drawn.is_none()
    }

    /// Gives it the height that `content` wants, with nothing drawn yet.
    fn measure_out(&mut self, content: &dyn Content, is_new: bool) -> Result<()> {
        self.drawn = None;
        if std::mem::replace(&mut self.height, content.height(self.index)) == self.height && !is_new {
            return Ok(());
        }
        self.element.class_list().toggle_with_force(FIXED, self.height.is_some())?;
        let height = self.height.map(|height| format!("{height}px")).unwrap_or_default();
        Ok(self.element.style().set_property("height", &height)?)
    }

    fn size(&self) -> Size {
        let has_height = self.height.is_some() || self.embed.is_none();
        Size::new(
            if self.is_inline() { 0.0 } else { self.element.client_width().into() },
            if has_height { self.element.client_height().into() } else { 0.0 },
        )
    }

    fn draw(&mut self, content: &dyn Content) -> Result<()> {
        self.draw_at(self.size(), content)
    }

    fn draw_at(&mut self, size: Size, content: &dyn Content) -> Result<()> {
        if self.drawn.replace(size) == Some(size) {
            return Ok(());
        }
        self.is_in_use = true;
        content.draw(self.index, &self.element, size)
    }
}
