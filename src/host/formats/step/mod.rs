//! STEP (ISO 10303).

pub mod read;
pub mod write;
