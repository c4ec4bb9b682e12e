//! The settings that the Document cards of Ochre and Ochre Report share. Reports store these names.

use ochre::settings::Setting;

use crate::Look;

pub fn text() -> Setting<String> {
    Setting::text_area("text", "Text")
        .fx()
        .describe("Markdown to show. Double braces hold a live value, and a chart fence places a chart.")
}

pub fn look() -> Setting<Look> {
    Setting::choice("theme", "Theme").describe("Takes the report's colours, or GitHub's light or dark ones.")
}

pub fn font_family() -> Setting<String> {
    Setting::font("fontFamily", "Font").describe("The font of the text. Code keeps its own.")
}

pub fn font_size() -> Setting<f64> {
    Setting::number("fontSize", "Text size", 11.0, 6.0..=60.0)
        .describe("The size of ordinary text in points. Headings and spacing follow it.")
}

pub fn hard_breaks() -> Setting<bool> {
    Setting::toggle("hardBreaks", "Keep single line breaks", false)
        .describe("Starts a new line at every line break, where markdown would join the lines of a paragraph.")
}

pub fn outline() -> Setting<bool> {
    Setting::toggle("outline", "Outline", false)
        .describe("Lists the headings beside the text, or behind a button in a narrow visual.")
}

pub fn find() -> Setting<bool> {
    Setting::toggle("find", "Find button", true).describe("Lets readers search the text with a button or Ctrl+F.")
}

pub fn base_address() -> Setting<String> {
    Setting::text("baseAddress", "Base address for links")
        .fx()
        .describe("The web address that relative links start from. Without one they are plain text.")
}
