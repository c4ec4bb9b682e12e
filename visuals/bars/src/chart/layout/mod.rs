//! Lays the model out as a scene. The work follows the pixels, not the rows.

mod bars;
mod category_axis;
mod crowd;
mod data_labels;
mod legend;
mod levels;
mod lines;
mod numbers;
mod overview;
mod room;
mod value_axis;

#[cfg(test)]
mod tests;

use std::f64::consts::FRAC_PI_2;

use super::colouring::Colouring;
use super::describe::chart_name;
use super::model::{Model, Segment, Spot};
use super::plane::{Plane, Window};
use super::scene::{Label, Panel, Scene, Toolbar};
use super::settings::{LegendPosition, Orientation, Presence};
use super::typeset::{Face, one_line};
use super::viewport::Viewport;
use category_axis::CategoryAxis;
use ochre::Colour;
use ochre::geometry::{Rect, Size};
use room::{Room, Side, whole_pixels};
use value_axis::ValueAxis;

/// The space between neighbouring parts.
const GAP: f64 = 6.0;
/// The height of anything that takes a click or a touch.
const CONTROL: f64 = 24.0;
/// Fewer categories than this are quicker to scan than to search.
const SEARCH_FROM: usize = 40;

/// Everything that a scene is made from.
pub struct Stage<'a> {
    pub model: &'a Model<'a>,
    pub colouring: &'a Colouring<'a>,
    pub size: Size,
    /// Device pixels in a CSS pixel.
    pub ratio: f64,
    pub viewport: Viewport,
    pub legend_page: usize,
    pub focus: Option<Spot>,
    /// Picks filter the report.
    pub filters: bool,
    /// The query has rows that have not arrived.
    pub partial: bool,
}

/// An axis title and its strip of room.
struct Title {
    label: Label,
    strip: Rect,
    side: Side,
}

