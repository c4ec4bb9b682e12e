//! Cuts one long element into pieces, each of which closes what is open and opens it again in the next.

use super::columns::Columns;
use super::elements::Kind;
use super::nesting::Open;
use crate::markdown::strings::push_attribute;

/// A place in the HTML, and the elements that are open there.
pub(super) struct Cut {
    pub at: usize,
    pub open: Vec<Open>,
}

pub(super) fn can_be_cut(open: &Open) -> bool {
    /// Each piece repeats the attributes, which must not outweigh its text.
    const MAX_ATTRIBUTES: usize = 200;
    !matches!(open.element.kind, Kind::Heading | Kind::Row | Kind::Cell)
        && !matches!(open.element.name, "summary" | "thead" | "caption")
        && open.attributes.len() <= MAX_ATTRIBUTES
        && !open.attributes.contains(" reversed=")
}

pub(super) fn pieces(html: &str, cuts: &[Cut], tables: &[Columns]) -> Vec<String> {
    let (first, last) = (Cut { at: 0, open: Vec::new() }, Cut { at: html.len(), open: Vec::new() });
    let starts = std::iter::once(&first).chain(cuts);
    starts.zip(cuts.iter().chain([&last])).map(|(from, to)| piece(html, from, to, tables)).collect()
}

fn piece(html: &str, from: &Cut, to: &Cut, tables: &[Columns]) -> String {
    let mut piece = String::with_capacity((to.at - from.at) * 5 / 4);
    let mark = |piece: &mut String, open: &Open| {
        if to.open.iter().any(|later| later.name_end == open.name_end) {
            piece.push_str(" data-cut");
        }
        if let Some(table) = tables.iter().find(|table| table.name_end == open.name_end) {
            push_attribute(piece, "data-columns", &table.widths());
        }
    };
    for (depth, open) in from.open.iter().enumerate() {
        piece.extend(["<", open.element.name, " data-continued", &open.attributes]);
        mark(&mut piece, open);
        if open.element.name == "ol" {
            // An item that is itself cut takes its number again.
            let first = open.number + i64::from(depth + 1 == from.open.len());
            push_attribute(&mut piece, "start", &first.to_string());
        }
        // Without a summary, the browser would make one up.
        piece.push_str(if open.element.name == "details" { "><summary data-continued></summary>" } else { ">" });
    }
    let mut copied = from.at;
    for open in to.open.iter().filter(|open| open.name_end >= from.at) {
        piece.push_str(&html[copied..open.name_end]);
        mark(&mut piece, open);
        copied = open.name_end;
    }
    piece.push_str(&html[copied..to.at]);
    piece.extend(to.open.iter().rev().flat_map(|open| ["</", open.element.name, ">"]));
    piece
}
