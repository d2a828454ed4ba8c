//! STL, as text or binary.

pub mod read;
pub mod write;
