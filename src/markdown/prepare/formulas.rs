//! Tells GitHub's `$…$` and `$$…$$` from prices. pulldown-cmark alone would read "$5-$10" as maths.

use super::{FENCE, Rewrite, margin};

/// The language of the fence that is put round a `$$` block, so that its lines stay as typed.
pub(in crate::markdown) const DISPLAY_FENCE: &str = "$$";

/// A quick test that errs towards yes, since it does not know code from prose.
pub(super) fn may_be_in(text: &str) -> bool {
    text.match_indices('$').any(|(at, _)| formula_length(text, at).is_some())
}

/// Keeps the formula that begins at `at`, or escapes the dollar sign there.
pub(super) fn rewrite(text: &str, at: usize, is_prose: &dyn Fn(usize) -> bool) -> Option<Rewrite> {
    if is_escaped(text, at) {
        return None;
    }
    let Some(length) = formula_length(text, at) else { return Some((1, "\\$".to_owned())) };
    let (typed, after) = text[at..].split_at(length);
    Some(match margin(text, at).filter(|_| typed.starts_with("$$") && ends_line(after)) {
        Some(margin) => (length, format!("{FENCE} {DISPLAY_FENCE}\n{margin}{typed}\n{margin}{FENCE}")),
        None if is_prose(at + length - 1) => (length, typed.to_owned()),
        None => (1, "\\$".to_owned()),
    })
}

fn ends_line(after: &str) -> bool {
    after.trim_start_matches([' ', '\t']).chars().next().is_none_or(|next| next == '\n')
}

fn is_escaped(text: &str, at: usize) -> bool {
    text[..at].bytes().rev().take_while(|byte| *byte == b'\\').count() % 2 == 1
}

/// The length of the formula that begins at `at`, with its dollar signs.
fn formula_length(text: &str, at: usize) -> Option<usize> {
    let (before, rest) = text.split_at(at);
    if before.ends_with(|last: char| last.is_ascii_alphanumeric() || "$\\})".contains(last)) {
        return None;
    }
    let mark = if rest.starts_with("$$") { "$$" } else { "$" };
    let body = &rest[mark.len()..];
    let (end, _) = body.match_indices('$').find(|(at, _)| body[*at..].starts_with(mark) && !is_escaped(body, *at))?;
    let (inside, after) = (&body[..end], &body[end + mark.len()..]);
    // After the closing sign these make it the start of a price.
    let opens_price =
        after.starts_with(|next: char| next.is_ascii_alphanumeric() || next == '$') || after.starts_with("{{");
    let is_formula = if mark == "$" { is_inline(inside) } else { is_display(inside) };
    (is_formula && !opens_price).then_some(end + 2 * mark.len())
}

fn has_operator(inside: &str) -> bool {
    inside.contains(['\\', '^', '_', '=', '+', '*', '<', '>'])
}

fn is_inline(inside: &str) -> bool {
    let is_quoted = inside.len() > 2 && inside.starts_with('`') && inside.ends_with('`');
    let is_tight = !inside.is_empty() && inside.trim().len() == inside.len();
    // As in "Price ($) and cost ($)", or "**$**5".
    let is_between_signs =
        inside.starts_with([')', ']', ',', ';', ':', '/', '*', '"']) || inside.ends_with(['(', '"', '/']);
    let is_price =
        inside.starts_with(|first: char| first.is_ascii_digit()) && inside.contains(' ') && !has_operator(inside);
    !inside.contains('\n') && (is_quoted || (is_tight && !is_between_signs && !is_price && !inside.contains('`')))
}

/// "$$ or $$$" rates a restaurant, so spaces inside the signs need some sign of maths too.
fn is_display(inside: &str) -> bool {
    !inside.trim().is_empty()
        && !inside.starts_with(['$', ',', ')'])
        && !inside.contains('`')
        && (has_operator(inside) || !inside.starts_with(' '))
        && (!inside.contains("\n\n") || inside.contains('\\'))
}
