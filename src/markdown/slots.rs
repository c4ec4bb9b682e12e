//! Placeholders, and the slots that stand for them.

use std::collections::HashMap;
use std::fmt::Write;

/// Power BI's names have at most 100 characters, of up to four bytes each.
const MAX_LENGTH: usize = 420;

/// Splits `text` into pieces of plain text, each followed by the inside of a placeholder if it is
/// not the last.
pub(super) fn split_placeholders(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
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

pub(super) fn has_placeholder(text: &str) -> bool {
    split_placeholders(text).next().is_some_and(|(_, inside)| inside.is_some())
}

/// The length of the placeholder that `text` begins with.
pub(super) fn placeholder_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("{{")?.as_bytes();
    let length = inside.windows(2).take(MAX_LENGTH).position(|two| two == b"}}")?;
    (!inside[..length].contains(&b'\n')).then_some(length + "{{}}".len())
}

/// Numbers the distinct placeholders of a document.
#[derive(Default)]
pub(super) struct Slots {
    pub list: Vec<String>,
    indexes: HashMap<String, usize>,
}

impl Slots {
    pub fn index_of(&mut self, inside: &str) -> usize {
        *self.indexes.entry(inside.to_owned()).or_insert_with(|| {
            self.list.push(inside.to_owned());
            self.list.len() - 1
        })
    }

    /// `text` with the index of each placeholder's slot in its place, between `marks`.
    pub fn numbered(&mut self, text: &str, [before, after]: [&str; 2]) -> String {
        let mut numbered = String::new();
        for (plain, inside) in split_placeholders(text) {
            numbered.push_str(plain);
            if let Some(inside) = inside {
                numbered.extend([before, &self.index_of(inside).to_string(), after]);
            }
        }
        numbered
    }
}

/// Replaces each `{{index}}` in `pattern` by that slot's value, or else by its placeholder as typed.
pub(super) fn fill<'a>(
    pattern: &str,
    is_address: bool,
    slots: &[String],
    value: &dyn Fn(usize) -> Option<&'a str>,
) -> String {
    let mut filled = String::new();
    for (plain, index) in split_placeholders(pattern) {
        filled.push_str(plain);
        let Some((index, inside)) =
            index.and_then(|index| index.parse().ok()).and_then(|at| Some((at, slots.get(at)?)))
        else {
            continue;
        };
        let text = value(index).map_or_else(|| ["{{", inside as &str, "}}"].concat(), str::to_owned);
        if is_address {
            push_percent_encoded(&mut filled, &text);
        } else {
            filled.push_str(&text);
        }
    }
    filled
}

fn push_percent_encoded(address: &mut String, text: &str) {
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) {
            address.push(byte.into());
        } else {
            // Writing to a string cannot fail.
            let _ = write!(address, "%{byte:02X}");
        }
    }
}
