//! Bars that share a pixel column.

use std::ops::Range;

use super::style::Style;
use super::{Bars, least_length};
use crate::Colour;
use crate::plot::panel::{Edges, Panel};
use crate::plot::pen::Pen;
use crate::plot::region::Region;
use crate::plot::shape::Shape;
use crate::plot::values::{Extent, Segment, Stacking, Values};

/// The length of the mark at a column's minimum.
const MINIMUM_MARK: f64 = 2.0;
/// With this many bars in a column, that mark is as dark as it gets.
const DARKEST_FROM: usize = 15;

pub(super) fn draw(bars: &Bars, panel: &Panel, pen: &mut Pen) {
    let selected = pen.colouring.selected_slots(panel.number);
    let columns = panel.columns();
    // Each column has a bar and its minimum, as a rule.
    pen.scene.reserve(columns.len(), 2 * columns.len());
    let (values, style) = (&bars.values, bars.style);
    let mut crowd =
        Crowd { values, style, panel, pen, segments: Vec::new(), latest: None, shades: [None; DARKEST_FROM + 1] };
    for (along, slots) in columns {
        let reach = crowd.column(&bars.values, along, &slots, bars.highlights.is_none());
        if slots.len() > 1 {
            crowd.mark_minimum(along, reach, slots.len());
        }
        if let Some(highlights) = &bars.highlights {
            crowd.column(highlights, along, &slots, true);
            continue;
        }
        let first = selected.partition_point(|range| range.end <= slots.start);
        for range in selected[first..].iter().take_while(|range| range.start < slots.end) {
            let within = range.start.max(slots.start)..range.end.min(slots.end);
            if within != slots {
                crowd.selected(along, &within);
            }
        }
    }
}

struct Crowd<'a, 'p> {
    values: &'a Values<'a>,
    style: Style,
    panel: &'a Panel,
    pen: &'a mut Pen<'p>,
    /// Those of the column in hand.
    segments: Vec<Segment>,
    /// The colour of the last bar drawn in it.
    latest: Option<Colour>,
    /// By the number of bars in a column: the last colour that had its minimum marked, and the mark's.
    shades: [Option<(Colour, Colour)>; DARKEST_FROM + 1],
}

impl Crowd<'_, '_> {
    /// Returns how far the bars reach.
    fn column(&mut self, values: &Values, along: Edges, slots: &Range<usize>, may_be_lit: bool) -> Extent {
        let reach = self.gather(values, slots);
        self.latest = None;
        for index in 0..self.segments.len() {
            let segment = self.segments[index];
            self.add(segment, along, slots, may_be_lit && self.is_lit(segment));
        }
        reach
    }

    fn selected(&mut self, along: Edges, slots: &Range<usize>) {
        self.gather(self.values, slots);
        for index in 0..self.segments.len() {
            let segment = self.segments[index];
            if self.is_lit(segment) {
                self.add(segment, along, slots, true);
            }
        }
    }

    fn is_lit(&self, segment: Segment) -> bool {
        self.pen.colouring.is_lit(self.panel.part(segment.slot, segment.series))
    }

    fn add(&mut self, segment: Segment, along: Edges, slots: &Range<usize>, lit: bool) {
        let (panel, part) = (self.panel, self.panel.part(segment.slot, segment.series));
        let rect = panel.bar(along, segment.from, segment.to, least_length(panel, segment));
        // A sliver of a stack would be painted a whole pixel long, over its neighbour.
        if let Some(rect) = rect.filter(|rect| rect.width.min(rect.height) * panel.ratio > 0.25) {
            self.latest = Some(self.style.draw(
                Region { slots: slots.clone(), ..Region::new(rect, part, lit) },
                segment,
                panel,
                self.pen,
            ));
        }
    }

    /// Finds the tallest and deepest stacks, or each series' longest bars with the shorter in front.
    /// Returns how far they reach.
    fn gather(&mut self, values: &Values, slots: &Range<usize>) -> Extent {
        let (whole, segments) = (self.values, &mut self.segments);
        segments.clear();
        if let Some([mut ups, downs]) = values.stack_extents(slots) {
            let stack = |slot: usize| values.segments_over(slot, whole.divisor(slot));
            if !ups.is_empty() {
                segments.extend(stack(ups.max_slot).filter(|segment| segment.to >= 0.0));
            }
            // Shares of two different stacks could add up to more than the whole.
            let one_stack = values.stacking() == Stacking::Shares && !ups.is_empty();
            if !downs.is_empty() {
                let deepest = if one_stack { ups.max_slot } else { downs.min_slot };
                segments.extend(stack(deepest).filter(|segment| segment.to < 0.0));
            }
            ups.include(&downs);
            return ups;
        }
        let mut reach = Extent::EMPTY;
        for series in 0..values.series().len() {
            let extent = values.series_extent(series, slots.clone());
            reach.include(&extent);
            let mut insert = |slot: usize, to: f64| {
                let place = segments.partition_point(|shorter| shorter.to.abs() <= to.abs());
                segments.insert(place, Segment { slot, series, from: 0.0, to });
            };
            if extent.max >= 0.0 {
                insert(extent.max_slot, extent.max);
            }
            if extent.min < 0.0 {
                insert(extent.min_slot, extent.min);
            }
        }
        let (mut up, mut down) = (0.0, 0.0);
        for segment in segments {
            segment.from = std::mem::replace(if segment.to < 0.0 { &mut down } else { &mut up }, segment.to);
        }
        reach
    }

    fn mark_minimum(&mut self, along: Edges, reach: Extent, count: usize) {
        let (panel, theme) = (self.panel, &self.pen.environment.theme);
        let (Some(colour), Some(along)) = (self.latest, panel.clip(along)) else { return };
        let (low, high) = (panel.across(reach.min), panel.across(reach.max));
        // The colour must still reach the maximum.
        let fits = (high - low).abs() >= MINIMUM_MARK * 2.0 && panel.scale.contains(reach.min);
        if fits && self.values.stacking() != Stacking::Shares {
            // The minima of a few bars each are scattered, and would look like dust if they were as dark.
            let shade = &mut self.shades[count.min(DARKEST_FROM)];
            shade.take_if(|(known, _)| *known != colour);
            let mix = || colour.mix(Colour::BLACK.faded(colour.opacity()), (0.08 + count as f64 * 0.025).min(0.45));
            let darker = shade.get_or_insert_with(|| (colour, mix())).1;
            let colour = if theme.high_contrast.is_some() { theme.background } else { darker };
            self.pen.scene.add(Shape::new(panel.rect(along, (low, low + panel.growth() * MINIMUM_MARK)), colour));
        }
    }
}
