//! The course of a solve: lay out, relax, raise the degree, and refine until the error is met.

mod deliver;
mod diagnose;
pub mod drive;
mod judge;
mod level;
pub mod resume;
pub mod state;
