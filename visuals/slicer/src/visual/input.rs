//! Carries the pointer, the keys and the toolbar to the list.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent, MouseEvent, PointerEvent};

use super::rows::position_of;
use super::view::View;
use crate::tree::{Action, Key, Source};
use ochre::dom::{Listener, Timer, client_point, closest};
use ochre::geometry::Point;
use ochre::host::LONG_PRESS_MILLIS;
use ochre::{Context, Result};

type Handler = fn(&mut View, &Event, Source<'_>) -> Result<()>;

pub(super) fn listen(context: &Context, view: &Rc<RefCell<View>>) -> Result<Vec<Listener>> {
    let page = &view.borrow().page;
    let on_data: [(&HtmlElement, &str, Handler); 14] = [
        (&page.tree, "click", click),
        (&page.tree, "keydown", key_down),
        (&page.tree, "focusin", focus),
        (&page.tree, "focusout", leave),
        (&page.tree, "pointermove", hover),
        (&page.tree, "pointerleave", leave),
        (&page.tree, "pointerdown", press),
        (&page.tree, "pointerup", release),
        (&page.tree, "pointercancel", release),
        (&page.scroller, "scroll", scroll),
        (&page.search, "input", search),
        (&page.search, "keydown", search_key_down),
        (&page.expand, "click", |view, _, source| step_level(view, true, source)),
        (&page.collapse, "click", |view, _, source| step_level(view, false, source)),
    ];
    let mut listeners = Vec::new();
    for (target, name, handler) in on_data {
        let view = Rc::clone(view);
        let handle = move |event: &Event| view.borrow_mut().with_source(&|view, source| handler(view, event, source));
        listeners.push(Listener::new(target, name, handle)?);
    }
    // These two work without data as well.
    let (clearing, asking) = (Rc::clone(view), Rc::clone(view));
    listeners.push(Listener::new(&page.select_all, "click", move |_: &Event| clearing.borrow_mut().select_all())?);
    listeners.push(Listener::new(context.root(), "contextmenu", move |event| menu(&mut asking.borrow_mut(), event))?);
    Ok(listeners)
}

fn is_touch(event: &Event) -> bool {
    event.dyn_ref::<PointerEvent>().is_some_and(|pointer| pointer.pointer_type() == "touch")
}

fn click(view: &mut View, event: &Event, source: Source<'_>) -> Result<()> {
    let was_long_press = std::mem::take(&mut view.tooltips.was_long_press);
    let Some(position) = position_of(event).filter(|_| !was_long_press) else { return Ok(()) };
    view.list.move_cursor(position, source.matrix);
    if closest(event, "[aria-expanded] > .slicer-fold").is_none() {
        return view.toggle(position, source);
    }
    view.list.fold(position, event.unchecked_ref::<MouseEvent>().shift_key(), source.matrix);
    view.tooltips.hide()?;
    view.reveal_cursor(source)
}

fn key_down(view: &mut View, event: &Event, source: Source<'_>) -> Result<()> {
    let event: &KeyboardEvent = event.unchecked_ref();
    let name = event.key();
    // Power BI leaves the visual on Escape, so that must not cost the reader the filter.
    if name == "Escape" || event.alt_key() {
        return view.tooltips.hide();
    }
    let ctrl = event.ctrl_key() || event.meta_key();
    let key = Key { name: &name, ctrl, shift: event.shift_key(), millis: event.time_stamp() };
    let Some(action) = view.list.press(key, view.scroll.page(), source.matrix) else { return Ok(()) };
    event.prevent_default();
    view.tooltips.hide()?;
    view.reveal_cursor(source)?;
    match action {
        Action::Show => show_tooltip_at_cursor(view, source),
        Action::Toggle => view.toggle(view.list.cursor(), source),
        Action::SelectAll => view.select_all(),
    }
}

/// At the row's end, where it hides no other label.
fn show_tooltip_at_cursor(view: &mut View, source: Source<'_>) -> Result<()> {
    let Some(row) = view.rows.element(view.list.cursor()) else { return Ok(()) };
    let bounds = row.get_bounding_client_rect();
    let at = Point::new(bounds.right(), bounds.top() + bounds.height() / 2.0);
    view.tooltips.show(&view.list, view.list.cursor(), at, false, source)
}

fn focus(view: &mut View, event: &Event, source: Source<'_>) -> Result<()> {
    // The event may have waited while the focus moved on.
    let Some(position) = position_of(event).filter(|_| closest(event, ":focus").is_some()) else { return Ok(()) };
    if position != view.list.cursor() {
        view.list.move_cursor(position, source.matrix);
        view.show_rows(source, false)?;
    }
    Ok(())
}

fn hover(view: &mut View, event: &Event, source: Source<'_>) -> Result<()> {
    match position_of(event) {
        _ if is_touch(event) => Ok(()),
        Some(position) => view.tooltips.show(&view.list, position, client_point(event.unchecked_ref()), false, source),
        None => view.tooltips.hide(),
    }
}

fn leave(view: &mut View, event: &Event, _: Source<'_>) -> Result<()> {
    let stays = is_touch(event) || (event.type_() == "focusout" && view.page.tree.matches(":focus-within")?);
    if stays { Ok(()) } else { view.tooltips.hide() }
}

fn press(view: &mut View, event: &Event, _: Source<'_>) -> Result<()> {
    view.tooltips.was_long_press = false;
    let Some(position) = position_of(event).filter(|_| is_touch(event)) else { return Ok(()) };
    let (this, at) = (view.this.clone(), client_point(event.unchecked_ref()));
    let show = move || {
        let Some(view) = this.upgrade() else { return Ok(()) };
        view.borrow_mut().with_source(&|view, source| {
            view.tooltips.was_long_press = true;
            view.tooltips.show(&view.list, position, at, true, source)
        })
    };
    view.tooltips.press = Some(Timer::after(&view.page.tree, LONG_PRESS_MILLIS, show)?);
    view.tooltips.hide()
}

#[allow(clippy::unnecessary_wraps, reason = "it is a `Handler`")]
fn release(view: &mut View, _: &Event, _: Source<'_>) -> Result<()> {
    view.tooltips.press = None;
    Ok(())
}

fn scroll(view: &mut View, _: &Event, source: Source<'_>) -> Result<()> {
    let before = view.scroll.top;
    view.show_rows(source, false)?;
    // The keyboard's own scrolling is known already, and its tooltip is in the right place.
    if view.scroll.top == before { Ok(()) } else { view.tooltips.hide() }
}

fn search(view: &mut View, _: &Event, source: Source<'_>) -> Result<()> {
    view.list.search(&view.page.search.value(), source.matrix);
    view.page.scroller.set_scroll_top(0);
    view.tooltips.hide()?;
    view.paint(source)
}

fn search_key_down(view: &mut View, event: &Event, source: Source<'_>) -> Result<()> {
    match event.unchecked_ref::<KeyboardEvent>().key().as_str() {
        "ArrowDown" => {
            event.prevent_default();
            view.reveal_cursor(source)
        }
        "Escape" if view.list.is_searching() => {
            event.stop_propagation();
            view.page.search.set_value("");
            search(view, event, source)
        }
        _ => Ok(()),
    }
}

fn step_level(view: &mut View, open: bool, source: Source<'_>) -> Result<()> {
    let Some(level) = view.list.next_level(open) else { return Ok(()) };
    view.list.fold_level(level, open);
    view.tooltips.hide()?;
    view.paint(source)
}

fn menu(view: &mut View, event: &MouseEvent) -> Result<()> {
    // The search box keeps the browser's menu, for pasting.
    if closest(event, "input").is_some() {
        return Ok(());
    }
    event.prevent_default();
    if view.tooltips.press.is_some() {
        return Ok(());
    }
    view.tooltips.hide()?;
    let point = position_of(event).and_then(|position| view.point(position));
    view.host.show_context_menu(&point.unwrap_or_default(), client_point(event), None)
}
