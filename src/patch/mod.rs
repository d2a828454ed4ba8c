//! A control net in a basis, and what can be measured on it.

pub mod curvature;
pub mod evaluate;
pub mod grid;
pub mod integrals;
pub mod net;
pub mod shift;
pub mod span;
