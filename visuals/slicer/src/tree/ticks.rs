//! The filter as marks on members: which boxes it ticks, and what a click makes of it.

use super::outline::Outline;
use ochre::data::{Identity, Tree};
use ochre::filter::{BasicOperator, Filter, HierarchyNode, NodeOperator, Rule};
use ochre_common::SameIdentity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tick {
    Off,
    Mixed,
    On,
}

impl Tick {
    fn of(is_kept: bool) -> Self {
        if is_kept { Self::On } else { Self::Off }
    }
}

/// A node of the filter, and the member that it names.
#[derive(Clone, Debug)]
struct Mark {
    identity: Identity,
    /// `None` if it is not among the loaded rows. It stays in the filter all the same.
    member: Option<usize>,
    /// `None` where the member is as its parent is.
    keeps: Option<bool>,
    /// In the order of their members, with the absent ones first.
    children: Vec<Mark>,
}

/// The members, as the outline numbers them and as the host names them.
#[derive(Clone, Copy)]
pub(super) struct Members<'a> {
    pub outline: &'a Outline,
    pub tree: &'a Tree,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Ticks {
    marks: Vec<Mark>,
    /// Whether members without a mark are ticked. Only a filter made elsewhere is like that.
    keeps_the_rest: bool,
    /// How many values of a basic filter have not loaded, and so have no identity for a mark.
    unnamed: usize,
}

impl Members<'_> {
    fn mark(self, member: usize, keeps: Option<bool>) -> Option<Mark> {
        let identity = self.outline.node(self.tree, member)?.identity()?;
        Some(Mark { identity, member: Some(member), keeps, children: Vec::new() })
    }

    /// Finds the members that `nodes` name below `parent`. The echo of a click names those of the
    /// `known` marks, so only a filter from elsewhere needs a search among the siblings.
    fn resolve(
        self,
        nodes: &[HierarchyNode],
        parent: Option<usize>,
        known: &[Mark],
        same: SameIdentity<'_>,
    ) -> Vec<Mark> {
        let (mut marks, mut siblings) = (Vec::new(), None);
        let (mut last_known, mut last_sibling) = (0, 0);
        for node in nodes {
            let hint = nearest(known, &mut last_known, |mark| same(&mark.identity, node.identity()));
            let member = hint.map_or_else(
                || {
                    let list = || self.outline.children(parent).filter_map(|child| self.mark(child, None)).collect();
                    let siblings: &Vec<Mark> = siblings.get_or_insert_with(list);
                    nearest(siblings, &mut last_sibling, |mark| same(&mark.identity, node.identity()))?.member
                },
                |hint| hint.member,
            );
            let children = match member {
                Some(_) => self.resolve(node.children(), member, hint.map_or(&[], |hint| &hint.children), same),
                None => node.children().iter().map(absent).collect(),
            };
            let mark = Mark { identity: node.identity().clone(), member, keeps: node.operator().keeps(), children };
            marks.insert(marks.partition_point(|other: &Mark| other.member <= member), mark);
        }
        marks
    }
}

fn absent(node: &HierarchyNode) -> Mark {
    let children = node.children().iter().map(absent).collect();
    Mark { identity: node.identity().clone(), member: None, keeps: node.operator().keeps(), children }
}

/// Searches outwards from the last find, since a filter lists members in order, or in reverse.
fn nearest<'a>(marks: &'a [Mark], last: &mut usize, is_wanted: impl Fn(&Mark) -> bool) -> Option<&'a Mark> {
    let mut places =
        (0..marks.len()).flat_map(|distance| [Some(*last + distance), last.checked_sub(distance + 1)]).flatten();
    *last = places.find(|place| marks.get(*place).is_some_and(&is_wanted))?;
    marks.get(*last)
}

fn place_of(marks: &[Mark], member: usize) -> Result<usize, usize> {
    marks.binary_search_by_key(&Some(member), |mark| mark.member)
}

