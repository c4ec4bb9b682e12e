//! The most children that the parents have been seen with.
//!
//! Another slicer can hide members, and the host does not say so. Having seen a longer list is the
//! only way to know that the children in view are not all.

use ochre::data::{Matrix, Value};

use super::{Outline, value_of};

#[derive(Debug, Default)]
pub(crate) struct Largest {
    /// The length of the longest outline so far.
    len: usize,
    /// The level, the value and the number of children of each of its parents, depth first.
    parents: Vec<(usize, Value, usize)>,
}

impl Largest {
    pub(crate) fn observe(&mut self, outline: &Outline, matrix: &Matrix) {
        if outline.len() > self.len {
            let parents = (0..outline.len()).filter(|member| outline[*member].loaded > 0);
            let entry = |member| (outline[member].level, value_of(outline, matrix, member), outline[member].loaded);
            *self = Self { len: outline.len(), parents: parents.map(entry).collect() };
        }
    }

    /// How many children `parent` had in the longest outline, or 0 if it was not in it.
    pub(crate) fn children(&self, outline: &Outline, matrix: &Matrix, parent: usize) -> usize {
        if outline.len() == self.len {
            return outline[parent].loaded;
        }
        let path: Vec<Value> = outline.path(parent).into_iter().map(|step| value_of(outline, matrix, step)).collect();
        let mut matched = 0;
        for (level, value, children) in &self.parents {
            matched = matched.min(*level);
            if matched == *level && path.get(matched) == Some(value) {
                matched += 1;
                if matched == path.len() {
                    return *children;
                }
            }
        }
        0
    }
}
