//! Category labels, which wrap, turn, shorten or thin out so that they never overlap.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, SQRT_2};
use std::rc::Rc;

use super::levels::Levels;
use super::room::{Room, Side};
use super::{GAP, Stage};
use crate::chart::model::Model;
use crate::chart::paint::faded;
use crate::chart::plane::{Plane, Window};
use crate::chart::scene::{Label, Scene};
use crate::chart::settings::Rotation;
use crate::chart::typeset::Face;
use ochre::Colour;
use ochre::data::Value;
use ochre::geometry::{Point, Rect};

/// Labels read to choose a style. They come from the whole axis, so scrolling never changes it.
const SAMPLE: usize = 64;
/// Beyond this many slots for each turned label, a few level ones read better.
const MOST_TURNED_STRIDE: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    /// Level text on up to this many lines.
    Level(usize),
    /// Level text on two lines of at most this width.
    Folded(f64),
    /// Turned by this angle.
    Turned(f64),
}

pub(super) struct CategoryAxis {
    face: Rc<Face>,
    colour: Colour,
    strip: Rect,
    style: Style,
    /// Every so many slots get a label.
    stride: usize,
    levels: Option<Levels>,
}

impl CategoryAxis {
    pub fn place(stage: &Stage, room: &mut Room, window: Window) -> Option<Self> {
        let model = stage.model;
        let settings = &model.settings.category_axis;
        let face = model.environment.face(&settings.font_family, settings.font_size, false);
        let line = face.line_height();
        let (length, depth) = stage.length_and_depth(room.0);
        if !settings.show || model.level_count() == 0 || depth < line * 4.0 || length < line * 2.0 {
            return None;
        }
        let step = length / window.span;
        let levels = Levels::place(stage, room, &face, step);
        let slots = sample(model.len());
        let texts: Vec<String> = slots.iter().map(|&slot| text(model, slot, levels.is_some())).collect();
        let widest = face.widest(&texts).ceil();
        // However narrow the chart, labels beside the bars keep room for a short word.
        let least = if stage.upright() { line } else { (line * 4.0).min(depth * 0.45) };
        let deepest = (depth * settings.max_size / 100.0).max(least).floor();

        let (style, stride, thickness) = if stage.upright() {
            let fit = Fit { face: &face, texts: &texts, widest, step, length, deepest };
            fit.choose(settings.rotation, is_sequence(model, &slots))
        } else {
            let lines = ((step / line) as usize).clamp(1, 3);
            let stride = if step >= line { 1.0 } else { (line * 1.8 / step).ceil() };
            (Style::Level(lines), stride as usize, widest.min(deepest))
        };
        let strip = room.take(if stage.upright() { Side::Bottom } else { Side::Left }, thickness + GAP);
        let colour = model.environment.theme.ink(settings.colour);
        Some(Self { face, colour, strip, style, stride: rounded(stride), levels })
    }

    pub fn draw(&self, stage: &Stage, plane: &Plane, scene: &mut Scene) {
        let (first, last) = plane.along_edges();
        let slots = plane.window.slots();
        for slot in (slots.start.next_multiple_of(self.stride)..slots.end).step_by(self.stride) {
            let along = plane.along(slot as f64 + 0.5);
            if !(first..=last).contains(&along) {
                continue;
            }
            let text = text(stage.model, slot, self.levels.is_some());
            let labels = match self.style {
                Style::Turned(angle) => self.turned(stage, &text, along, angle).into_iter().collect(),
                Style::Level(lines) if plane.upright => self.beneath(stage, plane, &text, along, lines, plane.length()),
                Style::Folded(width) => self.beneath(stage, plane, &text, along, 2, width),
                Style::Level(lines) => self.beside(plane, &text, along, lines),
            };
            if self.stride > 1 && !labels.is_empty() {
                let edge = plane.across_edges().0;
                let tick = plane.rect((along - 0.5, along + 0.5), (edge, edge - plane.growth() * 3.0));
                scene.rules.push((tick, stage.model.environment.theme.or_foreground(faded(self.colour, 0.5))));
            }
            scene.labels.extend(labels);
        }
        scene.category_strip = if self.stride == 1 { self.strip } else { Rect::default() };
        scene.slanted = self.style == Style::Turned(FRAC_PI_4);
        if let Some(levels) = &self.levels {
            levels.draw(stage, plane, &self.face, self.colour, scene);
        }
    }

    fn turned(&self, stage: &Stage, text: &str, along: f64, angle: f64) -> Option<Label> {
        let (rise, run) = angle.sin_cos();
        let half = self.face.line_height() / 2.0;
        let end = Point::new(along, self.strip.y + GAP + half * run);
        let downwards = (self.strip.bottom() - end.y - half * run) / rise;
        let leftwards = (along - self.left_limit(stage) - half * rise) / run.max(1e-9);
        let text = self.face.shorten(text, downwards.min(leftwards) + 1e-6);
        let fits = !text.is_empty() && along + half * rise <= stage.size.width;
        fits.then(|| Label::new(text, &self.face, self.colour).turned(angle).at(end, Label::END))
    }

    /// Labels may spread under the value axis, but not under a legend beside it.
    fn left_limit(&self, stage: &Stage) -> f64 {
        if super::legend::is_on_the_left(stage) { self.strip.x } else { 0.0 }
    }

    fn beneath(&self, stage: &Stage, plane: &Plane, text: &str, along: f64, lines: usize, width: f64) -> Vec<Label> {
        let room = plane.step() * self.stride as f64 - GAP;
        let (left, right) = (self.left_limit(stage), plane.area.right() + 1.0);
        let texts = self.face.wrap(text, room.min(width), lines);
        let half = self.face.widest(&texts) / 2.0;
        // A label at either end may move inwards, within the room that is its own.
        let x = along.max(left + half).min(right - half);
        if (x - along).abs() + half > room / 2.0 + 1e-6 {
            return Vec::new();
        }
        self.stack(texts, Point::new(x, self.strip.y + GAP), Label::MIDDLE)
    }

