//! The `Visual` trait, its lifecycle, and the parts that most visuals share.

pub(crate) mod export;
mod feed;
mod formatting;
mod frame;
mod landing;
mod lifecycle;
pub(crate) mod module;
mod status_line;
mod update;
mod visual;

pub use feed::Feed;
pub use landing::{Landing, Notice};
pub use module::Module;
pub use update::Update;
pub use visual::{Context, Visual};
