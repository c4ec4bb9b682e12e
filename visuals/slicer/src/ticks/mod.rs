//! The filter as a tree of marks, and the boxes that it ticks.

mod by_value;
mod editing;
mod reading;

use ochre::data::{Identity, Matrix};
use ochre::filter::{Filter, HierarchyNode, NodeOperator};

use crate::members::{Largest, Outline};

/// What a row's box shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tick {
    Off,
    /// The filter names something below the member.
    Mixed,
    On,
}

/// A node of the filter.
#[derive(Clone, Debug, Default)]
struct Mark {
    /// `None` if it is not among the loaded rows. It stays in the filter all the same.
    member: Option<usize>,
    /// The host's name for a member that is not loaded. The others have theirs in the data.
    identity: Option<Identity>,
    /// `None` where the member is as its parent is.
    keeps: Option<bool>,
    /// In the order of their members, with the absent ones first.
    children: Vec<Mark>,
}

/// The members, as the outline numbers them and as the host names them.
#[derive(Clone, Copy)]
pub(crate) struct Members<'a> {
    pub outline: &'a Outline,
    pub matrix: &'a Matrix,
    pub largest: &'a Largest,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ticks {
    marks: Vec<Mark>,
    /// Whether members without a mark are ticked: after Select all, or under a filter made elsewhere.
    pub keeps_the_rest: bool,
    /// Whether the first level is listed only because the reader unticked something after Select all.
    pub started_from_all: bool,
    /// How many values of a basic filter have not loaded, and so have no identity for a mark.
    unnamed: usize,
}

impl Members<'_> {
    /// Whether the member is held from an earlier query, and so has no identity in the present one.
    pub(crate) fn is_held(self, member: usize) -> bool {
        member < self.outline.len() && self.identity(member).is_none()
    }

    fn identity(self, member: usize) -> Option<Identity> {
        self.outline.node(self.matrix.rows(), member)?.identity()
    }
}

impl Mark {
    fn new(member: usize, keeps: Option<bool>) -> Self {
        Self { member: Some(member), keeps, ..Self::default() }
    }

    fn says_something(&self) -> bool {
        self.keeps.is_some() || !self.children.is_empty()
    }

    /// Whether some mark below is not as `keeps` is.
    fn has_exception(&self, keeps: bool) -> bool {
        self.children.iter().any(|child| child.keeps == Some(!keeps) || child.has_exception(keeps))
    }

    fn collect(&self, keeps: bool, members: &mut Vec<Option<usize>>) {
        if self.keeps == Some(keeps) {
            members.push(self.member);
        }
        self.children.iter().for_each(|child| child.collect(keeps, members));
    }
}

fn to_nodes(marks: &[Mark], members: Members<'_>) -> Vec<HierarchyNode> {
    let node = |mark: &Mark| {
        let identity = mark.identity.clone().or_else(|| members.identity(mark.member?))?;
        Some(HierarchyNode::new(identity, NodeOperator::keeping(mark.keeps), to_nodes(&mark.children, members)))
    };
    marks.iter().filter_map(node).collect()
}

fn are_alike(first: &[Mark], second: &[Mark]) -> bool {
    let alike =
        |(a, b): (&Mark, &Mark)| (a.member, a.keeps) == (b.member, b.keeps) && are_alike(&a.children, &b.children);
    first.len() == second.len() && first.iter().zip(second).all(alike)
}

/// Finds one of `len` places. A filter lists members in order or in reverse, so the search goes
/// outwards from the `last` find.
fn outwards_from(last: &mut usize, len: usize, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
    let from = *last;
    let mut places = (0..len).flat_map(|distance| [from + distance, from.wrapping_sub(distance + 1)]);
    *last = places.find(|place| *place < len && is_wanted(*place))?;
    Some(*last)
}

impl Ticks {
    /// Every box ticked, and no filter.
    pub(crate) fn all() -> Self {
        Self { keeps_the_rest: true, ..Self::default() }
    }

    pub(crate) fn is_all(&self) -> bool {
        self.keeps_the_rest && !self.filters()
    }

    /// Whether these ticks make a filter.
    pub(crate) fn filters(&self) -> bool {
        !self.marks.is_empty() || self.unnamed > 0
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.keeps_the_rest, self.unnamed) == (other.keeps_the_rest, other.unnamed)
            && are_alike(&self.marks, &other.marks)
    }

    pub(crate) fn tick(&self, member: usize, outline: &Outline) -> Tick {
        let (mut marks, mut keeps) = (&self.marks, self.keeps_the_rest);
        for step in outline.path(member) {
            let Ok(place) = marks.binary_search_by_key(&Some(step), |mark| mark.member) else { break };
            let mark = &marks[place];
            (marks, keeps) = (&mark.children, mark.keeps.unwrap_or(keeps));
            if step == member && mark.has_exception(keeps) {
                return Tick::Mixed;
            }
        }
        if keeps { Tick::On } else { Tick::Off }
    }

    /// The members that the filter keeps by name, or leaves out by name. `None` is one that is not loaded.
    pub(crate) fn named(&self, keeps: bool) -> Vec<Option<usize>> {
        let mut members = vec![None; if keeps == self.keeps_the_rest { 0 } else { self.unnamed }];
        self.marks.iter().for_each(|mark| mark.collect(keeps, &mut members));
        members
    }

    fn marked(&self) -> Vec<Option<usize>> {
        [self.named(true), self.named(false)].concat()
    }

    pub(crate) fn has_held_member(&self, members: Members<'_>) -> bool {
        self.marked().into_iter().flatten().any(|member| members.is_held(member))
    }

    /// How many members the filter names that have no box here.
    pub(crate) fn unseen(&self, outline: &Outline) -> usize {
        let is_unseen = |member: &&Option<usize>| member.is_none_or(|member| outline[member].is_hidden);
        self.marked().iter().filter(is_unseen).count()
    }

    /// `None` if there are no marks, which clears the filter.
    pub(crate) fn to_filter(&self, members: Members<'_>) -> Option<Filter> {
        if self.has_held_member(members) {
            return self.to_values(members);
        }
        Filter::hierarchy_identity(to_nodes(&self.marks, members)).ok()
    }
}
