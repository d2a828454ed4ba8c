//! One welded mesh of all the patches. It is made anew for each pass, and never held.

pub mod census;
pub mod clearance;
pub mod sheet;
pub mod solid;
