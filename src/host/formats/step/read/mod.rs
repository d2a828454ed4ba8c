//! STEP (ISO 10303-21; AP203, AP214 and AP242): loose curves, and the free edges of faces.

pub mod assembly;
mod entities;
mod geometry;
mod hidden;
mod items;
mod placement;
pub mod solids;
mod structure;
mod surface;
pub mod syntax;
mod units;
