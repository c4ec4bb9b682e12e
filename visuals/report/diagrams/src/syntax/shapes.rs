//! The shapes of a flowchart's nodes.

use rusty_mermaid_core::Shape;

use super::Cursor;

/// Where one opening begins another, the longer comes first.
const BRACKETS: [(&str, &str, Shape); 14] = [
    ("(((", ")))", Shape::DoubleCircle),
    ("((", "))", Shape::Circle),
    ("([", "])", Shape::Stadium),
    ("(", ")", Shape::RoundedRect),
    ("[[", "]]", Shape::Subroutine),
    ("[(", ")]", Shape::Cylinder),
    ("[/", "/]", Shape::Parallelogram),
    ("[/", "\\]", Shape::Trapezoid),
    ("[\\", "\\]", Shape::ParallelogramAlt),
    ("[\\", "/]", Shape::TrapezoidAlt),
    ("[", "]", Shape::Rect),
    ("{{", "}}", Shape::Hexagon),
    ("{", "}", Shape::Diamond),
    (">", "]", Shape::Asymmetric),
];

/// The names in `@{ shape: … }` that the layout has a shape for. Any other is drawn as a rectangle.
const NAMES: [(&str, Shape); 13] = [
    ("rounded event delay", Shape::RoundedRect),
    ("stadium pill terminal", Shape::Stadium),
    ("subproc subprocess subroutine fr-rect framed-rectangle", Shape::Subroutine),
    ("cyl cylinder database db das h-cyl lin-cyl disk datastore", Shape::Cylinder),
    ("circle circ sm-circ small-circle start f-circ junction", Shape::Circle),
    ("dbl-circ double-circle fr-circ framed-circle stop", Shape::DoubleCircle),
    ("diam diamond decision question", Shape::Diamond),
    ("hex hexagon prepare", Shape::Hexagon),
    ("lean-r lean-right in-out", Shape::Parallelogram),
    ("lean-l lean-left out-in", Shape::ParallelogramAlt),
    ("trap-b trapezoid trapezoid-bottom priority", Shape::Trapezoid),
    ("trap-t inv-trapezoid trapezoid-top manual", Shape::TrapezoidAlt),
    ("odd", Shape::Asymmetric),
];

/// Reads any shape and label that follow a node's name.
pub(super) fn shape_and_label<'a>(cursor: &mut Cursor<'a>) -> (Option<Shape>, Option<&'a str>) {
    if let Some(fields) = cursor.between("@{", "}") {
        let named =
            |name: &str| NAMES.iter().find(|(names, _)| names.split(' ').any(|own| own == name.trim_matches('"')));
        return (
            field(fields, "shape:").map(|name| named(name).map_or(Shape::Rect, |(_, shape)| *shape)),
            field(fields, "label:"),
        );
    }
    for (open, close, shape) in BRACKETS {
        let mut ahead = *cursor;
        // The closing sign must be this node's, and not that of a later one.
        let is_own = |text: &&str| text.trim_start().starts_with('"') || open.len() == 1 || !text.contains([']', '\n']);
        if let Some(text) = ahead.between(open, close).filter(is_own) {
            *cursor = ahead;
            return (Some(shape), Some(text));
        }
    }
    (None, None)
}

fn field<'a>(fields: &'a str, name: &str) -> Option<&'a str> {
    let mut value = Cursor::new(fields.split_once(name)?.1);
    value
        .quoted()
        .or_else(|| value.between("'", "'"))
        .or_else(|| Some(value.run(&|letter| !",\n".contains(letter)).trim()))
}
