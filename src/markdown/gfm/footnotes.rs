//! Footnotes, numbered by first mention and gathered at the end.

use std::collections::HashMap;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::Renderer;
use crate::Text;

const BACK: Text = Text::new("Document_BackToReference", "Back to reference {0}");

#[derive(Default)]
pub(super) struct Footnotes<'a> {
    /// The place in `notes` for each label.
    places: HashMap<String, usize>,
    notes: Vec<Note<'a>>,
    /// The places of the notes that are mentioned, in the order of their numbers.
    numbered: Vec<usize>,
}

#[derive(Default)]
struct Note<'a> {
    body: Option<Vec<Event<'a>>>,
    /// From 1, or 0 while it is not mentioned.
    number: usize,
    /// How many mentions have been written, and how many are still to come in other notes.
    written: usize,
    awaited: usize,
}

impl<'a> Footnotes<'a> {
    /// Takes the events up to the end of a definition. The first definition of a label counts.
    pub fn define(&mut self, label: &str, events: &mut dyn Iterator<Item = Event<'a>>) {
        let mut open = vec![(self.place(label), Vec::new())];
        while let Some(((_, body), event)) = open.last_mut().and_then(|last| Some((last, events.next()?))) {
            match event {
                Event::Start(Tag::FootnoteDefinition(inner)) => open.push((self.place(&inner), Vec::new())),
                Event::End(TagEnd::FootnoteDefinition) => {
                    if let Some((place, body)) = open.pop() {
                        self.notes[place].body.get_or_insert(body);
                    }
                }
                event => body.push(event),
            }
        }
    }

    /// Labels match whatever their case.
    fn place(&mut self, label: &str) -> usize {
        *self.places.entry(label.to_lowercase().to_uppercase()).or_insert_with(|| {
            self.notes.push(Note::default());
            self.notes.len() - 1
        })
    }

    fn mention(&mut self, label: &str) -> &mut Note<'a> {
        let place = self.place(label);
        if self.notes[place].number == 0 {
            self.numbered.push(place);
            self.notes[place].number = self.numbered.len();
        }
        &mut self.notes[place]
    }

    /// The body of each note in order. Notes may mention further notes, which then join the list.
    fn take_bodies(&mut self) -> Vec<Vec<Event<'a>>> {
        let mut bodies = Vec::new();
        while let Some(place) = self.numbered.get(bodies.len()) {
            let body = self.notes[*place].body.take().unwrap_or_default();
            for event in &body {
                if let Event::FootnoteReference(label) = event {
                    self.mention(label).awaited += 1;
                }
            }
            bodies.push(body);
        }
        bodies
    }
}

impl Renderer<'_, '_> {
    pub(super) fn refer_to_footnote(&mut self, label: &str) {
        let note = self.footnotes.mention(label);
        (note.written, note.awaited) = (note.written + 1, note.awaited.saturating_sub(1));
        let (number, id) = (note.number, format!("fnref-{}", mention_name(note.number, note.written)));
        self.open("sup", &[]);
        self.open_own("a", &[("href", &format!("#fn-{number}")), ("id", &id), ("data-footnote-ref", "")]);
        self.text(&number.to_string());
        self.close("a");
        self.close("sup");
    }

    /// Lists the notes, each with a link back to every mention of it.
    pub(super) fn write_footnotes(&mut self) {
        let bodies = self.footnotes.take_bodies();
        if bodies.is_empty() {
            return;
        }
        self.open_own("section", &[("class", "footnotes")]);
        self.open_block("ol", &[]);
        for (mut body, number) in bodies.into_iter().zip(1..) {
            let paragraph_end = body.pop_if(|last| *last == Event::End(TagEnd::Paragraph));
            self.open_block("li", &[("id", &format!("fn-{number}"))]);
            self.write(&mut body.into_iter());
            let note = &self.footnotes.notes[self.footnotes.numbered[number - 1]];
            for nth in 1..=note.written + note.awaited {
                self.back_link(number, nth);
            }
            self.write(&mut paragraph_end.into_iter());
            self.close_block("li");
        }
        self.close_block("ol");
        self.close_block("section");
    }

    fn back_link(&mut self, number: usize, nth: usize) {
        let mention = mention_name(number, nth);
        let (address, label) = (format!("#fnref-{mention}"), BACK.with([&mention]).resolve(self.language));
        self.text(" ");
        self.open_own("a", &[("href", &address), ("data-footnote-backref", ""), ("aria-label", &label)]);
        // The selector after the arrow keeps it from turning into an emoji.
        self.text("↩\u{fe0e}");
        if nth > 1 {
            self.element("sup", &nth.to_string());
        }
        self.close("a");
    }
}

fn mention_name(number: usize, nth: usize) -> String {
    if nth == 1 { number.to_string() } else { format!("{number}-{nth}") }
}
