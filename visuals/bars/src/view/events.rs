//! Turns the page's events into the chart's input.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Event, EventTarget, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::mounted::View;
use crate::chart::{Contact, Input, Key, Keys};
use ochre::Result;
use ochre::dom::{Listener, closest, local_point};
use ochre::geometry::Point;

/// Pixels in one line of a wheel that counts in lines.
const WHEEL_LINE: f64 = 32.0;

pub(super) fn listen(view: &Rc<RefCell<View>>) -> Result<Vec<Listener>> {
    view.borrow_mut().this = Rc::downgrade(view);
    let mut wiring = Wiring { view, listeners: Vec::new() };
    wiring.pointer()?;
    wiring.keyboard()?;
    wiring.legend()?;
    wiring.tools()?;
    Ok(wiring.listeners)
}

struct Wiring<'a> {
    view: &'a Rc<RefCell<View>>,
    listeners: Vec<Listener>,
}

impl Wiring<'_> {
    fn on<E: JsCast>(
        &mut self,
        target: &EventTarget,
        name: &'static str,
        handler: impl Fn(&mut View, &E) -> Result<()> + 'static,
    ) -> Result<()> {
        let view = Rc::clone(self.view);
        self.listeners.push(Listener::new(target, name, move |event| handler(&mut view.borrow_mut(), event))?);
        Ok(())
    }

    /// For events that always mean the same.
    fn send(&mut self, target: &EventTarget, name: &'static str, input: Input) -> Result<()> {
        self.on(target, name, move |view, _: &Event| view.handle(input.clone()).map(drop))
    }

    fn pointer(&mut self) -> Result<()> {
        let surface = &self.view.borrow().surface.element.clone();
        self.on(surface, "pointerdown", |view, event: &PointerEvent| {
            if event.button() == 0 {
                // Capture fails only for a pointer that is already gone.
                let _ = view.surface.element.set_pointer_capture(event.pointer_id());
                view.handle(Input::Down(contact(view, event)))?;
            }
            Ok(())
        })?;
        self.on(surface, "pointermove", |view, event| view.handle(Input::Move(contact(view, event))).map(drop))?;
        self.on(surface, "pointerup", |view, event: &PointerEvent| {
            if event.button() == 0 { view.handle(Input::Up(keys(event))).map(drop) } else { Ok(()) }
        })?;
        self.send(surface, "pointercancel", Input::Cancel)?;
        self.send(surface, "pointerleave", Input::Leave)?;
        self.on(surface, "wheel", |view, event: &WheelEvent| {
            let unit = match event.delta_mode() {
                WheelEvent::DOM_DELTA_LINE => WHEEL_LINE,
                WheelEvent::DOM_DELTA_PAGE => view.surface.size.height,
                _ => 1.0,
            };
            let delta = Point::new(event.delta_x() * unit, event.delta_y() * unit);
            claim(view, event, Input::Wheel { at: point(view, event), delta, keys: keys(event) })
        })?;
        self.on(surface, "contextmenu", |view, event: &MouseEvent| claim(view, event, Input::Menu(point(view, event))))
    }

    fn keyboard(&mut self) -> Result<()> {
        let surface = &self.view.borrow().surface.element.clone();
        self.on(surface, "focus", |view, _: &Event| {
            if view.surface.element.matches(":focus-visible")? {
                view.handle(Input::Focus(true))?;
            }
            Ok(())
        })?;
        self.send(surface, "blur", Input::Focus(false))?;
        self.on(surface, "keydown", |view, event: &KeyboardEvent| {
            let keys = keys(event);
            match Key::named(&event.key(), keys) {
                // Power BI also needs Escape, to move the focus out of the visual.
                Some(Key::Escape) => view.handle(Input::Key(Key::Escape, keys)).map(drop),
                Some(key) => claim(view, event, Input::Key(key, keys)),
                None => Ok(()),
            }
        })
    }

    fn legend(&mut self) -> Result<()> {
        let legend = &self.view.borrow().legend.element.clone();
        self.on(legend, "click", |view, event: &MouseEvent| {
            let Some(button) = closest(event, "button") else { return Ok(()) };
            let entry = view.legend.series_of(&button).map(|series| Input::Legend(series, keys(event)));
            let input = entry.or_else(|| view.legend.page_of(&button).map(Input::LegendPage));
            input.map_or(Ok(()), |input| view.handle(input).map(drop))
        })?;
        self.on(legend, "contextmenu", |view, event: &MouseEvent| {
            let series = closest(event, "button").and_then(|button| view.legend.series_of(&button));
            let at = point(view, event);
            claim(view, event, series.map_or(Input::Menu(at), |series| Input::LegendMenu(series, at)))
        })?;
        self.on(legend, "keydown", |view, event: &KeyboardEvent| {
            let steps = match Key::named(&event.key(), Keys::default()) {
                Some(Key::Left | Key::Up) => -1,
                Some(Key::Right | Key::Down) => 1,
                Some(Key::Escape) => return view.handle(Input::Key(Key::Escape, Keys::default())).map(drop),
                _ => return Ok(()),
            };
            event.prevent_default();
            closest(event, "button").map_or(Ok(()), |button| view.legend.move_focus(&button, steps))
        })
    }

    fn tools(&mut self) -> Result<()> {
        let view = self.view.borrow();
        let tools = &view.tools;
        self.send(&tools.previous, "click", Input::Step { forwards: false })?;
        self.send(&tools.next, "click", Input::Step { forwards: true })?;
        self.send(&tools.filter, "click", Input::FilterToMatches)?;
        self.send(&tools.clear, "click", Input::Clear)?;
        self.send(&tools.input, "blur", Input::Focus(false))?;
        self.on(&tools.input, "input", |view, _: &Event| {
            view.handle(Input::Search(view.tools.input.value())).map(drop)
        })?;
        self.on(&tools.input, "keydown", |view, event: &KeyboardEvent| {
            let forwards = match event.key().as_str() {
                _ if event.is_composing() => return Ok(()),
                "Enter" => !event.shift_key(),
                "ArrowDown" => true,
                "ArrowUp" => false,
                _ => return Ok(()),
            };
            claim(view, event, Input::Step { forwards })
        })
    }
}

/// Hands the chart an input, and keeps the page from acting on it too if the chart does.
fn claim(view: &mut View, event: &Event, input: Input) -> Result<()> {
    if view.handle(input)? {
        event.prevent_default();
    }
    Ok(())
}

fn point(view: &View, event: &MouseEvent) -> Point {
    local_point(event, &view.surface.element, view.surface.size)
}

fn contact(view: &View, event: &PointerEvent) -> Contact {
    Contact { id: event.pointer_id(), at: point(view, event), touch: event.pointer_type() == "touch" }
}

/// Keyboard events have these properties too.
fn keys(event: &Event) -> Keys {
    let event: &MouseEvent = event.unchecked_ref();
    Keys { ctrl: event.ctrl_key() || event.meta_key(), alt: event.alt_key(), shift: event.shift_key() }
}
