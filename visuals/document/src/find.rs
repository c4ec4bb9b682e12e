//! Finds a phrase in text that the page holds in pieces.

use std::ops::Range;

use ochre::search::fold_char;

/// A place in one of the pieces. The offset is in UTF-16 units, as the DOM counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub piece: usize,
    pub offset: u32,
}

/// The first `limit` places where `phrase` occurs, whatever its case, accents and spacing.
pub fn matches(pieces: &[String], phrase: &str, limit: usize) -> Vec<Range<Position>> {
    let phrase: String = folded(std::slice::from_ref(&phrase.to_owned())).map(|(letter, _)| letter).collect();
    if phrase.trim().is_empty() {
        return Vec::new();
    }
    let text: String = folded(pieces).map(|(letter, _)| letter).collect();
    // The matches come in order, so one more pass over the letters places them all.
    let mut next_byte = 0;
    let mut letters = folded(pieces).map(|(letter, place)| {
        let bytes = next_byte..next_byte + letter.len_utf8();
        next_byte = bytes.end;
        (bytes, place)
    });
    let place = |(start, found): (usize, &str)| {
        let end = start + found.len();
        let (bytes, first) = letters.find(|(bytes, _)| bytes.start == start)?;
        let last = if bytes.end == end { first.clone() } else { letters.find(|(bytes, _)| bytes.end == end)?.1 };
        Some(first.start..last.end)
    };
    text.match_indices(&phrase).take(limit).filter_map(place).collect()
}

/// Each letter in its plain form with its place, and one space for each run of white space.
fn folded(pieces: &[String]) -> impl Iterator<Item = (char, Range<Position>)> {
    let mut letters = pieces.iter().enumerate().flat_map(|(piece, text)| {
        text.chars().scan(0, move |offset, letter| {
            let start = Position { piece, offset: *offset };
            *offset += letter.len_utf16() as u32;
            Some((letter, start..Position { piece, offset: *offset }))
        })
    });
    // A letter may fold to several, as ß does, or to none, as an accent on its own does.
    let (mut plain, mut place, mut previous) = (String::new(), None, None);
    std::iter::from_fn(move || {
        while plain.is_empty() {
            let (letter, at) = letters.next()?;
            if !letter.is_whitespace() {
                fold_char(letter, &mut plain);
            } else if previous != Some(' ') {
                plain.push(' ');
            }
            place = Some(at);
        }
        previous = Some(plain.remove(0));
        previous.zip(place.clone())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(pieces: &[&str], phrase: &str) -> Vec<[(usize, u32); 2]> {
        let pieces: Vec<_> = pieces.iter().map(ToString::to_string).collect();
        let ends = |found: Range<Position>| [found.start, found.end].map(|at| (at.piece, at.offset));
        matches(&pieces, phrase, 3).into_iter().map(ends).collect()
    }

    #[test]
    fn a_phrase_is_found_across_pieces_whatever_its_case_and_spacing() {
        assert_eq!(find(&["Net \n ", "SAL", "es"], "net sales"), [[(0, 0), (2, 2)]]);
    }

    #[test]
    fn accents_and_the_kind_of_apostrophe_do_not_matter() {
        assert_eq!(find(&["Malmö, Malmo\u{308}n"], "malmo"), [[(0, 0), (0, 5)], [(0, 7), (0, 12)]]);
        assert_eq!(find(&["İstanbul’s"], "istanbul's"), [[(0, 0), (0, 10)]]);
    }

    #[test]
    fn offsets_count_utf16_units() {
        assert_eq!(find(&["😄 İé É"], "é"), [[(0, 4), (0, 5)], [(0, 6), (0, 7)]]);
    }

    #[test]
    fn the_search_stops_at_the_limit_and_a_blank_phrase_finds_nothing() {
        assert_eq!(find(&["aaaaaa"], "a").len(), 3);
        assert!(find(&["a b"], " ").is_empty());
    }
}
