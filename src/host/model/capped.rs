//! A mesh whose holes have been closed.

use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::Point;
use crate::host::message::{Message, message};
use crate::host::model::label::Label;
use std::ops::Range;
use std::path::PathBuf;

/// A mesh whose holes have been closed.
#[derive(Debug)]
pub struct Capped {
    /// The old vertices and faces, and then each cap's.
    pub(crate) mesh: Polygons,
    pub(crate) old_vertices: usize,
    pub(crate) old_faces: usize,
    pub(crate) caps: Vec<Cap>,
    pub(crate) left: Vec<OpenLoop>,
    pub(crate) label: Label,
    /// What messages call the mesh.
    pub(crate) name: String,
    /// The files of which the user has been told what they cannot hold.
    pub(crate) losses_told: Vec<PathBuf>,
}

impl Capped {
    /// The old vertices, unmoved and in their order, and then those of the caps.
    pub fn vertices(&self) -> &[Point] {
        &self.mesh.points
    }

    /// The vertices of each face. The old faces come first, and then the caps' triangles.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.mesh.face_count()).map(|face| self.mesh.face(face))
    }

    /// The caps, in the order of their loops.
    pub fn caps(&self) -> &[Cap] {
        &self.caps
    }

    /// The loops that have no cap.
    pub fn left_open(&self) -> &[OpenLoop] {
        &self.left
    }
}

/// The triangles that close one hole.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cap {
    /// The number of its loop, from 1.
    pub number: usize,
    /// The length of its loop.
    pub length: f64,
    /// How many edges its loop has.
    pub edges: usize,
    /// Its places among the faces of the mesh.
    pub faces: Range<usize>,
    /// Its area.
    pub area: f64,
    /// Whether it is at rest as a film, and neither folds nor cuts itself.
    pub converged: bool,
    /// A place where it passes through the mesh or a cap.
    pub cut: Option<Point>,
}

/// A loop that stays open.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OpenLoop {
    /// Its number, from 1.
    pub number: usize,
    /// Its length.
    pub length: f64,
    /// Why it has no cap.
    pub reason: Reason,
}

/// Why a loop stays open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Other loops were chosen.
    NotChosen,
    /// It is longer than the options allow.
    TooLong,
    /// It is the outer edge of a sheet.
    OuterEdge,
}

impl Reason {
    /// The reason as a clause.
    pub fn message(self) -> Message {
        match self {
            Self::NotChosen => message!("it is not among {.loops}"),
            Self::TooLong => message!("it is longer than {.max_length}"),
            Self::OuterEdge => {
                "it is the outer edge of a sheet, and its cap would lie on the sheet".into()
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
