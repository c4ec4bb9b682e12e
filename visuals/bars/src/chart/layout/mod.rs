//! Lays the model out as a scene. The work follows the pixels, not the rows.

mod category_axis;
mod data_labels;
mod legend;
mod levels;
mod line_labels;
mod numbers;
mod reference_lines;
mod ticks;
mod toolbar;
mod value_axis;

use std::rc::Rc;

use ochre::Colour;
use ochre::geometry::{Rect, Size};
use ochre::plot::{
    AxisTitle, Face, Interval, Overview, Panel, Pen, Scale, Scene, Side, ValueAxis, ViewState, Viewport, one_line,
};

pub use toolbar::Toolbar;

use super::colouring::BarColours;
use super::describe::chart_name;
use super::model::Model;
use super::settings::{Orientation, Start};
use category_axis::CategoryAxis;

/// The least that a bar in a cluster takes before the chart scrolls, with its share of the gap.
const MIN_LANE: f64 = 6.0;
/// The same in high contrast, where a bar must be wide enough to show its texture.
const MIN_TEXTURED_LANE: f64 = 14.0;

/// Everything that a scene is made from.
#[derive(Clone, Copy)]
pub struct Figure<'a> {
    pub model: &'a Model<'a>,
    pub colours: &'a BarColours<'a>,
    pub size: Size,
    /// Device pixels in a CSS pixel.
    pub ratio: f64,
    pub view: ViewState,
    /// Picks filter the report.
    pub filters: bool,
    /// Such a filter is applied.
    pub is_filtered: bool,
}

