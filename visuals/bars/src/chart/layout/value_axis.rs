//! The value axis: its scale, gridlines and tick labels.

use super::room::{Room, Side, encloses};
use super::{GAP, Stage, data_labels};
use crate::chart::paint::faded;
use crate::chart::plane::Plane;
use crate::chart::scale::{Demand, Scale};
use crate::chart::scene::{Label, Panel, Scene};
use crate::chart::settings::{Layout, Units};
use ochre::data::ColumnKind;
use ochre::format::DisplayUnit;
use ochre::geometry::{Point, Rect};

pub(super) struct ValueAxis {
    pub scale: Scale,
    /// One for each tick, unless the labels are hidden.
    labels: Vec<Label>,
}

impl ValueAxis {
    pub fn place(stage: &Stage, room: &mut Room) -> Self {
        let (settings, environment) = (&stage.model.settings.value_axis, stage.model.environment);
        let face = environment.face(&settings.font_family, settings.font_size, false);
        let line = face.line_height();
        // The category labels have yet to take their room, which is seldom more than a quarter.
        let (length, spacing) =
            if stage.upright() { (room.0.height * 0.8, line * 3.2) } else { (room.0.width * 0.75, line * 5.5) };
        let headroom = data_labels::headroom(stage, stage.length_and_depth(room.0).0 - line * 3.0);
        let scale = Scale::new(demand(stage, headroom * 1.2 / length), (length / spacing).min(8.0));
        let colour = environment.theme.ink(settings.colour);
        let texts = tick_texts(stage, &scale);
        let mut labels: Vec<Label> = texts.into_iter().map(|text| Label::new(text, &face, colour)).collect();
        let widest = labels.iter().map(|label| label.width).fold(0.0, f64::max).ceil();
        if !settings.show || widest > room.0.width * 0.35 || room.0.height < line * 4.5 {
            labels.clear();
        } else if stage.upright() {
            room.take(Side::Left, widest + GAP);
            room.take(Side::Top, line / 2.0);
        } else {
            room.take(Side::Bottom, line + GAP / 2.0);
            room.take(Side::Right, labels.last().map_or(0.0, |last| last.width / 2.0));
        }
        Self { scale, labels }
    }

    pub fn draw(self, stage: &Stage, plane: &Plane, panel: &mut Panel, scene: &mut Scene) {
        let theme = &stage.model.environment.theme;
        let rule = |value| plane.rule(plane.along_edges(), value, stage.hairline());
        if stage.model.settings.value_axis.gridlines {
            let colour = faded(theme.foreground, if theme.high_contrast.is_some() { 0.35 } else { 0.12 });
            for &tick in &self.scale.ticks {
                panel.fill(rule(tick), colour);
            }
        }
        if self.scale.contains(0.0) {
            panel.fill(rule(0.0), theme.or_foreground(faded(theme.foreground, 0.4)));
        }

        let whole = Rect::new(0.0, 0.0, stage.size.width, stage.size.height);
        let placed = self.scale.ticks.iter().zip(self.labels).map(|(&tick, label)| {
            let half = label.font.line_height() / 2.0;
            if plane.upright {
                // The lowest label must not dip into the strip of category labels.
                let y = plane.across(tick).min(plane.area.bottom() + GAP - 1.0 - half);
                label.at(Point::new(plane.area.x - GAP, y), Label::END)
            } else {
                let x = plane.across(tick).max(stage.frame().x + label.width / 2.0);
                label.at(Point::new(x, plane.area.bottom() + GAP / 2.0 + half), Label::MIDDLE)
            }
        });
        let placed: Vec<Label> = placed.filter(|label| encloses(whole, label.bounds())).collect();
        let crowded = |a: &Label, b: &Label| Rect { width: a.width + GAP, ..a.bounds() }.intersects(&b.bounds());
        let clear = |&stride: &usize| !placed.iter().zip(placed.iter().skip(stride)).any(|(a, b)| crowded(a, b));
        let stride = (1..placed.len()).find(clear).unwrap_or(placed.len().max(1));
        scene.labels.extend(placed.into_iter().step_by(stride));
    }
}

/// `headroom` is the share of the axis that labels beyond the longest bars need.
fn demand(stage: &Stage, headroom: f64) -> Demand {
    let model = stage.model;
    let (log, percent) = (model.is_logarithmic(), model.layout() == Layout::Percent);
    let (mut low, mut high) = if percent {
        model.values.shares()
    } else if log {
        (model.values.extent(0..model.len()).min, model.reach().max)
    } else {
        let reach = model.reach();
        (reach.min, reach.max)
    };
    let constant = &model.settings.constant_line;
    if constant.show && !percent && (constant.value > 0.0 || !log) {
        (low, high) = (low.min(constant.value), high.max(constant.value));
    }
    let share = headroom.min(0.25);
    if log {
        high = (high * (high / low * 10.0).powf(share)).min(f64::MAX);
    } else {
        let sides = f64::from(u8::from(low < 0.0) + u8::from(high > 0.0));
        let extra = (high.max(0.0) / 2.0 - low.min(0.0) / 2.0) * (2.0 * share / (1.0 - sides * share));
        low = if low < 0.0 { (low - extra).max(f64::MIN) } else { low };
        high = if high > 0.0 { (high + extra).min(f64::MAX) } else { high };
    }
    let [min, max] = model.fixed_ends().unwrap_or_default();
    let mut kinds = (0..model.series_count()).map(|series| model.column(series).column().kind());
    let whole = !percent && kinds.all(|kind| kind == ColumnKind::Integer);
    Demand { low, high, min, max, log, whole }
}

fn tick_texts(stage: &Stage, scale: &Scale) -> Vec<String> {
    let (model, ticks) = (stage.model, &scale.ticks);
    let settings = &model.settings.value_axis;
    let formatter = model.formatter(model.shared_format().as_deref());
    let formatter =
        formatter.with_unit(settings.units.into()).with_decimals(settings.decimals.map(|count| count as u8));
    if scale.log {
        return ticks.iter().map(|&tick| formatter.clone().for_axis(tick, tick).number(tick)).collect();
    }
    let largest = ticks.iter().fold(0.0, |largest, tick| tick.abs().max(largest));
    let step = if let [first, second, ..] = ticks[..] { second - first } else { largest };
    // "500" reads better than "0.5K", and is no longer.
    let plain = settings.units == Units::Auto && largest < 10_000.0 && step < 1000.0;
    let formatter = if plain { formatter.with_unit(DisplayUnit::None) } else { formatter }.for_axis(largest, step);
    ticks.iter().map(|&tick| formatter.number(tick)).collect()
}
