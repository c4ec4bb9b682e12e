//! `flowchart` and `graph`.

use ochre::Message;
use rusty_mermaid_core::{Direction, Shape};
use rusty_mermaid_diagrams::flowchart::ir::{
    ArrowEnd, FlowDiagram, FlowEdge, FlowLinkStyle, FlowSubGraph, FlowVertex, StrokeType,
};

use super::labels::{label, wrapped};
use super::shapes::shape_and_label;
use super::styles::{Styles, properties, property};
use super::{Cursor, MAX_DEPTH, find_or_add};
use crate::{MAX_PARTS, UNFINISHED};

/// The most ranks that extra dashes make a link span.
const MAX_LENGTH: usize = 5;

struct Reader {
    diagram: FlowDiagram,
    styles: Styles,
    /// The open subgraphs, each with the nodes that it has mentioned.
    open: Vec<(usize, Vec<String>)>,
    /// The names that links were given. They serve only to animate them.
    link_names: Vec<String>,
}

pub fn flowchart(mut cursor: Cursor<'_>) -> Result<FlowDiagram, Message> {
    let diagram = FlowDiagram::new(cursor.direction().unwrap_or(Direction::TB));
    let mut reader = Reader { diagram, styles: Styles::default(), open: Vec::new(), link_names: Vec::new() };
    cursor.statements(&mut |cursor| reader.statement(cursor))?;
    let Reader { mut diagram, styles, open, .. } = reader;
    // A link may lead to a whole subgraph, which is then no node.
    let groups: Vec<_> = diagram.subgraphs.iter().map(|group| group.id.clone()).collect();
    for group in &mut diagram.subgraphs {
        group.node_ids.retain(|id| !groups.contains(id));
    }
    diagram.style_stmts = styles.resolve(&mut diagram.vertices.iter().map(|node| &node.id));
    if open.is_empty() { Ok(diagram) } else { Err(UNFINISHED.into()) }
}

impl Reader {
    fn statement(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        if cursor.keyword("subgraph") {
            return self.begin_subgraph(cursor);
        } else if cursor.keyword("end") {
            return self.end_subgraph();
        } else if cursor.keyword("class") {
            return self.styles.assignment(cursor);
        } else if cursor.keyword("linkStyle") {
            let names = cursor.names()?;
            let indices: Vec<_> = names.iter().filter_map(|name| name.parse().ok()).collect();
            self.diagram.link_styles.push(FlowLinkStyle {
                is_default: indices.is_empty(),
                indices,
                styles: properties(cursor),
            });
        } else if cursor.keyword("direction") {
            let direction = cursor.direction()?;
            match self.open.last() {
                Some((at, _)) => self.diagram.subgraphs[*at].direction = Some(direction),
                None => self.diagram.direction = direction,
            }
        } else if !self.styles.definition(cursor)? && !cursor.skips(&["click"]) {
            return self.chain(cursor);
        }
        Some(())
    }

    fn begin_subgraph(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let mut ahead = *cursor;
        let (id, title) = if let Some(named) = ahead.name().and_then(|id| Some((id, ahead.between("[", "]")?))) {
            *cursor = ahead;
            named
        } else {
            let title = cursor.run(&|letter| !"\n;".contains(letter)).trim();
            (title, title)
        };
        let at = self.diagram.subgraphs.len();
        let is_taken = id.is_empty() || self.diagram.subgraphs.iter().any(|other| other.id == id);
        let id = if is_taken { format!("{id} {at}") } else { id.to_owned() };
        if let Some((parent, _)) = self.open.last() {
            self.diagram.subgraphs[*parent].subgraph_ids.push(id.clone());
        }
        let label = Some(label(title).replace('\n', " "));
        self.diagram.subgraphs.push(FlowSubGraph {
            id,
            label,
            direction: None,
            node_ids: Vec::new(),
            subgraph_ids: Vec::new(),
        });
        self.open.push((at, Vec::new()));
        (self.open.len() <= MAX_DEPTH).then_some(())
    }

    /// As in Mermaid, a node belongs to the first subgraph to end that has mentioned it.
    fn end_subgraph(&mut self) -> Option<()> {
        let (at, mentioned) = self.open.pop()?;
        for id in mentioned {
            if self.diagram.parent_subgraph(&id).is_none() {
                self.diagram.subgraphs[at].node_ids.push(id);
            }
        }
        // The layout draws no empty subgraph, so that becomes a node.
        let group = &self.diagram.subgraphs[at];
        if group.node_ids.is_empty() && group.subgraph_ids.is_empty() {
            let FlowSubGraph { id, label, .. } = self.diagram.subgraphs.remove(at);
            if let Some((parent, _)) = self.open.last() {
                self.diagram.subgraphs[*parent].subgraph_ids.pop();
            }
            self.mention(&id).label = label.unwrap_or_default();
        }
        Some(())
    }

