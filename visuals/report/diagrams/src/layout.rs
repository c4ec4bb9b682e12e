//! Lays out each kind of diagram with rusty-mermaid, and corrects it where it would mislead.

use rusty_mermaid_core::{Direction, Point, Scene, Shape, TextMeasure, TextStyle};
use rusty_mermaid_diagrams::common::layout::{EdgeLayout, NodeLayout};
use rusty_mermaid_diagrams::state::ir::{StateKind, StateNode, StateTransition};
use rusty_mermaid_diagrams::{class, er, flowchart, sequence, state};

use crate::measure::Widths;
use crate::paint::theme;
use crate::{crows_feet, group_links};

/// How far apart two links between the same boxes leave them.
const SPACING: f64 = 26.0;

pub fn flowchart(diagram: &flowchart::ir::FlowDiagram, widths: &Widths) -> Scene {
    let mut layout = group_links::layout(diagram, widths);
    let is_upright = matches!(diagram.direction, Direction::TB | Direction::BT);
    // Mirroring would also turn round a subgraph that has a direction of its own.
    if diagram.subgraphs.iter().all(|group| group.direction.is_none()) && is_backwards(&layout.nodes, is_upright) {
        let nodes = layout.nodes.iter_mut().map(|node| (&mut node.x, &mut node.y));
        let groups = layout.subgraphs.iter_mut().map(|group| (&mut group.x, &mut group.y));
        let points = layout.edges.iter_mut().flat_map(|edge| &mut edge.points).map(|Point { x, y }| (x, y));
        for (x, y) in nodes.chain(groups).chain(points) {
            *if is_upright { x } else { y } *= -1.0;
        }
    }
    flowchart::to_scene(&layout, &theme())
}

/// Whether most nodes of a rank stand against the order in which the text names them.
fn is_backwards(nodes: &[NodeLayout], is_upright: bool) -> bool {
    let place = |node: &NodeLayout| if is_upright { (node.y, node.x) } else { (node.x, node.y) };
    let pairs =
        nodes.iter().enumerate().flat_map(|(at, node)| nodes[at + 1..].iter().map(|later| (place(node), place(later))));
    pairs
        .filter(|(one, later)| (one.0 - later.0).abs() < 1.0)
        .map(|(one, later)| (later.1 - one.1).signum())
        .sum::<f64>()
        < 0.0
}

pub fn sequence(diagram: &sequence::ir::SequenceDiagram, widths: &Widths) -> Scene {
    let mut layout = sequence::layout::layout(diagram, widths);
    // The library puts the line before an `else` on the last arrow above it.
    for section in layout.fragments.iter_mut().flat_map(|fragment| &mut fragment.sections) {
        section.y += sequence::layout::fragment_padding();
    }
    sequence::to_scene(&layout, &theme())
}

/// The library stops every arrow at the border of a composite state, so those that lead to a state
/// inside one are drawn apart from the states.
pub fn states(diagram: &state::ir::StateDiagram, widths: &Widths) -> Scene {
    let mut layout = state::bridge::layout_with_measurer(diagram, widths);
    // Where it centres states over a composite one, it can leave the start behind and move only its arrow.
    for edge in &mut layout.edges {
        let start = layout.nodes.iter().find(|node| node.id == edge.src && node.shape == Shape::StateStart);
        if let Some((start, &[first, .., last])) = start.map(|start| (start, &edge.points[..]))
            && (first.x - start.x).hypot(first.y - start.y) > start.width
        {
            edge.points = vec![Point::new(start.x, start.y), last];
        }
    }
    let is_composite = |id: &str| layout.nodes.iter().any(|node| node.is_compound && node.id == id);
    let transitions = all_transitions(&diagram.states, &diagram.transitions);
    // An arrow to a composite state is laid out to one of the states in it, and does need the clipping.
    let (whole, clipped) = layout.edges.drain(..).partition(|edge| {
        let is_as_written = transitions.iter().any(|each| each.src == edge.src && each.dst == edge.dst);
        is_as_written && !is_composite(&edge.src) && !is_composite(&edge.dst)
    });
    layout.edges = clipped;
    let mut scene = state::to_scene(&layout, &theme());
    let arrows = state::bridge::LayoutResult {
        edges: whole,
        nodes: Vec::new(),
        dividers: Vec::new(),
        region_rects: Vec::new(),
        ..layout
    };
    for element in state::to_scene(&arrows, &theme()).elements() {
        scene.push(element.primitive.clone());
    }
    scene
}

fn all_transitions<'a>(states: &'a [StateNode], own: &'a [StateTransition]) -> Vec<&'a StateTransition> {
    let inner = states.iter().flat_map(|state| match &state.kind {
        StateKind::Composite { children, transitions, .. } => all_transitions(children, transitions),
        _ => Vec::new(),
    });
    own.iter().chain(inner).collect()
}

pub fn classes(diagram: &class::ir::ClassDiagram, widths: &Widths) -> Scene {
    let mut layout = class::bridge::layout_with_measurer(diagram, widths);
    spread(layout.edges.iter_mut().map(|each| &mut each.edge).collect(), diagram.direction);
    class::to_scene(&layout, &theme())
}

pub fn entities(diagram: &er::ir::ErDiagram, widths: &Widths) -> Scene {
    // The gap between two ranks follows the size of the labels in it, so padding them makes room for the marks.
    let mut padded = diagram.clone();
    for relationship in &mut padded.relationships {
        relationship.label = Some(format!("\n\n    {}    \n", relationship.label.as_deref().unwrap_or_default()));
    }
    let mut layout = er::bridge::layout_with_measurer(&padded, widths);
    for edge in layout.edges.iter_mut().map(|each| &mut each.edge) {
        edge.label = edge.label.as_deref().map(str::trim).filter(|label| !label.is_empty()).map(str::to_owned);
        let style = TextStyle { font_size: theme().font_size_edge_label, ..TextStyle::default() };
        edge.label_size =
            edge.label.as_ref().map(|label| widths.measure(label, &style)).map(|size| (size.width, size.height));
    }
    spread(layout.edges.iter_mut().map(|each| &mut each.edge).collect(), diagram.direction);
    let relationships = std::mem::take(&mut layout.edges);
    let mut scene = er::to_scene(&layout, &theme());
    for relationship in &relationships {
        crows_feet::draw(relationship, &layout.entities, &mut scene);
    }
    scene
}

/// The library gives all links between two boxes the route of the first, as for an order date and a
/// ship date. This sets them side by side.
fn spread(mut edges: Vec<&mut EdgeLayout>, direction: Direction) {
    let is_upright = matches!(direction, Direction::TB | Direction::BT);
    while let Some(first) = edges.first() {
        let ends = (first.src.clone(), first.dst.clone());
        let twins: Vec<_> = edges.extract_if(.., |edge| (&edge.src, &edge.dst) == (&ends.0, &ends.1)).collect();
        let labels =
            twins.iter().filter_map(|edge| edge.label_size).map(|size| if is_upright { size.0 } else { size.1 });
        let (apart, middle) = (labels.fold(0.0, f64::max) * 1.3 + SPACING, (twins.len() - 1) as f64 / 2.0);
        for (edge, place) in twins.into_iter().zip(0..) {
            let last = edge.points.len().saturating_sub(1);
            for (at, Point { x, y }) in edge.points.iter_mut().enumerate() {
                *if is_upright { x } else { y } +=
                    (f64::from(place) - middle) * if at == 0 || at == last { SPACING } else { apart };
            }
        }
    }
}
