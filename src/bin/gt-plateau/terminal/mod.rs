//! What the user sees on standard error.

pub mod failure;
pub mod progress;
