//! Films on wires.

mod audit;
mod curves;
mod families;
mod loops;
mod memory;
mod moving;
mod pressure;
mod references;
mod refusals;
mod support;
mod uses;
