//! STEP (ISO 10303-21; AP203, AP214 and AP242): loose curves, and the free edges of faces.

pub mod assembly;
mod carrier;
mod entities;
mod geometry;
mod items;
mod pose;
mod spline;
pub mod syntax;
mod units;
