//! What each `chart`, `table` and `kpi` fence shows.

mod chart;
mod kpi;
mod lines;
mod table;

use ochre::Text;
use ochre::format::count;

pub use chart::Chart;
pub use kpi::Kpi;
pub use lines::Lines;
pub use table::{Heading, Order, Table, TableCell, TableRow};

use crate::figures::{Field, Figures, Member, Scope};
use crate::problem::{Problems, Severity};
use lines::Fault;

pub const NO_MEASURE: Text =
    Text::new("Report_NoMeasure", "There is no number to rank or draw. Put a numeric field in Values.");
const TOP: Text = Text::new("Report_Top", "Top {0} of {1} by {2}.");
const PARTIAL: Text = Text::new("Report_PartialBlock", "Partial: only some members of “{0}” are loaded.");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Chart,
    Table,
    Kpi,
}

impl BlockKind {
    pub const NAMES: [&str; 3] = ["chart", "table", "kpi"];

    pub fn named(language: &str) -> Option<Self> {
        [Self::Chart, Self::Table, Self::Kpi].into_iter().find(|kind| kind.name().eq_ignore_ascii_case(language))
    }

    /// The kind whose name `language` is in the plural, or with its letters out of order.
    pub fn misspelt(language: &str) -> Option<Self> {
        let lower = language.to_ascii_lowercase();
        let typed = lower.trim_end_matches('s');
        let is_near = |name: &str| name.len() == typed.len() && name.chars().all(|letter| typed.contains(letter));
        [Self::Chart, Self::Table, Self::Kpi].into_iter().find(|kind| is_near(kind.name()))
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

#[derive(Debug)]
pub enum Block {
    Chart(Chart),
    Table(Table),
    Kpis(Vec<Kpi>),
    /// Why nothing can be shown.
    Failed(String),
}

/// What a block takes to make and to show.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub steps: usize,
    pub elements: usize,
}

/// What every kind of block is made from.
pub struct Request<'a> {
    pub lines: &'a Lines,
    pub figures: &'a Figures,
    /// The members of the loops around the block, outermost first.
    pub loops: &'a [Member],
    /// Whether a fall is welcome, unless the block says otherwise.
    pub lower_is_better: bool,
}

impl Block {
    pub fn new(kind: BlockKind, request: &Request<'_>, problems: &mut Problems) -> Self {
        let mut faults = Vec::new();
        let block = request.scope().and_then(|scope| match kind {
            BlockKind::Chart => Chart::new(request, scope).map(Self::Chart),
            BlockKind::Table => Table::new(request, scope, &mut faults).map(Self::Table),
            BlockKind::Kpi => kpi::row(request, scope, &mut faults).map(Self::Kpis),
        });
        for (line, message) in faults.into_iter().chain(block.as_ref().err().cloned()) {
            problems.add(line, Severity::Mistake, message);
        }
        block.unwrap_or_else(|(_, message)| Self::Failed(request.figures.language.text(message)))
    }

    pub fn has_sparklines(&self) -> bool {
        match self {
            Self::Table(table) => table.has_sparklines(),
            Self::Kpis(row) => row.iter().any(|kpi| kpi.sparkline.is_some()),
            Self::Chart(_) | Self::Failed(_) => false,
        }
    }

    pub fn cost(&self) -> Cost {
        match self {
            Self::Chart(chart) => Cost { steps: chart.considered, elements: 1 },
            Self::Table(table) => table.cost(),
            Self::Kpis(row) => {
                let points = row.iter().flat_map(|kpi| &kpi.sparkline).map(|it| it.line.len()).sum::<usize>() / 10;
                Cost { steps: points, elements: row.len() * 4 }
            }
            Self::Failed(_) => Cost::default(),
        }
    }
}

impl Request<'_> {
    /// A loop over Groups and one over Across both narrow it.
    fn scope(&self) -> Result<Scope, Fault> {
        self.loops.iter().try_fold(Scope::default(), |outer, member| {
            Ok(outer.and(self.figures.scope_of(*member).map_err(|message| self.fault(message))?))
        })
    }

    fn fault(&self, message: impl Into<ochre::Message>) -> Fault {
        (self.lines.start, message.into())
    }

    /// The members of `field`, provided that the host has sent their totals.
    fn members(&self, scope: Scope, field: Field) -> Result<Vec<Member>, Fault> {
        let members = self.figures.members(scope, field);
        let line = self.lines.get("by").map_or(self.lines.start, |line| line.number);
        members.first().map(|member| self.figures.scope_of(*member)).transpose().map_err(|message| (line, message))?;
        Ok(members)
    }

    /// Keeps the largest `top`, and says so if any are left out.
    fn keep_top(&self, members: &mut Vec<Member>, top: usize, measure: usize) -> Option<String> {
        let (figures, all) = (self.figures, members.len());
        figures.rank(members, measure, true);
        members.truncate(top);
        let [kept, all_text] = [top, all].map(|number| count(number, &figures.language.locale));
        (all > top).then(|| figures.language.text(TOP.with([&kept, &all_text, figures.name(Field::Measure(measure))])))
    }

    fn partial_note(&self, scope: Scope, field: Field) -> Option<String> {
        let figures = self.figures;
        figures.is_partial(scope, field).then(|| figures.language.text(PARTIAL.with([figures.name(field)])))
    }
}
