//! A plane region as a film. It needs no solve: its area is an integral round its edge, and its
//! patches come from a triangulation.

pub mod bezier;
pub mod edge;
pub mod quads;
pub mod region;
