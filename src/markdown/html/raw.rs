//! Reads the author's own HTML, with html5ever's tokenizer.

use std::cell::RefCell;

use html5ever::tokenizer::{BufferQueue, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts};

use crate::markdown::gfm::{Sink, Tag};

#[derive(Default)]
struct Tokens(RefCell<Vec<Token>>);

impl TokenSink for Tokens {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        let mut tokens = self.0.borrow_mut();
        match (tokens.last_mut(), token) {
            (_, Token::ParseError(_)) => {}
            // Text comes in pieces, which could part the braces of a placeholder.
            (Some(Token::CharacterTokens(text)), Token::CharacterTokens(more)) => text.push_tendril(&more),
            (_, token) => tokens.push(token),
        }
        TokenSinkResult::Continue
    }
}

/// Hands the tags and text of `html` to `sink`. Returns whether it ends inside a comment.
pub(super) fn read(html: &str, sink: &mut dyn Sink) -> bool {
    let (tokenizer, input) = (Tokenizer::new(Tokens::default(), TokenizerOpts::default()), BufferQueue::default());
    input.push_back(html.into());
    // The tokenizer pauses only where its sink asks it to.
    let _ = tokenizer.feed(&input);
    let complete = tokenizer.sink.0.borrow().len();
    tokenizer.end();
    let tokens = tokenizer.sink.0.take();
    for token in &tokens {
        match token {
            Token::CharacterTokens(text) => sink.text(text),
            Token::TagToken(tag) if tag.kind == TagKind::EndTag => sink.end(&tag.name),
            Token::TagToken(tag) => {
                let attributes: Vec<_> = tag.attrs.iter().map(|each| (&*each.name.local, &*each.value)).collect();
                sink.start(Tag { name: &tag.name, attributes: &attributes, is_own: false });
            }
            _ => {}
        }
    }
    matches!(tokens.get(complete), Some(Token::CommentToken(_))) && html.contains("<!--")
}
