//! A line through the values of each series.

use std::ops::Range;

use super::dots::Dots;
use crate::geometry::Rect;
use crate::plot::paint::{Paint, Pattern};
use crate::plot::panel::{Edges, Panel};
use crate::plot::part::Part;
use crate::plot::pen::{Mark, Pen};
use crate::plot::region::Region;
use crate::plot::scale::Domain;
use crate::plot::shape::{Geometry, Shape};
use crate::plot::values::Values;

/// With fewer pixels than this for each value, markers would run into each other.
const MARKERS_FROM: f64 = 12.0;
/// With fewer pixels than this for each value, a wide line would hide its own turns.
const FULL_WIDTH_FROM: f64 = 2.0;

/// A line for each series. A blank breaks it, and a value between two blanks is a dot.
///
/// Where values share a pixel column, the line runs through the lowest and the highest of them, so
/// no spike is lost.
#[derive(Clone)]
pub struct Line<'a> {
    dots: Dots<'a>,
    width: f64,
    markers: bool,
}

impl<'a> Line<'a> {
    /// Lines 2 pixels wide, without markers. Values are never stacked.
    pub fn new(values: Values<'a>) -> Self {
        Self { dots: Dots::new(values), width: 2.0, markers: false }
    }

    /// Sets the width, in CSS pixels.
    #[must_use]
    pub fn with_width(self, width: f64) -> Self {
        Self { width, dots: self.dots.with_radius(width / 2.0 + 2.0), ..self }
    }

    /// Puts a dot on each value, where they are far enough apart.
    #[must_use]
    pub fn with_markers(self, markers: bool) -> Self {
        Self { markers, ..self }
    }

    /// Numbers the series from here, when another mark has the earlier ones.
    #[must_use]
    pub fn from_series(self, first_series: usize) -> Self {
        Self { dots: self.dots.from_series(first_series), ..self }
    }

    /// The unbroken runs of a series. Each vertex is a slot, with all the slots of its column.
    fn runs(&self, series: usize, columns: &[Range<usize>]) -> Vec<Vec<(usize, Range<usize>)>> {
        let (mut runs, mut run) = (Vec::new(), Vec::new());
        for slots in columns {
            let before = run.len();
            run.extend(self.dots.extremes(series, slots.clone()).map(|slot| (slot, slots.clone())));
            if run.len() == before && before > 0 {
                runs.push(std::mem::take(&mut run));
            }
        }
        runs.extend((!run.is_empty()).then_some(run));
        runs
    }

    fn path(&self, panel: &Panel, series: usize, run: &[(usize, Range<usize>)], width: f64) -> Geometry {
        let place = |slot: usize| (panel.middle(slot), panel.across(self.dots.values.series()[series][slot]));
        let mut places: Vec<Edges> = run.iter().map(|(slot, _)| place(*slot)).collect();
        // A vertex out of view moves along its line to the edge.
        let ((first, last), end) = (panel.along_edges(), places.len() - 1);
        for (outer, inner) in [(0, 1), (end, end - 1)] {
            let ((along, across), towards) = (places[outer], places[inner]);
            let edge = along.max(first).min(last);
            if edge != along && towards.0 != along {
                let share = ((edge - along) / (towards.0 - along)).clamp(0.0, 1.0);
                places[outer] = (edge, across + (towards.1 - across) * share);
            }
        }
        let points = places.into_iter().map(|(along, across)| panel.point(along.max(first).min(last), across));
        Geometry::Path(points.collect(), width)
    }
}

impl Mark for Line<'_> {
    fn domain(&self) -> Domain {
        self.dots.domain()
    }

    fn draw(&self, panel: &Panel, pen: &mut Pen) {
        let (colouring, mut columns) = (pen.colouring, Vec::new());
        let inside: Vec<_> = panel.columns().into_iter().map(|(_, slots)| slots).collect();
        let pitch = panel.length() / panel.slots().len().max(1) as f64;
        // The neighbours just out of view lead the line to the edges.
        let in_view = inside.first().zip(inside.last()).map_or(panel.slots(), |(first, last)| first.start..last.end);
        columns.extend(in_view.start.checked_sub(1).map(|slot| slot..slot + 1));
        columns.extend(inside);
        columns.push(in_view.end..in_view.end + 1);
        let width = if pitch < FULL_WIDTH_FROM { panel.hairline().min(self.width) } else { self.width };
        let selected = colouring.selected_slots(panel.number);
        // In high contrast a line has the colour of the bars, and needs a margin to show on them.
        let margin = pen.environment.theme.high_contrast.map(|_| pen.environment.theme.background);

        for series in 0..self.dots.values.series().len() {
            let number = self.dots.first_series + series;
            let all_lit = !colouring.has_selection() || colouring.is_series_selected(number);
            let marker = |pen: &mut Pen, region: &Region, dot: Geometry| {
                if let (Some(margin), &Geometry::Dot(centre, radius)) = (margin, &dot) {
                    pen.scene.add(Shape::new(Geometry::Dot(centre, radius + 1.5), margin));
                }
                let paint = Paint::new(pen.paint(region.part, region.lit).colour, Pattern::Solid);
                pen.scene.add(Shape::new(dot, paint).of(region.part));
            };
            for run in self.runs(series, &columns) {
                let first = panel.part(run[0].0, number);
                if run.len() > 1 {
                    if let Some(margin) = margin {
                        pen.scene.add(Shape::new(self.path(panel, series, &run, width + 3.0), margin));
                    }
                    pen.scene
                        .add(Shape::new(self.path(panel, series, &run, width), pen.paint(first, all_lit)).of(first));
                }
                let has_dots = run.len() == 1 || (self.markers && pitch >= MARKERS_FROM);
                for (slot, slots) in run {
                    let Some((region, dot)) = self.dots.region(panel, slot, series) else { continue };
                    let alone = !all_lit && slots.len() == 1 && colouring.is_selected(region.part);
                    let region = Region { slots, lit: all_lit || alone, ..region };
                    if has_dots || alone {
                        marker(pen, &region, dot);
                    }
                    pen.scene.regions.push(region);
                }
            }
            // A selected value shows even where its pixel column is drawn by others.
            for slots in columns.iter().filter(|slots| !all_lit && slots.len() > 1) {
                let Some(range) = selected.get(selected.partition_point(|range| range.end <= slots.start)) else {
                    break;
                };
                let within = range.start.max(slots.start)..range.end.min(slots.end);
                for (region, dot) in
                    self.dots.extremes(series, within).filter_map(|at| self.dots.region(panel, at, series))
                {
                    if colouring.is_selected(region.part) {
                        marker(pen, &region, dot);
                        pen.scene.regions.push(region);
                    }
                }
            }
        }
    }

    fn locate(&self, panel: &Panel, part: Part) -> Option<Rect> {
        self.dots.locate(panel, part)
    }
}
