//! What both the host's side and the page's side need from JavaScript: the shim's services,
//! callbacks that are released on drop, and live objects as a source of data.
//!
//! The shim gives each visual a wasm instance of its own, so the state here is one visual's.

mod callback;
mod exception;
mod live;
mod shim;
mod wire;

pub use callback::Callback;
pub(crate) use callback::{is_dispatching, on_callback_error};
pub(crate) use exception::message_of;
pub(crate) use live::{Live, js_of, to_js};
pub(crate) use shim::{Shim, shim};
pub(crate) use wire::to_host;
