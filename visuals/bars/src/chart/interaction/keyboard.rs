//! Moving about and picking with the keyboard.

use super::{Attention, Controls, Effect, pick};
use crate::chart::model::{Model, Spot};
use crate::chart::plane::Plane;
use crate::chart::scene::Scene;
use crate::chart::{Keys, Target};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
    Activate,
    Escape,
    Menu,
    ZoomIn,
    ZoomOut,
}

impl Key {
    /// Reads a keyboard event's `key`. With Ctrl, plus and minus are the browser's zoom.
    pub fn named(name: &str, keys: Keys) -> Option<Self> {
        Some(match name {
            "ArrowLeft" => Self::Left,
            "ArrowRight" => Self::Right,
            "ArrowUp" => Self::Up,
            "ArrowDown" => Self::Down,
            "PageUp" => Self::PageUp,
            "PageDown" => Self::PageDown,
            "Home" => Self::Home,
            "End" => Self::End,
            "Enter" | " " => Self::Activate,
            "Escape" => Self::Escape,
            "ContextMenu" => Self::Menu,
            "F10" if keys.shift => Self::Menu,
            "+" | "=" if !keys.ctrl => Self::ZoomIn,
            "-" if !keys.ctrl => Self::ZoomOut,
            _ => return None,
        })
    }
}

impl Controls {
    pub(super) fn focus(&mut self, arrives: bool, model: &Model, scene: &Scene) -> Effect {
        match &scene.plot {
            Some(plot) if arrives => self.move_focus(self.spot_in_view(model, plot), model, plot),
            _ => {
                self.ring = false;
                if self.attention == Attention::Focus {
                    self.attention = Attention::Nothing;
                }
            }
        }
        Effect::Handled
    }

    pub(super) fn key(&mut self, key: Key, keys: Keys, model: &Model, scene: &Scene) -> Effect {
        let Some(plot) = &scene.plot else { return Effect::Ignored };
        let spot = self.spot_in_view(model, plot);
        let page = (plot.window.span.min(model.len() as f64 / 2.0) as isize).max(1);
        let (slots, series): (isize, isize) = match (key, plot.upright) {
            (Key::Left, true) | (Key::Up, false) => (-1, 0),
            (Key::Right, true) | (Key::Down, false) => (1, 0),
            (Key::Down, true) | (Key::Left, false) => (0, -1),
            (Key::Up, true) | (Key::Right, false) => (0, 1),
            (Key::PageUp, _) => (-page, 0),
            (Key::PageDown, _) => (page, 0),
            (Key::Home, _) => (isize::MIN, 0),
            (Key::End, _) => (isize::MAX, 0),
            (Key::Activate, _) => {
                self.move_focus(spot, model, plot);
                return self.pick_slot(spot.slot, Some(spot.series), keys, model);
            }
            (Key::Escape, _) => {
                self.attention = Attention::Nothing;
                return pick(Target::Escape, Keys::default());
            }
            (Key::Menu, _) => {
                let at = scene.focus.as_ref().map_or(plot.area, |bar| bar.rect).centre();
                return self.menu_of(spot, at, model);
            }
            (Key::ZoomIn | Key::ZoomOut, _) => {
                let factor = if key == Key::ZoomIn { 0.5 } else { 2.0 };
                self.outlook.viewport.zoom(plot.window, factor, spot.slot as f64 + 0.5, model.len());
                return Effect::Handled;
            }
        };
        // With only one direction to go in, all four arrows go in it.
        let (slots, series) = match (model.len(), model.series_count()) {
            (_, 1) if plot.upright => (slots.saturating_sub(series), 0),
            (_, 1) => (slots.saturating_add(series), 0),
            (1, _) => (0, slots.saturating_add(series)),
            _ => (slots, series),
        };
        let target =
            Spot { slot: spot.slot.saturating_add_signed(slots), series: spot.series.saturating_add_signed(series) };
        self.move_focus(model.nearest(target), model, plot);
        Effect::Handled
    }

    /// The focused bar, or the first in view if the reader has scrolled away from it.
    fn spot_in_view(&self, model: &Model, plot: &Plane) -> Spot {
        let focus = self.outlook.focus.unwrap_or_default();
        let in_view = plot.window.slots().contains(&focus.slot);
        model.nearest(if in_view { focus } else { Spot { slot: plot.window.start.ceil() as usize, ..focus } })
    }

    fn move_focus(&mut self, spot: Spot, model: &Model, plot: &Plane) {
        self.outlook.focus = Some(spot);
        self.outlook.viewport.reveal(plot.window, spot.slot, model.len());
        (self.ring, self.attention) = (true, Attention::Focus);
    }
}
