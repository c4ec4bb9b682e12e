//! A table of contents, made from the headings once all are known.

use crate::markdown::strings::escaped;

/// Holds the table's place in the HTML. No text has this character by then.
pub(super) const MARK: char = '\0';

pub(super) struct Heading {
    pub level: usize,
    pub id: String,
    /// Its text and slots, without links or other markup.
    pub html: String,
}

/// Nested lists of links.
pub(super) fn table_of_contents(headings: &[Heading]) -> String {
    let mut html = "<div class=\"md-contents\">".to_owned();
    let mut levels: Vec<usize> = Vec::new();
    for Heading { level, id, html: title } in headings.iter().filter(|heading| !heading.html.trim().is_empty()) {
        while levels.len() > 1 && levels[levels.len() - 2] >= *level {
            levels.pop();
            html.push_str("</li></ul>");
        }
        if let Some(sibling) = levels.last_mut().filter(|last| **last >= *level) {
            *sibling = *level;
            html.push_str("</li>\n");
        } else {
            levels.push(*level);
            html.push_str("<ul>\n");
        }
        html.extend(["<li><a href=\"#", &escaped(id), "\">", title, "</a>"]);
    }
    html + &"</li></ul>".repeat(levels.len()) + "</div>"
}
