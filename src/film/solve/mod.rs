//! One step of all the patches together, toward the film.

pub mod descent;
pub mod follow;
mod frontal;
pub mod integrals;
mod stiffness;
mod substitute;
