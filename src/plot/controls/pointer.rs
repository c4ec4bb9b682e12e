//! Mouse, pen and touch.

use super::{Anchor, Controls, range};
use crate::geometry::{Point, Rect};
use crate::plot::grid::Grid;
use crate::plot::input::{Contact, Effect, Hit, Input, Keys};
use crate::plot::overview::Overview;
use crate::plot::panel::Panel;
use crate::plot::part::Part;
use crate::plot::positions::Interval;
use crate::plot::region::area_at;
use crate::plot::scene::Scene;

/// How far a mouse, and a finger, may stray before a press becomes a drag.
const MOUSE_SLACK: f64 = 4.0;
const TOUCH_SLACK: f64 = 10.0;
/// How far outside the overview's thumb its ends can be grabbed.
const GRIP: f64 = 6.0;
/// The wheel's travel that doubles or halves the span, and that scrolls small multiples by a row.
const PIXELS_PER_DOUBLING: f64 = 240.0;
const PIXELS_PER_ROW: f64 = 100.0;

/// The part of the overview's thumb that is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grip {
    Start,
    Body,
    End,
}

/// Drags remember the view that they began with, so that no error builds up.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Gesture {
    #[default]
    Idle,
    Pressed(Contact),
    Holding,
    Brushing {
        from: Part,
        to: usize,
    },
    Panning {
        from: Contact,
        latest: Contact,
        view: Interval,
        first_row: usize,
    },
    Pinching {
        fingers: [Contact; 2],
        apart: f64,
        pivot: f64,
        view: Interval,
    },
    Sliding {
        grip: Grip,
        from: f64,
        view: Interval,
    },
    ScrollingPanels,
}

impl Controls {
    pub(super) fn pointer(&mut self, input: Input, scene: &Scene) -> Effect {
        let Some(first) = scene.panels.first() else {
            return if let Input::Up(keys) = input { Effect::Select(Hit::Background, keys) } else { Effect::Ignored };
        };
        let under = |at: Point| scene.panel_at(at).unwrap_or(first);
        match (input, self.gesture) {
            (Input::Down(contact), _) => self.press(contact, scene, under(contact.at)),
            (Input::Move(contact), _) => self.drag(contact, scene, first),
            (Input::Up(keys), _) => return self.release(keys, scene),
            (Input::Wheel { at, delta, keys }, _) => return self.wheel(at, delta, keys, scene, under(at)),
            (Input::Hold, Gesture::Pressed(contact)) => {
                (self.gesture, self.tooltip) = (Gesture::Holding, Anchor::Pointer(contact));
            }
            (Input::Cancel, _) => (self.gesture, self.tooltip) = Default::default(),
            // A lifted finger leaves too, but its tooltip stays to be read.
            (Input::Leave, _) if matches!(self.tooltip, Anchor::Pointer(contact) if !contact.touch) => {
                self.tooltip = Anchor::Nothing;
            }
            _ => return Effect::Ignored,
        }
        Effect::Handled
    }

    fn press(&mut self, contact: Contact, scene: &Scene, panel: &Panel) {
        self.ring = false;
        let gripped = scene.overview.as_ref().and_then(|overview| Some((overview, grip_at(overview, contact.at)?)));
        if contact.touch || gripped.is_some() || self.tooltip == Anchor::Focus {
            self.tooltip = Anchor::Nothing;
        }
        let mut view = panel.view;
        self.gesture = match (self.gesture, gripped, &scene.grid) {
            (Gesture::Pressed(first) | Gesture::Panning { latest: first, .. }, ..)
                if contact.touch && first.id != contact.id =>
            {
                let pivot = panel.position_at(f64::midpoint(panel.along_of(first.at), panel.along_of(contact.at)));
                Gesture::Pinching { fingers: [first, contact], apart: apart(first, contact), pivot, view }
            }
            (_, Some((overview, grip)), _) => {
                if grip == Grip::Body && !overview.thumb.contains(contact.at) {
                    // Aiming at a spike means the spike, not whichever slot shares its pixel.
                    let aimed = area_at(&overview.regions, contact.at).map(|region| region.part.slot);
                    let slot = aimed.unwrap_or_else(|| overview.panel.slot_at(contact.at));
                    view = self.view.viewport.centre_on(&panel.positions, view, slot);
                }
                Gesture::Sliding { grip, from: panel.along_of(contact.at), view }
            }
            (.., Some(grid)) if grid.is_on_track(contact.at) => {
                self.view.first_row = grid.row_at(contact.at).round() as usize;
                Gesture::ScrollingPanels
            }
            _ => Gesture::Pressed(contact),
        };
    }

