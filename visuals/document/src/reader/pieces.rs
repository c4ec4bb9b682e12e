//! Makes the pieces of one long table or `details` act as one, though each lies in a section of its own.

use std::cell::RefCell;
use std::rc::Rc;

use ochre::Result;
use ochre::dom::{Listener, child, select_all};
use web_sys::{Element, Event, HtmlElement};

/// In digits. A column up to this width never wraps, and wider ones share the rest of the page.
const NARROW: u32 = 22;
/// The least that one of the wider columns shrinks to.
const SQUEEZED: u32 = 14;
/// A cell's padding and border, in em.
const CELL_EDGES: f64 = 1.75;
/// Marks a section that lies wholly inside a closed `details`.
const FOLDED: &str = "md-folded";

/// The pieces of one `details`. The first has the summary.
type Fold = Rc<RefCell<Vec<HtmlElement>>>;

#[derive(Default)]
pub(super) struct Pieces {
    folds: Vec<(Fold, Listener)>,
    /// The folds that go on in the next section, the outermost first.
    unfinished: Vec<Fold>,
}

impl Pieces {
    pub fn add(&mut self, section: &HtmlElement) -> Result<()> {
        for table in select_all(section, "table[data-columns]")? {
            line_up(&table, section)?;
        }
        let mut earlier = std::mem::take(&mut self.unfinished).into_iter();
        for piece in select_all(section, "details:is([data-cut], [data-continued])")? {
            let fold = if let Some(fold) = piece.has_attribute("data-continued").then(|| earlier.next()).flatten() {
                follow(&piece, fold.borrow()[0].has_attribute("open"))?;
                fold
            } else {
                let fold = Fold::default();
                let toggled = Rc::clone(&fold);
                let listener = Listener::new(&piece, "toggle", move |_: &Event| follow_first(&toggled.borrow()))?;
                self.folds.push((Rc::clone(&fold), listener));
                fold
            };
            self.unfinished.extend(piece.has_attribute("data-cut").then(|| Rc::clone(&fold)));
            fold.borrow_mut().push(piece);
        }
        Ok(())
    }

    /// Opens a `details`, and all the other pieces if it is one.
    pub fn open(&self, details: &Element) -> Result<()> {
        let has_it = |fold: &&Fold| fold.borrow().iter().any(|piece| **piece == *details);
        let Some(fold) = self.folds.iter().map(|(fold, _)| fold).find(has_it) else {
            return Ok(details.set_attribute("open", "")?);
        };
        fold.borrow()[0].set_attribute("open", "")?;
        follow_first(&fold.borrow())
    }
}

fn follow_first(pieces: &[HtmlElement]) -> Result<()> {
    let is_open = pieces[0].has_attribute("open");
    pieces[1..].iter().try_for_each(|piece| follow(piece, is_open))
}

fn follow(piece: &HtmlElement, is_open: bool) -> Result<()> {
    piece.toggle_attribute_with_force("open", is_open)?;
    if let Some(section) = piece.closest(".md-section")? {
        let is_folded = section.query_selector("details[data-continued][data-cut]:not([open])")?.is_some();
        section.class_list().toggle_with_force(FOLDED, is_folded)?;
    }
    Ok(())
}

/// Gives a piece of a table the column widths that all its pieces get.
fn line_up(table: &HtmlElement, section: &HtmlElement) -> Result<()> {
    let widths = table.get_attribute("data-columns").unwrap_or_default();
    let group = child(table, "colgroup", "")?;
    table.prepend_with_node_1(&group)?;
    let (mut least, mut most, mut edges) = (0, 0, 0.0);
    for width in widths.split(' ').filter_map(|width| width.parse::<u32>().ok()) {
        let column = child(&group, "col", "")?;
        if width <= NARROW {
            column.style().set_property("width", &format!("calc({width}ch + {CELL_EDGES}em)"))?;
        }
        (least, most, edges) =
            (least + if width <= NARROW { width } else { SQUEEZED }, most + width, edges + CELL_EDGES);
    }
    table.style().set_property("width", &format!("min(100%, {most}ch + {edges}em)"))?;
    // The whole page scrolls sideways then, since each piece would otherwise scroll on its own.
    Ok(section.style().set_property("min-width", &format!("calc({least}ch + {edges}em)"))?)
}
