//! Turns the page's events into the chart's input.

use std::cell::{Cell, RefCell};
use std::rc::Weak;

use wasm_bindgen::JsCast;
use web_sys::{Event, EventTarget, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::{Client, Surface};
use crate::Result;
use crate::dom::{Listener, Timer, closest, local_point};
use crate::geometry::Point;
use crate::host::LONG_PRESS_MILLIS;
use crate::plot::input::{Contact, Input, Key, Keys};

/// Pixels in one line of a wheel that counts in lines.
const WHEEL_LINE: f64 = 32.0;

type Handler = Box<dyn Fn(&mut dyn Client, &Event) -> Result<()>>;

pub(super) fn listen(surface: &Surface, client: &Weak<RefCell<dyn Client>>) -> Result<Vec<Listener>> {
    let mut wiring = Wiring { client, listeners: Vec::new() };
    wiring.pointer(&surface.overlay.element)?;
    wiring.keyboard(&surface.overlay.element)?;
    wiring.legend(&surface.legend.element)?;
    Ok(wiring.listeners)
}

struct Wiring<'a> {
    client: &'a Weak<RefCell<dyn Client>>,
    listeners: Vec<Listener>,
}

impl Wiring<'_> {
    fn on<E: JsCast>(
        &mut self,
        target: &EventTarget,
        name: &'static str,
        handler: impl Fn(&mut dyn Client, &E) -> Result<()> + 'static,
    ) -> Result<()> {
        self.attach(target, name, Box::new(move |client, event| handler(client, event.unchecked_ref())))
    }

    fn attach(&mut self, target: &EventTarget, name: &'static str, handler: Handler) -> Result<()> {
        let client = self.client.clone();
        let call =
            move |event: &Event| client.upgrade().map_or(Ok(()), |client| handler(&mut *client.borrow_mut(), event));
        self.listeners.push(Listener::new(target, name, call)?);
        Ok(())
    }

    /// For events that always mean the same.
    fn send(&mut self, target: &EventTarget, name: &'static str, input: Input) -> Result<()> {
        self.on(target, name, move |client, _: &Event| client.handle(input).map(drop))
    }

    fn pointer(&mut self, surface: &EventTarget) -> Result<()> {
        // A hold that comes after its finger has lifted is ignored, so only a new press replaces the timer.
        let (hold, weak) = (Cell::new(None), self.client.clone());
        self.on(surface, "pointerdown", move |client, event: &PointerEvent| {
            if event.button() == 0 {
                // Capture fails only for a pointer that is already gone.
                let _ = client.surface().overlay.element.set_pointer_capture(event.pointer_id());
                let (contact, weak) = (contact(client, event), weak.clone());
                let on_hold =
                    move || weak.upgrade().map_or(Ok(()), |own| own.borrow_mut().handle(Input::Hold).map(drop));
                let timer = contact.touch.then(|| Timer::after(client.surface().element(), LONG_PRESS_MILLIS, on_hold));
                hold.set(timer.transpose()?);
                client.handle(Input::Down(contact))?;
            }
            Ok(())
        })?;
        self.on(surface, "pointermove", |client, event| {
            let contact = contact(client, event);
            client.handle(Input::Move(contact)).map(drop)
        })?;
        self.on(surface, "pointerup", |client, event: &PointerEvent| {
            if event.button() == 0 { client.handle(Input::Up(keys(event))).map(drop) } else { Ok(()) }
        })?;
        self.send(surface, "pointercancel", Input::Cancel)?;
        self.send(surface, "pointerleave", Input::Leave)?;
        self.on(surface, "wheel", |client, event: &WheelEvent| {
            let unit = match event.delta_mode() {
                WheelEvent::DOM_DELTA_LINE => WHEEL_LINE,
                WheelEvent::DOM_DELTA_PAGE => client.surface().overlay.size.height,
                _ => 1.0,
            };
            let delta = Point::new(event.delta_x() * unit, event.delta_y() * unit);
            let input = Input::Wheel { at: point(client, event), delta, keys: keys(event) };
            claim(client, event, input)
        })?;
        self.on(surface, "contextmenu", |client, event: &MouseEvent| {
            let input = Input::Menu(point(client, event));
            claim(client, event, input)
        })
    }

    fn keyboard(&mut self, surface: &EventTarget) -> Result<()> {
        self.on(surface, "focus", |client, _: &Event| {
            if client.surface().overlay.element.matches(":focus-visible")? {
                client.handle(Input::Focus(true))?;
            }
            Ok(())
        })?;
        self.send(surface, "blur", Input::Focus(false))?;
        self.on(surface, "keydown", |client, event: &KeyboardEvent| {
            let keys = keys(event);
            match Key::named(&event.key(), keys) {
                // Power BI also needs Escape, to move the focus out of the visual.
                Some(Key::Escape) => client.handle(Input::Key(Key::Escape, keys)).map(drop),
                Some(key) => claim(client, event, Input::Key(key, keys)),
                None => Ok(()),
            }
        })
    }

    fn legend(&mut self, legend: &EventTarget) -> Result<()> {
        self.on(legend, "click", |client, event: &MouseEvent| {
            let Some(button) = closest(event, "button") else { return Ok(()) };
            let entry = client.surface().legend.series_of(&button).map(|series| Input::Legend(series, keys(event)));
            let input = entry.or_else(|| client.surface().legend.page_of(&button).map(Input::LegendPage));
            input.map_or(Ok(()), |input| client.handle(input).map(drop))
        })?;
        self.on(legend, "contextmenu", |client, event: &MouseEvent| {
            let series = closest(event, "button").and_then(|button| client.surface().legend.series_of(&button));
            let at = point(client, event);
            claim(client, event, series.map_or(Input::Menu(at), |series| Input::LegendMenu(series, at)))
        })?;
        self.on(legend, "keydown", |client, event: &KeyboardEvent| {
            let steps = match Key::named(&event.key(), Keys::default()) {
                Some(Key::Left | Key::Up) => -1,
                Some(Key::Right | Key::Down) => 1,
                Some(Key::Escape) => return client.handle(Input::Key(Key::Escape, Keys::default())).map(drop),
                _ => return Ok(()),
            };
            event.prevent_default();
            closest(event, "button").map_or(Ok(()), |button| client.surface().legend.move_focus(&button, steps))
        })
    }
}

/// Hands the chart an input, and keeps the page from acting on it too if the chart does.
fn claim(client: &mut dyn Client, event: &Event, input: Input) -> Result<()> {
    if client.handle(input)? {
        event.prevent_default();
    }
    Ok(())
}

fn point(client: &dyn Client, event: &MouseEvent) -> Point {
    local_point(event, &client.surface().overlay.element, client.surface().overlay.size)
}

fn contact(client: &dyn Client, event: &PointerEvent) -> Contact {
    Contact { id: event.pointer_id(), at: point(client, event), touch: event.pointer_type() == "touch" }
}

/// Keyboard events have these properties too.
fn keys(event: &Event) -> Keys {
    let event: &MouseEvent = event.unchecked_ref();
    Keys { ctrl: event.ctrl_key() || event.meta_key(), alt: event.alt_key(), shift: event.shift_key() }
}
