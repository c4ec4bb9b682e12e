//! Emoji shortcodes, such as `:rocket:`.

use std::sync::LazyLock;

use crate::markdown::strings::{push_escaped, run_length};

/// The names in order, each with its emoji. build.rs writes them.
static EMOJI: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
    include_str!(concat!(env!("OUT_DIR"), "/emoji.txt")).lines().filter_map(|line| line.split_once(' ')).collect()
});

fn named(name: &str) -> Option<&'static str> {
    EMOJI.binary_search_by_key(&name, |(name, _)| name).ok().map(|index| EMOJI[index].1)
}

/// Appends `text` escaped, with each known shortcode replaced.
pub(super) fn push_with_emoji(html: &mut String, text: &str) {
    let mut copied = 0;
    for (colon, _) in text.match_indices(':') {
        // After a digit or a letter it is a time or a name, as in 10:100:20.
        if colon < copied || text[..colon].ends_with(|last: char| last.is_ascii_alphanumeric()) {
            continue;
        }
        let after = &text[colon + 1..];
        let (name, rest) =
            after.split_at(run_length(after, |byte| byte.is_ascii_alphanumeric() || b"_+-".contains(&byte)));
        if let Some(emoji) = (rest.starts_with(':') && !name.is_empty()).then(|| named(name)).flatten() {
            push_escaped(html, &text[copied..colon]);
            html.push_str(emoji);
            copied = colon + name.len() + "::".len();
        }
    }
    push_escaped(html, &text[copied..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_found() {
        assert!(EMOJI.len() > 1800 && EMOJI.iter().all(|(name, emoji)| named(name) == Some(emoji)));
        assert_eq!(["+1", "zzz", "no_such"].map(named), [Some("👍"), Some("💤"), None]);
    }
}
