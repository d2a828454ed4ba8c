//! The geometry of the curves in a file: enough to place, trim, measure and compare them.

pub mod carrier;
pub mod corners;
pub mod interpolation;
pub mod path;
pub mod pose;
pub mod side;
pub mod slivers;
pub mod spline;
