//! Decides when the slicer ticks a leaf by itself, for `selection.require`.
//!
//! This is the one case in which an update makes the slicer apply a filter. The host may answer
//! late or never, so each leaf is asked for once, and counts as ticked only when the host says so.

/// The card and the setting under which the report stores the key of the slicer's own tick.
/// Bookmarks do not hold it, so that what a bookmark ticks is never taken for the slicer's own.
pub const OWN_TICK: (&str, &str) = ("general", "ownTick");

/// A host that keeps taking the filter away, or two slicers that undo each other, are given up on
/// after this many requests within `BURST_MILLIS`.
const BURST: usize = 8;
const BURST_MILLIS: f64 = 60_000.0;

/// How the ticks compare with one member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ticked {
    /// There is no filter.
    Nothing,
    /// That member alone is ticked. Or it has left the list, and so has the one member in the filter.
    That,
    Other,
}

/// Members are given by their keys. An empty key is no member.
#[derive(Debug, Default)]
pub struct RequiredTick {
    /// What the report holds once the slicer's writes arrive. `None` until the report has been read.
    written: Option<String>,
    /// The member that the slicer ticked by itself, while that tick stands.
    own: String,
    /// The member that the slicer has asked for, until the host shows it or another choice.
    asked: String,
    /// When the latest requests were made.
    requests: Vec<f64>,
}

impl RequiredTick {
    /// Takes in what the report stores under [`OWN_TICK`]. Only the first call counts, since later
    /// values are the slicer's own writes, which may come late.
    pub fn observe(&mut self, stored: &str) {
        if self.written.is_none() {
            (self.own, self.written) = (stored.to_owned(), Some(stored.to_owned()));
        }
    }

    /// Whether to apply the filter for `leaf` now. `ticked` compares the host's filter with a member.
    pub fn is_due(&mut self, leaf: &str, ticked: &dyn Fn(&str) -> Ticked, millis: f64) -> bool {
        if ticked(&self.asked) == Ticked::That {
            self.own = std::mem::take(&mut self.asked);
        }
        match ticked(&self.own) {
            Ticked::Other => {
                self.reader_picked();
                return false;
            }
            Ticked::That if self.own == leaf => return false,
            Ticked::That | Ticked::Nothing => {}
        }
        self.requests.retain(|earlier| millis - earlier < BURST_MILLIS);
        let is_due = self.asked != leaf && self.requests.len() < BURST;
        if is_due {
            self.requests.push(millis);
            self.ask_for(leaf);
        }
        is_due
    }

    /// Notes that the filter for `leaf` is on its way, as the slicer's own tick.
    pub fn ask_for(&mut self, leaf: &str) {
        leaf.clone_into(&mut self.asked);
    }

    /// Notes that the ticks are the reader's or a bookmark's, and so stay where they are.
    pub fn reader_picked(&mut self) {
        self.own.clear();
        self.asked.clear();
    }

    /// The key to store under [`OWN_TICK`], once for each change.
    pub fn take_write(&mut self) -> Option<&str> {
        let written = self.written.as_mut().filter(|written| **written != self.own)?;
        written.clone_from(&self.own);
        Some(written)
    }
}