    fn beside(&self, plane: &Plane, text: &str, along: f64, lines: usize) -> Vec<Label> {
        let texts = self.face.wrap(text, self.strip.width - GAP, lines);
        let half = texts.len() as f64 * self.face.line_height() / 2.0;
        let spare = (plane.step() * self.stride as f64 / 2.0 - half).max(0.0);
        let y = along.max(plane.area.y + half - GAP / 2.0).min(plane.area.bottom() - half);
        if (y - along).abs() > spare + 1e-6 && !self.starts_the_axis(plane, along, y) {
            return Vec::new();
        }
        self.stack(texts, Point::new(self.strip.right() - GAP, y - half), Label::END)
    }

    /// Whether the first of the thinned labels can move down to `y` and still clear the second.
    fn starts_the_axis(&self, plane: &Plane, along: f64, y: f64) -> bool {
        let pitch = plane.step() * self.stride as f64;
        let next_stays = along + pitch + self.face.line_height() <= plane.area.bottom();
        self.stride > 1 && y > along && y + self.face.line_height() <= along + pitch && next_stays
    }

    fn stack(&self, texts: Vec<String>, top: Point, share: f64) -> Vec<Label> {
        let line = self.face.line_height();
        let labels = texts.into_iter().enumerate().map(|(index, text)| {
            Label::new(text, &self.face, self.colour).at(Point::new(top.x, top.y + line * (index as f64 + 0.5)), share)
        });
        labels.collect()
    }
}

/// What decides the style of labels beneath upright bars.
struct Fit<'a> {
    face: &'a Face,
    texts: &'a [String],
    widest: f64,
    step: f64,
    length: f64,
    deepest: f64,
}

impl Fit<'_> {
    /// The style, the stride and the height.
    fn choose(&self, rotation: Rotation, is_sequence: bool) -> (Style, usize, f64) {
        let line = self.face.line_height();
        let most_lines = ((self.deepest / line) as usize).clamp(1, 3);
        let level = |lines: usize| (Style::Level(lines), 1, lines as f64 * line);
        let needed = self.texts.iter().try_fold(1, |lines: usize, text| {
            Some(lines.max(self.face.lines_needed(text, self.step - GAP, most_lines)?))
        });
        match (rotation, needed) {
            (Rotation::Slanted, _) => self.turned(FRAC_PI_4),
            (Rotation::Upright, _) => self.turned(FRAC_PI_2),
            (_, Some(lines)) => level(lines),
            (Rotation::Level, _) if self.step >= line * 2.5 && !is_sequence => level(most_lines),
            (Rotation::Level, _) => self.thinned(),
            _ if is_sequence || self.step * MOST_TURNED_STRIDE < line * SQRT_2 => self.thinned(),
            // Level labels lose fewer letters than turned ones would.
            _ if (self.step - GAP) * most_lines as f64 >= self.deepest * SQRT_2 && self.step >= line * 4.5 => {
                level(most_lines)
            }
            _ if (line..line * SQRT_2).contains(&self.step) => self.turned(FRAC_PI_2),
            _ => self.turned(FRAC_PI_4),
        }
    }

    fn turned(&self, angle: f64) -> (Style, usize, f64) {
        let line = self.face.line_height();
        let (pitch, height) = if angle == FRAC_PI_2 {
            (line, self.widest)
        } else {
            (line * SQRT_2, (self.widest + line) * FRAC_1_SQRT_2)
        };
        (Style::Turned(angle), (pitch / self.step).ceil() as usize, height.ceil().min(self.deepest))
    }

    fn thinned(&self) -> (Style, usize, f64) {
        let line = self.face.line_height();
        // Long labels take a second line, so that several still fit along the axis.
        let most = (self.length / 6.0).clamp(line * 6.0, line * 12.0).min(self.length / 2.0);
        let folds = self.widest > most && self.deepest >= line * 2.0;
        let (style, height) = if folds { (Style::Folded(most), line * 2.0) } else { (Style::Level(1), line) };
        let pitch = self.widest.min(most) + if self.step < line { line * 2.0 } else { GAP * 2.0 };
        (style, (pitch / self.step).ceil() as usize, height)
    }
}

fn text(model: &Model, slot: usize, innermost_only: bool) -> String {
    if innermost_only { model.level_label(slot, model.level_count() - 1) } else { model.label(slot) }
}

/// The next number with one significant digit, so that labels fall on round rows and stay put
/// while the chart is resized.
fn rounded(stride: usize) -> usize {
    let stride = stride.max(1);
    stride.next_multiple_of(10usize.pow(stride.ilog10()))
}

fn sample(len: usize) -> Vec<usize> {
    let count = len.min(SAMPLE);
    (0..count).map(|index| index * (len - 1) / (count - 1).max(1)).collect()
}

/// Dates and numbers in order need no label on every bar: the reader can tell what lies between.
fn is_sequence(model: &Model, slots: &[usize]) -> bool {
    let mut places = Vec::new();
    for &slot in slots {
        match model.level_value(slot, 0) {
            Some(Value::Number(number)) => places.push(number),
            Some(Value::Date(date)) => places.push(date.wall_millis() as f64),
            Some(Value::Blank) => {}
            _ => return false,
        }
    }
    model.level_count() == 1 && (places.is_sorted() || places.iter().rev().is_sorted())
}
