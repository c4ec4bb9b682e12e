//! A whole chart from marks alone, with axes, a legend and an overview.

use super::area::Side;
use super::axes::{BandAxis, BandLabels, ContinuousAxis, ValueAxis};
use super::controls::ViewState;
use super::environment::Environment;
use super::legend::{Legend, Swatch};
use super::overview::Overview;
use super::panel::Panel;
use super::part::Part;
use super::pen::{Colouring, Mark, Pen};
use super::positions::{Interval, Positions};
use super::region::Region;
use super::scale::{Domain, Scale};
use super::scene::Scene;
use super::shape::Geometry;
use super::text::one_line;
use crate::Colour;
use crate::format::{DisplayUnit, Formatter};
use crate::geometry::{Rect, Size};
use crate::settings::setting::DEFAULT_FONT;

/// The size of text in Power BI's own charts, in points.
const TEXT_SIZE: f64 = 9.0;

/// Where and how a chart is drawn: everything that its scene depends on but its data.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Figure<'a> {
    /// The language, the theme and text measurement.
    pub environment: &'a Environment,
    /// The size, in CSS pixels.
    pub size: Size,
    /// Device pixels in a CSS pixel.
    pub ratio: f64,
    /// The reader's zoom, scrolling and focus.
    pub view: ViewState,
    /// The colours and the selection.
    pub colouring: &'a dyn Colouring,
}

impl<'a> Figure<'a> {
    /// A figure that the reader has not touched, with the theme's colour for each series.
    pub fn new(environment: &'a Environment, size: Size) -> Self {
        Self { environment, size, ratio: 1.0, view: ViewState::default(), colouring: environment }
    }

    /// A pen for the latest panel of `scene`.
    pub fn pen<'s>(&self, scene: &'s mut Scene) -> Pen<'s>
    where
        'a: 's,
    {
        Pen { focus: self.view.focus, ..Pen::new(scene, self.environment, self.colouring) }
    }
}

impl Colouring for Environment {
    fn colour(&self, part: Part) -> Colour {
        (self.palette)(part.series)
    }
}

/// Marks on one vertical panel, with the axes and the legend that they need.
///
/// ```
/// use ochre::geometry::Size;
/// use ochre::plot::{Bars, Environment, Figure, Plot, Positions, Stacking, Summary};
///
/// let sales: &[f64] = &[4.0, -3.0];
/// let summary = Summary::new(&[sales], Stacking::None);
/// let plot = Plot::new("Sales", Positions::bands(2)).mark(Bars::new(summary.of(vec![sales])));
/// let scene = plot.scene(&Figure::new(&Environment::for_tests(), Size::new(300.0, 200.0)));
/// assert_eq!(scene.regions[0].rect.bottom(), scene.regions[1].rect.y);
/// ```
#[must_use]
pub struct Plot<'a> {
    name: String,
    positions: Positions,
    marks: Vec<Box<dyn Mark + 'a>>,
    series: Vec<String>,
    format: Option<&'a str>,
    labels: Option<Box<dyn Fn(usize) -> String + 'a>>,
}

impl<'a> Plot<'a> {
    /// An empty plot, which a screen reader calls `name`.
    pub fn new(name: impl Into<String>, positions: Positions) -> Self {
        Self { name: name.into(), positions, marks: Vec::new(), series: Vec::new(), format: None, labels: None }
    }

    /// Adds a mark, in front of the earlier ones. All share the value axis.
    pub fn mark(mut self, mark: impl Mark + 'a) -> Self {
        self.marks.push(Box::new(mark));
        self
    }

    /// Names the series. Several get a legend.
    pub fn series(self, names: &[String]) -> Self {
        Self { series: names.iter().map(|name| one_line(name)).collect(), ..self }
    }

    /// Gives the value axis the model's format string.
    pub fn format(self, format: Option<&'a str>) -> Self {
        Self { format, ..self }
    }

    /// Labels the bands by their slot. Numbers and dates label themselves.
    pub fn labels(self, label: impl Fn(usize) -> String + 'a) -> Self {
        Self { labels: Some(Box::new(move |slot| one_line(&label(slot)))), ..self }
    }

