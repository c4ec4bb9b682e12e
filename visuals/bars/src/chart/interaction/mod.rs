//! Input in, effects out: what the reader does to the chart.

mod keyboard;
mod pointer;
mod search;

#[cfg(test)]
mod tests;

pub use keyboard::Key;
pub use pointer::Contact;
pub use search::{matches_a_blank, matching_rows};

use super::describe;
use super::model::{Model, Spot};
use super::scene::Scene;
use super::viewport::Viewport;
use super::{Keys, Pick, Target};
use ochre::data::DataPoint;
use ochre::geometry::Point;
use pointer::Gesture;
use search::Search;

/// Points are in the chart's own CSS pixels.
#[derive(Clone, Debug)]
pub enum Input {
    Down(Contact),
    Move(Contact),
    Up(Keys),
    /// The browser has taken the gesture over.
    Cancel,
    Leave,
    /// A finger has stayed down long enough for a tooltip.
    Hold,
    Wheel {
        at: Point,
        delta: Point,
        keys: Keys,
    },
    Menu(Point),
    Key(Key, Keys),
    /// The keyboard's focus arrives or leaves.
    Focus(bool),
    Legend(usize, Keys),
    LegendMenu(usize, Point),
    LegendPage(usize),
    Search(String),
    /// Time for the next slice of a search.
    SearchOn,
    /// To the next match, or the previous.
    Step {
        forwards: bool,
    },
    FilterToMatches,
    Clear,
}

/// What an input asks of the host.
#[derive(Debug)]
pub enum Effect {
    /// The input means nothing here, so the page may have it.
    Ignored,
    Handled,
    Pick(Pick),
    Menu(DataPoint, Point),
}

/// What the tooltip is about.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Attention {
    #[default]
    Nothing,
    Pointer(Contact),
    Focus,
}

/// The part of the reader's state that the scene depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Outlook {
    pub viewport: Viewport,
    pub legend_page: usize,
    pub focus: Option<Spot>,
}

#[derive(Debug, Default)]
pub(super) struct Controls {
    pub outlook: Outlook,
    pub attention: Attention,
    /// The keyboard or the search placed the focus, so its ring shows.
    pub ring: bool,
    pub search: Search,
    /// The slot that a Shift-click extends from.
    anchor: Option<usize>,
    gesture: Gesture,
}

impl Controls {
    pub fn handle(&mut self, input: Input, model: &Model, scene: &Scene) -> Effect {
        let effect = match input {
            Input::Clear => pick(Target::Nothing, Keys::default()),
            Input::Menu(at) => self.menu(at, model, scene),
            Input::Legend(series, keys) => {
                let column = model.index.columns.get(series);
                column.map_or(Effect::Ignored, |&column| pick(Target::Series(column), keys))
            }
            Input::LegendMenu(series, at) if series < model.series_count() => {
                Effect::Menu(super::series_point(model.data, model.column(series)), at)
            }
            Input::LegendPage(page) => {
                self.outlook.legend_page = page;
                Effect::Handled
            }
            Input::Search(query) => {
                self.search = Search::new(&query);
                (self.ring, self.attention) = (false, Attention::Nothing);
                self.handle(Input::SearchOn, model, scene)
            }
            Input::SearchOn => {
                let slot = self.search.advance(model);
                self.jump(slot, model, scene)
            }
            Input::Step { forwards } => {
                let slot = self.search.step(forwards);
                self.jump(slot, model, scene)
            }
            Input::FilterToMatches if self.search.match_count() > 0 => {
                pick(Target::Matches(self.search.query().to_owned()), Keys::default())
            }
            Input::Key(key, keys) => self.key(key, keys, model, scene),
            Input::Focus(arrives) => self.focus(arrives, model, scene),
            other => self.pointer(&other, model, scene),
        };
        let acts = matches!(effect, Effect::Pick(_) | Effect::Menu(..));
        if acts && !model.environment.interactive { Effect::Ignored } else { effect }
    }

    /// Forgets whatever named a slot or a series, once other rows have taken their place.
    pub fn renew(&mut self, same_subject: bool) {
        self.search.restart();
        if !same_subject {
            self.gesture = Gesture::default();
            self.outlook = Outlook { focus: self.outlook.focus.map(|_| Spot::default()), ..Outlook::default() };
            self.anchor = None;
        }
    }

    fn jump(&mut self, slot: Option<usize>, model: &Model, scene: &Scene) -> Effect {
        if let (Some(slot), Some(plot)) = (slot, &scene.plot) {
            self.outlook.viewport.centre_on(plot.window, slot, model.len());
            self.outlook.focus = Some(model.longest(slot..slot + 1).unwrap_or(Spot { slot, series: 0 }));
            (self.ring, self.attention) = (true, Attention::Focus);
        }
        Effect::Handled
    }

    /// Picks a bar or a whole slot, or with Shift the slots from the last pick to this one.
    fn pick_slot(&mut self, slot: usize, series: Option<usize>, keys: Keys, model: &Model) -> Effect {
        if let Some(anchor) =
            self.anchor.filter(|&anchor| keys.shift && anchor < model.len() && model.level_count() > 0)
        {
            return pick(range(anchor, slot, model), keys);
        }
        self.anchor = Some(slot);
        let target = match (model.row(slot), series) {
            (Some(row), Some(series)) => Target::Bar { row, column: model.index.columns[series] },
            (Some(row), None) => Target::Category(row),
            (None, _) => Target::Others(model.rows(slot).collect()),
        };
        pick(target, keys)
    }

    fn menu_of(&mut self, spot: Spot, at: Point, model: &Model) -> Effect {
        self.attention = Attention::Nothing;
        Effect::Menu(describe::point(model, spot), at)
    }
}

fn pick(target: Target, keys: Keys) -> Effect {
    Effect::Pick(Pick { target, keys })
}

/// The rows of the slots from one end to the other, in either order.
fn range(one: usize, other: usize, model: &Model) -> Target {
    let slots = one.min(other).min(model.len())..(one.max(other) + 1).min(model.len());
    if model.index.ranking.is_none() {
        return Target::Span(slots);
    }
    let mut rows: Vec<usize> = slots.flat_map(|slot| model.rows(slot)).collect();
    rows.sort_unstable();
    Target::Rows(rows)
}
