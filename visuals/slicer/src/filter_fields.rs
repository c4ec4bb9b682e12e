//! Knows when the filter was made for other fields than those that are bound now.
//!
//! Identities are opaque, so a member of a field that has gone looks just like one that has not
//! loaded. The second must stay in the filter. The first must go at the next tick, or the new
//! filter would mix the levels of two hierarchies.

use ochre::data::{DataView, Matrix, Tree, Value};

/// The card and the setting under which the report, and each bookmark, store the filter's fields.
pub const FILTER_FIELDS: (&str, &str) = ("general", "filterFields");

/// Each field here is a list of query names, one on each line. Query names outlive a rename.
#[derive(Debug, Default)]
pub struct FilterFields {
    bound: String,
    stored: String,
    /// The fields that the filter was made for, or empty if they are not known. It can be newer
    /// than `stored`, since reading view may drop a write.
    filtered: String,
}

impl FilterFields {
    /// Takes in an update's data.
    pub fn observe(&mut self, data: &DataView, has_filter: bool) {
        let stored = data.objects().get(FILTER_FIELDS.0, FILTER_FIELDS.1);
        let stored = stored.as_ref().and_then(Value::as_text).unwrap_or_default();
        if stored != self.stored {
            (self.stored, self.filtered) = (stored.to_owned(), stored.to_owned());
        }
        let Some(tree) = data.matrix().map(Matrix::rows).filter(|tree| tree.depth() > 0) else { return };
        let names: Vec<_> = level_names(tree).collect();
        let before = std::mem::replace(&mut self.bound, names.join("\n"));
        if has_filter && self.filtered.is_empty() && before != self.bound {
            self.filtered = before;
        }
    }

    /// Notes that the slicer has applied a filter. Returns the fields to store, if they have changed.
    pub fn applied(&mut self) -> Option<&str> {
        (self.filtered != self.bound).then(|| {
            self.filtered.clone_from(&self.bound);
            self.bound.as_str()
        })
    }

    /// How many levels, from the first, are those that the filter was made for.
    pub fn shared_levels(&self) -> usize {
        let shared = self.bound.lines().zip(self.filtered.lines()).take_while(|(now, then)| now == then);
        if self.filtered.is_empty() { usize::MAX } else { shared.count() }
    }
}

/// The query name of each level's field.
pub(crate) fn level_names(tree: &Tree) -> impl Iterator<Item = &str> {
    (0..tree.depth()).filter_map(|level| tree.level(level).first()?.query_name())
}
