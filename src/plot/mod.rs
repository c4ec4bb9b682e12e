//! The parts of a chart.

mod shorten;
mod step;
mod time;

pub use shorten::shorten;
pub use step::Step;
pub use time::{TickSpace, TimeTick, time_ticks};
