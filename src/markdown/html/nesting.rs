//! Which open elements a tag closes, much as a browser decides it.

use super::elements::{Element, Kind};

/// An element whose end tag is still to come.
#[derive(Clone)]
pub(super) struct Open {
    pub element: &'static Element,
    /// Where its name ends in the HTML, and where its content begins.
    pub name_end: usize,
    pub content: usize,
    /// The attributes for a second copy of it, which must not have its id or its number.
    pub attributes: String,
    /// The number of the latest item in a list, or row in a table.
    pub number: i64,
}

/// How many of the `open` elements stay open when `next` starts. `None` if it cannot stand here.
pub(super) fn depth_for(open: &[Open], next: &Element) -> Option<usize> {
    let last = |fits: &dyn Fn(&Element) -> bool| open.iter().rposition(|open| fits(open.element));
    let within = |parents: &[Kind]| last(&|element| parents.contains(&element.kind)).map(|at| at + 1);
    let block = last(&|element| !element.is_inline());
    let outside_paragraph = || block.filter(|at| open[*at].element.name == "p").unwrap_or(open.len());
    match next.kind {
        Kind::Cell => within(&[Kind::Table, Kind::RowGroup, Kind::Row]),
        Kind::Row => within(&[Kind::Table, Kind::RowGroup]),
        Kind::RowGroup => within(&[Kind::Table]),
        Kind::Item => {
            let sibling = last(&|element| !element.is_inline() && !matches!(element.name, "p" | "div"));
            Some(sibling.filter(|at| open[*at].element.kind == Kind::Item).unwrap_or_else(outside_paragraph))
        }
        Kind::Heading => {
            Some(block.filter(|at| open[*at].element.kind == Kind::Heading).unwrap_or_else(outside_paragraph))
        }
        Kind::Block | Kind::Table => Some(outside_paragraph()),
        Kind::Inline if next.name == "a" => {
            let link = last(&|element| element.name == "a" || !element.is_inline());
            Some(link.filter(|at| open[*at].element.name == "a").unwrap_or(open.len()))
        }
        Kind::Inline | Kind::Code | Kind::Void => Some(open.len()),
    }
}

/// How many of the `open` elements stay open after the end tag of `closed`. `None` if it closes none.
pub(super) fn depth_after(open: &[Open], closed: &Element) -> Option<usize> {
    let is_it = |element: &Element| {
        std::ptr::eq(element, closed) || (element.kind == Kind::Heading && closed.kind == Kind::Heading)
    };
    let shields = |element: &Element| {
        element.kind == Kind::Table || (closed.kind == Kind::Item && matches!(element.name, "ul" | "ol" | "dl"))
    };
    open.iter().rposition(|open| is_it(open.element) || shields(open.element)).filter(|at| is_it(open[*at].element))
}
