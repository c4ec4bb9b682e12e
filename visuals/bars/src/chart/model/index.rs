//! Everything derived from the rows that outlives a frame.

use std::cell::OnceCell;

use super::ranking::{Ranking, Top};
use super::totals::obstacle_to_summing;
use crate::chart::settings::{ChartSettings, Layout};
use ochre::Message;
use ochre::data::{Categorical, CategoryColumn, MAX_SERIES, ValueColumn};
use ochre::format::{Formatter, Locale};
use ochre::plot::{Positions, Stacking, Summary, Values};
use ochre_common::roles;

/// The settings that an index depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IndexOptions {
    pub layout: Layout,
    pub top: Option<Top>,
}

impl IndexOptions {
    pub fn of(settings: &ChartSettings) -> Self {
        let top = &settings.top_n;
        Self {
            layout: settings.bars.layout,
            top: top.show.then_some(Top { count: (top.count as usize).max(1), others: top.others }),
        }
    }

    fn stacking(self) -> Stacking {
        match self.layout {
            Layout::Clustered => Stacking::None,
            Layout::Stacked => Stacking::Stacked,
            Layout::Percent => Stacking::Shares,
        }
    }
}

/// The values, or the highlights, of the drawn columns.
struct Stored {
    stacking: Stacking,
    /// Under Top N, the numbers as they are drawn.
    ranked: Option<Vec<Vec<f64>>>,
    summary: Summary,
}

pub struct Index {
    pub options: IndexOptions,
    /// The positions in the data's `values` of the series that are drawn.
    pub columns: Vec<usize>,
    /// The positions in the data's `categories` of the axis fields, with their formats.
    pub levels: Vec<(usize, Formatter)>,
    pub ranking: Option<Ranking>,
    /// The rows taken in so far.
    pub rows: usize,
    /// The query has more rows than those.
    pub partial: bool,
    /// Why there is no "Others", although the author asked for it.
    pub no_others: Option<Message>,
    /// The slots along the category axis.
    pub positions: Positions,
    /// Some highlight is longer than its bar, or points the other way.
    pub highlights_overflow: bool,
    pub average: OnceCell<Option<f64>>,
    pub median: OnceCell<Option<f64>>,
    values: Stored,
    highlights: Option<Stored>,
}

impl Index {
    pub fn new(data: &Categorical, options: IndexOptions, locale: &Locale) -> Self {
        let levels = data.categories().iter().map(CategoryColumn::column).enumerate();
        let mut index = Self {
            options,
            columns: Vec::new(),
            levels: levels
                .filter(|(_, field)| field.has_role(roles::AXIS))
                .map(|(position, field)| (position, Formatter::new(field.format(), locale)))
                .collect(),
            ranking: None,
            rows: 0,
            partial: false,
            no_others: None,
            positions: Positions::bands(0),
            highlights_overflow: false,
            average: OnceCell::new(),
            median: OnceCell::new(),
            values: Stored::new(options.stacking()),
            highlights: None,
        };
        index.extend(data, locale);
        index
    }

    /// Takes in the rows that have arrived since the last call.
    pub fn extend(&mut self, data: &Categorical, locale: &Locale) {
        let measures = columns_in(data, roles::VALUES).filter(|(_, values)| values.may_hold_numbers());
        self.columns = measures.map(|(position, _)| position).take(MAX_SERIES).collect();
        (self.rows, self.average, self.median) = (data.len(), OnceCell::new(), OnceCell::new());
        let values = self.numbers(data, ValueColumn::numbers);
        let highlights = self.numbers(data, highlights_of);
        let mut known = std::mem::replace(&mut self.positions, Positions::bands(data.len())).len();
        if let Some(top) = self.options.top {
            let drawn = self.columns.iter().map(|&position| &data.values()[position]);
            let is_wanted = top.others && data.len() > top.count;
            self.no_others = is_wanted.then(|| obstacle_to_summing(drawn.clone(), locale)).flatten();
            // Measures of unlike formats have no sum to rank by, so the first decides.
            let formatters: Vec<_> = drawn.map(|values| Formatter::new(values.column().format(), locale)).collect();
            let alike = formatters.windows(2).all(|pair| pair[0].has_same_unit(&pair[1]));
            let ranked = if alike { &values[..] } else { &values[..1] };
            let ranking =
                Ranking::new(ranked, data.len(), Top { others: top.others && self.no_others.is_none(), ..top });
            (known, self.positions, self.highlights_overflow) = (0, Positions::bands(ranking.len()), false);
            self.ranking = Some(ranking);
        }
        let ranking = self.ranking.as_ref();
        self.values.extend(&values, ranking);
        if highlights.iter().any(|series| !series.is_empty()) {
            self.highlights.get_or_insert_with(|| Stored::new(self.options.stacking())).extend(&highlights, ranking);
            self.highlights_overflow |= self.overflows_from(data, known);
        }
    }

    fn overflows_from(&self, data: &Categorical, first: usize) -> bool {
        let (values, Some(highlights)) = (self.values(data), self.highlights(data)) else {
            return false;
        };
        values.series().iter().zip(highlights.series()).any(|(values, highlights)| {
            let mut pairs = values.iter().zip(*highlights).skip(first);
            pairs.any(|(&value, &part)| part > value.max(0.0) || part < value.min(0.0))
        })
    }

    pub fn values<'a>(&'a self, data: &'a Categorical) -> Values<'a> {
        self.values.with(self.numbers(data, ValueColumn::numbers))
    }

    pub fn highlights<'a>(&'a self, data: &'a Categorical) -> Option<Values<'a>> {
        Some(self.highlights.as_ref()?.with(self.numbers(data, highlights_of)))
    }

    fn numbers<'a>(&self, data: &'a Categorical, read: fn(&ValueColumn) -> &[f64]) -> Vec<&'a [f64]> {
        let columns = self.columns.iter().filter_map(|&position| data.values().get(position));
        columns.map(read).collect()
    }
}

impl Stored {
    fn new(stacking: Stacking) -> Self {
        Self { stacking, ranked: None, summary: Summary::new(&[], stacking) }
    }

    fn extend(&mut self, series: &[&[f64]], ranking: Option<&Ranking>) {
        let Some(ranking) = ranking else {
            return self.summary.extend(series);
        };
        let ranked = self.ranked.insert(series.iter().map(|values| ranking.arrange(values)).collect());
        self.summary = Summary::new(&slices(ranked), self.stacking);
    }

    fn with<'a>(&'a self, series: Vec<&'a [f64]>) -> Values<'a> {
        self.summary.of(self.ranked.as_deref().map_or(series, slices))
    }
}

fn slices(series: &[Vec<f64>]) -> Vec<&[f64]> {
    series.iter().map(Vec::as_slice).collect()
}

fn highlights_of(values: &ValueColumn) -> &[f64] {
    values.highlights().unwrap_or_default()
}

/// The value columns in a role, with their positions. A field that is in two wells can arrive
/// twice with both roles, and counts once.
pub fn columns_in<'a>(data: &'a Categorical, role: &'a str) -> impl Iterator<Item = (usize, &'a ValueColumn)> {
    data.values().iter().enumerate().filter(move |&(position, values)| {
        let field = values.column();
        let mut earlier = data.values()[..position].iter().filter(|other| other.series() == values.series());
        field.has_role(role)
            && !earlier.any(|other| other.column().has_role(role) && other.column().is_same_field(field))
    })
}
