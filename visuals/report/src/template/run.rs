//! One run of a program: what it has printed so far, and what has gone wrong.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use minijinja::Value;
use ochre::{Message, Text};

use super::engine::MAX_STEPS;
use super::objects::{self, Item};
use super::program::{Action, Piece, Program};
use super::{Report, Slot};
use crate::blocks::{Block, BlockKind, Lines, Request};
use crate::figures::{Field, Figures, Scope, nearest};
use crate::problem::{Problems, Severity};
use crate::sparkline::Sparkline;

/// In bytes. A page this long has no reader, and takes seconds to build.
const MAX_OUTPUT: usize = 4_000_000;
/// What the element for a value or a table's cell counts as, beside its text.
const ELEMENT_SIZE: usize = 40;
/// What finding the fields on one line of a block counts as.
const LINE_STEPS: usize = 50;
/// Each block is an element that is watched while the reader scrolls.
const MAX_BLOCKS: usize = 1000;
/// Comparing or dropping a list takes stack for each level.
const MAX_NESTING: usize = 8;

const TOO_LONG: Text = Text::new(
    "Report_TooLong",
    "The report stops here, because it has grown too long to show. Loop over fewer members, as with top(Region, 10).",
);
const TOO_MANY_BLOCKS: Text = Text::new(
    "Report_TooManyBlocks",
    "The report stops here, after 1,000 charts, tables and big figures. Loop over fewer members, as with top(Region, 10).",
);
const TOO_NESTED: Text = Text::new(
    "Report_TooNested",
    "The report stops here, because it has lists within lists more than 8 deep. Use a flatter list.",
);
const NO_VALUE: Text = Text::new("Report_NoValue", "“{0}” has no value. Check each name and position in it.");
const NOT_SHOWN: Text = Text::new("Report_NotShown", "“{0}” is not a value that can be shown. Name one of its parts.");
const MISSPELT: Text = Text::new("Report_MisspeltName", "Nothing here is called “{0}”. Did you mean “{1}”?");
const OUT_OF_REACH: Text =
    Text::new("Report_OutOfReach", "“{0}” has no value here. Use it after its set tag, or inside its loop.");
const PARTIAL: Text = Text::new(
    "Report_PartialMembers",
    "Only some members of “{0}” are loaded, so its lists, counts and rankings are partial. Filter it to fewer members.",
);

thread_local! {
    /// minijinja's objects must be `Send`, which figures and locales are not, so they find them here.
    static CURRENT: RefCell<Option<Rc<Run>>> = const { RefCell::new(None) };
}

pub struct Run {
    pub figures: Rc<Figures>,
    pub program: Program,
    /// Whether a fall is welcome, unless a tag says otherwise.
    pub lower_is_better: bool,
    /// The piece that is running.
    at: Cell<usize>,
    /// The mistakes in that piece's tag so far.
    mistakes: RefCell<Vec<Message>>,
    problems: RefCell<Problems>,
    report: RefCell<Report>,
    size: Cell<usize>,
    /// Work done outside minijinja that it has not been told of.
    unpaid: Cell<usize>,
    stop: Cell<Option<Text>>,
    /// Results that take a pass over all members, and that loops tend to ask for again.
    known: RefCell<Vec<(String, Value)>>,
}

impl Run {
    /// Makes this the current run until [`Run::finish`].
    pub fn start(program: Program, figures: &Rc<Figures>, lower_is_better: bool, problems: Problems) -> Rc<Self> {
        let run = Rc::new(Self {
            figures: Rc::clone(figures),
            program,
            lower_is_better,
            at: Cell::new(0),
            mistakes: RefCell::default(),
            problems: RefCell::new(problems),
            report: RefCell::default(),
            size: Cell::new(0),
            unpaid: Cell::new(0),
            stop: Cell::new(None),
            known: RefCell::default(),
        });
        CURRENT.set(Some(Rc::clone(&run)));
        run
    }