    /// All panels have the same positions in view, so `first` speaks for them.
    fn drag(&mut self, contact: Contact, scene: &Scene, first: &Panel) {
        let (viewport, positions, along) = (&mut self.view.viewport, &first.positions, first.along_of(contact.at));
        match &mut self.gesture {
            Gesture::Idle if contact.touch => {}
            Gesture::Idle | Gesture::Holding => self.tooltip = Anchor::Pointer(contact),
            &mut Gesture::Pressed(from) if contact.touch => {
                if apart(from, contact) > TOUCH_SLACK {
                    let first_row = scene.grid.as_ref().map_or(0, |grid| grid.first_row);
                    self.gesture = Gesture::Panning { from, latest: contact, view: first.view, first_row };
                    self.drag(contact, scene, first);
                }
            }
            &mut Gesture::Pressed(from) => {
                let Some(panel) = scene.panel_at(from.at).filter(|_| scene.interactive) else { return };
                let (start, to) = (panel.slot_at(from.at), panel.slot_at(contact.at));
                if start != to && (along - panel.along_of(from.at)).abs() > MOUSE_SLACK {
                    (self.gesture, self.tooltip) =
                        (Gesture::Brushing { from: panel.part(start, 0), to }, Anchor::Nothing);
                }
            }
            Gesture::Brushing { from, to } => *to = scene.panel(from.panel).unwrap_or(first).slot_at(contact.at),
            Gesture::Panning { from, latest, view, first_row } => {
                *latest = contact;
                let moved = (along - first.along_of(from.at)) / first.pixels_per_unit();
                viewport.scroll_to(positions, *view, view.start - moved);
                let rows = *first_row as f64 - (contact.at.y - from.at.y) / PIXELS_PER_ROW;
                self.view.first_row = (rows.round() as usize).min(scene.grid.as_ref().map_or(0, Grid::hidden_rows));
            }
            Gesture::Pinching { fingers, apart: at_first, pivot, view } => {
                fingers.iter_mut().filter(|finger| finger.id == contact.id).for_each(|finger| *finger = contact);
                viewport.zoom(positions, *view, *at_first / apart(fingers[0], fingers[1]), *pivot);
            }
            &mut Gesture::Sliding { grip, from, view } => {
                let (whole, track) = (positions.whole(), scene.overview.as_ref().map_or(first, |own| &own.panel));
                let moved = (along - from) / track.length() * whole.span;
                let (span, pivot) = match grip {
                    Grip::Body => {
                        viewport.scroll_to(positions, view, view.start + moved);
                        return;
                    }
                    Grip::Start => (view.span - moved.max(whole.start - view.start), view.end()),
                    Grip::End => (view.span + moved.min(whole.end() - view.end()), view.start),
                };
                viewport.zoom(positions, view, span / view.span, pivot);
            }
            Gesture::ScrollingPanels => {
                self.view.first_row = scene.grid.as_ref().map_or(0, |grid| grid.row_at(contact.at).round() as usize);
            }
        }
    }

