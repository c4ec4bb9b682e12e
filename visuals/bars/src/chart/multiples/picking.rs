//! Between the rows of a panel and those of the whole data, which the picker and the host know.

use std::ops::Range;

use ochre::Result;
use ochre::data::Categorical;
use ochre::plot::Hit;
use ochre_common::runs;

use super::{Facet, Multiples};
use crate::chart::model::Model;
use crate::chart::pick::{Pick, Picker, Target};

/// The chart's picker as one panel sees it. It only reads.
pub struct PanelPicker<'a> {
    pub(super) multiples: &'a Multiples,
    pub(super) facet: &'a Facet,
    pub(super) whole: &'a Categorical,
    pub(super) picker: &'a dyn Picker,
}

impl Picker for PanelPicker<'_> {
    fn pick(&mut self, _: &Pick, _: &Categorical) -> Result<()> {
        Ok(())
    }

    fn refresh(&mut self, _: &Categorical, _: bool) {}

    fn is_active(&self) -> bool {
        self.picker.is_active()
    }

    fn covers(&self, _: &Categorical, row: usize, column: usize) -> bool {
        self.facet.rows[row].is_some_and(|row| self.picker.covers(self.whole, row, column))
    }

    fn covers_series(&self, _: &Categorical, column: usize) -> bool {
        self.picker.covers_series(self.whole, column)
    }

    fn known_rows(&self) -> Vec<Range<usize>> {
        let Multiples { place_of, category_of, .. } = self.multiples;
        let places = self.picker.known_rows().into_iter().flatten().filter_map(|row| {
            Some(place_of[*category_of.get(row)?]).filter(|place| self.facet.rows[*place] == Some(row))
        });
        let mut places: Vec<usize> = places.collect();
        places.sort_unstable();
        runs(places)
    }
}

impl Multiples {
    /// Whether a slot of a panel is one where that panel has no row.
    pub fn is_gap(&self, whole: &Model, number: usize, slot: usize) -> bool {
        self.model(whole, number).row(slot).is_some_and(|row| self.facet(whole, number).rows[row].is_none())
    }

    /// The rows and columns of the whole data behind what the reader has aimed at.
    ///
    /// The host has no name for a panel, or for a category in all panels, so each is its rows.
    pub fn target(&self, whole: &Model, hit: &Hit) -> Option<Target> {
        let number = match *hit {
            Hit::Panel(number) => return Some(Target::Others(self.rows_of[*self.panel_order.get(number)?].clone())),
            Hit::Part(part) | Hit::Slot(part) => part.panel,
            Hit::Range(number, _) => number,
            _ => 0,
        };
        let rows = &self.facet(whole, number).rows;
        let own = |places: &mut dyn Iterator<Item = usize>| {
            Some(places.filter_map(|place| rows[place]).collect::<Vec<_>>()).filter(|own| !own.is_empty())
        };
        Some(match Target::of(hit, &self.model(whole, number))? {
            Target::Bar { row, column } => Target::Bar { row: rows[row]?, column },
            Target::Category(place) => Target::Others(
                (0..self.category_of.len()).filter(|row| self.place_of[self.category_of[*row]] == place).collect(),
            ),
            Target::Span(mut places) => Target::Rows(own(&mut places)?),
            Target::Rows(places) | Target::Between(places) => Target::Rows(own(&mut places.into_iter())?),
            Target::Others(places) => Target::Others(own(&mut places.into_iter())?),
            other => other,
        })
    }
}
