//! The HTML so far, the elements that are open in it, and where its blocks end.

use super::columns::Columns;
use super::cuts::{self, Cut};
use super::elements::{Element, Kind};
use super::nesting::Open;
use crate::markdown::gfm::Tag;
use crate::markdown::strings::push_attribute;

/// About a screen of HTML, in bytes. A block ends at the first heading past this, or at any top-level
/// element past twice this. An embed counts as half a screen.
const SCREEN: usize = 2048;
/// The cost of laying out an element, as a number of bytes of text.
const ELEMENT_COST: usize = 16;
/// A top-level element that costs more than this is cut into pieces. Below it, laying out the whole
/// takes a few frames at most, and a table keeps the column widths that the browser would choose.
const LONG: usize = 48_000;
/// The cost of the first pieces, which a reader waits for.
const PIECE: usize = 1600;
/// The cost of those past [`LONG`]. The browser goes over every piece at a resize, even those out of view.
const LATER_PIECE: usize = 12_000;

#[derive(Default)]
pub(super) struct Output {
    /// The current block.
    pub html: String,
    pub open: Vec<Open>,
    blocks: Vec<String>,
    /// Where the size of the block counts from. Text must be able to flow round a float.
    counted_from: usize,
    /// The embeds in the block that have lines of their own.
    pub embeds: usize,
    /// Of the current top-level element: its cost, the places where it could be cut, and the cost at the last.
    cost: usize,
    cuts: Vec<Cut>,
    cost_at_cut: usize,
    /// The open tables, and the finished ones that have a cut in them.
    tables: Vec<Columns>,
    cut_tables: Vec<Columns>,
}

impl Output {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn parent(&self) -> &'static str {
        self.open.last().map_or("", |open| open.element.name)
    }

    /// Ends the block if it is full and `next` is a good place.
    pub fn make_way(&mut self, next: &Element) {
        if next.is_inline() {
            return;
        }
        let size = self.html.len().saturating_sub(self.counted_from) + self.embeds * SCREEN / 2;
        match self.open.last() {
            None if size > SCREEN * if next.kind == Kind::Heading { 1 } else { 2 } => self.end_block(),
            None => {}
            // Rows are striped in pairs, and none that a cell spans may be parted.
            Some(parent)
                if next.kind == Kind::Row
                    && (parent.number % 2 != 0 || self.tables.last().is_some_and(Columns::spans_next_row)) => {}
            Some(_) if matches!(next.kind, Kind::Cell | Kind::RowGroup) || next.name == "summary" => {}
            Some(_) => self.offer_cut(),
        }
    }

    /// Notes that the open elements could be cut here.
    pub fn offer_cut(&mut self) {
        if self.cost - self.cost_at_cut >= if self.cost > LONG { LATER_PIECE } else { PIECE }
            && self.open.last().is_some_and(|parent| !self.html[parent.content..].trim_ascii_start().is_empty())
            && self.open.iter().all(cuts::can_be_cut)
        {
            self.cuts.push(Cut { at: self.html.len(), open: self.open.clone() });
            self.cost_at_cut = self.cost;
        }
    }

    /// Writes a start tag with all the attributes of `tag`.
    pub fn start(&mut self, element: &'static Element, tag: Tag<'_>) {
        self.html.extend(["<", element.name]);
        let (name_end, mut attributes) = (self.html.len(), String::new());
        for (name, value) in tag.attributes {
            let start = self.html.len();
            push_attribute(&mut self.html, name, value);
            if !element.is_void() && !matches!(*name, "id" | "name" | "start" | "value") {
                attributes.push_str(&self.html[start..]);
            }
        }
        self.html.push('>');
        self.count(element, tag, name_end);
        if !element.is_void() {
            let number = tag.number("start").map_or(0, |first| first - 1);
            self.open.push(Open { element, name_end, content: self.html.len(), attributes, number });
        }
    }

    /// Opens a copy of an element that had to close early.
    pub fn reopen(&mut self, closed: Open) {
        self.html.extend(["<", closed.element.name]);
        let name_end = self.html.len();
        self.html.extend([&closed.attributes, ">"]);
        self.open.push(Open { name_end, content: self.html.len(), ..closed });
    }

    /// Notes that `text` is being written.
    pub fn measure(&mut self, text: &str) {
        self.cost += text.len();
        if let Some(table) = self.tables.last_mut() {
            table.text(text);
        }
    }

    /// Writes the end tag of the innermost element. With `drop_empty`, an empty one without an id leaves no tag.
    pub fn end(&mut self, drop_empty: bool) -> Option<Open> {
        let open = self.open.pop()?;
        let has_id = open.content - open.name_end > open.attributes.len() + ">".len();
        if drop_empty && open.content == self.html.len() && !has_id {
            self.html.truncate(open.name_end - open.element.name.len() - "<".len());
        } else {
            self.html.extend(["</", open.element.name, ">"]);
        }
        if open.element.kind == Kind::Table {
            let is_cut = self.cuts.last().is_some_and(|cut| cut.at > open.name_end);
            self.cut_tables.extend(self.tables.pop().filter(|_| is_cut));
        }
        if self.open.is_empty() {
            self.end_top_level();
        }
        Some(open)
    }

    pub fn into_blocks(mut self) -> Vec<String> {
        self.end_block();
        self.blocks
    }

    fn count(&mut self, element: &Element, tag: Tag<'_>, name_end: usize) {
        self.cost += ELEMENT_COST;
        if let Some(parent) = self.open.last_mut().filter(|_| matches!(element.kind, Kind::Item | Kind::Row)) {
            parent.number = tag.number("value").unwrap_or(parent.number + 1);
        }
        match (element.kind, self.tables.last_mut()) {
            (Kind::Table, _) => self.tables.push(Columns::new(name_end)),
            (_, Some(table)) => table.start(element, tag),
            _ => {}
        }
        if matches!(element.name, "img" | "table") && tag.attribute("align").is_some() {
            self.counted_from = self.html.len();
        }
    }

    fn end_top_level(&mut self) {
        if self.cost > LONG && !self.cuts.is_empty() {
            self.blocks.extend(cuts::pieces(&self.html, &self.cuts, &self.cut_tables));
            self.html.clear();
            (self.counted_from, self.embeds) = (0, 0);
        }
        (self.cost, self.cost_at_cut) = (0, 0);
        self.cuts.clear();
        self.cut_tables.clear();
    }

    fn end_block(&mut self) {
        if !self.html.trim_ascii().is_empty() {
            self.blocks.push(self.html.clone());
        }
        self.html.clear();
        (self.counted_from, self.embeds) = (0, 0);
    }
}
