//! Space for the search box and the filter's buttons.

use ochre::geometry::Rect;
use ochre::plot::{CONTROL_SIZE, GAP, Side};

use super::{Figure, legend};
use crate::chart::settings::Presence;

/// Fewer categories than this are quicker to scan than to search.
const SEARCH_FROM: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Toolbar {
    pub rect: Rect,
    pub searches: bool,
}

/// The toolbar, and the width that it takes from a legend in the same row.
pub(super) fn place(figure: &Figure, area: &mut Rect) -> (Option<Toolbar>, f64) {
    let model = figure.model;
    let roomy = figure.size.width >= 240.0 && figure.size.height >= 180.0;
    let searches = model.level_count() > 0
        && match model.settings.search.presence {
            Presence::Auto => roomy && (figure.filters || model.len() > SEARCH_FROM),
            Presence::Always => true,
            Presence::Never => false,
        };
    if !model.environment.interactive || !(searches || figure.filters) {
        return (None, 0.0);
    }
    let width = match (searches, figure.filters) {
        (true, true) => 340.0,
        (true, false) => 200.0,
        (false, _) => 120.0,
    };
    let shares_row = legend::side(figure) == Some(Side::Top) && area.width >= width + 240.0;
    let mut row = Rect { height: CONTROL_SIZE, ..*area };
    if !shares_row {
        area.take(Side::Top, CONTROL_SIZE + GAP / 2.0);
    }
    (Some(Toolbar { rect: row.take(Side::Right, width), searches }), if shares_row { width + GAP } else { 0.0 })
}

/// A filter must stay clearable when another one has emptied the chart.
pub(super) fn place_without_data(figure: &Figure, area: &mut Rect) -> Option<Toolbar> {
    (figure.filters && figure.model.environment.interactive)
        .then(|| Toolbar { rect: area.take(Side::Top, CONTROL_SIZE), searches: false })
}
