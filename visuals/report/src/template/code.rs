//! Recognises code in markdown that still has tags in it.
//!
//! A markdown parser cannot do this: a line that holds a tag would end a table or a list for it,
//! and a backtick inside a tag would open a code span.

/// An element's end is sought this far, which keeps the time linear when many are never closed.
const MAX_CODE_ELEMENT: usize = 20_000;

/// A fenced block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fence<'a> {
    /// The indentation and the marks of quotes and list items before the opening line.
    pub lead: &'a str,
    pub language: &'a str,
    /// The lines inside.
    pub body: &'a str,
    pub is_closed: bool,
    /// Up to the end of the closing line.
    pub length: usize,
}

impl<'a> Fence<'a> {
    /// The fence that opens on the first line of `text`.
    pub fn at(text: &'a str) -> Option<Self> {
        let mut lines = text.split_inclusive('\n');
        let opening = lines.next()?;
        let (lead, rest) = opening.split_at(lead_length(opening));
        let sign = rest.chars().next().filter(|sign| matches!(sign, '`' | '~'))?;
        let info = rest.trim_start_matches(sign);
        let marks = &rest[..rest.len() - info.len()];
        if marks.len() < 3 || (sign == '`' && info.contains('`')) {
            return None;
        }
        let language = info.split_whitespace().next().unwrap_or_default();
        let mut fence = Self { lead, language, body: "", is_closed: false, length: opening.len() };
        let is_quoted = lead.contains('>');
        // The end of a quote ends the code in it.
        for line in lines.take_while(|line| !is_quoted || line.trim_start().starts_with('>')) {
            let bare =
                line.trim_start_matches(|letter| letter == ' ' || letter == '\t' || (is_quoted && letter == '>'));
            fence.length += line.len();
            let is_near = line.len() - bare.len() < lead.len() + 4;
            if is_near && bare.starts_with(marks) && bare.trim_start_matches(sign).trim().is_empty() {
                fence.is_closed = true;
                break;
            }
            fence.body = &text[opening.len()..fence.length];
        }
        Some(fence)
    }

    /// What goes before and after one line, to make a fence of it in this one's place.
    pub fn around(&self, language: &str) -> [String; 2] {
        let below: String = self.lead.chars().map(|sign| if matches!(sign, '>' | '\t') { sign } else { ' ' }).collect();
        // Without an empty line before it, a fence that follows HTML would be part of that.
        let lead = if self.lead.is_empty() { "\n" } else { self.lead };
        [format!("{lead}```{language}\n{below}"), format!("\n{below}```\n")]
    }
}

/// How far `line` is indented, in spaces.
pub fn indentation(line: &str) -> usize {
    line.chars()
        .map_while(|letter| [(' ', 1), ('\t', 4)].iter().find(|space| space.0 == letter).map(|space| space.1))
        .sum()
}

/// Whether `line` opens a list item or a footnote, under which indented lines are not code.
pub fn starts_item(line: &str) -> bool {
    let line = line.trim_start();
    marker_length(line) > 0 || line.starts_with("[^")
}

/// How much of `rest` to pass over as it is: a whole piece of code if one starts here, and else one sign.
pub fn code_length(before: &str, rest: &str) -> usize {
    if rest.starts_with("\\`") || rest.starts_with("\\\\") {
        return 2;
    }
    if rest.starts_with('<') {
        return element_length(rest, "<code", b"</code")
            .or_else(|| element_length(rest, "<pre", b"</pre"))
            .unwrap_or(1);
    }
    // TeX is full of double braces, and values are never maths.
    let is_price = |after: &str| after.find('}').is_none_or(|end| after[end..].starts_with("}}"));
    let opens_maths = rest.starts_with("$$")
        && (before.is_empty() || before.ends_with('\n'))
        && !rest.strip_prefix("$${{").is_some_and(is_price);
    let sign = if opens_maths { '$' } else { '`' };
    let marks = rest.len() - rest.trim_start_matches(sign).len();
    if marks == 0 { 1 } else { span_length(rest, sign, marks).unwrap_or(marks) }
}

/// Up to the next run of as many signs in the same paragraph.
fn span_length(text: &str, sign: char, marks: usize) -> Option<usize> {
    let mut at = marks;
    loop {
        at += text[at..].find([sign, '\n'])?;
        let rest = &text[at..];
        let run = rest.len() - rest.trim_start_matches(sign).len();
        if run == marks {
            return Some(at + run);
        }
        if run == 0 && starts_block(&rest[1..], sign == '$') {
            return None;
        }
        at += run.max(1);
    }
}

fn starts_block(text: &str, in_maths: bool) -> bool {
    let line = text.trim_start_matches([' ', '\t', '>']);
    let is_marked = marker_length(line) > 0 || ["```", "~~~", "#", "|", "{%"].iter().any(|mark| line.starts_with(mark));
    line.starts_with('\n') || (is_marked && !in_maths)
}

fn element_length(text: &str, opening: &str, closing: &[u8]) -> Option<usize> {
    let (name, after) = text.split_at_checked(opening.len())?;
    if !name.eq_ignore_ascii_case(opening) || !after.starts_with(['>', ' ']) {
        return None;
    }
    text.as_bytes().windows(closing.len()).take(MAX_CODE_ELEMENT).position(|part| part.eq_ignore_ascii_case(closing))
}

fn lead_length(line: &str) -> usize {
    let mut rest = line;
    loop {
        rest = rest.trim_start_matches([' ', '\t', '>']);
        match marker_length(rest) {
            0 => return line.len() - rest.len(),
            length => rest = &rest[length..],
        }
    }
}

/// The length of the bullet or the number at the start of `text`.
fn marker_length(text: &str) -> usize {
    let after_digits = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let signs: &[char] = if after_digits.len() == text.len() { &['-', '+', '*'] } else { &['.', ')'] };
    let after = after_digits.strip_prefix(signs).filter(|after| after.starts_with([' ', '\t']));
    after.map_or(0, |after| text.len() - after.len())
}
