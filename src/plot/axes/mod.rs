//! Axes. Each is told only what it draws, and says how much space that takes.

mod band;
mod continuous;
mod number_ticks;
mod title;
mod value;

pub use band::{BandAxis, BandLabels, Rotation};
pub use continuous::{ContinuousAxis, Tick};
pub use title::AxisTitle;
pub use value::ValueAxis;
