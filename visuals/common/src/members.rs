//! Comparing the members of a field.

use ochre::data::Value;

/// Tells members apart even where their format shows them alike.
pub fn member_key(value: &Value) -> String {
    match value {
        Value::Text(text) => ["'", text].concat(),
        Value::Number(number) => number.to_bits().to_string(),
        Value::Date(date) => date.to_iso_string(),
        Value::Bool(flag) => flag.to_string(),
        _ => String::new(),
    }
}
