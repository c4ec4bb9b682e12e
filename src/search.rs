//! Text as a search compares it: without case or accents, and with one kind of apostrophe.
//!
//! Fold the query and the text, then look for one in the other.
//!
//! ```
//! use ochre::search::fold;
//!
//! assert!(fold("Malmö").contains(&fold("MALMO")));
//! ```

use std::cell::RefCell;
use std::ops::Range;

thread_local! {
    /// Each letter outside ASCII that has been folded, in order. Asking the browser is slow.
    static FOLDED: RefCell<Vec<(char, String)>> = const { RefCell::new(Vec::new()) };
}

/// `text`, folded.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_into(text, &mut folded);
    folded
}

/// Appends `text`, folded, to `out`.
pub fn fold_into(text: &str, out: &mut String) {
    if text.is_ascii() && !text.contains('`') {
        let start = out.len();
        out.push_str(text);
        out[start..].make_ascii_lowercase();
    } else {
        text.chars().for_each(|letter| fold_char(letter, out));
    }
}

/// Appends one character, folded, which can be none or several. Its neighbours make no difference, so a caller can
/// trace a match back to the original text.
pub fn fold_char(letter: char, out: &mut String) {
    if letter.is_ascii() {
        return out.push(if letter == '`' { '\'' } else { letter.to_ascii_lowercase() });
    }
    FOLDED.with_borrow_mut(|known| {
        let index = known.binary_search_by_key(&letter, |(known, _)| *known).unwrap_or_else(|index| {
            known.insert(index, (letter, folded(letter)));
            index
        });
        out.push_str(&known[index].1);
    });
}

/// The bytes of `text` that hold the first match of a query that is folded already, with the accents on its last letter.
pub fn find(text: &str, folded_query: &str) -> Option<Range<usize>> {
    let start = fold(text).find(folded_query).filter(|_| !folded_query.is_empty())?;
    let (mut folded, mut found) = (String::new(), 0..text.len());
    for (at, letter) in text.char_indices() {
        let before = folded.len();
        fold_char(letter, &mut folded);
        if before <= start {
            found.start = at;
        } else if before >= start + folded_query.len() && folded.len() > before {
            found.end = at;
            break;
        }
    }
    Some(found)
}

fn folded(letter: char) -> String {
    // This accent, typed for an apostrophe, would come apart into a space and a mark.
    let parts = decomposed(if letter == '´' { '\'' } else { letter });
    let mut out = String::new();
    for part in parts.chars().flat_map(char::to_lowercase).filter(|part| !is_ignored(*part)) {
        match plain_spelling(part) {
            Some(plain) => out.push_str(plain),
            None => out.push(part),
        }
    }
    out
}

/// Accents, Hebrew and Arabic vowel points, and characters that do not show.
fn is_ignored(part: char) -> bool {
    matches!(u32::from(part), 0xad | 0x300..=0x36f | 0x591..=0x5bd | 0x5bf..=0x5c2 | 0x640 | 0x64b..=0x65f | 0x200b..=0x200f | 0xfe0f)
}

/// What people type for the letters and marks that Unicode does not take apart.
fn plain_spelling(part: char) -> Option<&'static str> {
    Some(match part {
        '‘' | '’' | 'ʼ' | 'ʻ' | '′' => "'",
        '“' | '”' | '„' => "\"",
        '‐' | '–' | '—' | '−' => "-",
        'æ' => "ae",
        'ð' | 'đ' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ł' => "l",
        'ø' => "o",
        'œ' => "oe",
        'ß' => "ss",
        'þ' => "th",
        'ς' => "σ",
        _ => return None,
    })
}

#[cfg(target_arch = "wasm32")]
fn decomposed(letter: char) -> String {
    js_sys::JsString::from(letter.to_string()).normalize("NFKD").into()
}

#[cfg(not(target_arch = "wasm32"))]
fn decomposed(letter: char) -> String {
    unicode_normalization::UnicodeNormalization::nfkd(letter).collect()
}

#[cfg(test)]
mod tests {
    use super::{find, fold};

    #[test]
    fn a_match_is_traced_back_to_whole_letters() {
        let found = |text: &'static str, query| find(text, query).map(|bytes| &text[bytes]);
        assert_eq!(found("In Malmo\u{308} today", "malmo"), Some("Malmo\u{308}"));
        assert_eq!(found("Große Straße", "se s"), Some("ße S"));
        assert_eq!([found("İz", "z"), found("a", "b"), found("a", "")], [Some("z"), None, None]);
    }

    #[test]
    fn what_people_type_folds_as_the_name_does() {
        for (typed, name) in [
            ("malmo", "Malmö"),
            ("malmö", "Malmo\u{308}"),
            ("istanbul", "İstanbul"),
            ("DIYARBAKIR", "Diyarbakır"),
            ("cote d'ivoire", "Côte d’Ivoire"),
            ("o´hare", "O`Hare"),
            ("lodz", "Łódź"),
            ("strasse", "Straße"),
            ("ΟΔΟΣ", "οδός"),
            ("ガス 1", "ｶﾞｽ\u{a0}１"),
            ("한", "\u{1112}\u{1161}\u{11ab}"),
        ] {
            assert_eq!(fold(typed), fold(name), "{name}");
        }
    }

    #[test]
    fn marks_that_make_another_syllable_still_count() {
        assert_ne!(fold("ガス"), fold("カス"));
    }
}
