//! Bars that share a pixel column. Nothing is averaged: a column reaches as far as its longest
//! bars do, and a darker mark shows its minimum.

use std::ops::Range;

use super::Stage;
use crate::chart::model::{Extent, Layer, Segment, Spot};
use crate::chart::paint::{Paint, faded, opacity};
use crate::chart::plane::{Edges, Plane};
use crate::chart::scene::{Bar, Panel, Scene};
use crate::chart::settings::Layout;
use ochre::Colour;

/// The length of the mark at a column's minimum.
const MARK: f64 = 2.0;

pub(super) fn draw(stage: &Stage, plane: &Plane, panel: &mut Panel, scene: &mut Scene) {
    let model = stage.model;
    let known = stage.colouring.known_slots();
    let mut pen = Pen { stage, plane, panel, bars: &mut scene.bars, segments: Vec::new() };
    for (along, slots) in columns(stage, plane) {
        let reach = pen.column(&model.values, along, &slots, model.highlights.is_none());
        if slots.len() > 1 {
            pen.mark_minimum(along, reach);
        }
        if let Some(highlights) = &model.highlights {
            pen.column(highlights, along, &slots, true);
            continue;
        }
        let first = known.partition_point(|range| range.end <= slots.start);
        for range in known[first..].iter().take_while(|range| range.start < slots.end) {
            let picked = range.start.max(slots.start)..range.end.min(slots.end);
            if picked != slots {
                pen.picked(along, &picked);
            }
        }
    }
}

/// Pixel columns, or whole slots where those are wider but still too thin for their clusters.
pub(super) fn columns(stage: &Stage, plane: &Plane) -> Vec<(Edges, Range<usize>)> {
    if plane.step() < stage.hairline() {
        return plane.pixel_columns(stage.hairline()).collect();
    }
    let slots = plane.window.slots().map(|slot| slot..slot + 1);
    slots.map(|slot| (plane.slot_edges(&slot), slot)).collect()
}

struct Pen<'a> {
    stage: &'a Stage<'a>,
    plane: &'a Plane,
    panel: &'a mut Panel,
    bars: &'a mut Vec<Bar>,
    /// Those of the column in hand.
    segments: Vec<Segment>,
}

impl Pen<'_> {
    /// Returns how far the bars reach.
    fn column(&mut self, layer: &Layer, along: Edges, slots: &Range<usize>, may_be_lit: bool) -> Extent {
        let reach = self.gather(layer, slots);
        for index in 0..self.segments.len() {
            let segment = self.segments[index];
            self.add(segment, along, slots, may_be_lit && self.stage.colouring.covers(segment.spot));
        }
        reach
    }

    fn picked(&mut self, along: Edges, slots: &Range<usize>) {
        self.gather(&self.stage.model.values, slots);
        for index in 0..self.segments.len() {
            let segment = self.segments[index];
            if self.stage.colouring.covers(segment.spot) {
                self.add(segment, along, slots, true);
            }
        }
    }

    fn add(&mut self, segment: Segment, along: Edges, slots: &Range<usize>, lit: bool) {
        let rect = self.plane.bar(along, segment.from, segment.to, self.stage.least_length(segment));
        // A sliver of a stack would be painted a whole pixel long, over its neighbour.
        if let Some(rect) = rect.filter(|rect| rect.width.min(rect.height) * self.stage.ratio > 0.25) {
            self.panel.fill(rect, self.stage.colouring.bar(segment.spot, lit));
            self.bars.push(Bar { rect, spot: segment.spot, crowd: slots.clone(), lit });
        }
    }

    /// The tallest and deepest stacks, or each series' longest bars with the shorter in front.
    /// Returns how far they reach.
    fn gather(&mut self, layer: &Layer, slots: &Range<usize>) -> Extent {
        let (model, segments) = (self.stage.model, &mut self.segments);
        segments.clear();
        if let Some([mut ups, downs]) = layer.stack_extents(slots) {
            if !ups.is_empty() {
                segments.extend(model.segments(layer, ups.max_row).filter(|segment| segment.to >= 0.0));
            }
            // Shares of two different stacks could add up to more than the whole.
            let deepest =
                if model.layout() == Layout::Percent && !ups.is_empty() { ups.max_row } else { downs.min_row };
            if !downs.is_empty() {
                segments.extend(model.segments(layer, deepest).filter(|segment| segment.to < 0.0));
            }
            ups.include(&downs);
            return ups;
        }
        let mut reach = Extent::EMPTY;
        for series in 0..layer.series.len() {
            let extent = layer.series_extent(series, slots.clone());
            reach.include(&extent);
            let ends =
                [(extent.max >= 0.0, extent.max_row, extent.max), (extent.min < 0.0, extent.min_row, extent.min)];
            let ends = ends.into_iter().filter(|end| end.0);
            segments.extend(ends.map(|(_, slot, to)| Segment { spot: Spot { slot, series }, from: 0.0, to }));
        }
        segments.sort_unstable_by(|a, b| a.to.abs().total_cmp(&b.to.abs()));
        let (mut up, mut down) = (0.0, 0.0);
        for segment in segments {
            segment.from = std::mem::replace(if segment.to < 0.0 { &mut down } else { &mut up }, segment.to);
        }
        reach
    }

    fn mark_minimum(&mut self, along: Edges, reach: Extent) {
        let (model, plane) = (self.stage.model, self.plane);
        let Some(painted) = self.panel.fills.last().filter(|_| !self.segments.is_empty()) else {
            return;
        };
        let (low, high) = (plane.across(reach.min), plane.across(reach.max));
        // The colour must still reach the maximum.
        if model.layout() == Layout::Percent || (high - low).abs() < MARK * 2.0 || !plane.scale.contains(reach.min) {
            return;
        }
        let theme = &model.environment.theme;
        let colour = painted.paint.colour;
        let darker = colour.mix(faded(Colour::BLACK, opacity(colour)), 0.45);
        let paint = Paint::from(if theme.high_contrast.is_some() { theme.background } else { darker });
        let Some(along) = plane.clip(along) else { return };
        self.panel.fill(plane.rect(along, (low, low + plane.growth() * MARK)), paint);
    }
}
