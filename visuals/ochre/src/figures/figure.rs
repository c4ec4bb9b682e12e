//! A value as a placeholder writes it.

use ochre::data::Value;
use ochre::format::Formatter;

/// What one placeholder shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub text: String,
    /// For a link's address: without "(partial)", and without separators that the model does not ask for.
    pub bare: String,
}

impl Figure {
    pub(super) fn new(value: &Value, formatter: Formatter, is_grouped: bool) -> Self {
        let value = &value.as_number().map_or_else(|| value.clone(), |number| Value::Number(without_noise(number)));
        let bare = formatter.format(value);
        Self { text: if is_grouped { formatter.with_grouping().format(value) } else { bare.clone() }, bare }
    }
}

/// The host's own totals have binary noise too: a thousand times 0.1 arrives as 99.9999999999986. A number
/// whose first twelve digits round to three zeros at the end is taken to end there.
fn without_noise(number: f64) -> f64 {
    let mut scales = std::iter::successors(Some(1e4), |scale| Some(scale * 10.0)).take(18);
    let scale = scales.find(|scale| (1e11..1e12).contains(&(number * scale).abs()));
    let rounded = scale.map(|scale| ((number * scale).round(), scale)).filter(|(digits, _)| *digits as i64 % 1000 == 0);
    rounded.map_or(number, |(digits, scale)| digits / scale)
}
