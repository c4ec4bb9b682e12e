//! Bare web and mail addresses, by the rules of the GFM specification.

use std::ops::Range;

use crate::markdown::slots::placeholder_length;
use crate::markdown::strings::run_length;

/// The longest name that DNS allows.
const MAX_DOMAIN: usize = 253;

/// Where an address is, and what its destination lacks at the front.
type Found = (Range<usize>, &'static str);

pub(super) fn first_address(text: &str) -> Option<Found> {
    text.bytes().enumerate().find_map(|(at, byte)| match byte {
        b':' => with_scheme(text, at),
        b'.' => with_www(text, at),
        b'@' => mail(text, at),
        _ => None,
    })
}

fn with_scheme(text: &str, colon: usize) -> Option<Found> {
    let after = text[colon..].strip_prefix("://")?;
    let start = text[..colon].trim_end_matches(|letter: char| letter.is_ascii_alphabetic()).len();
    let is_known = ["http", "https", "ftp"].iter().any(|scheme| scheme.eq_ignore_ascii_case(&text[start..colon]));
    (is_known && starts_with_domain(after)).then(|| (start..start + address_length(&text[start..]), ""))
}

fn with_www(text: &str, dot: usize) -> Option<Found> {
    let before = text[..dot].strip_suffix("www")?;
    let stands_free = before.chars().next_back().is_none_or(|last| last.is_whitespace() || "*_~(".contains(last));
    let start = before.len();
    (stands_free && starts_with_domain(&text[dot + 1..]))
        .then(|| (start..start + address_length(&text[start..]), "http://"))
}

fn starts_with_domain(text: &str) -> bool {
    let in_domain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte) || !byte.is_ascii();
    let domain = &text.as_bytes()[..text.bytes().take(MAX_DOMAIN).take_while(in_domain).count()];
    text.starts_with(|first: char| !first.is_whitespace() && !first.is_ascii_punctuation() && !first.is_control())
        && !domain.rsplit(|byte| *byte == b'.').take(2).any(|label| label.contains(&b'_'))
}

/// An address runs to the next space, less the punctuation that belongs to the sentence.
fn address_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        end += run_length(&text[end..], |byte| !byte.is_ascii_whitespace() && !b"<{".contains(&byte));
        if !text[end..].starts_with('{') {
            break;
        }
        // A placeholder may hold spaces.
        end += placeholder_length(&text[end..]).unwrap_or(1);
    }
    let mut address = &text[..end];
    let mut unmatched = address.matches(')').count().saturating_sub(address.matches('(').count());
    loop {
        address = address.trim_end_matches(['?', '!', '.', ',', ':', '*', '_', '~', '\'', '"']);
        if let Some(shorter) = address.strip_suffix(')').filter(|_| unmatched > 0) {
            (address, unmatched) = (shorter, unmatched - 1);
        } else if let Some(shorter) = address.strip_suffix(';') {
            let before_name = shorter.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric());
            address = before_name.strip_suffix('&').filter(|_| before_name.len() < shorter.len()).unwrap_or(shorter);
        } else {
            return address.len();
        }
    }
}

fn mail(text: &str, at: usize) -> Option<Found> {
    let start =
        text[..at].trim_end_matches(|letter: char| letter.is_ascii_alphanumeric() || ".+-_".contains(letter)).len();
    let after = &text[at + 1..];
    let (domain, beyond) =
        after.split_at(run_length(after, |byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte)));
    let domain = domain.trim_end_matches('.');
    let is_valid = start < at
        && !text[..start].ends_with(['@', '/'])
        && !beyond.starts_with('@')
        && domain.contains('.')
        && domain.ends_with(|last: char| last.is_ascii_alphabetic());
    is_valid.then_some((start..at + 1 + domain.len(), "mailto:"))
}
