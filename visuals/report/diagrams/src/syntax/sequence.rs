//! `sequenceDiagram`.

use ochre::Message;
use rusty_mermaid_diagrams::sequence::ir::{
    self, Activation, ArrowHead, ArrowStyle, AutoNumber, Fragment, FragmentKind, FragmentSection, LineStyle, Note,
    NotePosition, Participant, ParticipantKind, SequenceDiagram, SequenceItem,
};

use super::labels::label;
use super::{Cursor, MAX_DEPTH, find_or_add};
use crate::UNFINISHED;

const FRAGMENTS: [(&str, FragmentKind); 7] = [
    ("loop", FragmentKind::Loop),
    ("alt", FragmentKind::Alt),
    ("opt", FragmentKind::Opt),
    ("par", FragmentKind::Par),
    ("par_over", FragmentKind::Par),
    ("critical", FragmentKind::Critical),
    ("break", FragmentKind::Break),
];
/// What follows the dashes of an arrow.
const HEADS: [(&str, ArrowHead); 4] =
    [(">>", ArrowHead::Filled), (">", ArrowHead::None), ("x", ArrowHead::Cross), (")", ArrowHead::Open)];

#[derive(Default)]
struct Reader {
    diagram: SequenceDiagram,
    /// The open blocks. `rect` and `box` only shade what is in them, and are not drawn.
    open: Vec<Option<Fragment>>,
}

pub fn sequence(cursor: Cursor<'_>) -> Result<SequenceDiagram, Message> {
    let mut reader = Reader::default();
    cursor.statements(&mut |cursor| reader.statement(cursor).filter(|()| reader.open.len() <= MAX_DEPTH))?;
    if reader.open.is_empty() { Ok(reader.diagram) } else { Err(UNFINISHED.into()) }
}

impl Reader {
    fn statement(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let section = |cursor: &mut Cursor<'_>| FragmentSection {
            label: Some(label(cursor.line())).filter(|text| !text.is_empty()),
            items: Vec::new(),
        };
        // A participant that is created on the way is drawn from the start.
        cursor.keyword("create");
        if cursor.keyword("participant") {
            self.declare(ParticipantKind::Box, cursor)?;
        } else if cursor.keyword("actor") {
            self.declare(ParticipantKind::Actor, cursor)?;
        } else if let Some((_, kind)) = FRAGMENTS.iter().find(|(word, _)| cursor.keyword(word)) {
            let first = section(cursor);
            self.open.push(Some(Fragment { kind: *kind, label: first.label.clone(), sections: vec![first] }));
        } else if ["else", "and", "option"].iter().any(|word| cursor.keyword(word)) {
            self.open.last_mut()?.as_mut()?.sections.push(section(cursor));
        } else if cursor.keyword("rect") || cursor.keyword("box") {
            cursor.line();
            self.open.push(None);
        } else if cursor.keyword("end") {
            if let Some(fragment) = self.open.pop()? {
                self.add(SequenceItem::Fragment(fragment));
            }
        } else if let Some((_, active)) =
            [("activate", true), ("deactivate", false)].iter().find(|(word, _)| cursor.keyword(word))
        {
            let actor = self.mention(cursor.line())?;
            self.add(SequenceItem::Activation(Activation { actor, active: *active }));
        } else if cursor.keyword("note") {
            self.note(cursor)?;
        } else if cursor.keyword("title") || cursor.eat("title:") {
            self.diagram.title = Some(label(cursor.line()));
        } else if cursor.keyword("autonumber") {
            let given = cursor.line();
            let mut numbers = given.split_whitespace().filter_map(|number| number.parse::<u16>().ok()).map(u32::from);
            let numbering = AutoNumber { start: numbers.next().unwrap_or(1), step: numbers.next().unwrap_or(1) };
            self.diagram.autonumber = self.diagram.autonumber.take().or((given != "off").then_some(numbering));
        } else if !cursor.skips(&["destroy", "link", "links", "properties"]) {
            self.message(cursor)?;
        }
        Some(())
    }

    fn declare(&mut self, kind: ParticipantKind, cursor: &mut Cursor<'_>) -> Option<()> {
        let line = cursor.line();
        let (name, alias) = line.split_once(" as ").map_or((line, None), |(name, alias)| (name, Some(alias)));
        let id = self.mention(name.split("@{").next()?)?;
        let participant = self.diagram.participants.iter_mut().find(|each| each.id == id)?;
        participant.kind = kind;
        if let Some(alias) = alias {
            participant.label = label(alias);
        }
        Some(())
    }

    fn note(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let side = ["left of", "right of", "over"].iter().position(|words| cursor.keyword(words))?;
        let names = cursor.run(&|letter| !":\n".contains(letter));
        let mut ids = names.split(',').map(|name| self.mention(name)).collect::<Option<Vec<_>>>()?;
        let position = match side {
            0 => NotePosition::LeftOf(ids.pop()?),
            1 => NotePosition::RightOf(ids.pop()?),
            _ => NotePosition::Over(ids),
        };
        self.add(SequenceItem::Note(Note { position, text: cursor.caption()? }));
        Some(())
    }

    fn message(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let ends = cursor.run(&|letter| !":;\n".contains(letter));
        // A name may hold "-x", so the other heads are looked for first.
        let at = ["->", "-)", "-x"].iter().find_map(|arrow| ends.find(arrow))?;
        let (before, mut after) = (&ends[..at], Cursor::new(&ends[at + 1..]));
        let line = if before.ends_with('-') { LineStyle::Dotted } else { LineStyle::Solid };
        let sender = before.trim_end_matches('-');
        let arrow = ArrowStyle { line, head: after.one_of(&HEADS)? };
        let (activate, deactivate) = (after.eat("+"), after.eat("-"));
        let [from, to] =
            [sender.trim_end_matches('<'), after.rest()].map(|name| self.mention(name.trim().trim_matches(['(', ')'])));
        let (from, to) = (from?, to?);
        let back = sender.ends_with("<<").then(|| ir::Message::new(&to, &from, arrow));
        self.add(SequenceItem::Message(ir::Message { from, to, label: cursor.caption(), arrow, activate, deactivate }));
        // The layout has no arrow with two heads, so that becomes two.
        if let Some(message) = back {
            self.add(SequenceItem::Message(message));
        }
        Some(())
    }

    /// The id of the participant with this name, who is added if they are new.
    fn mention(&mut self, name: &str) -> Option<String> {
        let id = Some(name.trim()).filter(|id| !id.is_empty() && !id.contains("->"))?;
        find_or_add(&mut self.diagram.participants, &|each| each.id == id, &|| Participant::new(id, label(id)));
        Some(id.to_owned())
    }

    fn add(&mut self, item: SequenceItem) {
        let section = self.open.iter_mut().rev().flatten().next().and_then(|fragment| fragment.sections.last_mut());
        section.map_or(&mut self.diagram.items, |section| &mut section.items).push(item);
    }
}
