//! One step of all the patches together, toward the film.

pub mod descent;
mod frontal;
pub mod integrals;
mod stiffness;