    pub fn current() -> Rc<Self> {
        CURRENT.with_borrow(Clone::clone).expect("the engine's objects live only during a run")
    }

    /// `failure` is why the engine gave up, if it did.
    pub fn finish(&self, failure: Option<Message>) -> Report {
        CURRENT.set(None);
        self.settle();
        let mut problems = self.problems.take();
        if let Some(reason) = self.stop.get().map(Message::from).or(failure) {
            problems.add_stop(self.piece().line, reason);
        }
        Report { problems: problems.into_list(), ..self.report.take() }
    }

    pub fn has_stopped(&self) -> bool {
        self.stop.get().is_some()
    }

    pub fn spend(&self, steps: usize) {
        self.unpaid.set(self.unpaid.get().saturating_add(steps));
    }

    /// Whether the engine will stop at its next call, so that nothing is worth doing until then.
    pub fn is_spent(&self) -> bool {
        self.unpaid.get() > MAX_STEPS
    }

    pub fn take_steps(&self) -> usize {
        self.unpaid.take()
    }

    /// A mistake is noted and gives no value, so that the rest of the report still shows.
    pub fn attempt(&self, work: &dyn Fn(&Self) -> Result<Value, Message>) -> Value {
        if self.is_spent() {
            return Value::UNDEFINED;
        }
        work(self).unwrap_or_else(|mistake| {
            self.mistakes.borrow_mut().push(mistake);
            Value::UNDEFINED
        })
    }

    /// Passes on a list that the text has made, unless it is nested too deeply.
    pub fn check_nesting(&self, list: &Value) -> Value {
        if !objects::is_shallow(self, list, MAX_NESTING) {
            self.stop.set(Some(TOO_NESTED));
        }
        list.clone()
    }

    /// Takes back the last mistake, for a tag that only asks whether a name means anything.
    pub fn forgive(&self) {
        self.mistakes.borrow_mut().pop();
    }

    pub fn note(&self, severity: Severity, message: Message) {
        self.problems.borrow_mut().add(self.piece().line, severity, message);
    }

    /// Whether members of `field` may be missing from `scope`, which is then noted.
    pub fn note_if_partial(&self, scope: Scope, field: Field) -> bool {
        let is_partial = self.figures.is_partial(scope, field);
        if is_partial {
            self.note(Severity::Partial, PARTIAL.with([self.figures.name(field)]));
        }
        is_partial
    }

    /// The result of `work`, which is done once for each `key`.
    pub fn remember(&self, key: String, work: &dyn Fn() -> Result<Value, Message>) -> Result<Value, Message> {
        /// Enough for what one loop asks again and again, and few enough to search.
        const REMEMBERED: usize = 64;
        if let Some((_, value)) = self.known.borrow().iter().find(|(known, _)| *known == key) {
            return Ok(value.clone());
        }
        let value = work()?;
        let mut known = self.known.borrow_mut();
        if known.len() < REMEMBERED {
            known.push((key, value.clone()));
        }
        Ok(value)
    }

    /// What a name means outside any member.
    pub fn look_up(&self, name: &str) -> Result<Value, Message> {
        self.remember(name.to_owned(), &|| match self.figures.find(name) {
            Ok(field) => objects::field_within(self, Scope::default(), field),
            Err(unknown) if !self.figures.named(name).is_empty() => Err(unknown),
            Err(unknown) => {
                Err(match nearest(name, &self.program.variables.iter().map(String::as_str).collect::<Vec<_>>()) {
                    Some(near) if near == name => OUT_OF_REACH.with([name]),
                    Some(near) if name.starts_with(char::is_lowercase) => MISSPELT.with([name, near]),
                    _ => unknown,
                })
            }
        })
    }

    /// Writes a piece's markdown.
    pub fn start_piece(&self, number: Option<usize>) {
        self.settle();
        if let Some(number) = number.filter(|number| *number < self.program.pieces.len()) {
            self.at.set(number);
            self.write(&self.piece().markdown);
        }
    }

