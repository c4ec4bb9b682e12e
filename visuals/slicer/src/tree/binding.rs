//! Knows when the filter was made for other fields than those that are bound now.
//!
//! Identities are opaque, so a member of a field that has gone looks just like one that has not
//! loaded. The second must stay in the filter. The first must go at the next tick, or the new
//! filter would mix the levels of two hierarchies.

use ochre::data::{DataView, Matrix, Value};

/// The card and the setting under which the report, and each bookmark, store the filter's fields.
pub const FILTER_FIELDS: (&str, &str) = ("general", "filterFields");

/// Each is a list of query names, one on each line. Query names outlive a rename.
#[derive(Debug, Default)]
pub struct Binding {
    fields: String,
    stored: String,
    /// What is stored, or what has been learnt since, as reading view may drop a write. Empty if
    /// the filter's fields are not known.
    filter_fields: String,
}

impl Binding {
    /// Takes in an update's data.
    pub fn observe(&mut self, data: &DataView, has_filter: bool) {
        let stored = data.objects().get(FILTER_FIELDS.0, FILTER_FIELDS.1);
        let stored = stored.as_ref().and_then(Value::as_text).unwrap_or_default();
        if stored != self.stored {
            (self.stored, self.filter_fields) = (stored.to_owned(), stored.to_owned());
        }
        let Some(tree) = data.matrix().map(Matrix::rows).filter(|tree| tree.depth() > 0) else { return };
        let names: Vec<_> = level_names(tree).collect();
        let before = std::mem::replace(&mut self.fields, names.join("\n"));
        if has_filter && self.filter_fields.is_empty() && before != self.fields {
            self.filter_fields = before;
        }
    }

    /// Notes that the reader has ticked. Returns the fields to store, the first time for each binding.
    pub fn ticked(&mut self) -> Option<&str> {
        (self.filter_fields != self.fields).then(|| {
            self.filter_fields.clone_from(&self.fields);
            self.fields.as_str()
        })
    }

    /// How many levels, from the first, are those that the filter was made for.
    pub fn shared_levels(&self) -> usize {
        let shared = self.fields.lines().zip(self.filter_fields.lines()).take_while(|(now, then)| now == then);
        if self.filter_fields.is_empty() { usize::MAX } else { shared.count() }
    }
}

/// The query name of each level's field.
pub(super) fn level_names(tree: &ochre::data::Tree) -> impl Iterator<Item = &str> {
    (0..tree.depth()).filter_map(|level| tree.level(level).first()?.query_name())
}
