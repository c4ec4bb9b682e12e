//! The slicer's format pane.

use ochre::Colour;
use ochre::geometry::PIXELS_PER_POINT;
use ochre::settings::{FormatPane, Setting, Settings};
use ochre_common::cards::{Loading, Units};

ochre::card! {
    pub struct Selection("selection", "Selection") {
        single: bool = Setting::toggle("singleSelect", "Single select", false),
        select_all: bool = Setting::toggle("selectAll", "“Select all” button", true),
    }
}
ochre::card! {
    pub struct Hierarchy("hierarchy", "Hierarchy") {
        hide_blanks: bool = Setting::toggle("hideBlanks", "Hide ragged blanks", false),
        levels_shown: Option<f64> = Setting::optional_number("levelsShown", "Levels shown at first", 1.0..=64.0),
        level_buttons: bool = Setting::toggle("levelButtons", "Expand and collapse buttons", true),
        indent: f64 = Setting::number("indent", "Indent", 16.0, 0.0..=60.0),
    }
}
ochre::card! {
    pub struct Search("search", "Search box") {
        show: bool = Setting::toggle("show", "Show", true),
    }
}
ochre::card! {
    pub struct Items("items", "Items") {
        font_family: String = Setting::font("fontFamily", "Font"),
        font_size: f64 = Setting::number("fontSize", "Text size", 10.0, 6.0..=60.0),
        colour: Option<Colour> = Setting::colour("colour", "Text colour").fx(),
        tick_colour: Option<Colour> = Setting::colour("tickColour", "Tick box colour").fx(),
        padding: f64 = Setting::number("padding", "Padding", 3.0, 0.0..=20.0),
    }
}
ochre::card! {
    pub struct Values("values", "Values") {
        numbers: bool = Setting::toggle("numbers", "Numbers", true),
        units: Units = Setting::choice("units", "Display units").with_default(Units::None),
        decimals: Option<f64> = Setting::optional_number("decimals", "Decimal places", 0.0..=15.0),
        bars: bool = Setting::toggle("bars", "Bars", true),
        bar_colour: Option<Colour> = Setting::colour("barColour", "Bar colour").fx(),
    }
}
ochre::settings! {
    pub struct SlicerSettings {
        selection: Selection,
        hierarchy: Hierarchy,
        search: Search,
        items: Items,
        values: Values,
        loading: Loading,
    }
}

impl SlicerSettings {
    pub fn font_pixels(&self) -> f64 {
        self.items.font_size * PIXELS_PER_POINT
    }

    /// Whole pixels, so that rows never blur.
    pub fn row_height(&self) -> f64 {
        (self.font_pixels() * 1.35 + 2.0 * self.items.padding).round()
    }

    /// The pane without the settings that would do nothing.
    pub fn pane_for(&self, has_value: bool) -> FormatPane {
        let mut pane = self.pane();
        if !has_value {
            pane.hide_card("values");
        }
        if !self.values.numbers {
            pane.hide("values", "units");
            pane.hide("values", "decimals");
        }
        if !self.values.bars {
            pane.hide("values", "barColour");
        }
        pane
    }
}
