//! The chart's cards in the format pane. Reports store these names, so none may change.

use ochre::Colour;
use ochre::settings::Setting;
use ochre_common::cards::Loading;
pub use ochre_common::cards::Units;

ochre::choice! {
    pub enum Orientation { Vertical = ("vertical", "Vertical"), Horizontal = ("horizontal", "Horizontal") }
}
ochre::choice! {
    pub enum Layout {
        Clustered = ("clustered", "Clustered"),
        Stacked = ("stacked", "Stacked"),
        Percent = ("percent", "100% stacked"),
    }
}
ochre::choice! {
    pub enum Overflow { Scroll = ("scroll", "Scroll"), Fit = ("fit", "Fit all") }
}
ochre::choice! {
    pub enum Start {
        First = ("first", "First category"),
        Last = ("last", "Last category"),
        Largest = ("largest", "Longest bar"),
    }
}
ochre::choice! {
    pub enum Rotation {
        Auto = ("auto", "Auto"),
        Level = ("level", "Level"),
        Slanted = ("slanted", "Slanted"),
        Upright = ("upright", "Upright"),
    }
}
ochre::choice! {
    pub enum LegendPosition {
        Top = ("top", "Top"),
        Bottom = ("bottom", "Bottom"),
        Left = ("left", "Left"),
        Right = ("right", "Right"),
    }
}
ochre::choice! {
    pub enum LabelPosition {
        Auto = ("auto", "Auto"),
        OutsideEnd = ("outsideEnd", "Outside end"),
        InsideEnd = ("insideEnd", "Inside end"),
        Centre = ("centre", "Centre"),
        InsideBase = ("insideBase", "Inside base"),
    }
}
ochre::choice! {
    pub enum Presence {
        Auto = ("auto", "With many categories"),
        Always = ("always", "Always"),
        Never = ("never", "Never"),
    }
}

fn show(default: bool) -> Setting<bool> {
    Setting::toggle("show", "Show", default)
}

fn font_family() -> Setting<String> {
    Setting::font("fontFamily", "Font")
}

fn font_size() -> Setting<f64> {
    Setting::number("fontSize", "Text size", 9.0, 6.0..=40.0)
}

fn colour() -> Setting<Option<Colour>> {
    Setting::colour("colour", "Colour").fx()
}

fn show_title() -> Setting<bool> {
    Setting::toggle("showTitle", "Show title", true)
}

fn title() -> Setting<String> {
    Setting::text("title", "Title").fx()
}

fn units() -> Setting<Units> {
    Setting::choice("units", "Display units")
}

fn decimals() -> Setting<Option<f64>> {
    Setting::optional_number("decimals", "Decimal places", 0.0..=10.0)
}

fn line_label() -> Setting<bool> {
    Setting::toggle("label", "Show label", true)
}