impl Stage<'_> {
    pub fn scene(&self) -> Scene {
        let mut scene = Scene { message: self.model.empty_message(), ..Scene::default() };
        let mut room = Room(self.frame());
        if scene.message.is_some() {
            // A filter must stay clearable when another one has emptied the chart.
            scene.toolbar = (self.filters && self.model.environment.interactive)
                .then(|| Toolbar { rect: room.take(Side::Top, CONTROL), searches: false });
            return scene;
        }
        let (toolbar, legend_row) = self.place_toolbar(&mut room);
        (scene.name, scene.toolbar) = (chart_name(self.model), toolbar);
        let legend = legend::place(self, &mut room, legend_row);
        self.draw_plot(room, &mut scene);
        if let Some(legend) = legend {
            legend.draw(self, &mut scene);
        }
        scene
    }

    fn frame(&self) -> Rect {
        let margin = if self.size.width.min(self.size.height) < 200.0 { 2.0 } else { 5.0 };
        let inner = |length: f64| (length - 2.0 * margin).max(0.0);
        Rect::new(margin, margin, inner(self.size.width), inner(self.size.height))
    }

    fn upright(&self) -> bool {
        self.model.settings.bars.orientation == Orientation::Vertical
    }

    /// The extents along the category axis and across it.
    fn length_and_depth(&self, rect: Rect) -> (f64, f64) {
        if self.upright() { (rect.width, rect.height) } else { (rect.height, rect.width) }
    }

    /// The thinnest sharp line that is about one CSS pixel wide.
    fn hairline(&self) -> f64 {
        self.ratio.floor().max(1.0) / self.ratio
    }

    /// A zero shows as a hairline, except inside a stack, where that would hide part of its neighbour.
    fn least_length(&self, segment: Segment) -> f64 {
        if segment.from == 0.0 { self.hairline() } else { 0.0 }
    }

    /// The toolbar, and the width that it takes from a legend in the same row.
    fn place_toolbar(&self, room: &mut Room) -> (Option<Toolbar>, f64) {
        let model = self.model;
        let roomy = self.size.width >= 240.0 && self.size.height >= 180.0;
        let searches = model.level_count() > 0
            && match model.settings.search.presence {
                Presence::Auto => roomy && (self.filters || model.len() > SEARCH_FROM),
                Presence::Always => true,
                Presence::Never => false,
            };
        if !model.environment.interactive || !(searches || self.filters) {
            return (None, 0.0);
        }
        let width = match (searches, self.filters) {
            (true, true) => 340.0,
            (true, false) => 200.0,
            (false, _) => 120.0,
        };
        let shares_row = legend::position(self) == Some(LegendPosition::Top) && room.0.width >= width + 240.0;
        let mut row = Room(Rect { height: CONTROL, ..room.0 });
        if !shares_row {
            room.take(Side::Top, CONTROL + GAP / 2.0);
        }
        (Some(Toolbar { rect: row.take(Side::Right, width), searches }), if shares_row { width + GAP } else { 0.0 })
    }

    fn draw_plot(&self, mut room: Room, scene: &mut Scene) {
        let upright = self.upright();
        let (category_side, value_side, overview_side) =
            if upright { (Side::Bottom, Side::Left, Side::Bottom) } else { (Side::Left, Side::Bottom, Side::Right) };
        let (category_title, value_title) = self.titles(room.0);
        let value_title = value_title.map(|title| Title::place(title, &mut room, value_side));
        let values = ValueAxis::place(self, &mut room);
        let (length, _) = self.length_and_depth(room.0);
        // The category title takes nothing from the axis' length, so the window is known here.
        let window = self.viewport.window(self.model, length);
        let overview = overview::place(self, &mut room, overview_side, window);
        let category_title = category_title.map(|title| Title::place(title, &mut room, category_side));
        let categories = CategoryAxis::place(self, &mut room, window);

        let area = whole_pixels(room.0, self.ratio);
        if area.width < 2.0 || area.height < 2.0 {
            return;
        }
        let plane = Plane { area, upright, window, scale: values.scale.clone() };
        let mut panel = Panel::new(area);
        values.draw(self, &plane, &mut panel, scene);
        bars::draw(self, &plane, &mut panel, scene);
        scene.panels.push(panel);
        if let Some(categories) = categories {
            categories.draw(self, &plane, scene);
        }
        let taken = lines::draw(self, &plane, scene);
        data_labels::draw(self, &plane, taken, scene);
        if let Some(strip) = overview {
            overview::draw(self, &plane, strip, scene);
        }
        let titles = [category_title, value_title].into_iter().flatten();
        scene.labels.extend(titles.filter_map(|title| title.beside(self, area)));
        scene.plot = Some(plane);
    }

    fn titles(&self, room: Rect) -> (Option<Label>, Option<Label>) {
        let Model { settings, environment, .. } = self.model;
        let title = |shown: bool, own: &str, automatic: String, face: &Face, colour: Option<Colour>| {
            let text = Some(one_line(own)).filter(|own| !own.is_empty()).unwrap_or(automatic);
            let roomy = room.width >= 18.0 * face.line_height() && room.height >= 13.0 * face.line_height();
            let colour = environment.theme.ink(colour.or(Some(environment.theme.foreground)));
            (shown && roomy && !text.is_empty()).then(|| Label::new(text, face, colour))
        };
        let (along, across) = (&settings.category_axis, &settings.value_axis);
        let along_face = environment.face(&along.font_family, along.font_size, false);
        let across_face = environment.face(&across.font_family, across.font_size, false);
        (
            title(along.show && along.show_title, &along.title, self.model.category_title(), &along_face, along.colour),
            title(across.show_title, &across.title, self.model.value_title(), &across_face, across.colour),
        )
    }

    fn scrolls(&self, window: Window) -> bool {
        window.span < self.model.len() as f64
    }
}

impl Title {
    fn place(label: Label, room: &mut Room, side: Side) -> Self {
        let strip = room.take(side, label.font.line_height());
        room.take(side, GAP / 2.0);
        Self { label, strip, side }
    }

    /// The title, centred on the plot.
    fn beside(self, stage: &Stage, plot: Rect) -> Option<Label> {
        let face = stage.model.environment.typesetter.face(self.label.font);
        let (mut centre, room, angle) = match self.side {
            Side::Left => (self.strip.centre(), plot.height, FRAC_PI_2),
            _ => (self.strip.centre(), plot.width, 0.0),
        };
        match self.side {
            Side::Left => centre.y = plot.centre().y,
            _ => centre.x = plot.centre().x,
        }
        let text = Some(face.shorten(&self.label.text, room)).filter(|text| !text.is_empty())?;
        Some(Label::new(text, &face, self.label.colour).turned(angle).at(centre, Label::MIDDLE))
    }
}
