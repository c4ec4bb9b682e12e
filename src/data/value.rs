//! One value of the model.

use std::rc::Rc;

use super::DateTime;

/// A value as the model holds it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value. It is neither zero nor empty text.
    #[default]
    Blank,
    /// True or false.
    Bool(bool),
    /// A number, which may be NaN or infinite.
    Number(f64),
    /// Text.
    Text(String),
    /// A date and time of day.
    Date(DateTime),
}

impl Value {
    /// Whether this is [`Value::Blank`].
    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Blank)
    }

    /// The number, if this is one.
    pub fn as_number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// The text, if this is text.
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<DateTime> for Value {
    fn from(date: DateTime) -> Self {
        Self::Date(date)
    }
}

/// A value with the format string that applies to it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub(super) value: Value,
    pub(super) format: Option<Rc<str>>,
}

impl Cell {
    /// The value.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// The value, without its format.
    pub fn into_value(self) -> Value {
        self.value
    }

    /// Another value in the same format.
    #[must_use]
    pub fn with_value(&self, value: Value) -> Self {
        Self { value, format: self.format.clone() }
    }

    /// The row's dynamic format string, or else the column's.
    pub fn format(&self) -> Option<&str> {
        self.format.as_deref()
    }
}
