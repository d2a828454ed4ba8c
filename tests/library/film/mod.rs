//! Films on wires.

mod audit;
mod curves;
mod distance;
mod families;
mod hard_wires;
mod loops;
mod memory;
mod moving;
mod pressure;
mod references;
mod refusals;
mod support;
mod uses;
mod verdicts;
