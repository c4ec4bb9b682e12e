//! Settings that the chart and the slicer share.

use ochre::data::MAX_ROWS;
use ochre::format::DisplayUnit;
use ochre::settings::Setting;

ochre::choice! {
    pub enum Units {
        Auto = ("auto", "Auto"),
        None = ("none", "None"),
        Thousands = ("thousands", "Thousands"),
        Millions = ("millions", "Millions"),
        Billions = ("billions", "Billions"),
        Trillions = ("trillions", "Trillions"),
    }
}

impl From<Units> for DisplayUnit {
    fn from(units: Units) -> Self {
        match units {
            Units::Auto => Self::Auto,
            Units::None => Self::None,
            Units::Thousands => Self::Thousands,
            Units::Millions => Self::Millions,
            Units::Billions => Self::Billions,
            Units::Trillions => Self::Trillions,
        }
    }
}

ochre::card! {
    pub struct Loading("loading", "Loading") {
        window_size: f64 = Setting::number("windowSize", "Rows in each window", 30_000.0, 15.0..=30_000.0).describe("How many rows Power BI sends at a time. Fewer give a first picture sooner, and the whole later."),
        max_rows: Option<f64> = Setting::optional_number("rowLimit", "Row limit", 1.0..=MAX_ROWS as f64).describe("Stops loading at this many rows. Without a limit, all rows load."),
    }
}

impl Loading {
    pub fn row_limit(&self) -> Option<usize> {
        self.max_rows.map(|rows| rows as usize)
    }
}
