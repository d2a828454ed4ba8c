//! A mesh whose holes have been closed.

use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::Point;
use std::ops::Range;

pub struct Capped {
    /// The old vertices and faces, and then each cap's.
    pub mesh: Polygons,
    pub old_vertices: usize,
    pub old_faces: usize,
    pub caps: Vec<Cap>,
    pub left: Vec<Left>,
}

pub struct Cap {
    /// Of its loop.
    pub number: usize,
    pub length: f64,
    pub edges: usize,
    pub faces: Range<usize>,
    pub area: f64,
    /// Whether it is at rest as a film, and neither folds nor cuts itself.
    pub converged: bool,
    /// A place where it passes through the mesh or a cap.
    pub cut: Option<Point>,
}

/// A loop that stays open.
pub struct Left {
    pub number: usize,
    pub length: f64,
    pub reason: Reason,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    NotChosen,
    TooLong,
    OuterEdge,
}

impl Reason {
    pub fn words(self) -> &'static str {
        match self {
            Self::NotChosen => "it is not among --loops",
            Self::TooLong => "it is longer than --max-length",
            Self::OuterEdge => {
                "it is the outer edge of a sheet, and its cap would lie on the sheet"
            }
        }
    }
}

/// A loop of a mesh's open edges.
pub struct Hole {
    pub number: usize,
    pub length: f64,
    /// In the direction that its cap is wound.
    pub vertices: Vec<u32>,
    /// The face along the edge from each vertex to the next.
    pub faces: Vec<u32>,
}
