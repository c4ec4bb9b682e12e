//! GitHub Flavored Markdown: turns pulldown-cmark's events into tags and text, and adds what it lacks.

mod autolink;
mod events;
mod fences;
mod footnotes;
mod inlines;
mod sink;

use std::iter::Peekable;

use pulldown_cmark::{Alignment, BlockQuoteKind, Event, Tag as Start, TagEnd};

pub(super) use sink::{Sink, Tag};

use super::Options;
use super::prepare::Prepared;
use crate::{Text, Translate};
use footnotes::Footnotes;

const NOTE: Text = Text::new("Document_Note", "Note");
const TIP: Text = Text::new("Document_Tip", "Tip");
const IMPORTANT: Text = Text::new("Document_Important", "Important");
const WARNING: Text = Text::new("Document_Warning", "Warning");
const CAUTION: Text = Text::new("Document_Caution", "Caution");
const DONE: Text = Text::new("Document_TaskDone", "Completed task");
const TO_DO: Text = Text::new("Document_TaskOpen", "Open task");

pub(super) const HEADINGS: [&str; 6] = ["h1", "h2", "h3", "h4", "h5", "h6"];

type Events<'a, 'e> = Peekable<&'e mut dyn Iterator<Item = Event<'a>>>;

pub(super) fn render(source: &Prepared<'_>, options: &Options, language: &dyn Translate, sink: &mut dyn Sink) {
    let mut renderer = Renderer {
        sink,
        options,
        language,
        footnotes: Footnotes::default(),
        at_line_start: true,
        in_link: false,
        alignments: Vec::new(),
        column: 0,
        cell: "td",
    };
    renderer.write(&mut events::parse(source));
    renderer.write_footnotes();
}

struct Renderer<'a, 's> {
    sink: &'s mut dyn Sink,
    options: &'s Options,
    language: &'s dyn Translate,
    footnotes: Footnotes<'a>,
    at_line_start: bool,
    /// Bare addresses inside a link stay text.
    in_link: bool,
    /// Of the current table, with the place in its row and the tag for that row's cells.
    alignments: Vec<Alignment>,
    column: usize,
    cell: &'static str,
}