    fn release(&mut self, keys: Keys, scene: &Scene) -> Effect {
        match std::mem::take(&mut self.gesture) {
            Gesture::Brushing { from, to } => {
                self.range_start = Some(from);
                Effect::Select(range(from, to), keys)
            }
            Gesture::Pressed(Contact { at, .. }) => match hit_at(at, scene) {
                Hit::Part(part) => {
                    self.view.focus = Some(part);
                    self.select(Hit::Part(part), part, keys, scene)
                }
                Hit::Slot(part) => self.select(Hit::Slot(part), part, keys, scene),
                // A near miss while adding must not throw the selection away.
                Hit::Background if keys.ctrl || keys.shift => Effect::Handled,
                hit => {
                    self.range_start = None;
                    Effect::Select(hit, keys)
                }
            },
            _ => Effect::Handled,
        }
    }

    /// At either end, and with everything in view, the wheel is left to the page.
    fn wheel(&mut self, at: Point, delta: Point, keys: Keys, scene: &Scene, panel: &Panel) -> Effect {
        let (view, positions, sideways) = (panel.view, &panel.positions, delta.x.abs() > delta.y.abs());
        let travel = if sideways { delta.x } else { delta.y };
        if keys.ctrl {
            let pivot = panel.position_at(panel.along_of(at));
            self.view.viewport.zoom(positions, view, (travel / PIXELS_PER_DOUBLING).exp2(), pivot);
            return Effect::Handled;
        }
        if let Some(grid) = scene.grid.as_ref().filter(|grid| grid.hidden_rows() > 0 && !sideways && !keys.shift) {
            if grid.first_row == if travel < 0.0 { 0 } else { grid.hidden_rows() } {
                return Effect::Ignored;
            }
            let rows = self.turned + travel / PIXELS_PER_ROW;
            self.view.first_row = grid.first_row.saturating_add_signed(rows as isize).min(grid.hidden_rows());
            self.turned = rows.fract();
            return Effect::Handled;
        }
        let remaining =
            if travel < 0.0 { view.start - positions.whole().start } else { positions.whole().end() - view.end() };
        if remaining < positions.step() * 1e-6 {
            return Effect::Ignored;
        }
        self.view.viewport.scroll_to(positions, view, view.start + travel / panel.pixels_per_unit());
        Effect::Handled
    }

    pub(super) fn menu(&mut self, at: Point, scene: &Scene) -> Effect {
        let touching = matches!(self.gesture, Gesture::Holding | Gesture::Pressed(Contact { touch: true, .. }));
        let hit = hit_at(at, scene);
        if let Hit::Part(_) = hit {
            // Some browsers ask for a menu on a long press, which on a value means its tooltip.
            if touching {
                return Effect::Handled;
            }
            self.tooltip = Anchor::Nothing;
        }
        self.gesture = Gesture::Idle;
        Effect::Menu(hit, at)
    }
}

pub(super) fn hit_at(at: Point, scene: &Scene) -> Hit {
    let titled = scene.grid.as_ref().and_then(|grid| grid.titled(at)).map(Hit::Panel);
    let value = || scene.region_at(at).map(|region| Hit::Part(region.part));
    titled.or_else(value).or_else(|| scene.labelled_slot(at).map(Hit::Slot)).unwrap_or(Hit::Background)
}

fn apart(one: Contact, other: Contact) -> f64 {
    (one.at.x - other.at.x).hypot(one.at.y - other.at.y).max(1.0)
}

/// Anywhere on the strip but the thumb's ends counts as its body.
pub(super) fn grip_at(overview: &Overview, at: Point) -> Option<Grip> {
    let (panel, thumb) = (&overview.panel, overview.thumb);
    let area = panel.area;
    let reach = Rect::new(area.x - GRIP / 2.0, area.y - GRIP / 2.0, area.width + GRIP, area.height + GRIP);
    let (start, end) =
        (panel.along_of(Point::new(thumb.x, thumb.y)), panel.along_of(Point::new(thumb.right(), thumb.bottom())));
    let inside = ((end - start) / 4.0).min(GRIP);
    reach.contains(at).then(|| match panel.along_of(at) {
        along if (start - GRIP..start + inside).contains(&along) => Grip::Start,
        along if (end - inside..end + GRIP).contains(&along) => Grip::End,
        _ => Grip::Body,
    })
}
