//! Cuts a report's text into markdown and tags. Code is markdown, whatever it holds.

use super::code::{Fence, code_length, indentation, starts_item};
use crate::blocks::BlockKind;

/// Parsing and compiling an expression take stack in proportion to its length.
const MAX_TAG: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Markdown(&'a str),
    /// What stands between `{{` and `}}`.
    Value(&'a str),
    /// What stands between `{%` and `%}`.
    Statement(&'a str),
    /// A `chart`, `table` or `kpi` fence.
    Block(BlockKind, Fence<'a>),
    /// The language of a fence, and the kind of block that it nearly spells.
    Misspelt(&'a str, BlockKind),
    /// An opening mark, and the closing one that it lacks.
    Unclosed(&'a str, &'static str),
}

/// Each token with its line.
pub fn scan(text: &str) -> Vec<(usize, Token<'_>)> {
    let mut scanner = Scanner {
        text,
        at: 0,
        copied: 0,
        line: 1,
        tokens: Vec::new(),
        in_list: false,
        in_paragraph: false,
        depth: 0,
        margin: 0,
        lacks: Vec::new(),
    };
    while scanner.at < text.len() {
        if !scanner.tag_line() && !scanner.code_block() {
            scanner.inline();
        }
    }
    scanner.skip_to(text.len());
    scanner.tokens
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// Everything before this is in `tokens`.
    copied: usize,
    /// The line at `copied`.
    line: usize,
    tokens: Vec<(usize, Token<'a>)>,
    in_list: bool,
    in_paragraph: bool,
    /// How many loops and conditions are open, and how far the author has indented the lines in them.
    depth: usize,
    margin: usize,
    /// Closing marks that the rest of the text lacks, which need not be sought again.
    lacks: Vec<&'static str>,
}

/// A tag or a comment.
struct Tag<'a> {
    opening: &'a str,
    inside: &'a str,
    length: usize,
    trims: (bool, bool),
}

impl<'a> Scanner<'a> {
    /// Keeps the markdown before `at`, and goes on at `end` without what lies between.
    fn skip_to(&mut self, end: usize) {
        self.at = self.at.min(end);
        if self.at > self.copied {
            self.tokens.push((self.line, Token::Markdown(&self.text[self.copied..self.at])));
        }
        self.line += self.text[self.copied..end].matches('\n').count();
        (self.at, self.copied) = (end, end);
    }

    /// Puts `token` in place of the text from `at` to `end`.
    fn replace(&mut self, token: Token<'a>, end: usize) {
        self.skip_to(self.at);
        self.tokens.push((self.line, token));
        self.skip_to(end);
    }

    /// Takes a line that holds only statements and comments, and leaves no line behind.
    fn tag_line(&mut self) -> bool {
        let rest = &self.text[self.at..];
        let mut end = self.text.len() - rest.trim_start_matches([' ', '\t', '>']).len();
        let mut tags = Vec::new();
        while let Some(tag) = self.tag_at(end).filter(|tag| tag.opening != "{{") {
            let start = end;
            end = self.text.len() - self.text[start + tag.length..].trim_start_matches([' ', '\t']).len();
            tags.push((start, tag));
        }
        let is_alone = end == self.text.len() || self.text[end..].starts_with('\n');
        if tags.is_empty() || !is_alone || tags.iter().any(|(_, tag)| tag.is_raw()) {
            return false;
        }
        for (start, tag) in tags {
            self.skip_to(start);
            // The line is gone already, and a dash that ate another would join two rows of a table.
            self.take(&Tag { trims: (false, false), ..tag });
        }
        self.skip_to((end + 1).min(self.text.len()));
        true
    }

    /// Takes a fence, or a line of indented code.
    fn code_block(&mut self) -> bool {
        let whole = &self.text[self.at..];
        self.drop_margin();
        let rest = &self.text[self.at..];
        let line = rest.split_inclusive('\n').next().unwrap_or_default();
        let is_indented = indentation(line) >= 4;
        let is_code = is_indented && !self.in_list && !self.in_paragraph;
        if !line.trim().is_empty() && !is_code {
            self.in_list = starts_item(line) || (self.in_list && (self.in_paragraph || indentation(line) > 0));
        }
        self.in_paragraph = !is_code && !line.trim().is_empty() && !line.starts_with('#');
        if is_code {
            self.at += line.len();
            return true;
        }
        let Some(fence) = Fence::at(whole) else { return false };
        let dropped = whole.len() - rest.len();
        let end = self.at + fence.length - dropped;
        if let Some(kind) = BlockKind::named(fence.language) {
            self.replace(Token::Block(kind, Fence { lead: &fence.lead[dropped..], ..fence }), end);
        } else if let Some(kind) = BlockKind::misspelt(fence.language) {
            self.replace(Token::Misspelt(fence.language, kind), self.at);
        }
        while self.at < end {
            self.at += self.text[self.at..].split_inclusive('\n').next().map_or(0, str::len);
            self.skip_spaces(if self.at < end { self.margin } else { 0 });
        }
        self.in_paragraph = false;
        true
    }

    /// Authors indent the body of a loop or a condition, which markdown would take for code.
    fn drop_margin(&mut self) {
        let line = self.text[self.at..].split('\n').next().unwrap_or_default();
        let own = indentation(line);
        if line.trim().is_empty() {
            return;
        }
        self.margin = self.margin.min(own);
        if self.depth > 0 && own >= self.margin + 4 && !self.in_list && !self.in_paragraph {
            self.margin = own;
        }
        self.skip_spaces(self.margin);
    }

    fn skip_spaces(&mut self, width: usize) {
        let rest = &self.text[self.at..];
        let spaces = rest.len() - rest.trim_start_matches([' ', '\t']).len();
        let length = (0..spaces).find(|length| indentation(&rest[..*length]) >= width).unwrap_or(spaces);
        if length > 0 {
            self.skip_to(self.at + length);
        }
    }

    /// Takes the rest of a line, and further lines that a tag or a code span reaches into.
    fn inline(&mut self) {
        while let Some(found) = self.text[self.at..].find(['\n', '{', '`', '\\', '<', '$']) {
            self.at += found;
            let rest = &self.text[self.at..];
            if rest.starts_with('\n') {
                self.at += 1;
                return;
            }
            match (self.tag_at(self.at), rest.get(..2)) {
                (Some(tag), _) if tag.is_raw() => self.raw(&tag),
                (Some(tag), _) => self.take(&tag),
                (None, Some(mark @ ("{{" | "{%"))) if !rest.starts_with("{{{") => {
                    self.replace(Token::Unclosed(mark, if mark == "{{" { "}}" } else { "%}" }), self.at + 2);
                }
                _ => self.at += code_length(&self.text[..self.at], rest),
            }
            if self.text[..self.at].ends_with('\n') {
                return;
            }
        }
        self.at = self.text.len();
    }

    fn take(&mut self, tag: &Tag<'a>) {
        let mut end = self.at + tag.length;
        if tag.trims.1 {
            end = self.text.len() - self.text[end..].trim_start().len();
        }
        self.skip_to(self.at);
        if let Some((_, Token::Markdown(before))) = self.tokens.last_mut().filter(|_| tag.trims.0) {
            *before = before.trim_end();
        }
        match tag.opening {
            "{{" => self.replace(Token::Value(tag.inside), end),
            "{%" => {
                match tag.inside.split_whitespace().next().unwrap_or_default() {
                    "for" | "if" | "with" => self.depth += 1,
                    "endfor" | "endif" | "endwith" => self.depth = self.depth.saturating_sub(1),
                    _ => {}
                }
                self.margin = if self.depth == 0 { 0 } else { self.margin };
                self.replace(Token::Statement(tag.inside), end);
            }
            _ => self.skip_to(end),
        }
    }

    /// Keeps everything up to `{% endraw %}` as markdown.
    fn raw(&mut self, opening: &Tag<'a>) {
        let start = self.at + opening.length;
        let text = self.text;
        let mut tags =
            text[start..].match_indices("{%").filter_map(|(at, _)| Some((start + at, self.tag_at(start + at)?)));
        let Some((end, closing)) = tags.find(|(_, tag)| tag.inside.trim() == "endraw") else {
            self.replace(Token::Unclosed(&text[self.at..start], "{% endraw %}"), start);
            self.at = text.len();
            return;
        };
        let own_line = |from: usize, to: usize| {
            usize::from((from == 0 || text[..from].ends_with('\n')) && text[to..].starts_with('\n'))
        };
        self.skip_to(start + own_line(self.at, start));
        self.at = end;
        self.skip_to(end + closing.length + own_line(end, end + closing.length));
    }

    fn tag_at(&mut self, at: usize) -> Option<Tag<'a>> {
        let rest = &self.text[at..];
        let (opening, after) = rest.split_at_checked(2)?;
        let end = match opening {
            "{{" if !after.starts_with('{') => closing_mark(after, b"}}")?,
            "{%" => closing_mark(after, b"%}")?,
            "{#" if !self.lacks.contains(&"#}") => after.find("#}").or_else(|| {
                self.lacks.push("#}");
                None
            })?,
            _ => return None,
        };
        let inside = &after[..end];
        // Jinja would also take the minus of `{{-Sales}}` for a request to trim, and show the wrong sign.
        let trims_before =
            inside.strip_prefix('-').is_some_and(|rest| opening != "{{" || rest.starts_with(char::is_whitespace));
        let trims = (trims_before, inside.len() > 1 && inside.ends_with('-'));
        let inside = &inside[usize::from(trims.0)..end - usize::from(trims.1)];
        Some(Tag { opening, inside, length: end + 4, trims })
    }
}

impl Tag<'_> {
    fn is_raw(&self) -> bool {
        self.opening == "{%" && self.inside.trim() == "raw"
    }
}

/// Where `mark` first stands outside a string. An apostrophe within a name opens none.
fn closing_mark(text: &str, mark: &[u8]) -> Option<usize> {
    let bytes = &text.as_bytes()[..text.len().min(MAX_TAG)];
    let mut at = 0;
    while at < bytes.len() {
        let rest = &bytes[at..];
        if rest.starts_with(mark) {
            return Some(at);
        }
        if rest.starts_with(b"{{") || rest.starts_with(b"{%") {
            return None;
        }
        let follows_word = at > 0 && (bytes[at - 1].is_ascii_alphanumeric() || !bytes[at - 1].is_ascii());
        at += if matches!(rest[0], b'"' | b'\'') && !follows_word { string_length(rest).unwrap_or(1) } else { 1 };
    }
    None
}

/// The length of the string at the start of `bytes`, if it ends on its line.
fn string_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *bytes.get(at).filter(|byte| **byte != b'\n')? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
