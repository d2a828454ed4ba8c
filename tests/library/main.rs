//! The library through its public interface.

mod area;
mod boundary;
mod cases;
mod curves;
mod errors;
mod extremes;
mod film;
mod fitting;
mod invariance;
mod masks;
mod measures;
mod newton;
mod paper;
mod precision;
mod reduced;
mod support;
mod swarm;
mod theorems;
