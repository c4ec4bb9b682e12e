//! A separate module that counts its calls, or panics when asked to.

use std::cell::Cell;

use ochre::{Text, Translate};

const CALL: Text = Text::new("Echo_Call", "Call {0}");

thread_local! {
    static CALLS: Cell<u32> = const { Cell::new(0) };
}

fn answer(panics: bool, language: &dyn Translate) -> String {
    assert!(!panics, "broken module");
    CALLS.set(CALLS.get() + 1);
    CALL.with([CALLS.get().to_string()]).resolve(language)
}

ochre::export_module!(answer);
