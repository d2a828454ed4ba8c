//! What only a host needs.

pub mod wording;

pub mod limits;

pub mod geometry;

pub mod drawing;

pub mod model;

pub mod remesh;

pub mod cap;

pub mod face;

pub mod tessellation;

pub mod render;

pub mod formats;

pub mod solve;
