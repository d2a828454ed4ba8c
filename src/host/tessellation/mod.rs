//! One welded mesh of all the patches. A grid on each is made anew for each pass, and never held.

pub mod census;
pub mod clearance;
pub mod closed;
pub mod even;
pub mod sheet;
pub mod skin;
pub mod solid;
