//! Holds typed text until the report has it.
//!
//! The host answers a write with an update that holds the text. That update can come late, after
//! more has been typed, or never. Until it comes, the draft outranks the stored text.

/// A host that has left this many different writes unanswered will not answer the oldest.
const MAX_UNANSWERED: usize = 32;

/// Whether the report has the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Saving {
    Done,
    Underway,
    /// A write has gone unanswered for too long, and is being repeated.
    Failing,
}

#[derive(Debug, Default)]
pub struct Draft {
    stored: String,
    typed: Option<String>,
    /// What has been written and has not come back, oldest first.
    unanswered: Vec<String>,
    /// How often in a row the wait for an answer has run out.
    timeouts: u32,
}

impl Draft {
    /// The text to show.
    pub fn text(&self) -> &str {
        self.typed.as_deref().unwrap_or(&self.stored)
    }

    pub fn stored(&self) -> &str {
        &self.stored
    }

    pub fn saving(&self) -> Saving {
        match (&self.typed, self.timeouts) {
            (None, _) => Saving::Done,
            (Some(_), 0) => Saving::Underway,
            (Some(_), _) => Saving::Failing,
        }
    }

    pub fn edit(&mut self, text: &str) {
        self.typed = Some(text.to_owned());
        self.settle();
    }

    /// Takes in an update's text. Returns whether it was changed elsewhere, as in the format pane.
    /// Even then the draft stays, until [`Self::give_way`].
    pub fn receive(&mut self, stored: &str) -> bool {
        if stored == self.stored {
            return false;
        }
        let before = std::mem::replace(&mut self.stored, stored.to_owned());
        // The first match, since the host answers in order and a later write may repeat the text.
        let answered = self.unanswered.iter().position(|written| written == stored);
        if let Some(answered) = answered {
            self.unanswered.drain(..=answered);
            self.timeouts = 0;
            // A write that was given up on can still arrive, and must not undo the text after it.
            self.typed.get_or_insert(before);
        }
        self.settle();
        answered.is_none()
    }

    /// Drops the draft in favour of the stored text.
    pub fn give_way(&mut self) {
        *self = Self { stored: std::mem::take(&mut self.stored), ..Self::default() };
    }

    /// The text to write, unless it is already on its way.
    pub fn take_write(&mut self) -> Option<&str> {
        let typed = self.typed.as_ref().filter(|typed| self.unanswered.last() != Some(typed))?;
        if self.unanswered.len() == MAX_UNANSWERED {
            self.unanswered.remove(0);
        }
        self.unanswered.push(typed.clone());
        Some(typed)
    }

    /// Notes that the wait for an answer has run out. Returns the text to write again.
    pub fn time_out(&mut self) -> Option<&str> {
        self.timeouts += 1;
        // Writing what the report already holds brings no update, so none is to be waited for.
        if self.typed.as_ref() == Some(&self.stored) && self.unanswered.last() == Some(&self.stored) {
            (self.typed, self.timeouts) = (None, 0);
        }
        self.take_write();
        self.typed.as_deref()
    }

    /// How long to wait for an answer: longer each time, so that a host that takes none is not pestered.
    pub fn patience_millis(&self) -> u32 {
        3000 << self.timeouts.min(2)
    }

    fn settle(&mut self) {
        if self.typed.as_ref() == Some(&self.stored) && self.unanswered.is_empty() {
            (self.typed, self.timeouts) = (None, 0);
        }
    }
}
