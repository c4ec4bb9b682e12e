//! Paints a scene on the canvas, in device pixels.

use plotters_backend::{BackendColor, DrawingBackend};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, ImageData, Node};

use crate::chart::{Font, Label, MeasureText, Panel, Pixels, Scene, opacity, rasterise, runs_right_to_left};
use ochre::dom::Canvas;
use ochre::geometry::{Rect, Size};
use ochre::{Colour, Result};

/// One canvas call costs about as much as filling and copying this many pixels.
const PIXELS_PER_CALL: usize = 1500;
/// From the middle of a line of text down to its baseline, in font sizes.
const BASELINE: f64 = 0.35;

#[wasm_bindgen]
extern "C" {
    /// The context's text properties that web-sys lacks.
    type TextState;
    #[wasm_bindgen(method, setter, js_name = fontKerning)]
    fn set_font_kerning(this: &TextState, kerning: &str);
    #[wasm_bindgen(method, setter, js_name = textRendering)]
    fn set_text_rendering(this: &TextState, rendering: &str);
    #[wasm_bindgen(method, setter)]
    fn set_direction(this: &TextState, direction: &str);
}

pub(super) struct Painter {
    canvas: Canvas,
    backend: CanvasBackend,
}

impl Painter {
    pub fn new(parent: &Node) -> Result<Self> {
        let canvas = Canvas::new(parent, "ochre-bars-canvas")?;
        canvas.element().set_attribute("aria-hidden", "true")?;
        let backend = CanvasBackend::with_canvas_object(canvas.element().clone()).ok_or(JsValue::from("getContext"))?;
        Ok(Self { canvas, backend })
    }

    pub fn measurer(&self) -> Measurer {
        Measurer(self.canvas.context().clone())
    }

    /// Returns the device pixels in a CSS pixel.
    pub fn resize(&self, size: Size, scale: f64) -> Result<f64> {
        let ratio = self.canvas.resize(size, scale)?;
        // Letters keep the widths that layout added up, at any zoom.
        let text: &TextState = self.canvas.context().unchecked_ref();
        text.set_font_kerning("none");
        text.set_text_rendering("geometricPrecision");
        Ok(ratio)
    }

    pub fn paint(&mut self, scene: &Scene, ratio: f64) -> Result<()> {
        let element = self.canvas.element();
        self.canvas.context().clear_rect(0.0, 0.0, element.width().into(), element.height().into());
        for panel in &scene.panels {
            self.panel(panel, ratio)?;
        }
        for &(rect, colour) in &scene.rules {
            self.fill(rect, colour, ratio)?;
        }
        for label in &scene.labels {
            if let Some(backing) = label.backing {
                let bounds = label.bounds();
                self.fill(Rect { x: bounds.x - 2.0, width: bounds.width + 4.0, ..bounds }, backing, ratio)?;
            }
        }
        self.write(&scene.labels, ratio)
    }

    fn panel(&mut self, panel: &Panel, ratio: f64) -> Result<()> {
        let area = Pixels::snap(panel.area, ratio);
        let few = panel.fills.len() * PIXELS_PER_CALL < area.width() * area.height() || panel.fills.len() == 1;
        if few && panel.fills.iter().all(|fill| fill.paint.texture.is_solid()) {
            return panel.fills.iter().try_for_each(|fill| self.replace(fill.rect, fill.paint.colour, ratio));
        }
        rasterise(panel, ratio, |band, bytes| {
            let image = ImageData::new_with_u8_clamped_array(Clamped(bytes), band.width() as u32)?;
            Ok(self.canvas.context().put_image_data(&image, band.left as f64, band.top as f64)?)
        })
    }

    /// As in a rasterised panel, no gridline shows through a dimmed bar.
    fn replace(&mut self, rect: Rect, colour: Colour, ratio: f64) -> Result<()> {
        if opacity(colour) < 1.0 {
            let area = Pixels::snap(rect, ratio);
            let (width, height) = (area.width() as f64, area.height() as f64);
            self.canvas.context().clear_rect(area.left as f64, area.top as f64, width, height);
        }
        self.fill(rect, colour, ratio)
    }

    fn fill(&mut self, rect: Rect, colour: Colour, ratio: f64) -> Result<()> {
        let (Pixels { left, top, right, bottom }, [red, green, blue, _]) =
            (Pixels::snap(rect, ratio), colour.channels());
        let style = BackendColor { alpha: opacity(colour), rgb: (red, green, blue) };
        let drawn = self.backend.draw_rect((left as i32, top as i32), (right as i32, bottom as i32), &style, true);
        Ok(drawn.map_err(|error| JsValue::from(error.to_string()))?)
    }

    /// plotters-canvas turns text only by quarters, and sets the font anew for every label.
    fn write(&self, labels: &[Label], ratio: f64) -> Result<()> {
        let context = self.canvas.context();
        let text: &TextState = context.unchecked_ref();
        context.set_text_align("left");
        let (mut font, mut colour, mut right_to_left) = (None, None, None);
        for label in labels {
            if font.replace(&label.font) != Some(&label.font) {
                context.set_font(&css_font(&label.font));
            }
            if colour.replace(label.colour) != Some(label.colour) {
                context.set_fill_style_str(&label.colour.to_string());
            }
            let reversed = runs_right_to_left(&label.text);
            if right_to_left.replace(reversed) != Some(reversed) {
                text.set_direction(if reversed { "rtl" } else { "ltr" });
            }
            let ((sin, cos), drop) = (label.angle.sin_cos(), label.font.size * BASELINE);
            let (x, y) = (label.origin.x + drop * sin, label.origin.y + drop * cos);
            let (sin, cos) = (snap(sin) * ratio, snap(cos) * ratio);
            context.set_transform(cos, -sin, sin, cos, (x * ratio).round(), (y * ratio).round())?;
            context.fill_text(&label.text, 0.0, 0.0)?;
        }
        Ok(context.reset_transform()?)
    }
}

/// Makes a quarter turn exact, which keeps its text on the pixel grid.
fn snap(part: f64) -> f64 {
    if part.abs() < 1e-9 { 0.0 } else { part }
}

pub(super) fn css_font(font: &Font) -> String {
    format!("{} {:.2}px {}, sans-serif", if font.bold { 600 } else { 400 }, font.size, font.family)
}

pub(super) struct Measurer(CanvasRenderingContext2d);

impl MeasureText for Measurer {
    fn width(&self, text: &str, font: &Font) -> f64 {
        self.0.set_font(&css_font(font));
        self.0.measure_text(text).map_or(0.0, |metrics| metrics.width())
    }
}