    /// Writes the value of the current piece's tag.
    pub fn print(&self, value: &Value) {
        match &self.piece().action {
            Action::Nothing => {}
            Action::Block(kind, lines, fence) => self.print_block(value, *kind, lines, fence),
            Action::Show(typed, refusal) => {
                let earlier = refusal.clone().or_else(|| self.mistakes.take().into_iter().next());
                match earlier.map_or_else(|| self.slots(value, typed), Err) {
                    Ok(slots) => slots.into_iter().for_each(|slot| self.write_slot(slot)),
                    Err(mistake) => {
                        self.write_slot(Slot::Mistake(typed.clone(), self.figures.language.text(mistake.clone())));
                        self.note(Severity::Mistake, mistake);
                    }
                }
            }
        }
    }

    fn slots(&self, value: &Value, typed: &str) -> Result<Vec<Slot>, Message> {
        let slot = |value: &Value| match value.downcast_object_ref::<objects::Drawn>() {
            Some(objects::Drawn(line)) => Ok(Slot::Sparkline(Sparkline::clone(line))),
            None if value.is_undefined() => Err(NO_VALUE.with([typed])),
            None => Item::of(value).map(|item| item.slot(&self.figures)).ok_or_else(|| NOT_SHOWN.with([typed])),
        };
        // An `if` without an `else` has no value either, and means to show nothing.
        if value.is_undefined() && typed.contains(" if ") && !typed.contains(" else ") {
            return Ok(Vec::new());
        }
        let Some(list) = objects::list_of(value) else { return Ok(vec![slot(value)?]) };
        if list.is_empty() {
            return Ok(vec![slot(&Value::from(()))?]);
        }
        let mut slots = Vec::new();
        for value in &list {
            slots.extend((!slots.is_empty()).then(|| Slot::Text(", ".to_owned())));
            slots.push(slot(value)?);
        }
        Ok(slots)
    }

    fn print_block(&self, loops: &Value, kind: BlockKind, lines: &Lines, fence: &[String; 2]) {
        let number = self.report.borrow().blocks.len();
        if number == MAX_BLOCKS {
            return self.stop.set(Some(TOO_MANY_BLOCKS));
        }
        let members: Vec<_> =
            objects::list_of(loops).iter().flatten().filter_map(|it| Item::of(it)?.member()).collect();
        let request = Request { lines, figures: &self.figures, loops: &members, lower_is_better: self.lower_is_better };
        let block = Block::new(kind, &request, &mut self.problems.borrow_mut());
        let cost = block.cost();
        self.spend(cost.steps + lines.len() * LINE_STEPS);
        if self.grow(cost.elements * ELEMENT_SIZE) {
            self.report.borrow_mut().blocks.push(Rc::new(block));
            self.write(&[&fence[0], number.to_string().as_str(), &fence[1]].concat());
        }
    }

    fn write_slot(&self, slot: Slot) {
        let drawn = if let Slot::Sparkline(sparkline) = &slot { sparkline.line.len() } else { 0 };
        if self.grow(slot.text().len() + drawn + ELEMENT_SIZE) {
            self.report.borrow_mut().push_slot(slot);
        }
    }

    fn write(&self, markdown: &str) {
        if self.grow(markdown.len()) {
            self.report.borrow_mut().markdown.push_str(markdown);
        }
    }

    /// Whether there is room for this many more bytes.
    fn grow(&self, bytes: usize) -> bool {
        self.size.set(self.size.get().saturating_add(bytes));
        if self.size.get() > MAX_OUTPUT {
            self.stop.set(Some(TOO_LONG));
        }
        !self.has_stopped()
    }

    /// Reports the first mistake of a statement. Any others follow from it.
    fn settle(&self) {
        if let Some(mistake) = self.mistakes.take().into_iter().next() {
            self.note(Severity::Mistake, mistake);
        }
    }

    fn piece(&self) -> &Piece {
        &self.program.pieces[self.at.get()]
    }
}
