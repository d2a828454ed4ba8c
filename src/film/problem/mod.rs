//! What a film minimises, and where it may move.

pub mod area;
pub mod energy;
pub mod forces;
pub mod freedom;
pub mod liquid;
pub mod load;
mod metric;
pub mod operator;
pub mod stiffness;
pub mod tension;
pub mod term;
#[cfg(test)]
mod tests;
pub mod unknowns;
