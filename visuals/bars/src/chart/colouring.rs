//! Chooses each bar's paint.

use std::ops::Range;

use super::Picker;
use super::model::{Model, Spot};
use super::paint::{Paint, Texture};
use ochre::Colour;
use ochre::data::{CategoryColumn, MAX_SERIES, Objects};

/// The format pane lists a colour for each category, and grows unusable beyond this many.
pub const MAX_COLOURED_CATEGORIES: usize = 100;

/// Series names in the order first seen, so that a series keeps its theme colour when a filter
/// removes the ones before it.
#[derive(Default)]
pub struct ColourOrder {
    field: Option<String>,
    names: Vec<String>,
}

impl ColourOrder {
    /// The colour of each series.
    pub fn assign(&mut self, model: &Model) -> Vec<Colour> {
        let field = model.data.series_column().map(|field| field.name().to_owned());
        if field.is_none() || field != self.field || self.names.len() > 4 * MAX_SERIES {
            *self = Self { field, names: Vec::new() };
        }
        let mut taken = Vec::new();
        let colours = (0..model.series_count()).map(|series| {
            let name = model.series_name(series);
            let known = (0..self.names.len()).find(|at| self.names[*at] == name && !taken.contains(at));
            let position = known.unwrap_or_else(|| {
                self.names.push(name);
                self.names.len() - 1
            });
            taken.push(position);
            chosen_for_series(model, series).unwrap_or_else(|| (model.environment.palette)(position))
        });
        colours.collect()
    }
}

fn chosen_for_series(model: &Model, series: usize) -> Option<Colour> {
    let values = model.column(series);
    if let Some(member) = model.data.series_of(values) {
        return stored(member.objects(), "fill");
    }
    // The default is the first measure's colour. Among several, that measure has its own picker too.
    let (default, own) =
        (model.settings.colours.default.filter(|_| series == 0), stored(values.column().objects(), "fill"));
    if model.series_count() == 1 { default.or(own) } else { own.or(default) }
}

fn stored(objects: &Objects, property: &str) -> Option<Colour> {
    Colour::parse(objects.get("colours", property)?.as_text()?)
}

pub struct Colouring<'a> {
    model: &'a Model<'a>,
    series: &'a [Colour],
    /// The axis fields and series that carry colours for single rows.
    coloured_levels: Vec<&'a CategoryColumn>,
    coloured_series: Vec<bool>,
    picker: Option<&'a dyn Picker>,
}

impl<'a> Colouring<'a> {
    pub fn new(model: &'a Model<'a>, series: &'a [Colour], picker: &'a dyn Picker) -> Self {
        let by_row = model.data.series_column().is_none();
        let series_numbers = 0..model.series_count();
        Self {
            model,
            series,
            coloured_levels: model.levels().rev().filter(|level| by_row && level.has_objects()).collect(),
            coloured_series: series_numbers.map(|series| by_row && model.column(series).has_objects()).collect(),
            picker: picker.is_active().then_some(picker),
        }
    }

    /// The colour that the author gave a bar, or that the theme does.
    pub fn colour(&self, spot: Spot) -> Colour {
        let by_category = self.varies_by_category();
        let own = self.model.row(spot.slot).and_then(|row| {
            let measure = self.coloured_series[spot.series].then(|| self.model.column(spot.series).objects(row));
            let levels = self.coloured_levels.iter().map(|level| level.objects(row));
            let mut places = measure.into_iter().chain(levels);
            // A category's own colour shows only while the pane has its picker.
            let picked = |objects: &Objects| if by_category { stored(objects, "fill") } else { None };
            places.find_map(|objects| picked(&objects).or_else(|| stored(&objects, "default")))
        });
        let varied = by_category && spot.slot < MAX_COLOURED_CATEGORIES;
        own.or_else(|| varied.then(|| (self.model.environment.palette)(spot.slot))).unwrap_or(self.series[spot.series])
    }

    pub fn varies_by_category(&self) -> bool {
        self.model.settings.colours.by_category && self.series.len() == 1 && self.model.data.series_column().is_none()
    }

    pub fn bar(&self, spot: Spot, lit: bool) -> Paint {
        self.finish(self.colour(spot), spot.series, lit)
    }

    pub fn series_colour(&self, series: usize) -> Colour {
        self.series[series]
    }

    pub fn swatch(&self, series: usize, lit: bool) -> Paint {
        self.finish(self.series[series], series, lit)
    }

    fn finish(&self, colour: Colour, series: usize, lit: bool) -> Paint {
        let theme = &self.model.environment.theme;
        let paint = match theme.high_contrast {
            Some(selected) => {
                Paint { colour: if lit && self.dims() { selected } else { theme.foreground }, texture: Texture(series) }
            }
            None => colour.into(),
        };
        if lit { paint } else { paint.dimmed() }
    }

    /// Whether a selection, a filter or a highlight sets some bars apart.
    pub fn dims(&self) -> bool {
        self.picker.is_some() || self.model.highlights.is_some()
    }

    pub fn has_picks(&self) -> bool {
        self.picker.is_some()
    }

    /// Whether the reader's picks include this bar. With nothing picked, they include all.
    pub fn covers(&self, spot: Spot) -> bool {
        /// "Others" is lit when all its rows are. It may have a million, so this many speak for it.
        const MAX_ROWS_ASKED: usize = 1000;
        self.picker.is_none_or(|picker| {
            let column = self.model.index.columns[spot.series];
            self.model.rows(spot.slot).take(MAX_ROWS_ASKED).all(|row| picker.covers(self.model.data, row, column))
        })
    }

    /// Sorted slots known to hold picked bars.
    pub fn known_slots(&self) -> Vec<Range<usize>> {
        match (self.picker, &self.model.index.ranking) {
            (None, _) => Vec::new(),
            (Some(picker), None) => picker.known_rows(),
            (Some(_), Some(ranking)) => (0..ranking.len()).map(|slot| slot..slot + 1).collect(),
        }
    }
}
