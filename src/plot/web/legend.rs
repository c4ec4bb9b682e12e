//! The legend's entries as buttons, over the swatches on the canvas.

use web_sys::{Element, HtmlElement};

use super::painter::css_font;
use super::place::place;
use crate::dom::{Owned, child, focus_in_place, named_button, set_attributes, set_state};
use crate::geometry::Rect;
use crate::host::Host;
use crate::plot::legend_page::LegendPage;
use crate::{Result, Text};

const LEGEND: Text = Text::new("Plot_Legend", "Legend");
const EARLIER: Text = Text::new("Plot_EarlierSeries", "Earlier series");
const LATER: Text = Text::new("Plot_LaterSeries", "More series");

pub(super) struct LegendButtons {
    pub element: HtmlElement,
    list: HtmlElement,
    /// Kept across updates, so that the keyboard's focus survives a selection.
    entries: Vec<Owned>,
    pager: [HtmlElement; 2],
    shown: Option<LegendPage>,
}

impl LegendButtons {
    pub fn new(root: &HtmlElement, host: &Host) -> Result<Self> {
        let element = child(root, "div", "ochre-plot-legend")?;
        set_attributes(&element, &[("role", "toolbar"), ("aria-label", &host.text(LEGEND))])?;
        element.set_hidden(true);
        let list = child(&element, "div", "")?;
        let pager = [
            named_button(&element, "ochre-plot-icon ochre-plot-previous", &host.text(EARLIER))?,
            named_button(&element, "ochre-plot-icon ochre-plot-next", &host.text(LATER))?,
        ];
        Ok(Self { element, list, entries: Vec::new(), pager, shown: None })
    }

    pub fn show(&mut self, legend: Option<&LegendPage>) -> Result<()> {
        if self.shown.as_ref() == legend {
            return Ok(());
        }
        self.shown = legend.cloned();
        self.element.set_hidden(legend.is_none());
        let Some(legend) = legend else { return Ok(()) };
        self.element.style().set_property("font", &css_font(&legend.font))?;
        self.element.style().set_property("color", &legend.colour.to_string())?;
        self.entries.truncate(legend.entries.len());
        while self.entries.len() < legend.entries.len() {
            let entry = Owned::new(&self.list, "button", "ochre-plot-entry")?;
            // One stop for Tab; the arrow keys reach the rest.
            entry.set_tab_index(if self.entries.is_empty() { 0 } else { -1 });
            self.entries.push(entry);
        }
        for (button, entry) in self.entries.iter().zip(&legend.entries) {
            place(button, Some(entry.rect));
            button.set_text_content(Some(&entry.text));
            set_state(button, "aria-pressed", entry.pressed)?;
            set_attributes(button, &[("dir", "auto"), ("aria-label", &entry.name), ("title", &entry.name)])?;
        }
        let half = Rect { width: legend.pager.width / 2.0, ..legend.pager };
        let ends = [(half, legend.page == 0), (Rect { x: half.right(), ..half }, legend.page + 1 == legend.pages)];
        for (button, (rect, at_end)) in self.pager.iter().zip(ends) {
            place(button, (legend.pages > 1).then_some(rect));
            set_state(button, "aria-disabled", at_end)?;
        }
        Ok(())
    }

    /// The series of an entry's button.
    pub fn series_of(&self, button: &Element) -> Option<usize> {
        Some(self.shown.as_ref()?.entries.get(self.position_of(button)?)?.series)
    }

    /// The page that a button of the pager turns to.
    pub fn page_of(&self, button: &Element) -> Option<usize> {
        let legend = self.shown.as_ref()?;
        let page = match self.pager.iter().position(|own| **own == *button)? {
            0 => legend.page.saturating_sub(1),
            _ => legend.page + 1,
        };
        Some(page.min(legend.pages - 1))
    }

    /// Moves the focus by `steps` from an entry's button, going round at the ends.
    pub fn move_focus(&self, button: &Element, steps: isize) -> Result<()> {
        let Some(position) = self.position_of(button) else { return Ok(()) };
        focus_in_place(&self.entries[(position as isize + steps).rem_euclid(self.entries.len() as isize) as usize])
    }

    fn position_of(&self, button: &Element) -> Option<usize> {
        self.entries.iter().position(|own| ***own == *button)
    }
}
