//! Plain JSON as a source of data, so that visuals can be tested without a browser.

use serde::Deserialize;
use serde_json::Value as Json;

use super::Value;
use super::source::{ColumnFields, Raw, Source};

fn present(json: Option<&Json>) -> Option<Raw> {
    json.filter(|json| !json.is_null()).map(|json| Raw::new(json.clone()))
}

impl Source for Json {
    fn property(&self, name: &str) -> Option<Raw> {
        present(self.get(name))
    }

    fn item(&self, index: usize) -> Option<Raw> {
        present(self.get(index).or_else(|| self.get(index.to_string())))
    }

    fn length(&self) -> Option<usize> {
        self.as_array().map(Vec::len)
    }

    fn value(&self) -> Value {
        match self {
            Self::Bool(flag) => Value::Bool(*flag),
            Self::Number(number) => number.as_f64().map_or(Value::Blank, Value::Number),
            Self::String(text) => Value::Text(text.clone()),
            _ => Value::Blank,
        }
    }

    fn column_fields(&self) -> Result<ColumnFields, String> {
        ColumnFields::deserialize(self).map_err(|error| error.to_string())
    }

    /// JSON has no object identity: each reading is a copy, as when the host sends new objects.
    fn is(&self, other: &Raw) -> bool {
        other.downcast().is_some_and(|other| std::ptr::eq(self, other))
    }

    /// JSON cannot spell NaN or the infinities, so their names as text stand in for them.
    fn copy_numbers(&self, from: usize, numbers: &mut [f64]) -> usize {
        let mut non_finite = 0;
        for (offset, number) in numbers.iter_mut().enumerate() {
            let item = &self[from + offset];
            *number = item.as_f64().unwrap_or(f64::NAN);
            non_finite += usize::from(matches!(item.as_str(), Some("NaN" | "Infinity" | "-Infinity")));
        }
        non_finite
    }
}
