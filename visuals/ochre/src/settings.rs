//! Ochre's settings, and the Document card among them.

use ochre::settings::{FormatPane, Setting, Settings};
use ochre_bars::chart::ChartSettings;
use ochre_document::{Look, ReaderSettings, card};

use crate::source::Join;

const CARD: &str = "document";

ochre::settings! {
    pub struct OchreSettings { document: DocumentSettings, chart: ChartSettings }
}

ochre::card! {
    pub struct DocumentSettings("document", "Document") {
        text: String = card::text(),
        join: Join = Setting::choice("join", "Join rows")
            .describe("Whether the rows of the Document column are lines or pieces of one text. Automatic tells them apart, and keeps whole sections apart too."),
        look: Look = card::look(),
        font_family: String = card::font_family(),
        font_size: f64 = card::font_size(),
        hard_breaks: bool = card::hard_breaks(),
        outline: bool = card::outline(),
        find: bool = card::find(),
        base_address: String = card::base_address(),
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