    /// Lays the plot out.
    pub fn scene(&self, figure: &Figure) -> Scene {
        let (environment, theme) = (figure.environment, &figure.environment.theme);
        let mut scene = Scene::new(figure.size, environment);
        (scene.name, scene.series_count) = (self.name.clone(), self.series.len().max(1));
        let (face, mut area) = (environment.face(DEFAULT_FONT, TEXT_SIZE, false), scene.inner());
        let legend = (self.series.len() > 1 && area.width >= 120.0 && area.height >= 110.0).then(|| {
            Legend::new(self.series.clone(), face.clone(), theme.ink(None), environment)
                .place(figure.view.legend_page, &mut area)
        });

        let domain = self.marks.iter().fold(Domain::EMPTY, |domain, mark| mark.domain().union(domain));
        let scale = Scale::nice(domain, ValueAxis::intervals(area.height * 0.8, true, &face));
        let formatter = Formatter::new(self.format, &environment.locale).with_grouping();
        let mut values =
            ValueAxis::new(scale.tick_labels(formatter, DisplayUnit::Auto), &face, theme.ink(None), Side::Left);
        values.place(&mut area);
        let view = figure.view.viewport.view(&self.positions, f64::INFINITY, 0);
        let overview = figure.view.viewport.is_zoomed().then(|| Overview::place(true, false, &mut area)).flatten();
        let draw_positions = self.place_position_axis(figure, view, &mut area);
        let area = area.whole_pixels(figure.ratio);
        if area.width < 2.0 || area.height < 2.0 || self.positions.is_empty() {
            return scene;
        }

        let panel = Panel { view, ratio: figure.ratio, ..Panel::new(area, self.positions.clone(), scale) };
        scene.add_panel(&panel);
        ValueAxis::draw_lines(&panel, true, theme, &mut scene);
        values.draw(&panel, &mut scene);
        draw_positions(&panel, &mut scene);
        self.marks.iter().for_each(|mark| figure.pen(&mut scene).draw(&**mark, &panel));
        // A value that no mark has drawn is still spoken, from the foot of its slot.
        if let Some(part) = figure.view.focus.filter(|part| scene.focus.is_none() && panel.slots().contains(&part.slot))
        {
            let rect = panel.rule(panel.slot_edges(&(part.slot..part.slot + 1)), panel.scale.min, 1.0);
            scene.focus = Some(Region::new(rect, part, figure.colouring.is_selected(part)));
        }
        if let Some(strip) = overview {
            scene.add_overview(Overview::new(&panel, strip, None, (environment.palette)(0), theme));
        }
        if let Some(legend) = legend {
            let looks: Vec<_> = (0..self.series.len()).map(|series| look(figure, &scene, series)).collect();
            legend.draw(&|series| looks[series], &mut scene);
        }
        scene
    }

    /// Takes the axis's space from `area`, and returns what draws it once the panel is known.
    fn place_position_axis<'s>(&'s self, figure: &'s Figure, view: Interval, area: &mut Rect) -> DrawAxis<'s> {
        let (environment, theme) = (figure.environment, &figure.environment.theme);
        let (face, limits) = (environment.face(DEFAULT_FONT, TEXT_SIZE, false), (0.0, figure.size.width));
        let scale = self.positions.scale(view);
        match &self.labels {
            _ if area.height < face.line_height() * 4.0 || self.positions.is_empty() => Box::new(|_, _| {}),
            _ if !scale.is_band() => {
                let ticks = ContinuousAxis::ticks(&scale, area.width, &face, &environment.locale);
                let axis = ContinuousAxis::new(ticks, face, theme.ink(None), true);
                let strip = area.take(Side::Bottom, axis.thickness());
                Box::new(move |panel, scene| axis.draw(panel, strip, limits, theme, scene))
            }
            Some(text) => {
                let labels = BandLabels::new(self.positions.len(), Box::new(text), face, theme.ink(None));
                let axis = BandAxis::new(labels, true, area.width, view.span, (area.height * 0.3).floor());
                let strip = area.take(Side::Bottom, axis.thickness());
                Box::new(move |panel, scene| axis.draw(panel, strip, limits, theme, scene))
            }
            None => Box::new(|_, _| {}),
        }
    }
}

type DrawAxis<'a> = Box<dyn Fn(&Panel, &mut Scene) + 'a>;

/// The swatch that matches how a series is drawn, and whether the series is selected.
fn look(figure: &Figure, scene: &Scene, series: usize) -> (Swatch, bool) {
    let pressed = figure.colouring.is_series_selected(series);
    let lit = !figure.colouring.has_selection()
        || pressed
        || scene.regions.iter().any(|own| own.lit && own.part.series == series);
    let paint = figure.colouring.paint(Part::new(0, 0, series), lit, &figure.environment.theme);
    let shape = scene.shapes().find(|shape| shape.part.is_some_and(|part| part.series == series));
    let is_line = shape.is_some_and(|shape| matches!(shape.geometry, Geometry::Path(..) | Geometry::Dot(..)));
    (if is_line { Swatch::Line(paint) } else { Swatch::Square(paint) }, pressed)
}
