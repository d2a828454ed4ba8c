//! Bézier and GT curves, fitting, and the boundaries that curves close.

pub mod boundary;
pub mod casteljau;
pub mod fit;
pub mod knots;
mod least_squares;
pub mod polygon;
mod sliding;
pub mod spacing;
