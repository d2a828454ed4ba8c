//! What a film minimises, and where it may move. A new load is one file here.

pub mod area;
pub mod energy;
mod forces;
pub mod freedom;
mod load;
mod metric;
mod pressure;
mod rise;
pub mod stiffness;
pub mod term;
#[cfg(test)]
mod tests;
