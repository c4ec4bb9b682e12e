//! A report's text and figures in; markdown with numbered slots and blocks out.
//!
//! No value is ever written into the markdown, so none can become markup or template.

mod aggregates;
mod code;
mod constants;
mod engine;
mod formula;
mod functions;
mod library;
mod objects;
mod operators;
mod output;
mod program;
mod run;
mod scan;

use std::rc::Rc;

use minijinja::ErrorKind;
use ochre::{Message, Text};

use crate::blocks::Block;
use crate::figures::{Delta, Figures, Scope};
use crate::problem::{Problem, Problems};
use crate::sparkline::Sparkline;
use program::Program;
use run::Run;

/// Begins a slot's name, and is not on any keyboard.
const SLOT_MARK: &str = "\u{2063}";

const TOO_MANY_STEPS: Text = Text::new(
    "Report_TooManySteps",
    "The report stops here, after 2 million steps. Loop over fewer members, as with top(Region, 10), or nest fewer loops.",
);
const FAILED: Text = Text::new("Report_Failed", "The report stops here ({0}). Correct or remove the tag.");

/// What stands in the text for one value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slot {
    Text(String),
    /// A number that has no format, with and without separators for its thousands. A link needs the latter.
    Number {
        text: String,
        bare: String,
    },
    /// A member's name, which selects it.
    Member(String, Scope),
    Delta(Delta),
    Sparkline(Sparkline),
    /// A tag as typed, and what is wrong with it.
    Mistake(String, String),
}

impl Slot {
    /// The text, for wherever nothing more can be shown.
    pub fn text(&self) -> &str {
        match self {
            Self::Text(text)
            | Self::Number { text, .. }
            | Self::Member(text, _)
            | Self::Mistake(text, _)
            | Self::Delta(Delta { text, .. }) => text,
            Self::Sparkline(_) => "",
        }
    }
}

/// A text after its tags have run.
#[derive(Debug, Default)]
pub struct Report {
    /// Each value is a placeholder here, and each block a fence that holds its number.
    pub markdown: String,
    pub slots: Vec<Slot>,
    pub blocks: Vec<Rc<Block>>,
    pub problems: Vec<Problem>,
}

impl Report {
    /// Never fails: whatever cannot be shown stays as typed, and is among the problems.
    ///
    /// `lower_is_better` says how differences are coloured where the text does not.
    pub fn new(text: &str, figures: &Rc<Figures>, lower_is_better: bool) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace(SLOT_MARK, "");
        let mut problems = Problems::default();
        let program = Program::new(scan::scan(text.trim_start_matches('\u{feff}')), figures, &mut problems);
        let run = Run::start(program, figures, lower_is_better, problems);
        let failure = engine::execute(&run.program.source).err();
        run.cut_short(failure.as_ref().is_some_and(|error| error.kind() == ErrorKind::OutOfFuel));
        run.finish(failure.as_ref().map(reason))
    }

    /// The slot whose placeholder holds `name`.
    pub fn slot(&self, name: &str) -> Option<&Slot> {
        self.slots.get(name.strip_prefix(SLOT_MARK)?.parse::<usize>().ok()?)
    }

    /// The block whose fence holds `text`.
    pub fn block(&self, text: &str) -> Option<&Rc<Block>> {
        self.blocks.get(text.trim().parse::<usize>().ok()?)
    }

    fn push_slot(&mut self, slot: Slot) {
        self.markdown.extend(["{{", SLOT_MARK, &self.slots.len().to_string(), "}}"]);
        self.slots.push(slot);
    }
}

fn reason(error: &minijinja::Error) -> Message {
    if error.kind() == ErrorKind::OutOfFuel { TOO_MANY_STEPS.into() } else { FAILED.with([detail(error)]) }
}

/// The engine's own words, which are English.
fn detail(error: &minijinja::Error) -> String {
    error.detail().map_or_else(|| error.kind().to_string(), str::to_owned)
}
