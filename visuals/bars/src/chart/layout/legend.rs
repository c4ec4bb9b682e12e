//! The legend, in as many pages as its series need.

use std::rc::Rc;

use super::room::{Room, Side};
use super::{CONTROL, GAP, Stage};
use crate::chart::paint::Paint;
use crate::chart::scene::{Label, Legend, LegendEntry, Panel, Scene};
use crate::chart::settings::LegendPosition;
use crate::chart::typeset::{Face, one_line};
use ochre::data::Column;
use ochre::geometry::{Point, Rect};

/// From the left of an entry to its text. The style sheet indents the text by as much.
const INDENT: f64 = 20.0;
const SWATCH: f64 = 12.0;
const PAGER: f64 = CONTROL * 2.0;

pub(super) struct Placed {
    legend: Legend,
    title: Option<Label>,
}

/// Where the legend goes, if there is one and there is room for it.
pub(super) fn position(stage: &Stage) -> Option<LegendPosition> {
    let (model, size) = (stage.model, stage.size);
    let settings = &model.settings.legend;
    let wanted = settings.show && (model.series_count() > 1 || model.data.series_column().is_some());
    let position = match settings.position {
        LegendPosition::Left | LegendPosition::Right if size.width < 280.0 => LegendPosition::Top,
        chosen => chosen,
    };
    (wanted && size.width >= 120.0 && size.height >= 60.0 + settings.font_size * 6.0).then_some(position)
}

pub(super) fn is_on_the_left(stage: &Stage) -> bool {
    position(stage) == Some(LegendPosition::Left)
}

/// Takes the legend's room. The toolbar may have `reserved` the right of a top row.
pub(super) fn place(stage: &Stage, room: &mut Room, reserved: f64) -> Option<Placed> {
    let side = match position(stage)? {
        LegendPosition::Top => Side::Top,
        LegendPosition::Right => Side::Right,
        LegendPosition::Bottom => Side::Bottom,
        LegendPosition::Left => Side::Left,
    };
    let (model, settings) = (stage.model, &stage.model.settings.legend);
    let face = model.environment.face(&settings.font_family, settings.font_size, false);
    let field = model.data.series_column().map(Column::name).unwrap_or_default();
    let title = one_line(if settings.title.trim().is_empty() { field } else { &settings.title });
    let flow = Flow {
        names: (0..model.series_count()).map(|series| model.series_name(series)).collect(),
        title: Some(title).filter(|title| settings.show_title && !title.is_empty()),
        bold: model.environment.face(&settings.font_family, settings.font_size, true),
        row: CONTROL.max(face.line_height() + 4.0),
        face,
    };
    let arranged = if matches!(side, Side::Top | Side::Bottom) {
        flow.in_rows(room, side, reserved)
    } else {
        flow.in_a_column(room, side)
    };
    room.take(side, if side == Side::Top { GAP / 2.0 } else { GAP });

    let pages = arranged.cells.last().map_or(1, |(page, _)| page + 1);
    let page = stage.legend_page.min(pages - 1);
    let entries = arranged.cells.iter().zip(&flow.names).enumerate().filter(|(_, ((own, _), _))| *own == page);
    let entries = entries.map(|(series, (&(_, rect), name))| {
        let text = flow.face.shorten(name, rect.width - INDENT - GAP + 1e-6);
        LegendEntry { series, name: name.clone(), text, rect, picked: false }
    });
    let colour = model.environment.theme.ink(settings.colour);
    let title = flow.title.as_ref().zip(arranged.title).map(|(title, rect)| {
        let label = Label::new(flow.bold.shorten(title, rect.width + 1e-6), &flow.bold, colour);
        label.at(Point::new(rect.x, rect.centre().y), Label::START)
    });
    let legend =
        Legend { entries: entries.collect(), font: flow.face.font.clone(), colour, page, pages, pager: arranged.pager };
    Some(Placed { legend, title })
}

impl Placed {
    pub fn draw(mut self, stage: &Stage, scene: &mut Scene) {
        let has_picks = stage.colouring.has_picks();
        let mut lit = vec![!has_picks; stage.model.series_count()];
        for bar in scene.bars.iter().filter(|bar| has_picks && bar.lit) {
            lit[bar.spot.series] = true;
        }
        for entry in &mut self.legend.entries {
            entry.picked = has_picks && lit[entry.series];
            let paint = stage.colouring.swatch(entry.series, lit[entry.series]);
            scene.panels.push(swatch(entry.rect, paint));
        }
        scene.labels.extend(self.title);
        scene.legend = Some(self.legend);
    }
}

