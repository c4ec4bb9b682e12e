//! Small tools for the page. The types among them release what they hold when they are dropped.

mod accessibility;
mod canvas;
mod element;
mod listener;
mod timer;

pub use crate::bridge::Callback;
pub use accessibility::{announce, focus_in_place, named_button, set_state};
pub use canvas::Canvas;
pub use element::{Owned, child, client_point, closest, local_point, text_child, window_of};
pub use element::{select_all, set_attributes};
pub use listener::Listener;
pub use timer::Timer;
