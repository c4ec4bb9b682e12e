//! Rewrites a file's text into markdown that pulldown-cmark reads as its author meant it.

mod file;
mod formulas;
mod wiki;

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

pub(super) use formulas::DISPLAY_FENCE;
pub(super) use wiki::CONTENTS_FENCE;

use super::slots::placeholder_length;

pub(super) const EXTENSIONS: Options = Options::ENABLE_GFM
    .union(Options::ENABLE_TABLES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_FOOTNOTES);

/// Longer than any fence that an author would put inside one of ours.
const FENCE: &str = "~~~~~~~~~~~~";

pub(super) struct Prepared<'a> {
    pub text: Cow<'a, str>,
    /// If so, every dollar sign that is not part of one has been escaped.
    pub has_formulas: bool,
}

/// How many bytes a rule has read, and what takes their place.
type Rewrite = (usize, String);

pub(super) fn prepare(text: &str) -> Prepared<'_> {
    let text = file::without_file_marks(text);
    let (has_formulas, is_wiki) = (formulas::may_be_in(&text), wiki::may_be(&text));
    if !has_formulas && !is_wiki && !text.match_indices("](").any(|(at, _)| spaced_address(&text[at..]).is_some()) {
        return Prepared { text, has_formulas };
    }
    let (mut rewritten, mut copied) = (String::new(), 0);
    let prose = prose(&text);
    let is_prose = |at: usize| prose.get(prose.partition_point(|run| run.end <= at)).is_some_and(|run| run.start <= at);
    let is_wiki = is_wiki && wiki::marks(&text).any(is_prose);
    for at in prose.iter().cloned().flatten() {
        let rewrite = match text.as_bytes()[at] {
            _ if at < copied => None,
            b'$' if has_formulas => formulas::rewrite(&text, at, &is_prose),
            b':' | b'[' | b'#' if is_wiki => wiki::rewrite(&text, at),
            b']' => spaced_address(&text[at..]),
            _ => None,
        };
        if let Some((length, replacement)) = rewrite {
            rewritten.extend([&text[copied..at], &replacement]);
            copied = at + length;
        }
    }
    Prepared { text: if copied == 0 { text } else { (rewritten + &text[copied..]).into() }, has_formulas }
}

/// The stretches of `text` that show as ordinary words. The rules leave code, tags and addresses alone.
fn prose(text: &str) -> Vec<Range<usize>> {
    let mut is_literal = false;
    let events = Parser::new_ext(text, EXTENSIONS).into_offset_iter();
    let runs = events.filter_map(|(event, range)| {
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::Link { link_type: LinkType::Autolink, .. }) => is_literal = true,
            Event::End(TagEnd::CodeBlock | TagEnd::Link) => is_literal = false,
            Event::Text(_) if !is_literal => return Some(range),
            _ => {}
        }
        None
    });
    runs.collect()
}

/// The indent and quote marks before `at`, if nothing else stands before it on its line.
fn margin(text: &str, at: usize) -> Option<&str> {
    let before = text[..at].trim_end_matches([' ', '\t', '>']);
    (before.is_empty() || before.ends_with('\n')).then(|| &text[before.len()..at])
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

/// A space ends a link's address, unless the address is in angle brackets. This adds them where the
/// spaces are inside placeholders, and keeps a wiki's image size, as in `](a.png =500x)`, as the title.
fn spaced_address(text: &str) -> Option<Rewrite> {
    /// Browsers take longer addresses, but a bound keeps the time linear.
    const MAX_ADDRESS: usize = 2048;
    let rest = text.strip_prefix("](")?;
    let (mut length, mut depth, mut is_spaced) = (0, 0, false);
    loop {
        match *rest.as_bytes().get(length).filter(|_| length < MAX_ADDRESS)? {
            b'{' => {
                let placeholder = placeholder_length(&rest[length..]).unwrap_or(1);
                is_spaced |= rest[length..][..placeholder].contains(' ');
                length += placeholder - 1;
            }
            b' ' => break,
            b')' if depth == 0 => break,
            b')' => depth -= 1,
            b'(' => depth += 1,
            b'\n' | b'<' | b']' => return None,
            _ => {}
        }
        length += 1;
    }
    let (address, after) = rest.split_at(length);
    let size = wiki::image_size(after);
    let title = size.map(|size| format!(" \"{}\"", size.trim_start())).unwrap_or_default();
    (is_spaced || size.is_some())
        .then(|| ("](".len() + length + size.map_or(0, str::len), format!("](<{address}>{title}")))
}