ochre::card! {
    pub struct Bars("bars", "Bars") {
        orientation: Orientation = Setting::choice("orientation", "Orientation"),
        layout: Layout = Setting::choice("layout", "Layout"),
        spacing: f64 = Setting::number("spacing", "Space between categories (%)", 20.0, 0.0..=80.0),
        overflow: Overflow = Setting::choice("overflow", "Many categories"),
        min_width: f64 = Setting::number("minWidth", "Minimum category width (px)", 22.0, 2.0..=300.0),
        start: Start = Setting::choice("start", "Start at"),
        overview: bool = Setting::toggle("overview", "Bars in the overview", true),
    }
}
ochre::card! {
    pub struct Colours("colours", "Colours") {
        default: Option<Colour> = Setting::colour("default", "Bars").fx_for_each_point(),
        by_category: bool = Setting::toggle("byCategory", "A colour for each category", false),
        fill: Option<Colour> = Setting::colour("fill", "Series or category"),
    }
}
ochre::card! {
    pub struct CategoryAxis("categoryAxis", "Category axis") {
        show: bool = show(true),
        rotation: Rotation = Setting::choice("rotation", "Label angle"),
        max_size: f64 = Setting::number("maxSize", "Most room for labels (%)", 30.0, 10.0..=60.0),
        font_family: String = font_family(),
        font_size: f64 = font_size(),
        colour: Option<Colour> = colour(),
        show_title: bool = show_title(),
        title: String = title(),
    }
}
ochre::card! {
    pub struct ValueAxis("valueAxis", "Value axis") {
        show: bool = Setting::toggle("showLabels", "Show labels", true),
        min: Option<f64> = Setting::optional_number("min", "Minimum", f64::MIN..=f64::MAX).fx(),
        max: Option<f64> = Setting::optional_number("max", "Maximum", f64::MIN..=f64::MAX).fx(),
        log: bool = Setting::toggle("log", "Log scale", false),
        gridlines: bool = Setting::toggle("gridlines", "Gridlines", true),
        units: Units = units(),
        decimals: Option<f64> = decimals(),
        font_family: String = font_family(),
        font_size: f64 = font_size(),
        colour: Option<Colour> = colour(),
        show_title: bool = show_title(),
        title: String = title(),
    }
}
ochre::card! {
    pub struct Legend("legend", "Legend") {
        show: bool = show(true),
        position: LegendPosition = Setting::choice("position", "Position"),
        font_family: String = font_family(),
        font_size: f64 = font_size(),
        colour: Option<Colour> = colour(),
        show_title: bool = show_title(),
        title: String = title(),
    }
}
ochre::card! {
    pub struct DataLabels("dataLabels", "Data labels") {
        show: bool = show(false),
        position: LabelPosition = Setting::choice("position", "Position"),
        units: Units = units(),
        decimals: Option<f64> = decimals(),
        font_family: String = font_family(),
        font_size: f64 = font_size(),
        colour: Option<Colour> = colour(),
    }
}
ochre::card! {
    pub struct Totals("totals", "Stack totals") {
        show: bool = show(false),
        units: Units = units(),
        decimals: Option<f64> = decimals(),
        font_family: String = font_family(),
        font_size: f64 = font_size(),
        colour: Option<Colour> = colour(),
    }
}
ochre::card! {
    pub struct ConstantLine("constantLine", "Constant line", analytics) {
        show: bool = show(false),
        value: f64 = Setting::number("value", "Value", 0.0, f64::MIN..=f64::MAX).fx(),
        name: String = Setting::text("name", "Name").fx(),
        colour: Option<Colour> = colour(),
        label: bool = line_label(),
    }
}
ochre::card! {
    pub struct AverageLine("averageLine", "Average line", analytics) {
        show: bool = show(false),
        colour: Option<Colour> = colour(),
        label: bool = line_label(),
    }
}
ochre::card! {
    pub struct MedianLine("medianLine", "Median line", analytics) {
        show: bool = show(false),
        colour: Option<Colour> = colour(),
        label: bool = line_label(),
    }
}
ochre::card! {
    pub struct TopN("topN", "Top N") {
        show: bool = show(false),
        count: f64 = Setting::number("count", "Categories", 10.0, 1.0..=1000.0).fx(),
        others: bool = Setting::toggle("others", "Sum the others", false),
    }
}
ochre::card! {
    pub struct SearchBox("search", "Search box") {
        presence: Presence = Setting::choice("presence", "Show"),
    }
}
ochre::card! {
    pub struct EmptyState("emptyState", "No data") {
        message: String = Setting::text("message", "Message").fx(),
    }
}

ochre::settings! {
    pub struct ChartSettings {
        bars: Bars,
        colours: Colours,
        category_axis: CategoryAxis,
        value_axis: ValueAxis,
        legend: Legend,
        data_labels: DataLabels,
        totals: Totals,
        constant_line: ConstantLine,
        average_line: AverageLine,
        median_line: MedianLine,
        top_n: TopN,
        search: SearchBox,
        loading: Loading,
        empty_state: EmptyState,
    }
}
