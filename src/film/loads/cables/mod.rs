//! Cable edges: the energy is the area, plus each cable's tension times its length.

mod across;
mod gauge;
mod load;
mod slack;
mod tuning;
