//! Typed bindings to Power BI's services.
//!
//! Every call that the host can refuse with an exception returns an error instead. Return it from
//! an update or a listener, and the runtime shows it.

pub(crate) mod bindings;
mod filters;
mod intl;
mod palette;
mod rendering;
mod selection;
mod services;
mod tooltips;

pub use palette::Theme;
pub use rendering::RenderingDelay;
pub use selection::{Selection, SelectionId};
pub use services::Host;
pub use tooltips::{LONG_PRESS_MILLIS, Tooltip, TooltipItem};
