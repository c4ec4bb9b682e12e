//! The start of a long text, which can be on screen before the rest has been parsed.

/// In letters: many screens, and enough for a table that goes on to be cut into pieces.
const LENGTH: usize = 52_000;
/// A table's cell is as much work as this many letters.
const CELL: usize = 16;
/// The specification's limit on a link's label.
const MAX_LABEL: usize = 1000;

/// The first lines of `text`, and the later lines that give their links and footnotes an address.
///
/// There is none where a table of contents would need every heading.
pub fn opening(text: &str) -> Option<String> {
    let mut length = 0;
    let end = text.bytes().position(|byte| {
        length += if byte == b'|' { CELL } else { usize::from(byte != b' ') };
        length > LENGTH
    })?;
    let (start, rest) = text.split_at(text.as_bytes()[..end].iter().rposition(|byte| *byte == b'\n')?);
    let mut opening = start.to_owned();
    if !start.contains('[') {
        return Some(opening);
    }
    let fences = start.lines().map(str::trim_start).filter(|line| line.starts_with("```") || line.starts_with("~~~"));
    if let Some(open) = fences.fold(None, |open: Option<&str>, fence| open.xor(Some(fence))) {
        opening.extend(["\n", &open[..1].repeat(12)]);
    }
    for (at, _) in rest.match_indices(']').filter(|(at, _)| rest[*at..].starts_with("]:")) {
        let before = rest.as_bytes()[..at].iter().rev().take(MAX_LABEL).position(|byte| *byte == b'\n');
        let line = before.and_then(|before| rest[at - before..].split('\n').next()).unwrap_or_default();
        if line.starts_with('[') && opening.len() + line.len() < end + LENGTH {
            opening.extend(["\n\n", line]);
        }
    }
    (!start.contains("[[_TOC_]]")).then_some(opening)
}

#[cfg(test)]
mod tests {
    use ochre::English;
    use ochre::markdown::{Document, Options};

    use super::*;

    fn first_block(text: &str) -> String {
        Document::parse(text, &Options::default(), &English).unwrap().blocks()[0].html()
    }

    #[test]
    fn it_begins_as_the_whole_does_wherever_it_ends() {
        let lines = |line: &str| line.repeat(3 * LENGTH / line.len());
        let start = format!("See [the guide] and a note.[^1]\n\n{}", "Some words.\n\n".repeat(400));
        for middle in [lines("Größe [a]: b\n\n"), lines("- An item\n"), format!("~~~\n{}~~~\n", lines("code\n"))] {
            let text = format!("{start}{middle}\n[The guide]: https://example.com/guide\n[^1]: The note.\n");
            let opening = opening(&text).unwrap();
            assert!(opening.len() < text.len() / 2);
            assert!(first_block(&opening).contains("example.com/guide"));
            assert_eq!(first_block(&opening), first_block(&text));
        }
    }

    #[test]
    fn a_short_text_a_single_line_and_a_table_of_contents_have_none() {
        for text in ["a\nb".to_owned(), "a".repeat(2 * LENGTH), "[[_TOC_]]\n".to_owned() + &"# A\n".repeat(LENGTH)] {
            assert_eq!(opening(&text), None);
        }
    }
}
