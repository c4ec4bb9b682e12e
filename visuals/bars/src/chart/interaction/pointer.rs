//! Mouse, pen and touch.

use super::{Attention, Controls, Effect, Input, pick, range};
use crate::chart::model::Model;
use crate::chart::plane::{Plane, Window};
use crate::chart::scene::{Bar, Overview, Scene, bar_at};
use crate::chart::{Keys, Target};
use ochre::data::DataPoint;
use ochre::geometry::{Point, Rect};

/// How far a mouse, and a finger, may stray before a press becomes a drag.
const MOUSE_SLACK: f64 = 4.0;
const TOUCH_SLACK: f64 = 10.0;
/// How far outside the overview's thumb its ends can be grabbed.
const GRIP: f64 = 6.0;
/// The wheel's travel that doubles or halves the span.
const PIXELS_PER_DOUBLING: f64 = 240.0;

/// A pointer at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub id: i32,
    pub at: Point,
    pub touch: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Grip {
    Start,
    Body,
    End,
}

/// Drags remember the window that they began with, so that no error builds up.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Gesture {
    #[default]
    Idle,
    Pressed(Contact),
    Holding,
    Brushing {
        from: usize,
        to: usize,
    },
    Panning {
        from: Contact,
        latest: Contact,
        window: Window,
    },
    Pinching {
        fingers: [Contact; 2],
        apart: f64,
        pivot: f64,
        window: Window,
    },
    Sliding {
        grip: Grip,
        from: f64,
        window: Window,
    },
}

impl Controls {
    pub(super) fn pointer(&mut self, input: &Input, model: &Model, scene: &Scene) -> Effect {
        let Some(plot) = &scene.plot else {
            return if let Input::Up(keys) = *input { pick(Target::Nothing, keys) } else { Effect::Ignored };
        };
        match (input, self.gesture) {
            (&Input::Down(contact), _) => self.press(contact, model, scene, plot),
            (&Input::Move(contact), _) => self.drag(contact, model, scene, plot),
            (&Input::Up(keys), _) => return self.release(keys, model, scene),
            (&Input::Wheel { at, delta, keys }, _) => return self.wheel(at, delta, keys, model, plot),
            (Input::Hold, Gesture::Pressed(contact)) => {
                (self.gesture, self.attention) = (Gesture::Holding, Attention::Pointer(contact));
            }
            (Input::Cancel, _) => (self.gesture, self.attention) = Default::default(),
            // A lifted finger leaves too, but its tooltip stays to be read.
            (Input::Leave, _) if matches!(self.attention, Attention::Pointer(contact) if !contact.touch) => {
                self.attention = Attention::Nothing;
            }
            _ => return Effect::Ignored,
        }
        Effect::Handled
    }

    fn press(&mut self, contact: Contact, model: &Model, scene: &Scene, plot: &Plane) {
        self.ring = false;
        let gripped = scene.overview.as_ref().and_then(|overview| Some((overview, grip_at(overview, contact.at)?)));
        if contact.touch || gripped.is_some() || self.attention == Attention::Focus {
            self.attention = Attention::Nothing;
        }
        let mut window = plot.window;
        self.gesture = match (self.gesture, gripped) {
            (Gesture::Pressed(first) | Gesture::Panning { latest: first, .. }, _)
                if contact.touch && first.id != contact.id =>
            {
                let pivot = plot.position(f64::midpoint(plot.along_of(first.at), plot.along_of(contact.at)));
                Gesture::Pinching { fingers: [first, contact], apart: apart(first, contact), pivot, window }
            }
            (_, Some((overview, grip))) => {
                if grip == Grip::Body && !overview.thumb.contains(contact.at) {
                    // Aiming at a spike means the spike, not whichever row shares its pixel.
                    let aimed = bar_at(&overview.bars, contact.at).map(|bar| bar.spot.slot);
                    let slot = aimed.unwrap_or_else(|| overview.plane.slot_at(contact.at));
                    self.outlook.viewport.centre_on(window, slot, model.len());
                    window.start = self.outlook.viewport.start.unwrap_or(window.start);
                }
                Gesture::Sliding { grip, from: plot.along_of(contact.at), window }
            }
            _ => Gesture::Pressed(contact),
        };
    }

