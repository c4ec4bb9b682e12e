//! The tree of a hierarchy identity filter.

use crate::data::Identity;

host_names! {
    /// What a node says of its member, and of whatever is below that has no node of its own.
    NodeOperator {
        /// It is kept.
        Selected,
        /// It is left out.
        NotSelected,
        /// It is as its parent is. Such a node only leads to others.
        Inherited,
    }
}

impl NodeOperator {
    /// Whether the member is kept, unless that is for its parent to say.
    pub fn keeps(self) -> Option<bool> {
        (self != Self::Inherited).then_some(self == Self::Selected)
    }

    /// The operator of a member that is kept, left out, or (`None`) as its parent is.
    pub fn keeping(keeps: Option<bool>) -> Self {
        keeps.map_or(Self::Inherited, |keeps| if keeps { Self::Selected } else { Self::NotSelected })
    }
}

/// A member of a matrix's rows, within a hierarchy identity filter.
#[derive(Clone, Debug)]
pub struct HierarchyNode {
    identity: Identity,
    operator: NodeOperator,
    children: Vec<Self>,
}

impl HierarchyNode {
    /// `children` are the members directly below that differ from this one, or lead to some that do.
    pub fn new(identity: Identity, operator: NodeOperator, children: Vec<Self>) -> Self {
        Self { identity, operator, children }
    }

    /// The host's name for the member.
    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    /// Whether the member is kept.
    pub fn operator(&self) -> NodeOperator {
        self.operator
    }

    /// The nodes directly below.
    pub fn children(&self) -> &[Self] {
        &self.children
    }

    /// Whether a filter of these top-level nodes keeps the members that have none,
    /// as it does when it starts by leaving some out.
    pub fn keeps_the_rest(nodes: &[Self]) -> bool {
        fn starts_by_keeping(node: &HierarchyNode) -> bool {
            node.operator.keeps().unwrap_or_else(|| node.children.iter().any(starts_by_keeping))
        }
        !nodes.iter().any(starts_by_keeping)
    }
}

/// Drops what Power BI refuses: operators that repeat what is inherited, and nodes that say nothing.
pub(super) fn prune(nodes: &mut Vec<HierarchyNode>, inherited: bool) {
    nodes.retain_mut(|node| {
        let own = node.operator.keeps().filter(|keeps| *keeps != inherited);
        node.operator = NodeOperator::keeping(own);
        prune(&mut node.children, own.unwrap_or(inherited));
        own.is_some() || !node.children.is_empty()
    });
}