fn swatch(entry: Rect, paint: Paint) -> Panel {
    // A texture needs a few repeats to be recognised.
    let size = if paint.texture.is_solid() { SWATCH - 2.0 } else { SWATCH + 2.0 };
    let corner = Point::new(entry.x + (INDENT - size) / 2.0, entry.centre().y - size / 2.0);
    let mut panel = Panel::new(Rect::new(corner.x.round(), corner.y.round(), size, size));
    panel.fill(panel.area, paint);
    panel
}

struct Flow {
    names: Vec<String>,
    title: Option<String>,
    face: Rc<Face>,
    bold: Rc<Face>,
    row: f64,
}

/// The page and the place of each series.
struct Arranged {
    cells: Vec<(usize, Rect)>,
    title: Option<Rect>,
    pager: Rect,
}

impl Flow {
    fn width(&self, name: &str) -> f64 {
        (INDENT + self.face.width(name) + GAP).ceil()
    }

    fn in_rows(&self, room: &mut Room, side: Side, reserved: f64) -> Arranged {
        let whole = room.0.width - reserved;
        let title = self.title.as_ref().map(|title| self.bold.width(title).ceil().min(whole / 4.0));
        let title = title.filter(|_| whole >= 280.0);
        let indent = title.map_or(0.0, |width| width + GAP);
        let mut cells = self.wrap(whole - indent);
        let rows = cells.last().map_or(1, |cell| cell.0 + 1);
        // Spare a little more height where that does away with paging.
        let affordable = |height_for_each: f64| ((room.0.height / height_for_each) as usize).clamp(1, 3);
        let most_rows = if rows <= affordable(self.row * 3.2) { rows } else { affordable(self.row * 8.0) };
        if rows > most_rows {
            cells = self.wrap(whole - indent - PAGER);
        }
        let rows = rows.min(most_rows);
        let strip = room.take(side, rows as f64 * self.row);
        let place = |(line, x, width): (usize, f64, f64)| {
            (line / rows, Rect::new(strip.x + indent + x, strip.y + (line % rows) as f64 * self.row, width, self.row))
        };
        Arranged {
            cells: cells.into_iter().map(place).collect(),
            title: title.map(|width| Rect::new(strip.x, strip.y, width, self.row)),
            pager: Rect::new(strip.x + whole - PAGER, strip.y, PAGER, CONTROL),
        }
    }

    /// The line, left edge and width of each entry.
    fn wrap(&self, room: f64) -> Vec<(usize, f64, f64)> {
        let (mut line, mut x) = (0, 0.0);
        let cells = self.names.iter().map(|name| {
            let width = self.width(name).min(room).min(self.row * 10.0);
            if x > 0.0 && x + width > room {
                (line, x) = (line + 1, 0.0);
            }
            x += width;
            (line, x - width, width)
        });
        cells.collect()
    }

    fn in_a_column(&self, room: &mut Room, side: Side) -> Arranged {
        let title = self.title.as_ref().map_or(0.0, |title| self.bold.width(title).ceil() + GAP);
        let widest = self.names.iter().map(|name| self.width(name)).fold(title, f64::max);
        let mut strip = Room(room.take(side, widest.min(room.0.width * 0.3).max(PAGER).floor()));
        let title = self.title.as_ref().map(|_| {
            let mut row = Room(strip.take(Side::Top, self.row));
            row.take(Side::Left, GAP - 1.0);
            row.0
        });
        let paging = self.names.len() as f64 * self.row > strip.0.height;
        let rows = (((strip.0.height - if paging { CONTROL } else { 0.0 }) / self.row) as usize).max(1);
        let cell = |row: usize| Rect { y: strip.0.y + row as f64 * self.row, height: self.row, ..strip.0 };
        Arranged {
            cells: (0..self.names.len()).map(|series| (series / rows, cell(series % rows))).collect(),
            title,
            pager: Rect { width: PAGER, height: CONTROL, ..cell(rows) },
        }
    }
}
