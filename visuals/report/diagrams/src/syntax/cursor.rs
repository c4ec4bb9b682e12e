//! A place in a diagram's text, and the small pieces of syntax that all kinds share.

use ochre::Message;
use rusty_mermaid_core::Direction;

use super::labels::label;
use crate::UNREADABLE;

/// Each method first passes over spaces, and takes nothing more unless it succeeds.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    whole: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(whole: &'a str) -> Self {
        Self { whole, rest: whole.trim_start() }
    }

    /// The first word, which names the kind of diagram.
    pub fn kind(&mut self) -> &'a str {
        self.run(&|letter| !letter.is_whitespace() && letter != ';')
    }

    /// Calls `read` at the start of each statement. It must succeed, and take the whole statement.
    pub(super) fn statements(mut self, read: &mut dyn FnMut(&mut Self) -> Option<()>) -> Result<(), Message> {
        loop {
            self.rest = self.rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ';');
            let start = self.rest;
            if start.is_empty() {
                return Ok(());
            }
            if self.eat("%%") {
                self.line();
                continue;
            }
            let is_read = read(&mut self).is_some() && self.rest.len() < start.len();
            let opens_block = start[..start.len() - self.rest.len()].trim_end().ends_with('{');
            if !is_read || !(opens_block || self.is_at_end()) {
                let number = self.whole[..self.whole.len() - start.len()].matches('\n').count() + 1;
                let shown = start.lines().next().unwrap_or_default().chars().take(80).collect::<String>();
                return Err(UNREADABLE.with([number.to_string(), shown.trim_end().to_owned()]));
            }
        }
    }

    pub(super) fn rest(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches([' ', '\t', '\u{a0}']);
        self.rest
    }

    /// Whether the statement ends here.
    pub(super) fn is_at_end(&mut self) -> bool {
        self.rest().is_empty() || self.rest.starts_with(['\n', ';', '}']) || self.rest.starts_with("%%")
    }

    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    pub(super) fn eat(&mut self, sign: &str) -> bool {
        self.rest().strip_prefix(sign).map(|after| self.rest = after).is_some()
    }

    /// What belongs to the first of `signs` that stands here.
    pub(super) fn one_of<T: Copy>(&mut self, signs: &[(&str, T)]) -> Option<T> {
        self.rest();
        self.adjacent(signs)
    }

    /// The same, where no space may come first.
    pub(super) fn adjacent<T: Copy>(&mut self, signs: &[(&str, T)]) -> Option<T> {
        let (sign, meaning) = signs.iter().find(|(sign, _)| self.rest.starts_with(sign))?;
        self.take(sign.len());
        Some(*meaning)
    }

    /// Takes `word` in any case, unless it only begins a name or is the name at one end of a link.
    pub(super) fn keyword(&mut self, word: &str) -> bool {
        let Some((start, after)) = self.rest().split_at_checked(word.len()) else { return false };
        // "End" and "Class" are common names for nodes.
        let is_it =
            start == word || (start.eq_ignore_ascii_case(word) && !matches!(word, "end" | "class" | "state" | "style"));
        let is_linked = ["--", "->", "-.", "==", "..", "<|", "||", "}|", "}o", "|o", "{"]
            .iter()
            .any(|link| after.trim_start_matches(' ').starts_with(link));
        let stands_alone = after.chars().next().is_none_or(|next| next.is_whitespace() || next == ';') && !is_linked;
        if is_it && stands_alone {
            self.rest = after;
        }
        is_it && stands_alone
    }

    pub(super) fn run(&mut self, belongs: &dyn Fn(char) -> bool) -> &'a str {
        let length = self.rest().find(|letter| !belongs(letter)).unwrap_or(self.rest.len());
        self.take(length)
    }

    /// A name, in which a dash or a dot must stand between letters.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let is_letter =
            |letter: char| letter.is_alphanumeric() || letter == '_' || (!letter.is_ascii() && !letter.is_whitespace());
        let text = self.rest();
        let ends = |(at, letter): &(usize, char)| {
            !(is_letter(*letter) || (*at > 0 && "-./".contains(*letter) && text[at + 1..].starts_with(is_letter)))
        };
        let length = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
        (length > 0).then(|| self.take(length))
    }

    /// Names with commas between them.
    pub(super) fn names(&mut self) -> Option<Vec<String>> {
        let mut names = vec![self.name()?.to_owned()];
        while self.eat(",") {
            names.push(self.name()?.to_owned());
        }
        Some(names)
    }

    /// What stands between the two signs, which are taken too.
    pub(super) fn between(&mut self, open: &str, close: &str) -> Option<&'a str> {
        let inside = self.rest().strip_prefix(open)?;
        // A closing sign within quotes does not count.
        let quoted =
            inside.trim_start().strip_prefix('"').filter(|_| close != "\"").and_then(|text| text.split_once('"'));
        let skipped = quoted.map_or(0, |(_, after)| inside.len() - after.len());
        let end = skipped + inside[skipped..].find(close)?;
        // Without quotes, a further line with a link on it means that the sign was never closed.
        if inside[skipped..end].split_once('\n').is_some_and(|(_, more)| more.contains("--")) {
            return None;
        }
        self.rest = &inside[end + close.len()..];
        Some(&inside[..end])
    }

    pub(super) fn quoted(&mut self) -> Option<&'a str> {
        self.between("\"", "\"")
    }

    /// The rest of the line, without a semicolon that only ends the statement.
    pub(super) fn line(&mut self) -> &'a str {
        let line = self.run(&|letter| letter != '\n').trim_end();
        let ends_in_entity = line.rsplit(' ').next().is_some_and(|word| word.contains(['#', '&']));
        line.strip_suffix(';').filter(|_| !ends_in_entity).unwrap_or(line)
    }

    /// The label after a colon, if there is one and it is not empty.
    pub(super) fn caption(&mut self) -> Option<String> {
        self.eat(":").then(|| label(self.line())).filter(|text| !text.is_empty())
    }

    pub(super) fn direction(&mut self) -> Option<Direction> {
        use Direction::{BT, LR, RL, TB};
        self.one_of(&[("TB", TB), ("TD", TB), ("BT", BT), ("LR", LR), ("RL", RL)])
    }

    /// Passes over a statement that begins with one of `keywords`. Clicks and links have no effect here.
    pub(super) fn skips(&mut self, keywords: &[&str]) -> bool {
        let mut ahead = *self;
        let is_skipped =
            keywords.iter().any(|word| ahead.keyword(word)) && !ahead.is_at_end() && !ahead.rest.starts_with(':');
        if is_skipped {
            self.line();
        }
        is_skipped
    }
}
