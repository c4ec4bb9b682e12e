//! Finds categories by their labels, a slice at a time so that typing never waits.

use std::ops::{ControlFlow, Range};

use super::model::Model;
use ochre::data::{Categorical, ColumnKind};
use ochre::format::{Formatter, Locale};
use ochre::search::{fold, fold_into};
use ochre_common::phrases::{MATCH_POSITION, NO_MATCHES};
use ochre_common::roles;

/// Rows searched between two chances to handle input. Text crosses from the host in bulk, while
/// dates and numbers are formatted one by one.
const TEXT_SLICE: usize = 100_000;
const FORMATTED_SLICE: usize = 8_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    None,
    Part,
    Whole,
}

/// How well each row's labels match `query`, whatever their case and accents.
fn grade(data: &Categorical, locale: &Locale, query: &str, rows: Range<usize>) -> Vec<Match> {
    let needle = fold(query.trim());
    let mut grades = vec![Match::None; rows.len()];
    let mut folded = String::new();
    let mut test = |row: usize, label: &str| {
        folded.clear();
        fold_into(label, &mut folded);
        if folded.contains(&needle) {
            let grade = &mut grades[row - rows.start];
            *grade = (*grade).max(if folded.len() == needle.len() { Match::Whole } else { Match::Part });
        }
    };
    for level in data.categories().iter().filter(|level| level.column().has_role(roles::AXIS)) {
        if level.column().kind() == ColumnKind::Text {
            level.scan_texts(rows.clone(), &mut |row, text| {
                test(row, if text.is_empty() && level.cell(row).value().is_blank() { locale.blank() } else { text });
                ControlFlow::Continue(())
            });
        } else {
            let formatter = Formatter::new(level.column().format(), locale);
            rows.clone().for_each(|row| test(row, &formatter.format(level.cell(row).value())));
        }
    }
    grades
}

/// Every row with a label that contains `query`, as the search box finds them.
pub fn matching_rows(data: &Categorical, locale: &Locale, query: &str) -> Vec<usize> {
    let grades = grade(data, locale, query, 0..data.len()).into_iter().enumerate();
    grades.filter(|(_, grade)| *grade != Match::None).map(|(row, _)| row).collect()
}

/// What the search box shows.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct SearchStatus {
    pub text: String,
    pub matches: usize,
    /// The search wants [`Command::SearchOn`](super::Command::SearchOn) soon.
    pub is_pending: bool,
}

#[derive(Debug, Default)]
pub struct Search {
    query: String,
    /// The number of slots searched so far.
    searched: usize,
    matches: Vec<u32>,
    current: usize,
    /// The view stays where it is, since a whole label has matched or the reader has moved on.
    settled: bool,
}

impl Search {
    pub fn new(query: &str) -> Self {
        Self { query: query.trim().to_owned(), ..Self::default() }
    }

    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn match_count(&self) -> usize {
        self.matches.len()
    }

    /// Searches again from the start, without moving the view.
    pub fn restart(&mut self) {
        *self = Self { settled: true, ..Self::new(&self.query) };
    }

    fn is_pending(&self, model: &Model) -> bool {
        !self.query.is_empty() && self.searched < model.len()
    }

    /// Searches one more slice. Returns a slot to jump to: the first match, and later on the first
    /// whole label that matches.
    pub fn advance(&mut self, model: &Model) -> Option<usize> {
        if !self.is_pending(model) {
            return None;
        }
        let all_text = model.levels().all(|level| level.column().kind() == ColumnKind::Text);
        let slots = self.searched..model.len().min(self.searched + if all_text { TEXT_SLICE } else { FORMATTED_SLICE });
        let grade = |rows| grade(model.data, &model.environment.locale, &self.query, rows);
        // Totals and Others have no row, but they do have a slot.
        let of_slot = |slot| model.row(slot).map_or(Match::None, |row| grade(row..row + 1)[0]);
        let grades =
            if model.index.order.is_some() { slots.clone().map(of_slot).collect() } else { grade(slots.clone()) };
        self.searched = slots.end;
        let mut jump = None;
        for (slot, grade) in slots.zip(grades).filter(|(_, grade)| *grade != Match::None) {
            if !self.settled && (self.matches.is_empty() || grade == Match::Whole) {
                (self.current, self.settled, jump) = (self.matches.len(), grade == Match::Whole, Some(slot));
            }
            self.matches.push(slot as u32);
        }
        jump
    }

    /// The next or the previous match, going round at the ends.
    pub fn step(&mut self, forwards: bool) -> Option<usize> {
        let count = self.matches.len();
        self.current = (self.current + if forwards { 1 } else { count.saturating_sub(1) }).checked_rem(count)?;
        self.settled = true;
        Some(self.matches[self.current] as usize)
    }

    pub fn status(&self, model: &Model) -> SearchStatus {
        SearchStatus { text: self.progress(model), matches: self.matches.len(), is_pending: self.is_pending(model) }
    }

    fn progress(&self, model: &Model) -> String {
        let environment = model.environment;
        let position =
            || MATCH_POSITION.with([self.current + 1, self.matches.len()].map(|count| environment.count(count)));
        match (self.matches.is_empty(), self.is_pending(model)) {
            _ if self.query.is_empty() => String::new(),
            (true, true) => "…".to_owned(),
            (true, false) => environment.say(NO_MATCHES),
            (false, true) => environment.say(position()) + "…",
            (false, false) => environment.say(position()),
        }
    }
}
