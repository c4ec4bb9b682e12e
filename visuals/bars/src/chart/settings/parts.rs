//! The settings that several cards have.

use ochre::Colour;
use ochre::settings::Setting;

use super::Units;

/// Gives cards that have a family, a size, `bold` and `italic` their typeface.
macro_rules! with_face {
    ($($card:ty),+) => {$(
        impl $card {
            pub fn face(&self, environment: &ochre::plot::Environment) -> std::rc::Rc<ochre::plot::Face> {
                environment.styled_face(&self.font_family, self.font_size, self.bold, self.italic)
            }
        }
    )+};
}
pub(super) use with_face;

pub(super) fn show(default: bool, description: &'static str) -> Setting<bool> {
    Setting::toggle("show", "Show", default).describe(description)
}

pub(super) fn font_family() -> Setting<String> {
    Setting::font("fontFamily", "Font").describe("Sets the typeface.")
}

pub(super) fn font_size() -> Setting<f64> {
    Setting::number("fontSize", "Text size", 9.0, 6.0..=40.0).describe("Sets the size of the text, in points.")
}

pub(super) fn bold(default: bool) -> Setting<bool> {
    Setting::toggle("bold", "Bold", default).describe("Makes the text bold.")
}

pub(super) fn italic() -> Setting<bool> {
    Setting::toggle("italic", "Italic", false).describe("Makes the text italic.")
}

pub(super) fn colour() -> Setting<Option<Colour>> {
    Setting::colour("colour", "Colour").fx().describe("Replaces the theme's colour.")
}

pub(super) fn show_title() -> Setting<bool> {
    Setting::toggle("showTitle", "Show title", true).describe("Shows the title where there is room for it.")
}

pub(super) fn title() -> Setting<String> {
    Setting::text("title", "Title").fx().describe("Replaces the names of the fields as the title.")
}

pub(super) fn units() -> Setting<Units> {
    Setting::choice("units", "Display units").describe("Writes numbers in thousands, millions or a larger unit.")
}

pub(super) fn decimals() -> Setting<Option<f64>> {
    Setting::optional_number("decimals", "Decimal places", 0.0..=10.0).describe("Fixes the number of decimals.")
}
