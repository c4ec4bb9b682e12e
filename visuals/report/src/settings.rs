//! The cards of the format pane. Reports store these names, so none may change.

use ochre::settings::Setting;
use ochre_document::{Look, ReaderSettings, card};

ochre::settings! {
    pub struct ReportSettings { document: DocumentCard, variance: VarianceCard }
}

ochre::card! {
    pub struct DocumentCard("document", "Document") {
        text: String = card::text(),
        look: Look = card::look(),
        font_family: String = card::font_family(),
        font_size: f64 = card::font_size(),
        hard_breaks: bool = card::hard_breaks(),
        outline: bool = card::outline(),
        find: bool = card::find(),
        base_address: String = card::base_address(),
    }
}

ochre::card! {
    pub struct VarianceCard("variance", "Variance") {
        lower_is_better: bool = Setting::toggle("lowerIsBetter", "Lower is better", false)
            .describe("Shows a fall as good and a rise as bad, as suits costs."),
    }
}

impl DocumentCard {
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
