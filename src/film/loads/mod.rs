//! The loads. Each is linked by the builder that names it; docs/method.md derives them.

mod cables;
pub mod enclosure;
pub mod lids;
pub mod pressure;
mod volume;
