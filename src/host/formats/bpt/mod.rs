//! The .bpt format of Bézier patches.

pub mod read;
pub mod write;
