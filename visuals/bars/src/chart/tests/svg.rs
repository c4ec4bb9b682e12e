//! A scene as SVG.

use std::fmt::Write;

use ochre::geometry::{Rect, Size};

use crate::chart::paint::Paint;
use crate::chart::scene::{Label, Scene};

pub fn svg(scene: &Scene, size: Size) -> String {
    let mut lines = vec![format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" font-family="sans-serif" dominant-baseline="central">"#,
        short(size.width),
        short(size.height)
    )];
    lines.push(format!("<title>{}</title>", escaped(scene.message.as_ref().unwrap_or(&scene.name))));
    for fill in scene.panels.iter().flat_map(|panel| &panel.fills) {
        lines.push(rect(fill.rect, fill.paint));
    }
    lines.extend(scene.rules.iter().map(|&(rule, colour)| rect(rule, colour.into())));
    for label in &scene.labels {
        let bounds = label.bounds();
        let plate = Rect { x: bounds.x - 2.0, width: bounds.width + 4.0, ..bounds };
        lines.extend(label.backing.map(|backing| rect(plate, backing.into())));
        lines.push(text(label));
    }
    if let Some(legend) = &scene.legend {
        for entry in &legend.entries {
            let origin = ochre::geometry::Point::new(entry.rect.x + 20.0, entry.rect.centre().y);
            let (font, colour) = (legend.font.clone(), legend.colour);
            lines.push(text(&Label {
                text: entry.text.clone(),
                font,
                colour,
                width: 0.0,
                origin,
                angle: 0.0,
                backing: None,
            }));
        }
    }
    lines.extend(scene.focus.as_ref().map(|bar| format!(r#"<rect {} fill="none" stroke="black"/>"#, place(bar.rect))));
    lines.join("\n") + "\n</svg>"
}

fn place(rect: Rect) -> String {
    let [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(short);
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

fn rect(rect: Rect, paint: Paint) -> String {
    let class =
        if paint.texture.is_solid() { String::new() } else { format!(r#" class="texture-{}""#, paint.texture.0) };
    format!(r#"<rect {} fill="{}"{class}/>"#, place(rect), paint.colour)
}

fn text(label: &Label) -> String {
    let [x, y, size, turn] = [label.origin.x, label.origin.y, label.font.size, -label.angle.to_degrees()].map(short);
    let mut tag = format!(r#"<text x="{x}" y="{y}" font-size="{size}" fill="{}""#, label.colour);
    if label.font.bold {
        tag += r#" font-weight="600""#;
    }
    if label.angle != 0.0 {
        write!(tag, r#" transform="rotate({turn} {x} {y})""#).unwrap();
    }
    format!("{tag}>{}</text>", escaped(&label.text))
}

fn short(number: f64) -> f64 {
    (number * 100.0 + 1e-6).round() / 100.0 + 0.0
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
