//! pulldown-cmark's events, with each run of text in one piece.

use std::iter::Peekable;

use pulldown_cmark::{CowStr, Event, OffsetIter, Options, Parser, Tag};

use crate::markdown::prepare::{EXTENSIONS, Prepared};

/// Nested emphasis is examined once for each level, so only a short one may be part of an address.
const MAX_EMPHASIS_IN_ADDRESS: usize = 256;

pub(super) fn parse<'a>(prepared: &'a Prepared<'_>) -> impl Iterator<Item = Event<'a>> {
    let source: &str = &prepared.text;
    let options = if prepared.has_formulas { EXTENSIONS | Options::ENABLE_MATH } else { EXTENSIONS };
    let mut events = Parser::new_ext(source, options).into_offset_iter().peekable();
    std::iter::from_fn(move || match events.next()?.0 {
        Event::Text(text) => Some(Event::Text(whole_run(text, &mut events, source))),
        other => Some(other),
    })
}

fn whole_run<'a>(first: CowStr<'a>, events: &mut Peekable<OffsetIter<'a>>, source: &'a str) -> CowStr<'a> {
    let Some(second) = next_piece(&first, events, source) else { return first };
    let mut run = first.into_string() + &second;
    while let Some(piece) = next_piece(&run, events, source) {
        run.push_str(&piece);
    }
    run.into()
}

/// GitHub finds bare addresses before emphasis, so `https://example.com/__init__.py` stays whole.
fn next_piece<'a>(run: &str, events: &mut Peekable<OffsetIter<'a>>, source: &'a str) -> Option<CowStr<'a>> {
    match events.peek()? {
        (Event::Text(_), _) => match events.next()?.0 {
            Event::Text(text) => Some(text),
            _ => None,
        },
        (Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough), range) => {
            let (range, typed) = (range.clone(), &source[range.clone()]);
            let is_plain = |letter: char| !letter.is_whitespace() && !"<[`".contains(letter);
            if typed.len() > MAX_EMPHASIS_IN_ADDRESS || !ends_in_address(run) || !typed.chars().all(is_plain) {
                return None;
            }
            let mut open = 0;
            events.find(|(event, _)| {
                open += i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
                open == 0
            });
            Some(source[range].into())
        }
        _ => None,
    }
}

fn ends_in_address(run: &str) -> bool {
    /// Browsers take longer addresses, but a bound keeps the time linear.
    const MAX_ADDRESS: usize = 512;
    let tail = &run.as_bytes()[run.len().saturating_sub(MAX_ADDRESS)..];
    let word = tail.rsplit(u8::is_ascii_whitespace).next().unwrap_or_default();
    word.starts_with(b"www.") || word.windows(3).any(|three| three == b"://")
}
