//! A filter, and the checks that every one has passed.

use super::hierarchy::prune;
use super::{BasicOperator, Conditions, DateUnit, HierarchyNode, Period, Rank, Rule, Target, TimeUnit};
use crate::data::Value;
use crate::{Error, Result, Text};

const EMPTY: Text =
    Text::new("Filter_Empty", "A filter must keep or leave out something. To keep everything, clear it instead.");
const NOT_FINITE: Text =
    Text::new("Filter_NotFinite", "A filter cannot hold NaN or an infinity. Replace such values in the model.");
const BLANK_OPERAND: Text =
    Text::new("Filter_BlankOperand", "A condition cannot compare with a blank. Use IsBlank or IsNotBlank.");
const TUPLE_WIDTH: Text = Text::new("Filter_TupleWidth", "Each tuple of a filter needs one value for each field.");
const ZERO_COUNT: Text = Text::new("Filter_ZeroCount", "A filter's count must be 1 or more.");

/// How the filter pane shows a filter. Whatever is `None` is left to the host.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DisplaySettings {
    /// Whether readers are kept from changing it.
    pub locked: Option<bool>,
    /// Whether readers are kept from seeing it.
    pub hidden: Option<bool>,
    /// A name to show in place of the field's.
    pub name: Option<String>,
}

/// A valid filter.
///
/// A visual can apply basic, advanced, tuple, identity and hierarchy identity filters. The others
/// are for Power BI's embedding API.
#[derive(Clone, Debug)]
pub struct Filter {
    rule: Rule,
    display: DisplaySettings,
}

impl Filter {
    fn new(rule: Rule) -> Self {
        Self { rule, display: DisplaySettings::default() }
    }

    /// Keeps or leaves out values of one field. Each keeps its type, and a blank is a value too.
    ///
    /// # Errors
    /// If a number is not finite, or there are no values and the operator is not `All`.
    pub fn basic<V: Into<Value>>(
        target: Target,
        operator: BasicOperator,
        values: impl IntoIterator<Item = V>,
    ) -> Result<Self> {
        let values: Vec<Value> = values.into_iter().map(Into::into).collect();
        require(!values.is_empty() || operator == BasicOperator::All, EMPTY)?;
        require(values.iter().all(is_finite), NOT_FINITE)?;
        Ok(Self::new(Rule::Basic { target, operator, values, single_selection: false }))
    }

    /// Keeps the values of one field that meet the conditions.
    ///
    /// # Errors
    /// If a condition compares with a blank, or with a number that is not finite.
    pub fn advanced(target: Target, conditions: Conditions) -> Result<Self> {
        for operand in conditions.iter().filter_map(|condition| condition.parts().1) {
            require(!operand.is_blank(), BLANK_OPERAND)?;
            require(is_finite(&operand), NOT_FINITE)?;
        }
        Ok(Self::new(Rule::Advanced { target, conditions }))
    }

    /// Keeps combinations of values. The host echoes a tuple filter on one field as a basic one.
    ///
    /// # Errors
    /// If there are no targets or tuples, their lengths differ, or a number is not finite.
    pub fn tuple(targets: Vec<Target>, tuples: Vec<Vec<Value>>) -> Result<Self> {
        require(!targets.is_empty() && !tuples.is_empty(), EMPTY)?;
        require(tuples.iter().all(|tuple| tuple.len() == targets.len()), TUPLE_WIDTH)?;
        require(tuples.iter().flatten().all(is_finite), NOT_FINITE)?;
        Ok(Self::new(Rule::Tuple { targets, tuples }))
    }

    /// Keeps categories, by the [`Identity::index`](crate::data::Identity::index) of each.
    ///
    /// # Errors
    /// If there are none.
    pub fn identity(indexes: Vec<usize>) -> Result<Self> {
        require(!indexes.is_empty(), EMPTY)?;
        Ok(Self::new(Rule::Identity { indexes }))
    }

    /// Keeps members of a matrix's rows. Nodes that repeat what they inherit are dropped, since
    /// Power BI refuses them.
    ///
    /// # Errors
    /// If no node is selected or left out.
    pub fn hierarchy_identity(mut nodes: Vec<HierarchyNode>) -> Result<Self> {
        let inherited = HierarchyNode::keeps_the_rest(&nodes);
        prune(&mut nodes, inherited);
        require(!nodes.is_empty(), EMPTY)?;
        Ok(Self::new(Rule::HierarchyIdentity { nodes }))
    }

    /// Keeps the dates in a period beside today.
    ///
    /// # Errors
    /// If the period has no length.
    pub fn relative_date(target: Target, period: Period, unit: DateUnit, include_today: bool) -> Result<Self> {
        require(has_length(period), ZERO_COUNT)?;
        Ok(Self::new(Rule::RelativeDate { target, period, unit, include_today }))
    }

    /// Keeps the times in a period beside now.
    ///
    /// # Errors
    /// If the period has no length.
    pub fn relative_time(target: Target, period: Period, unit: TimeUnit) -> Result<Self> {
        require(has_length(period), ZERO_COUNT)?;
        Ok(Self::new(Rule::RelativeTime { target, period, unit }))
    }

    /// Keeps the `count` members of `target` at one end of their ranking by `order_by`.
    ///
    /// # Errors
    /// If `count` is zero.
    pub fn top_n(target: Target, rank: Rank, count: u32, order_by: Target) -> Result<Self> {
        require(count > 0, ZERO_COUNT)?;
        Ok(Self::new(Rule::TopN { target, rank, count, order_by }))
    }

    /// Lets readers choose only one value of a basic filter. Other kinds have no such switch.
    #[must_use]
    pub fn with_single_selection(mut self, required: bool) -> Self {
        if let Rule::Basic { single_selection, .. } = &mut self.rule {
            *single_selection = required;
        }
        self
    }

    /// Says how the filter pane shows this filter.
    #[must_use]
    pub fn with_display(self, display: DisplaySettings) -> Self {
        Self { display, ..self }
    }

    /// What the filter keeps.
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    /// How the filter pane shows it.
    pub fn display(&self) -> &DisplaySettings {
        &self.display
    }
}

fn require(holds: bool, otherwise: Text) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(otherwise)) }
}

/// JSON would turn any other number into null, which filters on blanks instead.
fn is_finite(value: &Value) -> bool {
    value.as_number().is_none_or(f64::is_finite)
}

fn has_length(period: Period) -> bool {
    !matches!(period, Period::Last(0) | Period::Next(0))
}
