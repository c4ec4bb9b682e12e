//! Keeps arithmetic on typed fractions from the engine.

use minijinja::machinery::{self, Token};
use minijinja::syntax::SyntaxConfig;

/// `tags` with each fraction that is an operand inside a call. The engine would otherwise work out arithmetic on
/// constants as it compiles, and leave 0.7 − 0.4 − 0.3 a little below zero.
pub fn unfolded(tags: &str) -> String {
    if !tags.split('.').skip(1).any(|after| after.starts_with(|first: char| first.is_ascii_digit())) {
        return tags.to_owned();
    }
    let tokens: Vec<_> = machinery::tokenize(tags, false, SyntaxConfig::default()).map_while(Result::ok).collect();
    let is_sign = |at: usize| {
        use Token::{Div, FloorDiv, Minus, Mod, Mul, Plus, Pow};
        matches!(tokens.get(at), Some((Plus | Minus | Mul | Div | FloorDiv | Mod | Pow, _)))
    };
    let ends_operand = |at: usize| matches!(tokens[at].0, Token::Int(_) | Token::Float(_) | Token::ParenClose);
    let (mut text, mut copied) = (String::new(), 0);
    for (at, (token, span)) in tokens.iter().enumerate() {
        if matches!(token, Token::Float(_)) && (is_sign(at + 1) || (at > 1 && is_sign(at - 1) && ends_operand(at - 2)))
        {
            let (start, end) = (span.start_offset as usize, span.end_offset as usize);
            text.extend([&tags[copied..start], "float(", &tags[start..end], ")"]);
            copied = end;
        }
    }
    text + &tags[copied..]
}
