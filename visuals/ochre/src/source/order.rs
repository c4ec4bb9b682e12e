//! Puts rows in the order of the Document order column.

use ochre::data::Value;

/// The numbers of the rows in their order. Numbers, dates and numerals are sorted. Other texts, such as
/// month names, keep the host's order, which is the model's.
pub(super) fn sorted(values: &[Value]) -> Vec<usize> {
    let keys = keys(values, &number).or_else(|| {
        let stem =
            values.iter().find_map(|value| if let Value::Text(text) = value { Some(numeral(text).0) } else { None })?;
        keys(values, &|text| {
            let (own_stem, parts) = numeral(text);
            parts.filter(|_| own_stem == stem)
        })
    });
    let mut rows: Vec<usize> = (0..values.len()).collect();
    if let Some(keys) = keys {
        rows.sort_unstable_by(|a, b| keys[*a].partial_cmp(&keys[*b]).filter(|order| order.is_ne()).unwrap_or(a.cmp(b)));
    }
    rows
}

/// A key for each value, if every text has one. A blank comes first.
fn keys(values: &[Value], of_text: &dyn Fn(&str) -> Option<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let key = |value: &Value| match value {
        Value::Number(number) if !number.is_nan() => Some(vec![*number]),
        Value::Date(date) => Some(vec![date.wall_millis() as f64]),
        Value::Text(text) if !text.trim().is_empty() => of_text(text.trim()),
        _ => Some(Vec::new()),
    };
    values.iter().map(key).collect()
}

/// "1.10" follows "1.9" in an outline, and no number is written with that zero.
fn number(text: &str) -> Option<Vec<f64>> {
    let is_outline = text.split_once('.').is_some_and(|(_, part)| part.ends_with('0') && !part.starts_with('0'));
    ochre::parse_number(text).filter(|_| !is_outline).map(|number| vec![number])
}

/// Splits "Part 2.10" into "part " and its numbers.
fn numeral(text: &str) -> (String, Option<Vec<f64>>) {
    let (stem, digits) =
        text.trim().split_at(text.trim().find(|letter: char| letter.is_ascii_digit()).unwrap_or_default());
    let parts = digits.trim_end_matches('.').split('.');
    // With a year in it, it is a date as text.
    let part = |part: &str| part.parse::<u32>().ok().filter(|_| part.len() < 4 || !digits.contains('.')).map(f64::from);
    (stem.to_lowercase(), parts.map(part).collect())
}
