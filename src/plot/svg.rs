//! A scene as SVG, for snapshots and for looking at a chart without a browser.

use super::label::Label;
use super::legend_page::INDENT;
use super::paint::Pattern;
use super::scene::Scene;
use super::shape::{Geometry, Shape};
use crate::geometry::{Point, Rect};

impl Scene {
    /// The scene as SVG, with one shape or label to a line, so that a change reads well in a diff.
    /// A texture is named in a class rather than drawn.
    pub fn to_svg(&self) -> String {
        let [width, height] = [self.size.width, self.size.height].map(short);
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" dominant-baseline="central">"#
            ),
            format!("<title>{}</title>", escaped(self.message.as_ref().unwrap_or(&self.name))),
        ];
        lines.extend(self.shapes().map(shape));
        for label in &self.labels {
            lines.extend(label.plate().map(|(rect, colour)| shape(&Shape::new(rect, colour))));
            lines.push(text(label));
        }
        if let Some(legend) = &self.legend {
            lines.extend(legend.entries.iter().map(|entry| {
                text(&Label {
                    text: entry.text.clone(),
                    font: legend.font.clone(),
                    colour: legend.colour,
                    width: 0.0,
                    origin: Point::new(entry.rect.x + INDENT, entry.rect.centre().y),
                    angle: 0.0,
                    backing: None,
                    part: None,
                })
            }));
        }
        lines.extend(self.focus.iter().map(|focus| format!(r#"<{} fill="none" stroke="black"/>"#, rect(focus.rect))));
        lines.join("\n") + "\n</svg>"
    }
}

fn shape(Shape { geometry, paint, .. }: &Shape) -> String {
    let list = |points: &[Point]| {
        points.iter().map(|point| format!("{},{}", short(point.x), short(point.y))).collect::<Vec<_>>().join(" ")
    };
    let element = match geometry {
        Geometry::Rect(own) => rect(*own),
        Geometry::Path(points, width) => format!(r#"polyline points="{}" stroke-width="{width}""#, list(points)),
        Geometry::Dot(at, radius) => format!(r#"circle cx="{}" cy="{}" r="{radius}""#, short(at.x), short(at.y)),
        Geometry::Polygon(points) => format!(r#"polygon points="{}""#, list(points)),
    };
    let is_stroked = paint.pattern == Pattern::Outline || matches!(geometry, Geometry::Path(..));
    let ink = if is_stroked { r#"fill="none" stroke"# } else { "fill" };
    match paint.pattern {
        Pattern::Texture(number) => format!(r#"<{element} {ink}="{}" class="texture-{number}"/>"#, paint.colour),
        _ => format!(r#"<{element} {ink}="{}"/>"#, paint.colour),
    }
}

fn rect(rect: Rect) -> String {
    let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(short);
    format!(r#"rect x="{x}" y="{y}" width="{width}" height="{height}""#)
}

fn text(label: &Label) -> String {
    let [x, y, size, turn] = [label.origin.x, label.origin.y, label.font.size, -label.angle.to_degrees()].map(short);
    let weight = if label.font.bold { r#" font-weight="600""# } else { "" };
    let weight = [weight, if label.font.italic { r#" font-style="italic""# } else { "" }].concat();
    let turn = if turn == 0.0 { String::new() } else { format!(r#" transform="rotate({turn} {x} {y})""#) };
    let (colour, text) = (label.colour, escaped(&label.text));
    format!(r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}"{weight}{turn}>{text}</text>"#)
}

/// Two decimals. The nudge makes a number that is halfway fall the same way on every machine.
fn short(number: f64) -> f64 {
    (number * 100.0 + 1e-6).round() / 100.0 + 0.0
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
