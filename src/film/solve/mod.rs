//! Descent on a problem: all the patches move together toward the film.

pub mod continuation;
pub mod descent;
pub mod follow;
mod frontal;
pub mod level;
mod substitute;
#[cfg(test)]
mod tests;
