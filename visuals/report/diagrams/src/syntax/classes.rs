//! `classDiagram`.

use ochre::Message;
use rusty_mermaid_core::Direction;
use rusty_mermaid_diagrams::class::ir::{
    ClassDiagram, ClassMember, ClassNode, ClassRelation, LineType, Namespace, RelationType,
};
use rusty_mermaid_diagrams::common::styling::StyleStmt;

use super::labels::{label, masked, wrapped};
use super::styles::{Styles, roles};
use super::{Cursor, find_or_add};
use crate::UNFINISHED;
use crate::paint::Role;

/// What can stand at either end of a line.
const ENDS: [(&str, RelationType); 7] = [
    ("<|", RelationType::Extension),
    ("|>", RelationType::Extension),
    ("*", RelationType::Composition),
    ("o", RelationType::Aggregation),
    ("<", RelationType::Dependency),
    (">", RelationType::Dependency),
    ("()", RelationType::Lollipop),
];

struct Reader {
    diagram: ClassDiagram,
    styles: Styles,
    /// The ids of the boxes that stand for notes, which the layout does not draw itself.
    notes: Vec<String>,
    /// The positions of the open namespaces, and of the class whose members are being listed.
    namespaces: Vec<usize>,
    open_class: Option<usize>,
}

pub fn classes(cursor: Cursor<'_>) -> Result<ClassDiagram, Message> {
    let diagram = ClassDiagram::new(Direction::TB);
    let mut reader =
        Reader { diagram, styles: Styles::default(), notes: Vec::new(), namespaces: Vec::new(), open_class: None };
    cursor.statements(&mut |cursor| reader.statement(cursor))?;
    let Reader { mut diagram, styles, notes, namespaces, open_class } = reader;
    diagram.style_stmts = styles.resolve(&mut diagram.classes.iter().map(|class| &class.id));
    diagram.style_stmts.push(StyleStmt { ids: notes, styles: roles(Role::Note, Role::NoteBorder) });
    diagram.namespaces.retain(|namespace| !namespace.class_ids.is_empty());
    if namespaces.is_empty() && open_class.is_none() { Ok(diagram) } else { Err(UNFINISHED.into()) }
}

impl Reader {
    fn statement(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        if cursor.eat("}") {
            self.open_class.take().or_else(|| self.namespaces.pop())?;
        } else if let Some(at) = self.open_class {
            add_member(&mut self.diagram.classes[at], cursor.run(&|letter| !"\n}".contains(letter)));
        } else if cursor.keyword("direction") {
            self.diagram.direction = cursor.direction()?;
        } else if cursor.keyword("namespace") {
            let id = cursor.name()?;
            let id = cursor.between("[", "]").map_or_else(|| id.to_owned(), label);
            self.namespaces.push(self.diagram.namespaces.len());
            self.diagram.namespaces.push(Namespace { id, parent: None, class_ids: Vec::new() });
            cursor.eat("{").then_some(())?;
        } else if cursor.keyword("class") {
            self.declaration(cursor)?;
        } else if cursor.keyword("cssClass") {
            let (ids, classes) = (cursor.quoted()?, cursor.names()?);
            ids.split(',').for_each(|id| self.styles.assign(id.trim(), &classes));
        } else if cursor.keyword("note") {
            self.note(cursor)?;
        } else if let Some(annotation) = cursor.between("<<", ">>") {
            let at = self.class(cursor)?;
            self.diagram.classes[at].annotations.push(label(annotation));
        } else if !self.styles.definition(cursor)? && !cursor.skips(&["callback", "click", "link"]) {
            let at = self.class(cursor)?;
            if cursor.eat(":") {
                add_member(&mut self.diagram.classes[at], cursor.line());
            } else if !cursor.is_at_end() {
                self.relation(at, cursor)?;
            }
        }
        Some(())
    }

    fn declaration(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let mut ahead = *cursor;
        if ahead.names().and(ahead.names()).is_some() {
            return self.styles.assignment(cursor);
        }
        let at = self.class(cursor)?;
        let class = &mut self.diagram.classes[at];
        class.label = cursor.between("[", "]").map(label).or(class.label.take());
        class.annotations.extend(cursor.between("<<", ">>").map(label));
        self.styles.suffix(&class.id, cursor)?;
        self.open_class = cursor.eat("{").then_some(at);
        Some(())
    }

    fn relation(&mut self, from: usize, cursor: &mut Cursor<'_>) -> Option<()> {
        let (cardinality_from, from_type) = (cursor.quoted().map(label), cursor.one_of(&ENDS));
        let line_type = cursor.one_of(&[("--", LineType::Solid), ("..", LineType::Dotted)])?;
        let mut ahead = *cursor;
        // In `a --order`, the o begins a name.
        let is_name = ahead.name().is_some_and(|name| name.len() > 1);
        let (to_type, cardinality_to) = (if is_name { None } else { cursor.one_of(&ENDS) }, cursor.quoted().map(label));
        let [from_id, to_id] = [from, self.class(cursor)?].map(|at| self.diagram.classes[at].id.clone());
        let label = cursor.caption();
        self.diagram.relationships.push(ClassRelation {
            from_id,
            to_id,
            from_type,
            to_type,
            line_type,
            label,
            cardinality_from,
            cardinality_to,
        });
        Some(())
    }

    fn note(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let subject = if cursor.keyword("for") { Some(self.class(cursor)?) } else { None };
        let id = format!("note {}", self.notes.len());
        let members = wrapped(cursor.quoted()?).lines().map(ClassMember::attribute).collect();
        self.diagram.classes.push(ClassNode { label: Some("✎".into()), members, ..ClassNode::new(&id) });
        self.diagram.relationships.extend(subject.map(|at| ClassRelation {
            from_id: id.clone(),
            to_id: self.diagram.classes[at].id.clone(),
            from_type: None,
            to_type: None,
            line_type: LineType::Dotted,
            label: None,
            cardinality_from: None,
            cardinality_to: None,
        }));
        self.notes.push(id);
        Some(())
    }

    /// Reads a name with any `~type~`, and gives the position of that class.
    fn class(&mut self, cursor: &mut Cursor<'_>) -> Option<usize> {
        let id = masked(cursor.between("`", "`").or_else(|| cursor.name())?);
        let at = find_or_add(&mut self.diagram.classes, &|class| class.id == id, &|| ClassNode::new(&id));
        let class = &mut self.diagram.classes[at];
        class.generic_type = cursor.between("~", "~").map(masked).or(class.generic_type.take());
        if let Some(namespace) = self.namespaces.last().filter(|_| class.namespace.is_none()) {
            let namespace = &mut self.diagram.namespaces[*namespace];
            class.namespace = Some(namespace.id.clone());
            namespace.class_ids.push(id.clone());
        }
        self.styles.suffix(&id, cursor).map(|()| at)
    }
}

/// A member shows as typed, but for `List~int~`, which means `List<int>`.
fn add_member(class: &mut ClassNode, typed: &str) {
    let typed = typed.trim();
    if let Some(annotation) = typed.strip_prefix("<<").and_then(|rest| rest.strip_suffix(">>")) {
        return class.annotations.push(label(annotation));
    }
    let shown = typed.char_indices().map(|(at, letter)| match letter {
        '~' if at > 0 && typed[at + 1..].starts_with(char::is_alphanumeric) => '<',
        '~' if at > 0 => '>',
        other => other,
    });
    let list = if typed.contains('(') { &mut class.methods } else { &mut class.members };
    list.push(ClassMember::attribute(masked(&shown.collect::<String>())));
}
