//! `stateDiagram`.

use ochre::Message;
use rusty_mermaid_core::Direction;
use rusty_mermaid_diagrams::state::ir::{
    ConcurrentRegion, NotePosition, StateDiagram, StateKind, StateNode, StateNote, StateTransition,
};

use super::labels::label;
use super::styles::Styles;
use super::{Cursor, MAX_DEPTH, find_or_add};
use crate::UNFINISHED;

const START_OR_END: &str = "[*]";

/// The position of a composite state, and the number of a region in it. `None` is the top level.
type Scope = Option<(usize, usize)>;

struct State {
    node: StateNode,
    scope: Scope,
    /// Both are for a composite state. Any other has no regions.
    regions: usize,
    direction: Option<Direction>,
}

#[derive(Default)]
struct Reader {
    direction: Option<Direction>,
    states: Vec<State>,
    transitions: Vec<(Scope, StateTransition)>,
    notes: Vec<StateNote>,
    styles: Styles,
    /// The positions of the open composite states.
    open: Vec<usize>,
}

/// The diagram, and how many states and transitions it has at all depths.
pub fn states(cursor: Cursor<'_>) -> Result<(StateDiagram, usize), Message> {
    let mut reader = Reader::default();
    cursor.statements(&mut |cursor| reader.statement(cursor))?;
    if !reader.open.is_empty() {
        return Err(UNFINISHED.into());
    }
    let ConcurrentRegion { children: states, transitions } = reader.region(None);
    let style_stmts = reader.styles.resolve(&mut reader.states.iter().map(|state| &state.node.id));
    let empty = StateDiagram::new(reader.direction.unwrap_or(Direction::TB));
    let parts = reader.states.len() + reader.transitions.len() + reader.notes.len();
    Ok((StateDiagram { states, transitions, notes: reader.notes, style_stmts, ..empty }, parts))
}

impl Reader {
    fn statement(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        if cursor.eat("}") {
            self.open.pop()?;
        } else if cursor.eat("--") {
            self.states[*self.open.last()?].regions += 1;
        } else if cursor.keyword("direction") {
            *self.open.last().map_or(&mut self.direction, |at| &mut self.states[*at].direction) =
                Some(cursor.direction()?);
        } else if cursor.keyword("class") {
            self.styles.assignment(cursor)?;
        } else if cursor.keyword("state") {
            self.declaration(cursor)?;
        } else if cursor.keyword("note") {
            self.note(cursor)?;
        } else if !self.styles.definition(cursor)? && !cursor.skips(&["click", "hide", "scale"]) {
            let src = self.end_of_transition(cursor)?;
            if cursor.eat("-->") {
                let transition = StateTransition { src, dst: self.end_of_transition(cursor)?, label: cursor.caption() };
                self.add(transition);
            } else if let Some(text) = cursor.caption() {
                let at = self.mention(&src);
                add_line(&mut self.states[at].node.label, Some(text));
            }
        }
        Some(())
    }

    fn declaration(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let text = cursor.quoted().filter(|_| cursor.eat("as"));
        let id = cursor.name()?;
        let at = self.mention(id);
        self.styles.suffix(id, cursor)?;
        let node = &mut self.states[at].node;
        node.label = text.map(label).or_else(|| cursor.caption()).or(node.label.take());
        match cursor.between("<<", ">>").or_else(|| cursor.between("[[", "]]")) {
            Some("fork") => node.kind = StateKind::Fork,
            Some("join") => node.kind = StateKind::Join,
            Some("choice") => node.kind = StateKind::Choice,
            Some(_) => return None,
            None => {}
        }
        if cursor.eat("{") {
            self.states[at].regions = self.states[at].regions.max(1);
            self.open.push(at);
        }
        (self.open.len() <= MAX_DEPTH).then_some(())
    }

    fn note(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let position = cursor.one_of(&[("left of", NotePosition::Left), ("right of", NotePosition::Right)])?;
        let state_id = cursor.name()?.to_owned();
        self.mention(&state_id);
        let text = cursor.caption().or_else(|| {
            let length = cursor.rest().find("end note")?;
            Some(label(&cursor.take(length + "end note".len())[..length]))
        })?;
        self.notes.push(StateNote { position, state_id, text });
        Some(())
    }

    fn end_of_transition(&mut self, cursor: &mut Cursor<'_>) -> Option<String> {
        let id =
            if cursor.eat(START_OR_END) { START_OR_END } else { cursor.name().inspect(|id| _ = self.mention(id))? };
        self.styles.suffix(id, cursor).map(|()| id.to_owned())
    }

    /// The layout gives all arrows between two states the label of the first, so they become one.
    fn add(&mut self, mut new: StateTransition) {
        let (scope, label) = (self.scope(), new.label.take());
        let is_twin = |(own, old): &(Scope, StateTransition)| (*own, &old.src, &old.dst) == (scope, &new.src, &new.dst);
        let at = find_or_add(&mut self.transitions, &is_twin, &|| (scope, new.clone()));
        add_line(&mut self.transitions[at].1.label, label);
    }

    fn scope(&self) -> Scope {
        self.open.last().map(|at| (*at, self.states[*at].regions - 1))
    }

    /// A state belongs to the first composite state that mentions it, unless it holds that one.
    fn mention(&mut self, id: &str) -> usize {
        let new = || State { node: StateNode::new(id, StateKind::Normal), scope: None, regions: 0, direction: None };
        let at = find_or_add(&mut self.states, &|state| state.node.id == id, &new);
        let mut holders = std::iter::successors(self.open.last().copied(), |inner| Some(self.states[*inner].scope?.0));
        if self.states[at].scope.is_none() && self.states[at].regions == 0 && holders.all(|holder| holder != at) {
            self.states[at].scope = self.scope();
        }
        at
    }

    fn region(&self, scope: Scope) -> ConcurrentRegion {
        let inside = self.states.iter().enumerate().filter(|(_, state)| state.scope == scope);
        let transitions = self.transitions.iter().filter(|(own, _)| *own == scope).map(|(_, each)| each.clone());
        ConcurrentRegion {
            children: inside.map(|(at, state)| self.node(at, state)).collect(),
            transitions: transitions.collect(),
        }
    }

    fn node(&self, at: usize, state: &State) -> StateNode {
        let mut regions: Vec<_> = (0..state.regions).map(|region| self.region(Some((at, region)))).collect();
        let children: Vec<_> = regions.iter().flat_map(|region| region.children.clone()).collect();
        let transitions: Vec<_> = regions.iter().flat_map(|region| region.transitions.clone()).collect();
        if children.is_empty() && transitions.is_empty() {
            return state.node.clone();
        }
        regions.retain(|_| state.regions > 1);
        let kind =
            StateKind::Composite { direction: state.direction, children, transitions, notes: Vec::new(), regions };
        StateNode { kind, ..state.node.clone() }
    }
}

fn add_line(label: &mut Option<String>, line: Option<String>) {
    *label = label.take().into_iter().chain(line).reduce(|earlier, line| format!("{earlier}\n{line}"));
}
