//! Rust closures that JavaScript can call.
//!
//! All go through one guarded entry and are found by number. An event that the shim held back can
//! outlive its listener, and then finds nothing instead of a freed closure.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::Function;
use wasm_bindgen::prelude::*;

use super::shim;
use crate::{Error, Result};

type Handler = Rc<RefCell<dyn FnMut(JsValue) -> Result<()>>>;
type ErrorHandler = Box<dyn Fn(&Error)>;

struct Entry {
    guarded: Function,
    _closure: Closure<dyn Fn(u32, JsValue)>,
}

thread_local! {
    /// In order of number, since numbers only rise.
    static HANDLERS: RefCell<Vec<(u32, Handler)>> = const { RefCell::new(Vec::new()) };
    static NEXT_NUMBER: Cell<u32> = const { Cell::new(0) };
    static DISPATCHING: Cell<bool> = const { Cell::new(false) };
    static ON_ERROR: RefCell<Option<ErrorHandler>> = const { RefCell::new(None) };
    static ENTRY: Entry = {
        let closure = Closure::<dyn Fn(u32, JsValue)>::new(dispatch);
        Entry { guarded: shim().guard(closure.as_ref()), _closure: closure }
    };
}

/// A JavaScript function that runs a Rust closure until this is dropped, and nothing afterwards.
///
/// It is for browser interfaces that take a function, such as observers. The runtime shows the closure's errors.
pub struct Callback {
    number: u32,
    function: Function,
}

impl Callback {
    /// The closure gets the first argument of each call.
    pub fn new(handler: impl FnMut(JsValue) -> Result<()> + 'static) -> Self {
        Self::register(Rc::new(RefCell::new(handler)))
    }

    fn register(handler: Handler) -> Self {
        let number = NEXT_NUMBER.replace(NEXT_NUMBER.get() + 1);
        HANDLERS.with_borrow_mut(|handlers| handlers.push((number, handler)));
        let function = ENTRY.with(|entry| entry.guarded.bind1(&JsValue::NULL, &number.into()));
        Self { number, function: function.unchecked_into() }
    }

    /// The function to hand to the browser.
    pub fn function(&self) -> &Function {
        &self.function
    }
}

impl Drop for Callback {
    fn drop(&mut self) {
        // Dropped after the borrow ends, since the closure may own other callbacks.
        let _handler = HANDLERS.with_borrow_mut(|handlers| Some(handlers.remove(position(handlers, self.number)?)));
    }
}

fn position(handlers: &[(u32, Handler)], number: u32) -> Option<usize> {
    handlers.binary_search_by_key(&number, |(number, _)| *number).ok()
}

fn dispatch(number: u32, argument: JsValue) {
    let handler = HANDLERS.with_borrow(|handlers| Some(Rc::clone(&handlers[position(handlers, number)?].1)));
    let Some(handler) = handler else { return };
    DISPATCHING.set(true);
    let outcome = handler.borrow_mut()(argument);
    DISPATCHING.set(false);
    if let Err(error) = outcome {
        ON_ERROR.with_borrow(|show| show.as_ref().map(|show| show(&error)));
    }
}

/// Whether a callback is running, and may therefore have the visual's state borrowed.
pub(crate) fn is_dispatching() -> bool {
    DISPATCHING.get()
}

/// Sets where the errors that callbacks return go.
pub(crate) fn on_callback_error(show: Option<ErrorHandler>) {
    ON_ERROR.set(show);
}