    fn drag(&mut self, contact: Contact, model: &Model, scene: &Scene, plot: &Plane) {
        let (viewport, along) = (&mut self.outlook.viewport, plot.along_of(contact.at));
        match &mut self.gesture {
            Gesture::Idle if contact.touch => {}
            Gesture::Idle | Gesture::Holding => self.attention = Attention::Pointer(contact),
            &mut Gesture::Pressed(from) if contact.touch => {
                if apart(from, contact) > TOUCH_SLACK {
                    self.gesture = Gesture::Panning { from, latest: contact, window: plot.window };
                    self.drag(contact, model, scene, plot);
                }
            }
            &mut Gesture::Pressed(from) => {
                let may_brush = model.environment.interactive && model.level_count() > 0;
                let on_chart = plot.area.contains(from.at) || scene.category_strip.contains(from.at);
                let (first, last) = (plot.slot_at(from.at), plot.slot_at(contact.at));
                if may_brush && on_chart && first != last && (along - plot.along_of(from.at)).abs() > MOUSE_SLACK {
                    (self.gesture, self.attention) = (Gesture::Brushing { from: first, to: last }, Attention::Nothing);
                }
            }
            Gesture::Brushing { to, .. } => *to = plot.slot_at(contact.at),
            Gesture::Panning { from, latest, window } => {
                *latest = contact;
                viewport.scroll_to(*window, window.start - (along - plot.along_of(from.at)) / plot.step(), model.len());
            }
            Gesture::Pinching { fingers, apart: at_first, pivot, window } => {
                fingers.iter_mut().filter(|finger| finger.id == contact.id).for_each(|finger| *finger = contact);
                viewport.zoom(*window, *at_first / apart(fingers[0], fingers[1]), *pivot, model.len());
            }
            &mut Gesture::Sliding { grip, from, window } => {
                let len = model.len() as f64;
                let moved = (along - from) / plot.length() * len;
                let (span, pivot) = match grip {
                    Grip::Body => return viewport.scroll_to(window, window.start + moved, model.len()),
                    Grip::Start => (window.span - moved.max(-window.start), window.end()),
                    Grip::End => (window.span + moved.min(len - window.end()), window.start),
                };
                viewport.zoom(window, span / window.span, pivot, model.len());
            }
        }
    }

    fn release(&mut self, keys: Keys, model: &Model, scene: &Scene) -> Effect {
        match std::mem::take(&mut self.gesture) {
            Gesture::Brushing { from, to } => {
                self.anchor = Some(from);
                pick(range(from, to, model), keys)
            }
            Gesture::Pressed(Contact { at, .. }) => {
                if let Some(bar) = bar_at(&scene.bars, at) {
                    self.outlook.focus = Some(bar.spot);
                    self.pick_slot(bar.spot.slot, Some(bar.spot.series), keys, model)
                } else if let Some(slot) = scene.labelled_slot(at) {
                    self.pick_slot(slot, None, keys, model)
                } else if keys.ctrl || keys.shift {
                    // A near miss while adding must not throw the selection away.
                    Effect::Handled
                } else {
                    self.anchor = None;
                    pick(Target::Nothing, keys)
                }
            }
            _ => Effect::Handled,
        }
    }

    /// At either end, and with everything in view, the wheel is left to the page.
    fn wheel(&mut self, at: Point, delta: Point, keys: Keys, model: &Model, plot: &Plane) -> Effect {
        let (window, viewport) = (plot.window, &mut self.outlook.viewport);
        let travel = if delta.x.abs() > delta.y.abs() { delta.x } else { delta.y };
        if keys.ctrl {
            viewport.zoom(window, (travel / PIXELS_PER_DOUBLING).exp2(), plot.position(plot.along_of(at)), model.len());
            return Effect::Handled;
        }
        let remaining = if travel < 0.0 { window.start } else { model.len() as f64 - window.end() };
        if remaining < 1e-6 {
            return Effect::Ignored;
        }
        viewport.scroll_to(window, window.start + travel / plot.step(), model.len());
        Effect::Handled
    }

