mod snapshots;
pub mod svg;
