//! The settings that a report has stored.

use std::rc::Rc;

use super::Value;
use super::source::Raw;

/// Stored settings, by object and property: those of the whole visual, or of one field or row.
#[derive(Clone, Debug, Default)]
pub struct Objects {
    stored: Option<Raw>,
    overrides: Vec<(String, String, Value)>,
}

impl Objects {
    /// Settings from JSON shaped as `metadata.objects` is.
    pub fn from_json(json: serde_json::Value) -> Self {
        Self::new(Some(Raw::new(json)))
    }

    pub(super) fn new(stored: Option<Raw>) -> Self {
        Self { stored, overrides: Vec::new() }
    }

    /// The settings under `owner.objects`.
    pub(crate) fn of(owner: &Raw) -> Self {
        Self::new(owner.field("objects"))
    }

    /// The stored value, unchecked. A colour comes as its CSS text.
    pub fn get(&self, object: &str, property: &str) -> Option<Value> {
        if let Some((.., value)) = self.overrides.iter().rfind(|entry| entry.0 == object && entry.1 == property) {
            return Some(value.clone());
        }
        let stored = self.stored.as_ref()?.property(object)?.property(property)?;
        let value = match stored.value() {
            Value::Blank => stored.field("solid")?.value_of("color"),
            value => value,
        };
        (!value.is_blank()).then_some(value)
    }

    /// Overrides a value here, without storing it in the report.
    pub fn set(&mut self, object: &str, property: &str, value: impl Into<Value>) {
        self.overrides.push((object.to_owned(), property.to_owned(), value.into()));
    }

    /// Whether any property of `object` may be here.
    pub(crate) fn has(&self, object: &'static str) -> bool {
        self.overrides.iter().any(|entry| entry.0 == object)
            || self.stored.as_ref().is_some_and(|stored| stored.field(object).is_some())
    }

    pub(super) fn format_string(&self) -> Option<Rc<str>> {
        self.stored.as_ref()?.field("general")?.value_of("formatString").as_text().map(Rc::from)
    }
}
