//! Fills rectangles straight into pixels. For hundreds of thin bars that is several times faster
//! than a canvas call for each, and it can draw textures.

use std::ops::Range;

use super::paint::{Paint, Pattern};
use super::scene::Layer;
use crate::geometry::Rect;

/// Pixels in one band: small enough to stay in the processor's cache, whatever the chart's size.
const BAND_PIXELS: usize = 1 << 16;
/// Up to this width, a shape is quicker to fill column by column than line by line.
const THIN: usize = 4;

/// A rectangle in device pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pixels {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl Pixels {
    /// Snaps edges rather than sizes, so that stacked bars leave no seam, and keeps one pixel of
    /// anything thinner.
    pub fn snap(rect: Rect, ratio: f64) -> Self {
        // An edge that is halfway must fall the same way for both neighbours, however each reached it.
        let snap = |css: f64| (css * ratio + 0.5 + 1e-6) as usize;
        let (left, top) = (snap(rect.x), snap(rect.y));
        Self {
            left,
            top,
            right: snap(rect.x + rect.width).max(left + 1),
            bottom: snap(rect.y + rect.height).max(top + 1),
        }
    }

    pub fn width(self) -> usize {
        self.right - self.left
    }

    pub fn height(self) -> usize {
        self.bottom - self.top
    }

    fn within(self, other: Self) -> Option<Self> {
        let common = Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        };
        (common.left < common.right && common.top < common.bottom).then_some(common)
    }
}

/// Draws `layer` band by band, handing each band's RGBA bytes to `put`. A later fill replaces
/// the pixels of an earlier one.
pub(super) fn rasterise<E>(
    layer: &Layer,
    ratio: f64,
    mut put: impl FnMut(Pixels, &[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let area = Pixels::snap(layer.area, ratio);
    let shapes: Vec<_> = layer.rects().map(|(rect, paint)| (Pixels::snap(rect, ratio), paint)).collect();
    let rows = (BAND_PIXELS / area.width()).max(1);
    let grain = (ratio.round() as usize).max(1);
    let width = area.width();
    let mut buffer = vec![[0; 4]; width * rows.min(area.height())];
    for top in (area.top..area.bottom).step_by(rows) {
        let band = Pixels { top, bottom: (top + rows).min(area.bottom), ..area };
        let pixels = &mut buffer[..width * band.height()];
        pixels.as_flattened_mut().fill(0);
        for &(shape, paint) in &shapes {
            if let Some(part) = shape.within(band) {
                let lines = &mut pixels[(part.top - top) * width..(part.bottom - top) * width];
                let columns = part.left - area.left..part.right - area.left;
                if paint.pattern == Pattern::Solid {
                    fill_solid(lines, width, columns, paint.colour.channels());
                } else {
                    let lines = lines.chunks_exact_mut(width).map(|line| &mut line[columns.clone()]);
                    fill_textured(lines, part, shape, paint, grain);
                }
            }
        }
        put(band, pixels.as_flattened())?;
    }
    Ok(())
}

fn fill_solid(lines: &mut [[u8; 4]], width: usize, columns: Range<usize>, colour: [u8; 4]) {
    if columns.len() > THIN {
        return lines.chunks_exact_mut(width).for_each(|line| line[columns.clone()].fill(colour));
    }
    for mut at in columns {
        while let Some(pixel) = lines.get_mut(at) {
            *pixel = colour;
            at += width;
        }
    }
}

/// Draws `part` of `shape`, with an outline around the texture.
fn fill_textured<'a>(
    lines: impl Iterator<Item = &'a mut [[u8; 4]]>,
    part: Pixels,
    shape: Pixels,
    paint: Paint,
    grain: usize,
) {
    let at_edge = |at: usize, start: usize, end: usize| at < start + grain || at + grain >= end;
    let outlined = paint.pattern == Pattern::Outline || shape.width().min(shape.height()) > 2 * grain;
    for (y, line) in (part.top..).zip(lines) {
        for (x, pixel) in (part.left..part.right).zip(line) {
            let edge = at_edge(x, shape.left, shape.right) || at_edge(y, shape.top, shape.bottom);
            let inked = (outlined && edge) || paint.pattern.inks(x / grain, y / grain);
            *pixel = if inked { paint.colour.channels() } else { [0; 4] };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Colour;
    use crate::plot::Shape;

    #[test]
    fn each_pixel_takes_the_last_fill_that_covers_it() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut layer = Layer { area: Rect::new(10.0, 5.0, 300.0, 200.0), shapes: Vec::new() };
        for shade in 1..=40 {
            let mut length = |most: f64| random.f64().powi(2) * most;
            let rect = Rect::new(length(320.0), length(220.0), length(90.0), length(200.0));
            layer.shapes.push(Shape::new(rect, Colour::rgb(shade, 0, 0)));
        }
        let mut seen = 0;
        rasterise(&layer, 1.5, |band, bytes| {
            for (index, pixel) in bytes.chunks(4).enumerate() {
                let (x, y) = (band.left + index % band.width(), band.top + index / band.width());
                let covering = layer.rects().rfind(|(rect, _)| {
                    let shape = Pixels::snap(*rect, 1.5);
                    (shape.left..shape.right).contains(&x) && (shape.top..shape.bottom).contains(&y)
                });
                assert_eq!(pixel, covering.map_or([0; 4], |(_, paint)| paint.colour.channels()));
                seen += 1;
            }
            Ok::<(), ()>(())
        })
        .unwrap();
        assert_eq!(seen, 450 * 300);
    }
}
