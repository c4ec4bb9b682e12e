//! Links from and to whole subgraphs, which the library leads straight through whatever lies between.

use rusty_mermaid_core::Point;
use rusty_mermaid_diagrams::common::layout::EdgeLayout;
use rusty_mermaid_diagrams::flowchart::bridge::{LayoutResult, layout_with_measurer};
use rusty_mermaid_diagrams::flowchart::ir::FlowDiagram;

use crate::measure::Widths;

/// A stretch of a link is examined at this many places.
const SAMPLES: u32 = 200;

/// A centre and a size.
type Area = (f64, f64, f64, f64);

/// The library's layout. If such a link crosses a node there, it is laid out from a node inside its subgraph instead.
pub fn layout(diagram: &FlowDiagram, widths: &Widths) -> LayoutResult {
    let plain = layout_with_measurer(diagram, widths);
    let is_group = |id: &String| diagram.subgraphs.iter().any(|group| group.id == *id);
    let crosses = |edge: &EdgeLayout| {
        let mut others = plain.nodes.iter().filter(|node| node.id != edge.src && node.id != edge.dst);
        others.any(|node| along(&edge.points).any(|(_, at)| holds((node.x, node.y, node.width, node.height), at)))
    };
    if !plain.edges.iter().any(|edge| (is_group(&edge.src) || is_group(&edge.dst)) && crosses(edge)) {
        return plain;
    }
    let mut direct = diagram.clone();
    for edge in &mut direct.edges {
        (edge.src, edge.dst) = (member(diagram, &edge.src, true), member(diagram, &edge.dst, false));
    }
    let mut layout = layout_with_measurer(&direct, widths);
    let mut unmatched: Vec<_> = diagram.edges.iter().zip(&direct.edges).collect();
    for edge in &mut layout.edges {
        let Some(at) = unmatched.iter().position(|(_, own)| own.src == edge.src && own.dst == edge.dst) else {
            continue;
        };
        let (written, _) = unmatched.remove(at);
        for (end, own) in [(&written.src, &edge.src), (&written.dst, &edge.dst)] {
            if let Some(group) = layout.subgraphs.iter().find(|group| group.id == *end && end != own) {
                start_outside(&mut edge.points, (group.x, group.y, group.width, group.height));
            }
            edge.points.reverse();
        }
    }
    layout
}

/// The last or the first node of a subgraph. One with a direction of its own would lose that, and stays itself.
fn member(diagram: &FlowDiagram, id: &String, is_last: bool) -> String {
    let Some(group) = diagram.subgraphs.iter().find(|group| group.id == *id && group.direction.is_none()) else {
        return id.clone();
    };
    let mut inner = group.node_ids.iter().chain(&group.subgraph_ids);
    let chosen = if is_last { inner.next_back() } else { inner.next() };
    chosen.map_or_else(|| id.clone(), |chosen| member(diagram, chosen, is_last))
}

fn start_outside(points: &mut Vec<Point>, area: Area) {
    let exit = along(points).find(|(_, at)| !holds(area, *at));
    if let Some((passed, at)) = exit {
        points.splice(..=passed, [at]);
    }
}

/// Places along a link, each with the number of the point before it.
fn along(points: &[Point]) -> impl Iterator<Item = (usize, Point)> {
    points.windows(2).enumerate().flat_map(|(passed, pair)| {
        let shares = (0..SAMPLES).map(|sample| f64::from(sample) / f64::from(SAMPLES));
        let (from, to) = (pair[0], pair[1]);
        shares
            .map(move |share| (passed, Point::new(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)))
    })
}

fn holds((x, y, width, height): Area, at: Point) -> bool {
    (at.x - x).abs() < width / 2.0 && (at.y - y).abs() < height / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_from_a_subgraph_leaves_its_border_and_crosses_no_node() {
        let text = "subgraph S\nA\nB\nend\nA --> C\nB --> C\nC --> D --> E --> F --> G\nS -.-> G";
        let diagram = crate::syntax::flowchart(crate::Cursor::new(text)).unwrap();
        let LayoutResult { nodes, edges, subgraphs, .. } = layout(&diagram, &Widths::new("", &[]));
        let (link, group) = (&edges.last().unwrap().points, &subgraphs[0]);
        assert!(!holds((group.x, group.y, group.width, group.height), link[0]));
        assert!(holds((group.x, group.y, group.width + 4.0, group.height + 4.0), link[0]));
        for node in nodes.iter().filter(|node| node.id != "G") {
            assert!(!along(link).any(|(_, at)| holds((node.x, node.y, node.width, node.height), at)), "{}", node.id);
        }
    }
}
