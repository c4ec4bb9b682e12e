//! The bar chart, free of the browser: data, settings and input in; a scene and effects out.

mod colouring;
mod describe;
mod environment;
mod interaction;
mod layout;
mod model;
mod paint;
mod pane;
mod pick;
mod plane;
mod raster;
mod scale;
mod scene;
mod selecting;
mod settings;
mod state;
mod typeset;
mod viewport;

#[cfg(test)]
mod fixtures;
#[cfg(test)]
mod tests;

pub use describe::Fact;
pub use environment::{Environment, Theme};
pub use interaction::{Contact, Effect, Input, Key, matches_a_blank, matching_rows};
pub use paint::opacity;
pub use pick::{Keys, Pick, Picker, Target};
pub use raster::{Pixels, rasterise};
pub use scene::{Label, Legend, Panel, Scene, Toolbar};
pub use selecting::{Keeper, Selecting};
pub use settings::ChartSettings;
pub use state::{Chart, Feedback, Focus, Tip};
pub use typeset::{Font, MeasureText, Typesetter, runs_right_to_left};

use ochre::data::{Categorical, DataPoint, Series, ValueColumn};

/// What an entry of the legend stands for: a member of the Legend field, or else a measure.
pub fn series_point(data: &Categorical, values: &ValueColumn) -> DataPoint {
    let member = data.series_of(values);
    member.map_or_else(|| values.column().point(), Series::point)
}