    pub(super) fn menu(&mut self, at: Point, model: &Model, scene: &Scene) -> Effect {
        let touching = matches!(self.gesture, Gesture::Holding | Gesture::Pressed(Contact { touch: true, .. }));
        match bar_at(&scene.bars, at) {
            // Some browsers ask for a menu on a long press, which on a bar means its tooltip.
            Some(_) if touching => Effect::Handled,
            Some(bar) => {
                self.gesture = Gesture::Idle;
                self.menu_of(bar.spot, at, model)
            }
            None => {
                self.gesture = Gesture::Idle;
                let row = scene.labelled_slot(at).and_then(|slot| model.row(slot));
                Effect::Menu(row.map_or_else(DataPoint::default, |row| model.data.row_point(row)), at)
            }
        }
    }

    /// The slots being dragged over.
    pub fn brush(&self, scene: &Scene) -> Option<Rect> {
        let (Gesture::Brushing { from, to }, Some(plot)) = (self.gesture, &scene.plot) else { return None };
        Some(plot.rect(plot.clip(plot.slot_edges(&(from.min(to)..from.max(to) + 1)))?, plot.across_edges()))
    }

    /// The bar that the tooltip is about, and where to show it.
    pub fn attended(&self, model: &Model, scene: &Scene) -> Option<(Bar, Point)> {
        match self.attention {
            Attention::Nothing => None,
            Attention::Focus => scene.focus.as_ref().map(|bar| (bar.clone(), bar.rect.centre())),
            Attention::Pointer(Contact { at, .. }) => {
                let in_overview = || {
                    let bar = bar_at(&scene.overview.as_ref()?.bars, at)?;
                    Some(Bar { spot: model.longest(bar.crowd.clone())?, ..bar.clone() })
                };
                // A label may be shortened, and its bar's tooltip has the whole name.
                let labelled = || {
                    let spot = scene.labelled_slot(at).and_then(|slot| model.longest(slot..slot + 1))?;
                    scene.bars.iter().find(|bar| bar.spot == spot)
                };
                Some((bar_at(&scene.bars, at).or_else(labelled).cloned().or_else(in_overview)?, at))
            }
        }
    }

    /// The CSS name of the pointer's shape.
    pub fn cursor(&self, model: &Model, scene: &Scene) -> &'static str {
        let resize = if scene.plot.as_ref().is_some_and(|plot| plot.upright) { "ew-resize" } else { "ns-resize" };
        match (self.gesture, self.attention) {
            (Gesture::Sliding { grip: Grip::Body, .. }, _) => "grabbing",
            (Gesture::Sliding { .. }, _) => resize,
            (Gesture::Brushing { .. }, _) => "crosshair",
            (_, Attention::Pointer(Contact { at, .. })) => {
                let pickable = scene.labelled_slot(at).is_some() || bar_at(&scene.bars, at).is_some();
                match scene.overview.as_ref().and_then(|overview| grip_at(overview, at)) {
                    Some(Grip::Body) => "grab",
                    Some(_) => resize,
                    None if pickable && model.environment.interactive => "pointer",
                    None => "default",
                }
            }
            _ => "default",
        }
    }
}

fn apart(one: Contact, other: Contact) -> f64 {
    (one.at.x - other.at.x).hypot(one.at.y - other.at.y).max(1.0)
}

/// Anywhere on the strip but the thumb's ends counts as its body.
fn grip_at(overview: &Overview, at: Point) -> Option<Grip> {
    let (plane, thumb) = (&overview.plane, overview.thumb);
    let area = plane.area;
    let reach = Rect::new(area.x - GRIP / 2.0, area.y - GRIP / 2.0, area.width + GRIP, area.height + GRIP);
    let (start, end) =
        (plane.along_of(Point::new(thumb.x, thumb.y)), plane.along_of(Point::new(thumb.right(), thumb.bottom())));
    let inside = ((end - start) / 4.0).min(GRIP);
    reach.contains(at).then(|| match plane.along_of(at) {
        along if (start - GRIP..start + inside).contains(&along) => Grip::Start,
        along if (end - inside..end + GRIP).contains(&along) => Grip::End,
        _ => Grip::Body,
    })
}
