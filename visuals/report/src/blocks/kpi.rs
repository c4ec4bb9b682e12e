//! Big figures in a row.

use ochre::Text;

use super::lines::Fault;
use super::{NO_MEASURE, Request};
use crate::figures::{Delta, Field, Figure, Kind, Scope};
use crate::sparkline::Sparkline;

const LINES: [&str; 4] = ["values", "against", "lowerIsBetter", "short"];
/// From here on, a figure in full is too long for its tile and is read no faster than its abbreviation.
const SHORT_FROM: f64 = 1e7;

const AGAINST: Text = Text::new("Report_Against", "against {0}");

/// One big figure.
#[derive(Debug)]
pub struct Kpi {
    pub measure: usize,
    pub text: String,
    /// Without display units.
    pub in_full: String,
    /// The difference, with its share of the reference where that has a meaning, and what it is from.
    pub difference: Option<(Delta, String)>,
    pub sparkline: Option<Sparkline>,
}

pub fn row(request: &Request<'_>, scope: Scope, faults: &mut Vec<Fault>) -> Result<Vec<Kpi>, Fault> {
    let Request { lines, figures, .. } = *request;
    faults.extend(lines.others(&LINES).map(|line| line.unknown(&LINES)));
    let against = lines.measure("against", figures)?;
    let all = || figures.measures().filter(|measure| Some(*measure) != against).collect();
    let measures: Vec<usize> = lines.measures("values", figures)?.unwrap_or_else(all);
    let lower_is_better = lines.switch("lowerIsBetter")?.unwrap_or(request.lower_is_better);
    let short = lines.switch("short")?;
    let total = |measure| {
        let total = figures.total(scope, measure).map_err(|message| request.fault(message))?;
        let is_large = total.value.as_number().is_some_and(|number| number.abs() >= SHORT_FROM);
        Ok::<_, Fault>(Figure { is_short: short.unwrap_or(is_large), ..total })
    };
    let mut row = Vec::new();
    for measure in measures {
        let figure = total(measure)?;
        let mut difference = None;
        if let Some(against) = against.filter(|_| row.is_empty()) {
            let reference = total(against)?;
            figure.check_alike(&reference, &figures.language).map_err(|message| request.fault(message))?;
            let name = figures.language.text(AGAINST.with([figures.name(Field::Measure(against))]));
            difference = compared(request, &figure, &reference, lower_is_better).map(|delta| (delta, name));
        }
        let has_line = scope.column.is_none() && figures.holds_numbers(measure);
        let sparkline = has_line.then(|| Sparkline::of_measure(figures, scope, measure).ok()).flatten();
        let text = figure.text(&figures.language);
        let in_full = Figure { is_short: false, ..figure }.text(&figures.language);
        row.push(Kpi { measure, text, in_full, difference, sparkline });
    }
    if row.is_empty() { Err(request.fault(NO_MEASURE)) } else { Ok(row) }
}

/// A share of a reference that is zero, or of the other sign, would mislead.
fn compared(request: &Request<'_>, actual: &Figure, reference: &Figure, lower_is_better: bool) -> Option<Delta> {
    let language = &request.figures.language;
    let difference = actual.less(reference, language);
    let mut delta = difference.delta(lower_is_better, language)?;
    let (actual, reference) = (actual.value.as_number()?, reference.value.as_number()?);
    if reference != 0.0 && actual * reference >= 0.0 && !difference.is_points {
        let share = Figure::computed(Some(difference.value.as_number()? / reference.abs()), Some("#,0.0%".into()));
        if let Some(share) = (Figure { kind: Kind::Formatted, ..share }).delta(lower_is_better, language) {
            delta.text = format!("{} ({})", delta.text, share.text);
        }
    }
    Some(delta)
}
