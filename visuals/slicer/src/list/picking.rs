//! The gestures that change the ticks.

use std::ops::Range;

use ochre::Text;
use ochre::data::Matrix;

use super::List;
use super::entries::Found;
use crate::members::Source;
use crate::settings::Require;
use crate::ticks::{Tick, Ticks};

const NOT_LOADED: Text = Text::new(
    "Slicer_NotLoaded",
    "All but some cannot be kept until every item has loaded. Clear the selection, and tick the items to keep.",
);
const RELOADING: Text = Text::new(
    "Slicer_Reloading",
    "This cannot be ticked until the list has loaded again. Wait, or clear the selection.",
);
const KEEP_ONE: Text = Text::new("Slicer_KeepOne", "One item must stay ticked. Tick another one first.");

/// Something that the reader does to the ticks. Rows are given by their position on the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture<'a> {
    Toggle(usize),
    /// Makes the rows from the anchor to this one as the anchor is.
    Range(usize),
    /// Ticks every row, or the matches of the search. Unticks them if they are all ticked.
    SelectAll,
    Clear,
    /// Ticks the members that the lines of this text name.
    Paste(&'a str),
    /// Replaces the ticks with the next member, or with the previous one.
    Step {
        forwards: bool,
    },
}

/// Where a range starts: the row that was last clicked, or that the keys last moved to.
#[derive(Debug)]
pub(super) struct Anchor {
    member: usize,
    /// Whether the range ticks or unticks.
    keep: bool,
    /// Where the range ends now, and the ticks without it, so that a shorter range can give rows back.
    taken: Option<(usize, Ticks)>,
}

impl List {
    /// Carries out a gesture. Returns whether the ticks have changed, for [`Self::filter`] to say how.
    pub fn pick(&mut self, gesture: Gesture<'_>, source: Source<'_>) -> bool {
        let matrix = source.matrix;
        self.notice = None;
        if !matches!(gesture, Gesture::Range(_)) {
            self.anchor = None;
        }
        let ticks = match gesture {
            Gesture::Range(position) if !self.selection.single => self.range(position, matrix),
            Gesture::Toggle(position) | Gesture::Range(position) => self.toggle(position, matrix),
            Gesture::SelectAll if !self.selection.single => self.select_all(matrix),
            Gesture::Clear | Gesture::SelectAll => {
                Some(self.required_leaf(matrix).map(|leaf| self.only(leaf, matrix)).unwrap_or_default())
            }
            Gesture::Paste(text) => self.paste(text, source),
            Gesture::Step { forwards } => self.step(forwards).map(|member| self.only(member, matrix)),
        };
        let Some(ticks) = ticks.and_then(|ticks| self.checked(ticks, matrix)) else { return false };
        let has_changed = self.has_foreign_filter || !ticks.is_like(&self.ticks);
        (self.ticks, self.has_foreign_filter) = (ticks, false);
        self.has_tick_to_show = matches!(gesture, Gesture::Step { .. } | Gesture::Clear | Gesture::Paste(_));
        if self.lists_only_ticked() {
            self.narrow(matrix);
            self.relist(self.member(self.cursor));
        }
        has_changed
    }

    /// The ticks in the form in which they go to the host, or `None` with a notice of why they cannot.
    fn checked(&mut self, mut ticks: Ticks, matrix: &Matrix) -> Option<Ticks> {
        if ticks.keeps_the_rest && (ticks.filters() || !self.allows_all()) {
            if !self.outline.is_complete {
                self.notice = Some(NOT_LOADED.into());
                return None;
            }
            ticks = ticks.listing_the_kept(self.members(matrix));
        } else if self.allows_all() && ticks.is_all_again(self.members(matrix)) {
            ticks = Ticks::all();
        }
        ticks.started_from_all &= ticks.filters();
        if ticks.has_held_member(self.members(matrix)) && ticks.to_filter(self.members(matrix)).is_none() {
            self.notice = Some(RELOADING.into());
            return None;
        }
        // Clearing is still allowed while the slicer cannot know which leaf it would go back to.
        if !ticks.filters() && self.required_leaf(matrix).is_some() {
            self.notice = Some(KEEP_ONE.into());
            return None;
        }
        Some(ticks)
    }

    pub(super) fn can_tick(&self, member: usize) -> bool {
        !self.selection.leaves_only || self.outline.is_leaf(member)
    }

    /// Whether a click on this row folds it, since it has no box.
    pub fn only_folds(&self, position: usize) -> bool {
        self.member(position).is_some_and(|member| !self.can_tick(member))
    }

    pub(super) fn only(&self, member: usize, matrix: &Matrix) -> Ticks {
        Ticks::default().with(&[member], true, self.members(matrix))
    }

