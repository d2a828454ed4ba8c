//! Pictures, laid out here and drawn by plotters.

mod camera;
mod canvas;
mod charts;
mod colour;
mod layout;
pub mod page;
mod scene;
