//! Ochre's settings, and the Document card among them.

use ochre::settings::{FormatPane, Setting, Settings};
use ochre_bars::chart::ChartSettings;
use ochre_document::{Look, ReaderSettings};

use crate::source::Join;

const CARD: &str = "document";

ochre::settings! {
    pub struct OchreSettings { document: DocumentSettings, chart: ChartSettings }
}

ochre::card! {
    pub struct DocumentSettings("document", "Document") {
        text: String = Setting::text_area("text", "Text").fx()
            .describe("Markdown to show. Write {{max(Sales)}} for a live value, and a chart fence to place a chart."),
        join: Join = Setting::choice("join", "Join rows")
            .describe("Whether the rows of the Document column are lines or pieces of one text. Automatic tells them apart, and keeps whole sections apart too."),
        look: Look = Setting::choice("theme", "Theme")
            .describe("Takes the report's colours, or GitHub's light or dark ones."),
        font_family: String = Setting::font("fontFamily", "Font")
            .describe("The font of the text. Code keeps its own."),
        font_size: f64 = Setting::number("fontSize", "Text size", 11.0, 6.0..=60.0)
            .describe("The size of ordinary text in points. Headings and spacing follow it."),
        hard_breaks: bool = Setting::toggle("hardBreaks", "Keep single line breaks", false)
            .describe("Starts a new line at every line break, where markdown would join the lines of a paragraph."),
        outline: bool = Setting::toggle("outline", "Outline", false)
            .describe("Lists the headings beside the text, or behind a button in a narrow visual."),
        find: bool = Setting::toggle("find", "Find button", true)
            .describe("Lets readers search the text with a button or Ctrl+F."),
        base_address: String = Setting::text("baseAddress", "Base address for links").fx()
            .describe("The web address that relative links start from. Without one they are plain text."),
        empty_message: String = Setting::text("emptyMessage", "Message for no text").fx()
            .describe("What readers see while the text is blank, such as a request to pick a project."),
    }
}

impl DocumentSettings {
    /// Whether these settings make a document without a Document field. The measure behind the text
    /// may be blank for now, which is what the author's message is for.
    pub fn gives_document(&self, has_axis: bool) -> bool {
        self.has_text() || (!has_axis && !self.empty_message.trim().is_empty())
    }

    pub fn has_text(&self) -> bool {
        !self.text.trim().is_empty()
    }

    /// The card while there is no document: just the way to start one.
    pub fn starter_pane(&self) -> FormatPane {
        let mut pane = self.pane();
        for (card, setting) in self.pane().names().filter(|(_, setting)| *setting != "text") {
            pane.hide(card, setting);
        }
        pane
    }

    /// The card for a document, without what does not apply to the source of its text.
    pub fn full_pane(&self, from_field: bool, from_rows: bool) -> FormatPane {
        let mut pane = self.pane();
        // Text that the field outranks stays in view, so that the author can clear it.
        if from_field && !self.has_text() {
            pane.hide(CARD, "text");
        }
        if !from_rows {
            pane.hide(CARD, "join");
        }
        pane
    }

    pub fn reader(&self) -> ReaderSettings {
        ReaderSettings {
            look: self.look,
            font_family: self.font_family.clone(),
            font_size: self.font_size,
            hard_breaks: self.hard_breaks,
            outline: self.outline,
            find: self.find,
            base_address: self.base_address.clone(),
        }
    }
}
