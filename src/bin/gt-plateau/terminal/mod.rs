//! The tool's ties to its process and its user. The Python package has its own in place of these.

pub mod failure;
pub mod process;
pub mod progress;
