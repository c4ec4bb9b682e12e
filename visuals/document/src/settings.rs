//! What an author can choose about a document's look. Each visual declares its own card for these.

ochre::choice! {
    pub enum Look {
        Report = ("report", "Report theme"),
        Light = ("light", "Light"),
        Dark = ("dark", "Dark"),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ReaderSettings {
    pub look: Look,
    pub font_family: String,
    /// In points.
    pub font_size: f64,
    pub hard_breaks: bool,
    pub outline: bool,
    pub find: bool,
    pub base_address: String,
}
