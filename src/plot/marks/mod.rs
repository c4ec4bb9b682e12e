//! The marks that come with the plot layer.

mod bars;
mod dots;
mod line;
mod rule;

pub use bars::Bars;
pub use dots::Dots;
pub use line::Line;
pub use rule::Rule;