impl<'a> Renderer<'a, '_> {
    fn write(&mut self, events: &mut dyn Iterator<Item = Event<'a>>) {
        let mut events = events.peekable();
        while let Some(event) = events.next() {
            match event {
                Event::Start(start) => self.start(start, &mut events),
                Event::End(end) => self.end(end),
                Event::Text(text) => self.words(&text),
                Event::Code(code) => self.element("code", &code),
                Event::InlineMath(formula) => self.formula(&formula, true),
                Event::DisplayMath(formula) => self.formula(&formula, false),
                Event::Html(html) | Event::InlineHtml(html) => self.html(&html),
                Event::FootnoteReference(label) => self.refer_to_footnote(&label),
                Event::SoftBreak if !self.options.hard_breaks => self.text("\n"),
                Event::SoftBreak | Event::HardBreak => {
                    self.open("br", &[]);
                    self.new_line();
                }
                Event::Rule => {
                    self.open_block("hr", &[]);
                    self.new_line();
                }
                Event::TaskListMarker(done) => self.tick_box(done),
            }
        }
    }

    fn start(&mut self, start: Start<'a>, events: &mut Events<'a, '_>) {
        match start {
            Start::Paragraph => self.open_block("p", &[]),
            Start::Heading { level, .. } => self.open_block(HEADINGS[level as usize - 1], &[]),
            Start::BlockQuote(None) => self.open_block("blockquote", &[]),
            Start::BlockQuote(Some(kind)) => self.alert(kind),
            Start::CodeBlock(kind) => self.code_block(&kind, &literal(events)),
            Start::HtmlBlock => {
                self.new_line();
                self.html(&literal(events));
            }
            Start::List(None) => self.open_block("ul", &[]),
            Start::List(Some(1)) => self.open_block("ol", &[]),
            Start::List(Some(first)) => self.open_block("ol", &[("start", &first.to_string())]),
            Start::Item => self.item(events),
            Start::FootnoteDefinition(label) => self.footnotes.define(&label, events),
            Start::Table(alignments) => {
                self.alignments = alignments;
                self.open_block("table", &[]);
            }
            Start::TableHead => {
                self.open("thead", &[]);
                self.row("th");
            }
            Start::TableRow => self.row("td"),
            Start::TableCell => self.table_cell(),
            Start::Emphasis => self.open("em", &[]),
            Start::Strong => self.open("strong", &[]),
            Start::Strikethrough => self.open("del", &[]),
            Start::Link { link_type, dest_url, title, .. } => self.link(link_type, &dest_url, &title),
            Start::Image { dest_url, title, .. } => self.image(&dest_url, &title, events),
            // The other extensions are off.
            _ => {}
        }
    }

    fn end(&mut self, end: TagEnd) {
        match end {
            TagEnd::Paragraph => self.close_block("p"),
            TagEnd::Heading(level) => self.close_block(HEADINGS[level as usize - 1]),
            TagEnd::BlockQuote(kind) => self.close_block(if kind.is_some() { "div" } else { "blockquote" }),
            TagEnd::List(is_ordered) => self.close_block(if is_ordered { "ol" } else { "ul" }),
            TagEnd::Item => self.close_block("li"),
            TagEnd::Table => {
                self.close("tbody");
                self.close_block("table");
            }
            TagEnd::TableHead => {
                self.close("tr");
                self.close("thead");
                self.open("tbody", &[]);
                self.new_line();
            }
            TagEnd::TableRow => self.close_block("tr"),
            TagEnd::TableCell => self.close(self.cell),
            TagEnd::Emphasis => self.close("em"),
            TagEnd::Strong => self.close("strong"),
            TagEnd::Strikethrough => self.close("del"),
            TagEnd::Link => {
                self.close("a");
                self.in_link = false;
            }
            _ => {}
        }
    }

    fn alert(&mut self, kind: BlockQuoteKind) {
        let (class, title) = match kind {
            BlockQuoteKind::Note => ("note", NOTE),
            BlockQuoteKind::Tip => ("tip", TIP),
            BlockQuoteKind::Important => ("important", IMPORTANT),
            BlockQuoteKind::Warning => ("warning", WARNING),
            BlockQuoteKind::Caution => ("caution", CAUTION),
        };
        self.open_own("div", &[("class", &format!("markdown-alert markdown-alert-{class}"))]);
        self.open_own("p", &[("class", "markdown-alert-title"), ("dir", "auto")]);
        self.text(&title.resolve(self.language));
        self.close_block("p");
    }

    fn item(&mut self, events: &mut Events<'a, '_>) {
        let has_paragraph = events.next_if(|event| matches!(event, Event::Start(Start::Paragraph))).is_some();
        self.new_line();
        let is_task = matches!(events.peek(), Some(Event::TaskListMarker(_)));
        self.open_own("li", if is_task { &[("class", "task-list-item")] } else { &[] });
        if has_paragraph {
            self.open_block("p", &[]);
        }
    }

    fn tick_box(&mut self, done: bool) {
        let label = if done { DONE } else { TO_DO }.resolve(self.language);
        let attributes = [
            ("checked", ""),
            ("disabled", ""),
            ("type", "checkbox"),
            ("class", "task-list-item-checkbox"),
            ("aria-label", &label),
        ];
        self.open_own("input", &attributes[usize::from(!done)..]);
        self.text(" ");
    }

    fn row(&mut self, cell: &'static str) {
        (self.column, self.cell) = (0, cell);
        self.open("tr", &[]);
    }

    fn table_cell(&mut self) {
        let attributes: &[_] = match self.alignments.get(self.column) {
            Some(Alignment::Left) => &[("align", "left")],
            Some(Alignment::Center) => &[("align", "center")],
            Some(Alignment::Right) => &[("align", "right")],
            _ => &[],
        };
        self.column += 1;
        self.open(self.cell, attributes);
    }

    /// A tag that is checked as the author's own would be.
    fn open(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.at_line_start = false;
        self.sink.start(Tag { name, attributes, is_own: false });
    }

    fn open_own(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.at_line_start = false;
        self.sink.start(Tag { name, attributes, is_own: true });
    }

    fn open_block(&mut self, name: &str, attributes: &[(&str, &str)]) {
        self.new_line();
        self.open(name, attributes);
    }

    fn close(&mut self, name: &str) {
        self.at_line_start = false;
        self.sink.end(name);
    }

    fn close_block(&mut self, name: &str) {
        self.in_link = false;
        self.close(name);
        self.new_line();
    }

    fn element(&mut self, name: &str, text: &str) {
        self.open(name, &[]);
        self.text(text);
        self.close(name);
    }

    fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.at_line_start = text.ends_with('\n');
            self.sink.text(text);
        }
    }

    fn new_line(&mut self) {
        if !self.at_line_start {
            self.text("\n");
        }
    }
}

/// Takes the whole text of a block of code or HTML, and its end.
fn literal(events: &mut Events<'_, '_>) -> String {
    let mut whole = String::new();
    while let Some(Event::Text(text) | Event::Html(text)) = events.next() {
        whole.push_str(&text);
    }
    whole
}
