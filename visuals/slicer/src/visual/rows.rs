//! The rows that are on the page: those in view, and the one that can have the focus.

use web_sys::{Event, HtmlElement};

use crate::tree::{Row, Scroll, Tick};
use ochre::Result;
use ochre::dom::{Owned, child, closest, set_state, text_child};

struct Slot {
    position: usize,
    element: Owned,
    label: HtmlElement,
    value: HtmlElement,
    bar: HtmlElement,
    number: HtmlElement,
    row: Option<Row>,
    /// Its top, and whether the cursor is on it.
    placed: Option<(f64, bool)>,
}

/// In the order of the list, which is the order in which a screen reader meets them.
#[derive(Default)]
pub(super) struct RowElements(Vec<Slot>);

/// The position on the list of the row that an event happened in.
pub(super) fn position_of(event: &Event) -> Option<usize> {
    closest(event, ".slicer-row")?.get_attribute("data-position")?.parse().ok()
}

impl RowElements {
    /// Unless `is_stale`, rows that are already on the page are not asked for again.
    pub(super) fn show(
        &mut self,
        tree: &HtmlElement,
        scroll: Scroll,
        cursor: usize,
        is_stale: bool,
        row_at: &dyn Fn(usize) -> Option<Row>,
    ) -> Result<()> {
        let mut wanted: Vec<usize> = scroll.window().collect();
        if let Err(place) = wanted.binary_search(&cursor)
            && cursor < scroll.rows
        {
            wanted.insert(place, cursor);
        }
        self.0.retain(|slot| wanted.binary_search(&slot.position).is_ok());
        for (place, position) in wanted.into_iter().enumerate() {
            let next = self.0.get(place);
            if next.is_none_or(|slot| slot.position != position) {
                let slot = Slot::new(tree, position)?;
                if let Some(next) = next {
                    tree.insert_before(&slot.element, Some(&next.element))?;
                }
                self.0.insert(place, slot);
            }
            let slot = &mut self.0[place];
            if is_stale || slot.row.is_none() {
                row_at(position).map_or(Ok(()), |row| slot.fill(row))?;
            }
            slot.place(scroll.top_of(position), position == cursor)?;
        }
        Ok(())
    }

    pub(super) fn element(&self, position: usize) -> Option<&HtmlElement> {
        self.0.iter().find(|slot| slot.position == position).map(|slot| &*slot.element)
    }
}

impl Slot {
    fn new(tree: &HtmlElement, position: usize) -> Result<Self> {
        let element = Owned::new(tree, "div", "slicer-row")?;
        element.set_attribute("role", "treeitem")?;
        element.set_attribute("data-position", &position.to_string())?;
        child(&element, "span", "slicer-fold")?;
        child(&element, "span", "slicer-box")?;
        let label = child(&element, "span", "slicer-label")?;
        label.set_dir("auto");
        let value = child(&element, "span", "slicer-value")?;
        // The number is spoken as the row's description, so that its name is the label alone.
        set_state(&value, "aria-hidden", true)?;
        let (bar, number) = (child(&value, "span", "slicer-bar")?, child(&value, "span", "slicer-number")?);
        Ok(Self { position, element, label, value, bar, number, row: None, placed: None })
    }

    fn place(&mut self, top: f64, has_cursor: bool) -> Result<()> {
        if self.placed.replace((top, has_cursor)) != Some((top, has_cursor)) {
            self.element.style().set_property("top", &format!("{top}px"))?;
            self.element.set_tab_index(if has_cursor { 0 } else { -1 });
        }
        Ok(())
    }

    fn fill(&mut self, row: Row) -> Result<()> {
        if self.row.as_ref() == Some(&row) {
            return Ok(());
        }
        let element = &self.element;
        for (name, number) in
            [("aria-level", row.level + 1), ("aria-posinset", row.place.0), ("aria-setsize", row.place.1)]
        {
            element.set_attribute(name, &number.to_string())?;
        }
        match row.tick {
            Tick::Mixed => element.set_attribute("aria-checked", "mixed")?,
            tick => set_state(element, "aria-checked", tick == Tick::On)?,
        }
        match row.is_open {
            Some(is_open) => set_state(element, "aria-expanded", is_open)?,
            None => element.remove_attribute("aria-expanded")?,
        }
        match &row.number {
            Some(number) => element.set_attribute("aria-description", number)?,
            None => element.remove_attribute("aria-description")?,
        }
        element.style().set_property("--level", &row.level.to_string())?;
        self.fill_label(&row)?;
        self.number.set_text_content(row.number.as_deref());
        self.value.set_hidden(row.number.is_none() && row.bar.is_none());
        self.bar.set_hidden(row.bar.is_none());
        if let Some((start, length)) = row.bar {
            self.bar.style().set_css_text(&format!("--start:{start};--length:{length}"));
        }
        self.row = Some(row);
        Ok(())
    }

    fn fill_label(&self, row: &Row) -> Result<()> {
        self.label.class_list().toggle_with_force("slicer-blank", row.is_blank)?;
        let before = row.found.as_ref().map_or(row.label.len(), |found| found.start);
        self.label.set_text_content(Some(&row.label[..before]));
        if let Some(found) = &row.found {
            text_child(&self.label, "mark", "", &row.label[found.clone()])?;
            self.label.append_with_str_1(&row.label[found.end..])?;
        }
        Ok(())
    }
}
