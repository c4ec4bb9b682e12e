//! Which of two values comes first.

use std::cmp::Ordering;

use ochre::data::{DateTime, Value};

/// `None` for values of different kinds, and for blanks. As in the model, case does not count.
pub fn partial(left: &Value, right: &Value) -> Option<Ordering> {
    let lower = |text: &str| text.to_lowercase();
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => left.partial_cmp(right),
        (Value::Text(left), Value::Text(right)) => Some(lower(left).cmp(&lower(right))),
        (Value::Bool(left), Value::Bool(right)) => Some(left.cmp(right)),
        (Value::Date(left), Value::Date(right)) => Some(left.wall_millis().cmp(&right.wall_millis())),
        (Value::Date(left), Value::Text(right)) => Some(left.wall_millis().cmp(&DateTime::parse(right)?.wall_millis())),
        (Value::Text(_), Value::Date(_)) => partial(right, left).map(Ordering::reverse),
        _ => None,
    }
}

/// An order for sorting, in which blanks come first and "Århus" stands among the A's.
pub fn total(left: &Value, right: &Value) -> Ordering {
    let kind = |value: &Value| match value {
        Value::Bool(_) => 1,
        Value::Number(number) if !number.is_nan() => 2,
        Value::Date(_) => 3,
        Value::Text(_) => 4,
        _ => 0,
    };
    if let (Value::Text(left), Value::Text(right)) = (left, right) {
        return ochre::search::fold(left).cmp(&ochre::search::fold(right));
    }
    kind(left).cmp(&kind(right)).then_with(|| partial(left, right).unwrap_or(Ordering::Equal))
}
