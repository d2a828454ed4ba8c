//! A mesh whose holes have been closed.

use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::Point;
use crate::host::message::{Message, message};
use crate::host::model::label::Label;
use std::collections::BTreeSet;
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
    pub(crate) closure: Closure,
    /// For each old vertex the one that has taken its place, if any were welded.
    pub(crate) welded: Option<Vec<u32>>,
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

    /// Whether the mesh with its caps is closed.
    pub fn closure(&self) -> Closure {
        self.closure
    }

    /// The loops that have no cap.
    pub fn left_open(&self) -> &[OpenLoop] {
        &self.left
    }
}

/// How many faces the edges of a mesh have.
///
/// Faces share an edge if they have the same numbers for its vertices. If the job was told that all
/// of its mesh files are STL, which has no such numbers, they share it if the places are the same.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Closure {
    /// The edges that have only one face.
    pub open_edges: usize,
    /// The edges that have more than two faces.
    pub crowded_edges: usize,
    /// The middle of an open edge, if there is one.
    pub open_at: Option<Point>,
}

impl Closure {
    /// Whether every edge has exactly two faces.
    pub fn is_watertight(self) -> bool {
        self.open_edges == 0 && self.crowded_edges == 0
    }
}

/// Why a cap is not quite what was asked for.
#[derive(Clone, Copy, Debug)]
pub enum Flaw {
    NoArea { at: Point },
    TooFarApart,
    NoFairCap,
    FairCapCuts { at: Point },
}

/// The triangles that close one hole, or that join several rims.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cap {
    /// The number of its loop, from 1. Of several, it is the outer or the longest.
    pub number: usize,
    /// The numbers of all the loops that it joins.
    pub loops: Vec<usize>,
    /// The length of its loops.
    pub length: f64,
    /// How many edges its loops have.
    pub edges: usize,
    /// Its places among the faces of the mesh.
    pub faces: Range<usize>,
    /// Its area.
    pub area: f64,
    /// Whether it is at rest, as a film or as a fair surface, and neither folds nor cuts itself.
    pub converged: bool,
    /// Whether it continues the curvature round it. Otherwise it has the least area.
    pub is_fair: bool,
    pub(crate) flaw: Option<Flaw>,
    /// The vertices of its rims, and those that it adds.
    pub(crate) rim: Vec<u32>,
    pub(crate) inner: Range<usize>,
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
    /// The face along the edge from each vertex to the next, unless that edge has several.
    pub faces: Vec<Option<u32>>,
}

impl Hole {
    pub fn corners<'a>(&'a self, mesh: &'a Polygons) -> impl Iterator<Item = Point> + 'a {
        self.vertices.iter().map(|&vertex| mesh.points[vertex as usize])
    }

    /// The ends of the edge from its corner `k` to the next.
    pub fn edge(&self, mesh: &Polygons, k: usize) -> [Point; 2] {
        [k, (k + 1) % self.vertices.len()].map(|end| mesh.points[self.vertices[end] as usize])
    }

    pub fn touches(&self, other: &Self) -> bool {
        let own: BTreeSet<&u32> = self.vertices.iter().collect();
        other.vertices.iter().any(|vertex| own.contains(vertex))
    }
}
