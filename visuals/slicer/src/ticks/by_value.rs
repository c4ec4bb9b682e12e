//! Filters that name members by their values, where a hierarchy identity filter has identities.
//!
//! A native slicer that is synced with this one sends such a filter. So does this slicer while its
//! query loads again, since the rows that it holds then have no identity.

use ochre::data::Value;
use ochre::filter::{BasicOperator, Filter, Target};

use super::{Members, Tick, Ticks, outwards_from};
use crate::members::value_of;

impl Ticks {
    /// Reads `paths`, each with a value for each of `targets`, as kept or as left out.
    pub(super) fn from_values(
        targets: &[Target],
        paths: &[&[Value]],
        keeps: bool,
        members: Members<'_>,
    ) -> Option<Self> {
        let Members { outline, matrix, .. } = members;
        for (level, target) in targets.iter().enumerate() {
            matrix.rows().level(level).first().filter(|column| target.refers_to(column))?;
        }
        let values: Vec<Value> = (0..outline.len()).map(|member| value_of(outline, matrix, member)).collect();
        let (mut is_named, mut last, mut unnamed) = (vec![false; values.len()], 0, 0);
        for path in paths {
            let has_path = |member: usize| {
                outline[member].level + 1 == path.len()
                    && outline.ancestry(member).zip(path.iter().rev()).all(|(step, value)| values[step] == *value)
            };
            match outwards_from(&mut last, values.len(), &has_path) {
                Some(member) => is_named[member] = true,
                None => unnamed += 1,
            }
        }
        let named: Vec<usize> = (0..values.len()).filter(|member| is_named[*member]).collect();
        Some(Self { unnamed, ..Self { keeps_the_rest: !keeps, ..Self::default() }.with(&named, keeps, members) })
    }

    /// Lists the ticked members of the deepest level that has a mark. `None` if some are not loaded.
    pub(super) fn to_values(&self, members: Members<'_>) -> Option<Filter> {
        let Members { outline, matrix, .. } = members;
        let marked = self.marked().into_iter().collect::<Option<Vec<usize>>>()?;
        let depth = marked.iter().map(|member| outline[*member].level).max()?;
        if marked.iter().any(|member| outline[*member].level < depth && !outline.has_all_children(*member)) {
            return None;
        }
        let target = |level| Target::of(matrix.rows().level(level).first()?).ok();
        let mut targets = (0..=depth).map(target).collect::<Option<Vec<Target>>>()?;
        let is_kept = |member: &usize| outline[*member].level == depth && self.tick(*member, outline) == Tick::On;
        let path = |member| outline.path(member).into_iter().map(|step| value_of(outline, matrix, step)).collect();
        let paths: Vec<Vec<Value>> = (0..outline.len()).filter(is_kept).map(path).collect();
        if depth == 0 {
            return Filter::basic(targets.pop()?, BasicOperator::In, paths.concat()).ok();
        }
        Filter::tuple(targets, paths).ok()
    }
}
