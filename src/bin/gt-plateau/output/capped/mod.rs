//! A capped mesh as files, and its report.

pub mod formats;
mod meshes;
pub mod report;
