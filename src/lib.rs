#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

#[cfg(test)]
extern crate std;

mod area;
mod basis;
mod curve;
mod degree;
mod error;
mod fill;
mod frame;
#[cfg(not(fuzzing))]
mod ldl;
#[cfg(fuzzing)]
pub mod ldl;
mod measure;
pub mod optimize;
mod patch;
mod real;
mod shape;
mod slices;
mod tables;
mod vector;
pub mod workspace;

pub use area::{AreaReport, AreaSettings, LeastArea};
pub use curve::{Boundary, Curve, Fit, Spacing};
pub use degree::{Degree, MAX_DEGREE};
pub use error::{Error, Setting};
pub use fill::{Factorization, Mask, Method, Problem, ReducedEnergy, Tuned};
pub use measure::{Curvature, Grid, Vertex};
pub use optimize::{Newton, Swarm};
pub use patch::{Bidegree, CoonsParts, Net, Partials, Patch, PatchIn, Supported};
pub use real::Real;
pub use shape::{Basis, Family, Shape};

// These appear in the interface, so callers need these very versions.
pub use {heapless, num_traits, rand_core, rand_xorshift};