    /// Ticks `targets` beside what `ticks` has. After Select all they are ticked alone, as adding
    /// them would change nothing.
    pub(super) fn adding(&self, ticks: &Ticks, targets: &[usize], matrix: &Matrix) -> Ticks {
        let none = Ticks::default();
        if ticks.is_all() { &none } else { ticks }.with(targets, true, self.members(matrix))
    }

    fn toggle(&mut self, position: usize, matrix: &Matrix) -> Option<Ticks> {
        let member = self.member(position).filter(|member| self.can_tick(*member))?;
        if self.selection.single {
            let only = self.only(member, matrix);
            let clears = only.is_like(&self.ticks) && self.selection.require == Require::Off;
            return Some(if clears { Ticks::default() } else { only });
        }
        let keep = self.tick(member) != Tick::On;
        self.anchor = Some(Anchor { member, keep, taken: None });
        Some(self.ticks.with(&[member], keep, self.members(matrix)))
    }

    /// Starts the next range at the cursor, unless the present range or the last click is there.
    pub(super) fn anchor_at_cursor(&mut self) {
        let Some(member) = self.member(self.cursor) else { return };
        let end = |anchor: &Anchor| anchor.taken.as_ref().map_or(anchor.member, |(end, _)| *end);
        if self.anchor.as_ref().map(end) != Some(member) {
            self.anchor = Some(Anchor { member, keep: true, taken: None });
        }
    }

    fn range(&mut self, position: usize, matrix: &Matrix) -> Option<Ticks> {
        let end = self.member(position)?;
        let mut anchor = self.anchor.take().unwrap_or(Anchor { member: end, keep: true, taken: None });
        let before = anchor.taken.take().map_or_else(|| self.ticks.clone(), |(_, before)| before);
        let (first, last) = (anchor.member.min(end), anchor.member.max(end));
        let level = self.outline[first].level.min(self.outline[last].level);
        // A range of months that reaches the row of the next year has not reached that year's months.
        let is_heading = self.outline[last].level < self.outline[first].level && self.is_open(last);
        let targets = if is_heading {
            self.covering(first..last, self.outline[first].level)
        } else {
            self.covering(first..self.outline[last].end, level)
        };
        let ticks = if anchor.keep {
            self.adding(&before, &targets, matrix)
        } else {
            before.with(&targets, false, self.members(matrix))
        };
        self.anchor = Some(Anchor { taken: Some((end, before)), ..anchor });
        Some(ticks)
    }

    fn select_all(&self, matrix: &Matrix) -> Option<Ticks> {
        if !self.is_searching() {
            return Some(if self.ticks.is_all() { Ticks::default() } else { Ticks::all() });
        }
        let matches = self.covering(0..self.outline.len(), 0);
        matches.first()?;
        Some(if !self.ticks.is_all() && matches.iter().all(|member| self.tick(*member) == Tick::On) {
            self.ticks.with(&matches, false, self.members(matrix))
        } else {
            self.adding(&self.ticks, &matches, matrix)
        })
    }

    /// Whether Select all has ticked every row.
    pub fn is_all_selected(&self) -> bool {
        self.ticks.is_all()
    }

    fn is_open(&self, member: usize) -> bool {
        self.entries.position(member).is_some_and(|position| self.entries.all[position].is_open == Some(true))
    }

    /// The fewest members that stand for all that is listed among `members`. An open parent above
    /// `level` is not one of them: a range of months that crosses a year ticks months, not the year.
    fn covering(&self, members: Range<usize>, level: usize) -> Vec<usize> {
        let (mut targets, mut member) = (Vec::new(), members.start);
        while member < members.end {
            let (found, node) = (self.narrowing.found.get(member).unwrap_or(&Found::Yes), &self.outline[member]);
            let is_listed = !node.is_hidden && *found != Found::No;
            let is_whole = *found == Found::Yes && node.end <= members.end && self.can_tick(member);
            let is_target = is_listed && is_whole && (node.level >= level || !self.is_open(member));
            if is_target {
                targets.push(member);
            }
            member = if is_target || !is_listed { node.end } else { member + 1 };
        }
        targets
    }

    /// The member that a step leads to: the one beside the ticks, or without any the first or last leaf.
    pub fn step(&self, forwards: bool) -> Option<usize> {
        let named = self.ticks.named(true);
        let mut ticked = named.iter().flatten();
        if let Some(from) = if forwards { ticked.next_back() } else { ticked.next() } {
            return self.outline.beside(*from, forwards).filter(|member| self.can_tick(*member));
        }
        let mut leaves = (0..self.outline.len()).filter(|member| self.outline.is_leaf(*member));
        if forwards { leaves.next() } else { leaves.next_back() }
    }
}
