//! Fills rectangles straight into pixels. For hundreds of thin bars that is several times faster
//! than a canvas call for each, and it can draw textures.

use super::paint::{Paint, Pattern};
use super::scene::Layer;
use crate::geometry::Rect;

/// Pixels that are handed over at once: few enough to stay in the processor's cache, whatever the chart's size.
const BATCH_PIXELS: usize = 1 << 16;
/// In a deeper band, fewer shapes cross it whole.
const BAND_ROWS: usize = 36;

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

    /// From the top, at most `rows` lines at a time.
    fn parts(self, rows: usize) -> impl Iterator<Item = Self> {
        (self.top..self.bottom).step_by(rows).map(move |top| Self {
            top,
            bottom: (top + rows).min(self.bottom),
            ..self
        })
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

/// Draws `layer` band by band, handing the RGBA bytes of a few to `put` at a time. A later fill replaces
/// the pixels of an earlier one.
pub(super) fn rasterise<E>(
    layer: &Layer,
    ratio: f64,
    mut put: impl FnMut(Pixels, &[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let area = Pixels::snap(layer.area, ratio);
    let mut shapes = Vec::with_capacity(layer.shapes.len());
    for (rect, paint) in layer.rects() {
        shapes.push((Pixels::snap(rect, ratio), paint));
    }
    let (width, grain) = (area.width(), (ratio.round() as usize).max(1));
    let rows = (BATCH_PIXELS / width).max(1);
    let (mut pixels, mut fronts) = (Vec::with_capacity(width * rows.min(area.height())), vec![0; width]);
    for batch in area.parts(rows) {
        pixels.clear();
        for band in batch.parts(BAND_ROWS) {
            add_band(&mut pixels, &mut fronts, band, &shapes, grain);
        }
        put(batch, pixels.as_flattened())?;
    }
    Ok(())
}

/// Most of a bar crosses whole bands. Those parts are drawn on one line, which is then copied. `fronts` notes the
/// last such shape in each column, which hides all before it.
#[inline(never)]
fn add_band(pixels: &mut Vec<[u8; 4]>, fronts: &mut [usize], band: Pixels, shapes: &[(Pixels, Paint)], grain: usize) {
    let (width, mut others) = (band.width(), Vec::with_capacity(shapes.len()));
    let start = pixels.len();
    pixels.resize(start + width, [0; 4]);
    fronts.fill(0);
    for (index, (shape, paint)) in shapes.iter().enumerate() {
        if shape.bottom <= band.top || shape.top >= band.bottom {
            continue;
        }
        if shape.top <= band.top && shape.bottom >= band.bottom && matches!(paint.pattern, Pattern::Solid) {
            for x in shape.left.max(band.left)..shape.right.min(band.right) {
                (pixels[start + x - band.left], fronts[x - band.left]) = (paint.colour.channels(), index);
            }
        } else {
            others.push(index);
        }
    }
    for _ in 1..band.height() {
        pixels.extend_from_within(start..start + width);
    }
    for index in others {
        let (shape, paint) = shapes[index];
        let Some(part) = shape.within(band) else { continue };
        let lines = &mut pixels[start..][(part.top - band.top) * width..(part.bottom - band.top) * width];
        for x in part.left..part.right {
            let mut at = x - band.left;
            if fronts[at] > index {
                continue;
            }
            if !matches!(paint.pattern, Pattern::Solid) {
                fill_textured((part.top..).zip(lines[at..].iter_mut().step_by(width)), x, shape, paint, grain);
                continue;
            }
            while let Some(pixel) = lines.get_mut(at) {
                *pixel = paint.colour.channels();
                at += width;
            }
        }
    }
}

/// Draws column `x` of `shape`, with an outline around the texture. Each pixel comes with its line.
fn fill_textured<'a>(
    column: impl Iterator<Item = (usize, &'a mut [u8; 4])>,
    x: usize,
    shape: Pixels,
    paint: Paint,
    grain: usize,
) {
    let at_edge = |at: usize, start: usize, end: usize| at < start + grain || at + grain >= end;
    let outlined = paint.pattern == Pattern::Outline || shape.width().min(shape.height()) > 2 * grain;
    for (y, pixel) in column {
        let edge = at_edge(x, shape.left, shape.right) || at_edge(y, shape.top, shape.bottom);
        let inked = (outlined && edge) || paint.pattern.inks(x / grain, y / grain);
        *pixel = if inked { paint.colour.channels() } else { [0; 4] };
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