impl Mark {
    /// `unmarked` counts the children that have no mark, and is `None` if there may be any number.
    fn tick_of_children(children: &[Self], unmarked: Option<usize>, inherited: bool, outline: &Outline) -> Tick {
        // An absent child shows that the loaded ones are not all.
        let is_whole = unmarked == Some(0) && children.first().is_some_and(|first| first.member.is_some());
        let others = (!is_whole).then_some(Tick::of(inherited));
        let mut ticks = others.into_iter().chain(children.iter().map(|child| child.tick(inherited, outline)));
        let first = ticks.next().unwrap_or(Tick::Off);
        if ticks.all(|tick| tick == first) { first } else { Tick::Mixed }
    }

    fn tick(&self, inherited: bool, outline: &Outline) -> Tick {
        let known = self.member.filter(|_| outline.has_all_children(self.member));
        let unmarked = known.and_then(|member| outline[member].loaded.checked_sub(self.children.len()));
        Self::tick_of_children(&self.children, unmarked, self.keeps.unwrap_or(inherited), outline)
    }

    /// Whether only hidden blanks are left ticked, which the reader could never untick.
    fn keeps_only_hidden(&self, inherited: bool, outline: &Outline) -> bool {
        let is_off = |child: &Self| {
            child.member.is_some_and(|member| !outline[member].is_hidden) && child.tick(true, outline) == Tick::Off
        };
        self.keeps.unwrap_or(inherited)
            && outline.has_all_children(self.member)
            && self.member.is_some_and(|member| outline[member].listed == self.children.len())
            && self.children.iter().all(is_off)
    }

    fn unseen(&self, outline: &Outline) -> usize {
        let is_unseen = self.keeps.is_some() && self.member.is_none_or(|member| outline[member].is_hidden);
        usize::from(is_unseen) + self.children.iter().map(|child| child.unseen(outline)).sum::<usize>()
    }

    fn to_node(&self) -> HierarchyNode {
        let children = self.children.iter().map(Self::to_node).collect();
        HierarchyNode::new(self.identity.clone(), NodeOperator::keeping(self.keeps), children)
    }
}

/// Ticks or unticks the last member of `path`. Only marks on the path change: the other branches
/// may be showing a part of their members, under another slicer's filter.
fn set(marks: &mut Vec<Mark>, path: &[usize], inherited: bool, keep: bool, members: Members<'_>) -> Option<()> {
    let (member, below) = path.split_first()?;
    let place = match place_of(marks, *member) {
        Ok(place) => place,
        Err(place) => {
            marks.insert(place, members.mark(*member, None)?);
            place
        }
    };
    let (mark, outline) = (&mut marks[place], members.outline);
    let own = mark.keeps.unwrap_or(inherited);
    let is_uniform = below.is_empty() || {
        set(&mut mark.children, below, own, keep, members)?;
        mark.tick(inherited, outline) == Tick::of(keep) || (!keep && mark.keeps_only_hidden(inherited, outline))
    };
    if is_uniform {
        mark.children.clear();
        mark.keeps = (keep != inherited).then_some(keep);
        if mark.keeps.is_none() {
            marks.remove(place);
        }
    }
    Some(())
}

impl Ticks {
    /// Reads the host's filter. `self` must be for the same outline, or empty.
    pub(super) fn following(&self, filter: &Filter, members: Members<'_>, same: SameIdentity<'_>) -> Option<Self> {
        let Members { outline, tree } = members;
        match filter.rule() {
            Rule::HierarchyIdentity { nodes, .. } => {
                let marks = members.resolve(nodes, None, &self.marks, same);
                Some(Self { marks, keeps_the_rest: HierarchyNode::keeps_the_rest(nodes), unnamed: 0 })
            }
            // A native slicer that is synced with this one sends values in place of identities.
            Rule::Basic { target, operator, values, .. } if *operator != BasicOperator::All => {
                tree.level(0).first().filter(|column| target.refers_to(column))?;
                let keeps = *operator == BasicOperator::In;
                let is_listed =
                    |root: &usize| outline.node(tree, *root).is_some_and(|node| values.contains(node.cell().value()));
                let listed = outline.children(None).filter(is_listed);
                let marks: Vec<Mark> = listed.filter_map(|root| members.mark(root, Some(keeps))).collect();
                Some(Self { unnamed: values.len().saturating_sub(marks.len()), marks, keeps_the_rest: !keeps })
            }
            _ => None,
        }
    }