    /// Groups of nodes with links between them, as in `a & b --> c --> d`.
    fn chain(&mut self, cursor: &mut Cursor<'_>) -> Option<()> {
        let mut ahead = *cursor;
        if ahead.name().is_some_and(|name| self.link_names.iter().any(|own| own == name))
            && ahead.between("@{", "}").is_some()
        {
            *cursor = ahead;
            return Some(());
        }
        let mut sources = self.nodes(cursor)?;
        while !cursor.is_at_end() {
            let mut ahead = *cursor;
            if let Some(name) = ahead.name().filter(|_| ahead.eat("@")) {
                self.link_names.push(name.to_owned());
                *cursor = ahead;
            }
            let ((link, is_visible), targets) = (link(cursor)?, self.nodes(cursor)?);
            let pairs = sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)));
            // Past the limit the diagram is refused, however many more there are.
            for (source, target) in pairs.take((MAX_PARTS + 1).saturating_sub(self.diagram.edges.len())) {
                if !is_visible {
                    let (indices, styles) = (vec![self.diagram.edges.len()], vec![property("opacity", "0")]);
                    self.diagram.link_styles.push(FlowLinkStyle { indices, is_default: false, styles });
                }
                self.diagram.edges.push(FlowEdge { src: source.clone(), dst: target.clone(), ..link.clone() });
            }
            sources = targets;
        }
        Some(())
    }

    fn nodes(&mut self, cursor: &mut Cursor<'_>) -> Option<Vec<String>> {
        let mut ids = Vec::new();
        while ids.is_empty() || cursor.eat("&") {
            let id = cursor.name()?;
            let ((shape, text), node) = (shape_and_label(cursor), self.mention(id));
            node.shape = shape.unwrap_or(node.shape);
            if let Some(text) = text {
                node.label = wrapped(text);
            }
            self.styles.suffix(id, cursor)?;
            ids.push(id.to_owned());
        }
        Some(ids)
    }

    fn mention(&mut self, id: &str) -> &mut FlowVertex {
        if let Some((_, mentioned)) = self.open.last_mut() {
            mentioned.push(id.to_owned());
        }
        let at =
            find_or_add(&mut self.diagram.vertices, &|node| node.id == id, &|| FlowVertex::new(id, id, Shape::Rect));
        &mut self.diagram.vertices[at]
    }
}

/// A link without its nodes, and whether it shows.
fn link(cursor: &mut Cursor<'_>) -> Option<(FlowEdge, bool)> {
    let is_line = |letter| "-=.~".contains(letter);
    let head = |cursor: &mut Cursor<'_>, arrow| {
        cursor
            .adjacent(&[(arrow, ArrowEnd::Arrow), ("o", ArrowEnd::Circle), ("x", ArrowEnd::Cross)])
            .unwrap_or(ArrowEnd::None)
    };
    cursor.rest();
    let start_arrow = head(cursor, "<");
    let mut line = cursor.run(&is_line);
    let mut end_arrow = head(cursor, ">");
    let mut text = None;
    if let Some((_, close)) =
        [("--", "--"), ("==", "=="), ("-.", ".-")].iter().find(|(open, _)| *open == line && end_arrow == ArrowEnd::None)
    {
        text = cursor.quoted().or_else(|| {
            let before = &cursor.rest()[..cursor.rest().lines().next()?.find(close)?];
            Some(cursor.take(if *close == ".-" { before.trim_end_matches(['.', '-']) } else { before }.len()))
        });
        (line, end_arrow) = (cursor.run(&is_line), head(cursor, ">"));
    }
    let (stroke, length) = match line.matches('.').count() {
        0 if line.starts_with('=') => (StrokeType::Thick, line.len()),
        0 => (StrokeType::Normal, line.len()),
        dots => (StrokeType::Dotted, dots + 1 + usize::from(end_arrow == ArrowEnd::None)),
    };
    let minlen = length.saturating_sub(1 + usize::from(end_arrow == ArrowEnd::None)).clamp(1, MAX_LENGTH) as i32;
    let label = text.or_else(|| cursor.between("|", "|")).map(wrapped).filter(|text| !text.is_empty());
    let edge = FlowEdge { label, stroke, start_arrow, end_arrow, minlen, ..FlowEdge::new("", "") };
    (line.len() >= 2).then_some((edge, !line.starts_with('~')))
}
