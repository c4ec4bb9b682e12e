//! The data as the chart draws it: slots along the category axis, crossed by series.
//!
//! A slot is a row of the data, except under Top N.

mod index;
mod pyramid;
mod ranking;
mod summary;
mod warnings;

use std::ops::Range;

pub use index::{Index, Recipe, columns_in};
pub use pyramid::Extent;
pub use summary::Layer;

use super::Environment;
use super::settings::{ChartSettings, Layout};
use super::typeset::one_line;
use ochre::Text;
use ochre::data::{Categorical, CategoryColumn, Column, Value, ValueColumn};
use ochre::format::Formatter;

const OTHERS: Text = Text::new("Chart_Others", "Others (sum)");

/// One bar's place in the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spot {
    pub slot: usize,
    pub series: usize,
}

/// Where a bar starts and ends on the value axis.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub spot: Spot,
    pub from: f64,
    pub to: f64,
}

pub struct Model<'a> {
    pub data: &'a Categorical,
    pub index: &'a Index,
    pub settings: &'a ChartSettings,
    pub environment: &'a Environment,
    pub values: Layer<'a>,
    pub highlights: Option<Layer<'a>>,
}

impl<'a> Model<'a> {
    pub fn new(
        data: &'a Categorical,
        index: &'a Index,
        settings: &'a ChartSettings,
        environment: &'a Environment,
    ) -> Self {
        let (values, highlights) = (index.values(data), index.highlights(data));
        Self { data, index, settings, environment, values, highlights }
    }

    pub fn len(&self) -> usize {
        self.index.len
    }

    pub fn series_count(&self) -> usize {
        self.values.series.len()
    }

    pub fn layout(&self) -> Layout {
        self.index.recipe.layout
    }

    /// How many bars stand side by side in one slot.
    pub fn lanes(&self) -> usize {
        if self.layout() == Layout::Clustered { self.series_count().max(1) } else { 1 }
    }

    /// The row behind a slot. "Others" has none.
    pub fn row(&self, slot: usize) -> Option<usize> {
        self.index.ranking.as_ref().map_or(Some(slot), |ranking| ranking.rows.get(slot).copied())
    }

    /// The rows that a slot stands for.
    pub fn rows(&self, slot: usize) -> impl Iterator<Item = usize> {
        let row = self.row(slot);
        let ranking = self.index.ranking.as_ref().filter(|_| row.is_none());
        row.into_iter().chain(ranking.into_iter().flat_map(|ranking| ranking.others(self.data.len())))
    }

    /// The spot itself, or the last slot or series where it lies beyond them.
    pub fn nearest(&self, spot: Spot) -> Spot {
        let last = |count: usize| count.saturating_sub(1);
        Spot { slot: spot.slot.min(last(self.len())), series: spot.series.min(last(self.series_count())) }
    }

