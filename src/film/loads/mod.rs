//! The loads. Each is linked by the builder that names it; docs/method.md derives them.

mod cables;
pub mod enclosure;
mod lids;
mod pressure;

mod volume;
