//! Colours code with one small lexer, which [`languages`] describes each language to.

mod languages;

use super::strings::run_length;
use languages::{Dialect, Language, Quote, TMDL_OBJECTS};

/// What a piece of code is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Comment,
    Constant,
    Function,
    Key,
    Keyword,
    String,
    Variable,
}

impl Kind {
    /// The class that GitHub's style sheet colours.
    fn class(self) -> &'static str {
        match self {
            Self::Comment => "pl-c",
            Self::Constant => "pl-c1",
            Self::Function => "pl-en",
            Self::Key => "pl-ent",
            Self::Keyword => "pl-k",
            Self::String => "pl-s",
            Self::Variable => "pl-v",
        }
    }
}

/// A length in bytes, and the kind unless the piece is plain.
type Piece = (usize, Option<Kind>);

/// Hands `write` all of `code` in order, each coloured piece with its class. In a language that is
/// not known, nothing is coloured.
pub(super) fn colour(name: &str, code: &str, write: &mut dyn FnMut(Option<&'static str>, &str)) {
    let (mut written, mut at) = (0, 0);
    let language = Language::named(name);
    while let Some(language) = language.filter(|_| at < code.len()) {
        let (length, kind) = next_piece(language, &code[..at], &code[at..]);
        if let Some(kind) = kind {
            write(None, &code[written..at]);
            written = at + length;
            write(Some(kind.class()), &code[at..written]);
        }
        at += length;
    }
    write(None, &code[written..]);
}

fn next_piece(language: &Language, before: &str, rest: &str) -> Piece {
    match run_length(rest, |byte| byte.is_ascii_whitespace()) {
        0 => comment(language, before, rest)
            .or_else(|| peculiar(language.dialect, before, rest))
            .or_else(|| quoted(language, rest))
            .or_else(|| word(language, rest))
            .unwrap_or((1, None)),
        spaces => (spaces, None),
    }
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn comment(language: &Language, before: &str, rest: &str) -> Option<Piece> {
    let needs_space = matches!(language.dialect, Dialect::PowerShell | Dialect::Shell | Dialect::Yaml);
    let is_free = !needs_space || before.is_empty() || before.ends_with(char::is_whitespace);
    let length = if is_free && language.line_comments.iter().any(|mark| rest.starts_with(mark)) {
        line_length(rest)
    } else {
        let (open, close) = language.block_comment?;
        rest.strip_prefix(open)?.find(close).map_or(rest.len(), |end| open.len() + end + close.len())
    };
    Some((length, Some(Kind::Comment)))
}

fn quoted(language: &Language, rest: &str) -> Option<Piece> {
    let quote = language.quotes.iter().find(|quote| rest.starts_with(quote.open))?;
    let length = quote_length(quote, rest);
    let is_key = matches!(language.dialect, Dialect::Json | Dialect::Yaml)
        && rest[length..].trim_start_matches(' ').starts_with(':');
    Some((length, Some(if is_key { Kind::Key } else { quote.kind })))
}

/// A doubled quote reads as two strings in a row, which looks the same as one.
fn quote_length(quote: &Quote, text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = quote.open.len();
    while let Some(byte) = bytes.get(at) {
        match byte {
            b'\n' if !quote.multiline => return at,
            _ if quote.escape == Some(*byte) => at += 2,
            _ if bytes[at..].starts_with(quote.close.as_bytes()) => return at + quote.close.len(),
            _ => at += 1,
        }
    }
    text.len()
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn word(language: &Language, rest: &str) -> Option<Piece> {
    let is_number = rest.starts_with(|first: char| first.is_ascii_digit()) && language.dialect != Dialect::Shell;
    let joiners = if is_number { "." } else { language.word_joiners };
    let length = run_length(rest, |byte| is_word_byte(byte) || joiners.as_bytes().contains(&byte));
    let (word, after) = rest.split_at(length);
    let is_call = after.starts_with('(')
        || match language.dialect {
            Dialect::Dax | Dialect::Tmdl => after.starts_with(" ("),
            Dialect::PowerShell => word.contains('-') && word.starts_with(|first: char| first.is_ascii_alphabetic()),
            Dialect::Rust => after.starts_with('!') && !after.starts_with("!="),
            _ => false,
        };
    let kind = if is_number { Some(Kind::Constant) } else { language.reserved(word) };
    (length > 0).then_some((length, kind.or(is_call.then_some(Kind::Function))))
}

/// What the description of a language cannot express.
fn peculiar(dialect: Dialect, before: &str, rest: &str) -> Option<Piece> {
    match dialect {
        Dialect::PowerShell => powershell_sign(before, rest),
        Dialect::Tmdl => tmdl_line_start(before, rest),
        Dialect::Rust => rust_literal(rest),
        Dialect::Shell => shell_sign(rest),
        Dialect::Yaml => yaml_scalar(before, rest),
        _ => None,
    }
}

/// A raw string, or a character, which begins as a lifetime does.
fn rust_literal(rest: &str) -> Option<Piece> {
    let length = if let Some(inside) = rest.strip_prefix("r#\"") {
        inside.find("\"#").map_or(rest.len(), |end| end + "r#\"\"#".len())
    } else {
        let mut letters = rest.strip_prefix('\'')?.char_indices();
        let most = if letters.next()?.1 == '\\' { letters.next().map(|_| "{10ffff}'".len())? } else { 1 };
        letters.take(most).find(|(_, letter)| *letter == '\'')?.0 + "''".len()
    };
    Some((length, Some(Kind::String)))
}

/// A variable, or an escaped sign.
fn shell_sign(rest: &str) -> Option<Piece> {
    if let Some(escaped) = rest.strip_prefix('\\') {
        return Some((1 + escaped.chars().next()?.len_utf8(), None));
    }
    let name = rest.strip_prefix('$')?;
    let length = if name.starts_with('{') {
        let inside = run_length(name, |byte| byte != b'}' && byte != b'\n');
        inside + usize::from(name[inside..].starts_with('}'))
    } else {
        run_length(name, is_word_byte)
    };
    (length > 0).then_some((1 + length, Some(Kind::Variable)))
}

/// A variable such as `$env:Path`, a parameter or an operator such as `-Name`, or an escaped sign.
fn powershell_sign(before: &str, rest: &str) -> Option<Piece> {
    let after = rest.get(1..)?;
    let (length, kind) = match rest.as_bytes()[0] {
        b'`' => return Some((1 + after.chars().next()?.len_utf8(), None)),
        b'$' if after.starts_with('{') => return shell_sign(rest),
        b'$' => {
            let name = &after[..run_length(after, |byte| is_word_byte(byte) || byte == b':')];
            let is_constant = ["true", "false", "null"].iter().any(|known| known.eq_ignore_ascii_case(name));
            (name.len(), if is_constant { Kind::Constant } else { Kind::Variable })
        }
        b'-' if before.ends_with([' ', '\t', '\n', '(']) => {
            (run_length(after, |byte| byte.is_ascii_alphabetic()), Kind::Key)
        }
        _ => return None,
    };
    (length > 0).then_some((1 + length, Some(kind)))
}

/// The first word of a line, if it names a property or declares an object. The rest is mostly DAX.
fn tmdl_line_start(before: &str, rest: &str) -> Option<Piece> {
    let is_first = before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| last == '\n');
    let (word, after) = rest.split_at(if is_first { run_length(rest, is_word_byte) } else { 0 });
    let is_flag = word.starts_with("is") && word[2..].starts_with(|next: char| next.is_ascii_uppercase());
    let kind = if TMDL_OBJECTS.split(' ').any(|object| object == word) && !after.starts_with(':') {
        Kind::Keyword
    } else {
        (!word.is_empty() && (after.starts_with(':') || is_flag)).then_some(Kind::Key)?
    };
    Some((word.len(), Some(kind)))
}

/// A key or a value without quotes.
fn yaml_scalar(before: &str, rest: &str) -> Option<Piece> {
    let bytes = rest.as_bytes();
    let is_signed = bytes[0] == b'-' && bytes.get(1).is_some_and(u8::is_ascii_digit);
    if !is_word_byte(bytes[0]) && !is_signed && !b"./$~".contains(&bytes[0]) {
        return None;
    }
    let in_brackets = before.trim_end_matches(' ').ends_with(['[', '{', ',']);
    let ends_here = |at: &usize| match bytes[*at] {
        b'\n' => true,
        b':' => bytes.get(at + 1).is_none_or(u8::is_ascii_whitespace),
        b' ' => bytes.get(at + 1) == Some(&b'#'),
        b',' | b']' | b'}' => in_brackets,
        _ => false,
    };
    let (scalar, after) = rest.split_at((1..bytes.len()).find(ends_here).unwrap_or(bytes.len()));
    let is_constant =
        ["true", "false", "null", "~"].contains(&scalar.trim_end()) || crate::parse_number(scalar.trim_end()).is_some();
    let kind = match (after.starts_with(':'), is_constant) {
        (true, _) => Kind::Key,
        (false, true) => Kind::Constant,
        (false, false) => Kind::String,
    };
    Some((scalar.len(), Some(kind)))
}