    /// Drops the absent members of all but the first `levels` levels. Returns whether there were any.
    pub(super) fn drop_outdated(&mut self, levels: usize) -> bool {
        let has_dropped = drop_absent(&mut self.marks, levels);
        self.keeps_the_rest &= !has_dropped || !self.marks.is_empty();
        has_dropped
    }

    /// How many members the filter speaks of that have no tick box here.
    pub(super) fn unseen(&self, outline: &Outline) -> usize {
        self.unnamed + self.marks.iter().map(|mark| mark.unseen(outline)).sum::<usize>()
    }

    pub(super) fn tick(&self, member: usize, outline: &Outline) -> Tick {
        let (mut marks, mut inherited) = (&self.marks, self.keeps_the_rest);
        for step in outline.path(member) {
            let Ok(place) = place_of(marks, step) else { break };
            let mark = &marks[place];
            if step == member {
                return mark.tick(inherited, outline);
            }
            (marks, inherited) = (&mark.children, mark.keeps.unwrap_or(inherited));
        }
        Tick::of(inherited)
    }

    /// The ticks after a click on `member`, or `None` if the host has not named it.
    pub(super) fn toggled(&self, member: usize, members: Members<'_>) -> Option<Self> {
        let (outline, mut next) = (members.outline, self.clone());
        let keep = self.tick(member, outline) != Tick::On;
        set(&mut next.marks, &outline.path(member), next.keeps_the_rest, keep, members)?;
        Some(if next.is_void(outline) { Self::default() } else { next })
    }

    /// The same in single-select mode. An only child never stands for its parent here, or the one
    /// month that the reader chose would become the year as soon as the next month arrived.
    pub(super) fn chosen(&self, member: usize, members: Members<'_>) -> Option<Self> {
        let mut marks = Vec::new();
        for step in members.outline.ancestry(member) {
            marks = vec![Mark { children: marks, ..members.mark(step, (step == member).then_some(true))? }];
        }
        Some(if are_alike(&self.marks, &marks) { Self::default() } else { Self { marks, ..Self::default() } })
    }

    /// Whether a filter that keeps the rest has come to leave out every member.
    fn is_void(&self, outline: &Outline) -> bool {
        let unmarked = || outline.children(None).count().checked_sub(self.marks.len());
        self.keeps_the_rest
            && outline.has_all_children(None)
            && Mark::tick_of_children(&self.marks, unmarked(), true, outline) == Tick::Off
    }

    /// `None` if there are no marks, which clears the filter.
    pub(super) fn to_filter(&self) -> Option<Filter> {
        Filter::hierarchy_identity(self.marks.iter().map(Mark::to_node).collect()).ok()
    }
}

fn drop_absent(marks: &mut Vec<Mark>, spared_levels: usize) -> bool {
    let mut has_dropped = false;
    marks.retain_mut(|mark| {
        let is_outdated = spared_levels == 0 && mark.member.is_none();
        has_dropped |= is_outdated || drop_absent(&mut mark.children, spared_levels.saturating_sub(1));
        !is_outdated && (mark.keeps.is_some() || !mark.children.is_empty())
    });
    has_dropped
}

fn are_alike(first: &[Mark], second: &[Mark]) -> bool {
    let alike =
        |(a, b): (&Mark, &Mark)| (a.member, a.keeps) == (b.member, b.keeps) && are_alike(&a.children, &b.children);
    first.len() == second.len() && first.iter().zip(second).all(alike)
}
