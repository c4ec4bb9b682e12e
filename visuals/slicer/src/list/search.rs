//! What a search of one word or of several matches.

use std::ops::Range;

use ochre::search::{find, fold};

use crate::members::Outline;

#[derive(Debug)]
struct Term {
    /// Without case and accents.
    text: String,
    /// Whether it is a number that must not be part of a longer one, as the day 5 is not in 1995.
    is_whole_number: bool,
}

/// A member matches if each term is in its label or in that of one of its parents.
#[derive(Debug, Default)]
pub(super) struct Query(Vec<Term>);

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

fn has_whole_number(label: &str, number: &str) -> bool {
    label.as_bytes().split(|byte| !byte.is_ascii_digit()).any(|digits| digits == number.as_bytes())
}

impl Term {
    fn is_in(&self, label: &str) -> bool {
        if self.is_whole_number { has_whole_number(label, &self.text) } else { label.contains(&self.text) }
    }
}

impl Query {
    /// `labels` are those of all members, without case and accents.
    pub(super) fn new(text: &str, labels: &[Box<str>]) -> Self {
        let mut terms: Vec<Term> = Vec::new();
        for word in fold(text).split_whitespace() {
            // "qtr 1" is one name where a label has it, and not the first day of every quarter.
            let name = terms.last().filter(|_| is_number(word)).map(|before| [&before.text, " ", word].concat());
            let name = name.filter(|name| labels.iter().any(|label| label.contains(name)));
            if name.is_some() {
                terms.pop();
            }
            terms.push(Term { text: name.unwrap_or_else(|| word.to_owned()), is_whole_number: false });
        }
        let has_several = terms.len() > 1;
        for term in terms.iter_mut().filter(|term| has_several && is_number(&term.text)) {
            // A number that no label has may be one that the reader is still typing.
            term.is_whole_number = labels.iter().any(|label| has_whole_number(label, &term.text));
        }
        Self(terms)
    }

    /// Clears the flag of each member that does not match.
    pub(super) fn narrow(&self, matches: &mut [bool], outline: &Outline, labels: &[Box<str>]) {
        let mut has_term = vec![false; labels.len()];
        for term in &self.0 {
            for (member, label) in labels.iter().enumerate() {
                has_term[member] = outline[member].parent.is_some_and(|parent| has_term[parent]) || term.is_in(label);
                matches[member] &= has_term[member];
            }
        }
    }

    /// The bytes of a label that hold a term, in order and without overlaps.
    pub(super) fn found_in(&self, label: &str) -> Vec<Range<usize>> {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for term in self.0.iter().filter(|term| term.is_in(&fold(label))) {
            let Some(found) = find(label, &term.text) else { continue };
            let place = ranges.partition_point(|other| other.end <= found.start);
            if ranges.get(place).is_none_or(|next| found.end <= next.start) {
                ranges.insert(place, found);
            }
        }
        ranges
    }
}
