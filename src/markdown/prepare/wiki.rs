//! What the wikis of Azure DevOps add to markdown.

use super::{FENCE, Rewrite, first_line, margin};
use crate::markdown::strings::run_length;

/// The language of the empty fence that stands for the table of contents.
pub(in crate::markdown) const CONTENTS_FENCE: &str = "_TOC_";

const CONTENTS: &str = "[[_TOC_]]";
/// Syntax that only a wiki has.
const MARKS: [&str; 3] = [CONTENTS, "::: mermaid", ":::mermaid"];

/// A quick test that errs towards yes, since it does not know code from prose.
pub(super) fn may_be(text: &str) -> bool {
    MARKS.iter().any(|mark| text.contains(mark))
}

/// Where the text has syntax that only a wiki has.
pub(super) fn marks(text: &str) -> impl Iterator<Item = usize> {
    MARKS.iter().flat_map(|mark| text.match_indices(mark)).map(|(at, _)| at)
}

/// Turns a line of a wiki's own syntax that begins at `at` into GitHub's.
pub(super) fn rewrite(text: &str, at: usize) -> Option<Rewrite> {
    let (margin, rest) = (margin(text, at)?, &text[at..]);
    let line = first_line(rest);
    if line.trim_end() == CONTENTS {
        return Some((line.len(), format!("{FENCE} {CONTENTS_FENCE}\n{margin}{FENCE}")));
    }
    if line.strip_prefix(":::").is_some_and(|kind| kind.trim() == "mermaid") {
        let body = rest[line.len()..].split_inclusive('\n');
        let length: usize =
            body.take_while(|line| line.trim_matches([' ', '\t', '>', '\n']) != ":::").map(str::len).sum();
        let (diagram, after) = rest[line.len()..].split_at(length);
        let end = if after.is_empty() { "" } else { FENCE };
        return Some((line.len() + length + first_line(after).len(), format!("{FENCE} mermaid{diagram}{margin}{end}")));
    }
    // A wiki needs no space in "#Title". "#12" refers to a work item there.
    let (hashes, title) = line.split_at(run_length(line, |byte| byte == b'#'));
    ((1..=6).contains(&hashes.len()) && title.starts_with(char::is_alphabetic))
        .then(|| (hashes.len(), format!("{hashes} ")))
}

/// The ` =500x250` that `text` begins with, if a closing bracket follows it. Either number may be missing.
pub(super) fn image_size(text: &str) -> Option<&str> {
    let size = text.strip_prefix(" =")?;
    let length = run_length(size, |byte| byte.is_ascii_digit() || byte == b'x');
    (length > 1 && size[length..].starts_with(')')).then(|| &text[..length + " =".len()])
}
