//! The syntax of placeholders: `{{Name}}` and `{{function(Name)}}`.

use std::collections::HashMap;

/// Power BI's names have at most 100 characters, of up to four bytes each.
const MAX_LENGTH: usize = 420;

/// Splits `text` into pieces of plain text, each followed by the inside of a placeholder if it is
/// not the last.
pub(in crate::markdown) fn split_placeholders(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let mut unread = Some(text);
    std::iter::from_fn(move || {
        let text = unread.take()?;
        let mut searched = 0;
        for (end, _) in text.match_indices('}').filter(|(at, _)| text[*at..].starts_with("}}")) {
            let start = text[searched..end].rfind("{{").map(|at| searched + at);
            searched = end;
            let Some(start) = start else { continue };
            let inside = &text[start + 2..end];
            if inside.len() <= MAX_LENGTH && !inside.trim().is_empty() {
                unread = Some(&text[end + 2..]);
                return Some((&text[..start], Some(inside)));
            }
        }
        Some((text, None))
    })
}

/// Numbers the distinct placeholders of a document.
#[derive(Default)]
pub(in crate::markdown) struct Placeholders {
    list: Vec<String>,
    indexes: HashMap<String, usize>,
}

impl Placeholders {
    pub fn index_of(&mut self, inside: &str) -> usize {
        *self.indexes.entry(inside.to_owned()).or_insert_with(|| {
            self.list.push(inside.to_owned());
            self.list.len() - 1
        })
    }

    pub fn into_list(self) -> Vec<String> {
        self.list
    }
}