    pub fn column(&self, series: usize) -> &'a ValueColumn {
        &self.data.values()[self.index.columns[series]]
    }

    /// The axis fields, outermost first.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = &'a CategoryColumn> {
        let categories = self.data.categories();
        self.index.levels.iter().filter_map(|(position, _)| categories.get(*position))
    }

    pub fn level_count(&self) -> usize {
        self.index.levels.len()
    }

    pub fn level_value(&self, slot: usize, level: usize) -> Option<Value> {
        Some(self.levels().nth(level)?.cell(self.row(slot)?).into_value())
    }

    pub fn level_label(&self, slot: usize, level: usize) -> String {
        match self.level_value(slot, level) {
            Some(value) => one_line(&self.index.levels[level].1.format(&value)),
            None if level + 1 == self.level_count() => self.environment.say(OTHERS),
            None => String::new(),
        }
    }

    /// The labels of every level together.
    pub fn label(&self, slot: usize) -> String {
        let labels = (0..self.level_count()).map(|level| self.level_label(slot, level));
        labels.filter(|label| !label.is_empty()).collect::<Vec<_>>().join(" ")
    }

    pub fn series_name(&self, series: usize) -> String {
        let values = self.column(series);
        one_line(&match self.data.series_of(values) {
            Some(member) => member.cell().formatted(&self.environment.locale),
            None => values.column().name().to_owned(),
        })
    }

    pub fn category_title(&self) -> String {
        names(self.levels().map(CategoryColumn::column))
    }

    pub fn value_title(&self) -> String {
        names((0..self.series_count()).map(|series| self.column(series).column()))
    }

    /// A bar's format string, which may be its row's own.
    pub fn format(&self, spot: Spot) -> Option<String> {
        let row = self.rows(spot.slot).next().unwrap_or_default();
        self.column(spot.series).cell(row).format().map(str::to_owned)
    }

    pub fn formatter(&self, format: Option<&str>) -> Formatter {
        Formatter::new(format, &self.environment.locale).with_grouping()
    }

    /// The format of the longest bar, which stands for all on the axis.
    pub fn shared_format(&self) -> Option<String> {
        if self.layout() == Layout::Percent {
            return Some("0%".to_owned());
        }
        self.format(self.longest(0..self.len())?)
    }

    /// The bar that reaches furthest from the baseline, or the largest part of such a stack.
    pub fn longest(&self, slots: Range<usize>) -> Option<Spot> {
        let reach = self.values.reach(slots);
        let slot = reach.furthest_row();
        let lengths =
            (0..self.series_count()).filter_map(|series| Some((self.values.value(slot, series)?.abs(), series)));
        let (_, series) = lengths.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (!reach.is_empty()).then_some(Spot { slot, series })
    }

    /// What the values of a slot are divided by before they are drawn.
    pub fn divisor(&self, slot: usize) -> f64 {
        if self.layout() == Layout::Percent { self.values.stack(slot).size() } else { 1.0 }
    }

    /// The bars of one slot. Negatives stack apart from positives.
    pub fn segments(&self, layer: &Layer, slot: usize) -> impl Iterator<Item = Segment> {
        let (divisor, stacks) = (self.divisor(slot), self.layout() != Layout::Clustered);
        let (mut up, mut down) = (0.0, 0.0);
        (0..layer.series.len()).filter_map(move |series| {
            let value = layer.value(slot, series)? / divisor;
            let end: &mut f64 = if value < 0.0 { &mut down } else { &mut up };
            let from = if stacks { *end } else { 0.0 };
            *end = (from + value).clamp(f64::MIN, f64::MAX);
            Some(Segment { spot: Spot { slot, series }, from, to: *end })
        })
    }

    /// The extent of single values and highlights.
    pub fn extent(&self) -> Extent {
        self.over_layers(|layer| layer.extent(0..self.len()))
    }

    /// How far bars and highlights reach.
    pub fn reach(&self) -> Extent {
        self.over_layers(|layer| layer.reach(0..self.len()))
    }

    fn over_layers(&self, measure: impl Fn(&Layer) -> Extent) -> Extent {
        let mut extent = measure(&self.values);
        if let Some(highlights) = &self.highlights {
            extent.include(&measure(highlights));
        }
        extent
    }

    /// Whether the author asked for a log scale and the values allow one.
    pub fn is_logarithmic(&self) -> bool {
        self.wants_log() && self.values.extent(0..self.len()).min > 0.0
    }

    fn wants_log(&self) -> bool {
        self.settings.value_axis.log && self.layout() != Layout::Percent
    }

    /// The author's ends of the value axis, unless they contradict each other.
    pub fn fixed_ends(&self) -> Option<[Option<f64>; 2]> {
        let axis = &self.settings.value_axis;
        let usable = |end: &f64| *end > 0.0 || !self.is_logarithmic();
        match [axis.min, axis.max].map(|end| end.filter(usable).map(|end| self.in_axis_units(end))) {
            [Some(min), Some(max)] if min >= max => None,
            ends => Some(ends),
        }
    }

    /// Authors type percentages for a 100% chart.
    pub fn in_axis_units(&self, typed: f64) -> f64 {
        if self.layout() == Layout::Percent { typed / 100.0 } else { typed }
    }
}

fn names<'a>(fields: impl Iterator<Item = &'a Column>) -> String {
    let mut names: Vec<&str> = fields.map(Column::name).collect();
    names.dedup();
    one_line(&names.join(", "))
}
