//! A control net in a basis, and what can be measured on it.

pub mod bezier;
pub mod cell;
pub mod curvature;
pub mod evaluate;
pub mod fold;
pub mod grid;
pub mod integrals;
pub mod nearest;
pub mod net;
pub mod quadrature;
pub mod shift;
pub mod span;