impl Figure<'_> {
    pub fn scene(&self) -> (Scene, Option<Toolbar>) {
        let mut scene = Scene::new(self.size, self.model.environment);
        let mut area = scene.inner();
        scene.message = self.model.empty_message();
        if scene.message.is_some() {
            return (scene, toolbar::place_without_data(self, &mut area));
        }
        (scene.name, scene.series_count) = (chart_name(self.model), self.model.series_count());
        let (toolbar, reserved) = toolbar::place(self, &mut area);
        let legend = legend::place(self, &mut area, reserved);
        self.draw_plot(area, &mut scene);
        if let Some(legend) = legend {
            legend::draw(self, legend, &mut scene);
        }
        (scene, toolbar)
    }

    fn vertical(&self) -> bool {
        self.model.settings.bars.orientation == Orientation::Vertical
    }

    /// Whether this is a tile for a phone or the like, which has no room for a toolbar.
    fn is_small(&self) -> bool {
        self.size.width < 360.0 || self.size.height < 220.0
    }

    /// Whether the reader has zoomed to another span than the chart opens with.
    fn is_zoomed(&self) -> bool {
        let length = self.length_and_depth(Rect::new(0.0, 0.0, self.size.width, self.size.height)).0;
        self.in_view(length).span != self.view_under(Viewport::default(), length).span
    }

    /// The sides of the category axis and of the value axis.
    fn sides(&self) -> (Side, Side) {
        if self.vertical() { (Side::Bottom, Side::Left) } else { (Side::Left, Side::Bottom) }
    }

    /// The extents along the category axis and across it.
    fn length_and_depth(&self, rect: Rect) -> (f64, f64) {
        if self.vertical() { (rect.width, rect.height) } else { (rect.height, rect.width) }
    }

    /// What is in view of a category axis `length` pixels long.
    fn in_view(&self, length: f64) -> Interval {
        self.view_under(self.view.viewport, length)
    }

    fn view_under(&self, viewport: Viewport, length: f64) -> Interval {
        let (model, bars) = (self.model, &self.model.settings.bars);
        let lane = if model.environment.theme.high_contrast.is_some() { MIN_TEXTURED_LANE } else { MIN_LANE };
        let positions = &model.index.positions;
        let slots = if model.scrolls() {
            (length / bars.min_width.max(lane * model.lanes() as f64)).floor()
        } else {
            f64::INFINITY
        };
        // Where the least step is far below the usual one, a view of so many steps would be empty.
        let step = positions.step().max(positions.whole().span / model.len().max(1) as f64 / 8.0);
        let opening = match bars.start {
            Start::First => 0,
            Start::Last => model.len().saturating_sub(1),
            Start::Largest => model.longest(0..model.len()).unwrap_or_default().slot,
        };
        viewport.view(positions, slots * step, opening)
    }

    /// Takes the overview's strip, if some of a category axis `length` pixels long is out of view.
    fn place_overview(&self, area: &mut Rect, length: f64) -> Option<Rect> {
        let whole = self.model.index.positions.whole().span;
        // Once the reader has widened the view to everything, the strip is the way back.
        let scrolls =
            [self.view.viewport, Viewport::default()].iter().any(|own| self.view_under(*own, length).span < whole);
        scrolls.then(|| Overview::place(self.vertical(), self.model.settings.bars.overview, area)).flatten()
    }

    fn draw_overview(&self, panel: &Panel, strip: Rect, scene: &mut Scene) {
        let model = self.model;
        let values = model.settings.bars.overview.then_some(&model.values);
        scene.add_overview(Overview::new(
            panel,
            strip,
            values,
            self.colours.series_colour(0),
            &model.environment.theme,
        ));
    }

    fn draw_plot(&self, mut area: Rect, scene: &mut Scene) {
        let whole = area;
        let value_title = self.place_value_title(whole, &mut area);
        let (scale, values) = value_axis::place(self, &mut area);
        // What follows takes nothing from the length of the category axis.
        let (length, _) = self.length_and_depth(area);
        let view = self.in_view(length);
        let overview = self.place_overview(&mut area, length);
        let category_title = self.place_category_title(whole, &mut area);
        let categories = CategoryAxis::place(self, &mut area, length, view);

        let Some(panel) = self.panel(area, view, scale) else { return };
        self.open(&panel, scene);
        values.draw(&panel, scene);
        if let Some(categories) = categories {
            categories.draw(self, &panel, scene);
        }
        self.draw_marks(&panel, scene);
        if let Some(strip) = overview {
            self.draw_overview(&panel, strip, scene);
        }
        [category_title, value_title].iter().flatten().for_each(|title| title.draw(panel.area, scene));
    }

    /// A panel in `area`, unless that is too small to draw in.
    fn panel(&self, area: Rect, view: Interval, scale: Scale) -> Option<Panel> {
        let mut panel = Panel::new(area.whole_pixels(self.ratio), self.model.index.positions.clone(), scale);
        (panel.vertical, panel.view, panel.ratio) = (self.vertical(), view, self.ratio);
        (panel.area.width >= 2.0 && panel.area.height >= 2.0).then_some(panel)
    }

    /// Adds a panel to the scene, with its gridlines.
    fn open(&self, panel: &Panel, scene: &mut Scene) {
        scene.add_panel(panel);
        ValueAxis::draw_lines(panel, self.model.settings.value_axis.gridlines, &self.model.environment.theme, scene);
    }

    fn draw_marks(&self, panel: &Panel, scene: &mut Scene) {
        self.pen(scene).draw(&self.model.bars(), panel);
        let taken = reference_lines::draw(self, panel, scene);
        data_labels::draw(self, panel, taken, scene);
    }

    fn pen<'s>(&'s self, scene: &'s mut Scene) -> Pen<'s> {
        let mut pen = Pen::new(scene, self.model.environment, self.colours);
        pen.focus = self.view.focus;
        pen
    }

    fn place_category_title(&self, whole: Rect, area: &mut Rect) -> Option<AxisTitle> {
        let axis = &self.model.settings.category_axis;
        let text = (axis.show && axis.show_title).then(|| own_or(&axis.title, self.model.category_title()))?;
        self.place_title(text, (axis.face(self.model.environment), axis.colour), self.sides().0, whole, area)
    }

    fn place_value_title(&self, whole: Rect, area: &mut Rect) -> Option<AxisTitle> {
        let axis = &self.model.settings.value_axis;
        let text = axis.show_title.then(|| own_or(&axis.title, self.model.value_title()))?;
        self.place_title(text, (axis.face(self.model.environment), axis.colour), self.sides().1, whole, area)
    }

    /// Titles are the first to go when the `whole` plot is small.
    fn place_title(
        &self,
        text: String,
        (face, colour): (Rc<Face>, Option<Colour>),
        side: Side,
        whole: Rect,
        area: &mut Rect,
    ) -> Option<AxisTitle> {
        let environment = self.model.environment;
        let fits = whole.width >= 18.0 * face.line_height() && whole.height >= 13.0 * face.line_height();
        let colour = environment.theme.ink(colour.or(Some(environment.theme.foreground)));
        (fits && !text.is_empty()).then(|| AxisTitle::place(text, face, colour, side, area))
    }
}

/// The author's text, or else the automatic one.
fn own_or(own: &str, automatic: String) -> String {
    Some(one_line(own)).filter(|own| !own.is_empty()).unwrap_or(automatic)
}
