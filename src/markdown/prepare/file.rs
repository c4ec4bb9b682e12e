//! Takes from a file's text what is not markdown.

use std::borrow::Cow;

/// The text without byte-order mark and front matter, with line feeds alone, and with U+0000 replaced
/// as the specification asks.
pub(super) fn without_file_marks(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}');
    if !text.contains('\r') && !text.contains('\0') {
        return without_front_matter(text).into();
    }
    without_front_matter(&text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{fffd}")).to_owned().into()
}

/// A document may also begin with a rule, so the block must begin as a YAML mapping does.
fn without_front_matter(text: &str) -> &str {
    let mut lines = text.split_inclusive('\n');
    let Some(opening) = lines.next().filter(|line| line.trim_end() == "---") else { return text };
    let mut length = opening.len();
    let mut has_key = false;
    for line in lines {
        length += line.len();
        let line = line.trim_end();
        if line == "---" || line == "..." {
            return if has_key { &text[length..] } else { text };
        }
        let is_comment = line.is_empty() || line.starts_with('#');
        has_key |= !is_comment && is_key(line);
        if !has_key && !is_comment {
            break;
        }
    }
    text
}

fn is_key(line: &str) -> bool {
    line.split_once(':').is_some_and(|(key, value)| {
        key.chars().all(|letter| letter.is_alphanumeric() || "_-. \"'".contains(letter))
            && (value.is_empty() || value.starts_with(' '))
    })
}
