//! The Document card of the format pane.

use crate::living::Join;
use ochre::host::Theme;
use ochre::markdown::Options;
use ochre::settings::{FormatPane, Setting, Settings};

const CARD: &str = "document";

ochre::choice! {
    pub enum Look {
        Report = ("report", "Report theme"),
        Light = ("light", "Light"),
        Dark = ("dark", "Dark"),
    }
}

ochre::card! {
    pub struct DocumentSettings("document", "Document") {
        text: String = Setting::text_area("text", "Text").fx(),
        join: Join = Setting::choice("join", "Join rows"),
        look: Look = Setting::choice("theme", "Theme"),
        font_family: String = Setting::font("fontFamily", "Font"),
        font_size: f64 = Setting::number("fontSize", "Text size", 11.0, 6.0..=60.0),
        hard_breaks: bool = Setting::toggle("hardBreaks", "Keep single line breaks", false),
        outline: bool = Setting::toggle("outline", "Outline", false),
        find: bool = Setting::toggle("find", "Find button", true),
        base_address: String = Setting::text("baseAddress", "Base address for links").fx(),
        empty_message: String = Setting::text("emptyMessage", "Message for no text").fx(),
    }
}

impl DocumentSettings {
    /// Whether these settings make a document without a Document field. The measure behind the text
    /// may be blank for now, which is what the author's message is for.
    pub fn gives_document(&self, has_axis: bool) -> bool {
        !self.text.trim().is_empty() || (!has_axis && !self.empty_message.trim().is_empty())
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
        if from_field {
            pane.hide(CARD, "text");
        }
        if !from_rows {
            pane.hide(CARD, "join");
        }
        pane
    }

    /// High contrast is the reader's need, and outranks the author's choice.
    pub(super) fn look_under(&self, theme: &Theme) -> Look {
        if theme.high_contrast { Look::Report } else { self.look }
    }

    pub(super) fn options(&self, theme: &Theme) -> Options {
        Options {
            hard_breaks: self.hard_breaks,
            base_address: self.base_address.clone(),
            dark: match self.look_under(theme) {
                Look::Report => theme.background.is_dark(),
                look => look == Look::Dark,
            },
            web_images: super::WEB_IMAGES,
        }
    }
}
