//! The measures that are drawn besides the bars: references, a forecast and lines.

use ochre::data::Categorical;
use ochre::plot::Domain;
use ochre_common::roles;

use super::Model;
use super::measure::Measure;
use super::variance::Comparison;
use super::waterfall::Waterfall;
use super::wells::numeric_in;
use crate::chart::COMPARES;
use crate::chart::settings::{Layout, LineAxis};

/// More lines than this cannot be told apart.
pub const MAX_LINES: usize = 20;
/// A line suits the bars' axis while its largest value is within these multiples of theirs.
const SUITED: std::ops::RangeInclusive<f64> = 0.2..=2.5;
/// The least share of a slot that stays empty for the references, which stand out on either side.
const REFERENCE_SPACING: f64 = 0.38;

/// Worked out when first needed, and kept until the rows change.
#[derive(Default)]
pub struct Layers {
    pub comparison: Comparison,
    pub lines: Vec<Measure>,
    pub waterfall: Option<Waterfall>,
}

impl Layers {
    pub fn new(model: &Model) -> Self {
        let (comparison, lines) = if COMPARES {
            (Comparison::new(model), line_columns(model.data).map(|column| Measure::new(model, column)).collect())
        } else {
            Default::default()
        };
        Self { waterfall: model.is_waterfall().then(|| Waterfall::new(model, &comparison)), comparison, lines }
    }

    /// Whether there is anything to draw where all the bars are blank.
    pub fn has_values(&self) -> bool {
        let mut measures = self.comparison.measures().chain(&self.lines);
        measures.any(|measure| !measure.whole.extent(0..measure.whole.numbers.len()).is_empty())
    }
}

/// Under a Legend the host would split each line by it, which the wells do not allow.
fn line_columns(data: &Categorical) -> impl Iterator<Item = usize> {
    numeric_in(data, roles::LINE).filter(|_| data.series_column().is_none()).take(MAX_LINES)
}

impl<'a> Model<'a> {
    pub fn layers(&self) -> &'a Layers {
        self.index.layers.get_or_init(|| Layers::new(self))
    }

    pub fn series_and_lines(&self) -> usize {
        self.series_count() + line_columns(self.data).count()
    }

    /// The position in the data's `values` of a series of bars, or after those of a line.
    pub fn column_position(&self, series: usize) -> Option<usize> {
        self.index
            .columns
            .get(series)
            .copied()
            .or_else(|| line_columns(self.data).nth(series - self.index.columns.len()))
    }

    /// The line with this series number.
    pub fn line(&self, series: usize) -> Option<&'a Measure> {
        self.layers().lines.get(series.checked_sub(self.series_count())?)
    }

    /// The share of each slot that bars leave empty.
    pub fn spacing(&self) -> f64 {
        let has_references = !self.layers().comparison.references.is_empty() && !self.is_waterfall();
        (self.settings.bars.spacing / 100.0).max(if has_references { REFERENCE_SPACING } else { 0.0 })
    }

    /// For each line, whether it has the second axis.
    pub fn lines_on_second_axis(&self) -> Vec<bool> {
        if !COMPARES {
            return Vec::new();
        }
        let size = |domain: Domain| domain.high.max(-domain.low);
        let suits = |line: &Measure| {
            let bars = self
                .layers()
                .waterfall
                .as_ref()
                .map_or_else(|| self.values.domain(), |own| own.levels.domain(0..self.len()));
            let format = self.formatter(self.data.values()[line.column].column().format());
            let is_like = format.has_same_unit(&self.formatter(self.shared_format().as_deref()));
            let own = line.whole.domain(0..self.len());
            let can_show = own.low > 0.0 || !self.is_logarithmic();
            let shares = self.layout() == Layout::Percent && size(own) <= 1.0;
            is_like && can_show && (shares || SUITED.contains(&(size(own) / size(bars))))
        };
        let axis = self.settings.lines.axis;
        self.layers()
            .lines
            .iter()
            .map(|line| axis == LineAxis::Second || (axis == LineAxis::Auto && !suits(line)))
            .collect()
    }
}
