//! Reads the host's filter into marks.

use ochre::data::{Identity, Value};
use ochre::filter::{BasicOperator, Filter, HierarchyNode, Rule};
use ochre_common::SameIdentity;

use super::{Mark, Members, Ticks, outwards_from};

impl Ticks {
    /// `None` for a filter that boxes cannot show.
    pub(crate) fn read(filter: &Filter, members: Members<'_>, same: SameIdentity<'_>) -> Option<Self> {
        match filter.rule() {
            Rule::HierarchyIdentity { nodes, .. } => Some(Self {
                marks: resolve(nodes, None, members, same),
                keeps_the_rest: HierarchyNode::keeps_the_rest(nodes),
                ..Self::default()
            }),
            Rule::Basic { target, operator, values, .. } if *operator != BasicOperator::All => {
                let paths: Vec<&[Value]> = values.chunks(1).collect();
                Self::from_values(std::slice::from_ref(target), &paths, *operator == BasicOperator::In, members)
            }
            Rule::Tuple { targets, tuples, .. } => {
                Self::from_values(targets, &tuples.iter().map(Vec::as_slice).collect::<Vec<_>>(), true, members)
            }
            _ => None,
        }
    }

    /// Whether these ticks, just read, are `known` as they read while some of those members are held
    /// without an identity, and so cannot be found.
    pub(crate) fn could_be(&self, known: &Self, members: Members<'_>) -> bool {
        let fits = |keeps| {
            let (read, known) = (self.named(keeps), known.named(keeps));
            let findable = known.iter().flatten().filter(|member| !members.is_held(**member));
            read.len() == known.len() && !known.contains(&None) && read.iter().flatten().eq(findable)
        };
        known.has_held_member(members) && fits(true) && fits(false)
    }

    /// Drops the absent members of all but the first `levels` levels. Returns whether there were any.
    pub(crate) fn drop_outdated(&mut self, levels: usize) -> bool {
        let has_dropped = drop_absent(&mut self.marks, levels);
        self.keeps_the_rest &= !has_dropped || !self.marks.is_empty();
        has_dropped
    }
}

/// Finds the members that `nodes` name below `parent`.
fn resolve(nodes: &[HierarchyNode], parent: Option<usize>, members: Members<'_>, same: SameIdentity<'_>) -> Vec<Mark> {
    if nodes.is_empty() {
        return Vec::new();
    }
    let (mut siblings, mut loaded) = (Vec::new(), Vec::new());
    for sibling in members.outline.children(parent) {
        if let Some(identity) = members.identity(sibling) {
            siblings.push(sibling);
            loaded.push(identity);
        }
    }
    let named: Vec<Identity> = nodes.iter().map(|node| node.identity().clone()).collect();
    let (mut node_of, mut is_loaded) = (vec![None; siblings.len()], vec![false; nodes.len()]);
    let mut pair = |node: usize, sibling: usize| (node_of[sibling], is_loaded[node]) = (Some(node), true);
    // An identity without a partner is compared with the whole other list, so the shorter one leads.
    if named.len() <= loaded.len() {
        find_pairs(&named, &loaded, same, &mut pair);
    } else {
        find_pairs(&loaded, &named, same, &mut |sibling, node| pair(node, sibling));
    }
    let mut marks: Vec<Mark> =
        nodes.iter().zip(is_loaded).filter(|(_, is_loaded)| !is_loaded).map(|(node, _)| absent(node)).collect();
    for (sibling, node) in siblings.into_iter().zip(node_of) {
        if let Some(node) = node.map(|node| &nodes[node]) {
            let children = resolve(node.children(), Some(sibling), members, same);
            marks.push(Mark { children, ..Mark::new(sibling, node.operator().keeps()) });
        }
    }
    marks
}

/// Only the host can compare identities, a pair at a time.
fn find_pairs(wanted: &[Identity], among: &[Identity], same: SameIdentity<'_>, pair: &mut dyn FnMut(usize, usize)) {
    let mut last = 0;
    for (index, identity) in wanted.iter().enumerate() {
        if let Some(place) = outwards_from(&mut last, among.len(), &|place| same(identity, &among[place])) {
            pair(index, place);
        }
    }
}

fn absent(node: &HierarchyNode) -> Mark {
    let children = node.children().iter().map(absent).collect();
    Mark { member: None, identity: Some(node.identity().clone()), keeps: node.operator().keeps(), children }
}

fn drop_absent(marks: &mut Vec<Mark>, spared_levels: usize) -> bool {
    let mut has_dropped = false;
    marks.retain_mut(|mark| {
        let is_outdated = spared_levels == 0 && mark.member.is_none();
        has_dropped |= is_outdated || drop_absent(&mut mark.children, spared_levels.saturating_sub(1));
        !is_outdated && mark.says_something()
    });
    has_dropped
}
