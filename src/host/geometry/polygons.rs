//! A mesh as its file gives it.

use crate::host::geometry::space::{Point, distance};
use crate::host::limits;
use std::collections::BTreeSet;

const MOST_EXTRAS: usize = 16;
/// Vertices of a rim that give a cap its colours.
const BLENDED: usize = 128;

#[derive(Debug, Default)]
pub struct Polygons {
    pub points: Vec<Point>,
    /// The vertices of every face, one after another.
    corners: Vec<u32>,
    /// Where each face ends among those.
    face_ends: Vec<u32>,
    /// Lines that belong to no face.
    pub segments: Vec<[u32; 2]>,
    /// What the file calls its first vertex, if it numbers them.
    pub first_number: Option<u32>,
    /// Red, green and blue from 0 to 1: for every vertex, or for none.
    pub colours: Vec<[f32; 3]>,
    /// The names of what else the file holds, such as "texture coordinates".
    pub extras: BTreeSet<String>,
    /// The whole of an OBJ file, if it is to be written again.
    pub obj_text: Option<Vec<u8>>,
    pub warnings: Vec<String>,
}

impl Polygons {
    pub fn numbered_from(first: u32) -> Self {
        Self { first_number: Some(first), ..Self::default() }
    }

    fn check_limit(&self) -> Result<(), String> {
        match self.points.len().max(self.corners.len() + self.segments.len()) > limits::MESH_EDGES {
            true => {
                Err(format!("the vertices or edges are past the limit of {}", limits::MESH_EDGES))
            }
            false => Ok(()),
        }
    }

    pub fn add_vertex(&mut self, point: Point) -> Result<(), String> {
        if !point.iter().all(|x| x.is_finite()) {
            return Err("a coordinate is not a finite number".into());
        }
        self.points.push(point);
        self.check_limit()
    }

    fn check_vertex(&self, corner: u32, vertices: usize) -> Result<u32, String> {
        match corner as usize >= vertices {
            true => Err(format!(
                "there is no vertex {}",
                u64::from(corner) + u64::from(self.first_number.unwrap_or(0))
            )),
            false => Ok(corner),
        }
    }

    /// `vertices` is how many the whole file has, since a face may come before them.
    pub fn add_face(
        &mut self,
        corners: impl Iterator<Item = Result<u32, String>>,
        vertices: usize,
    ) -> Result<(), String> {
        let start = self.corners.len();
        for corner in corners {
            self.corners.push(self.check_vertex(corner?, vertices)?);
            self.check_limit()?;
        }
        self.face_ends.push(self.corners.len() as u32);
        if self.corners.len() < start + 3 {
            Err("a face needs 3 vertices or more".into())
        } else {
            Ok(())
        }
    }

    pub fn add_line(
        &mut self,
        corners: impl Iterator<Item = Result<u32, String>>,
        vertices: usize,
    ) -> Result<(), String> {
        let (start, mut before) = (self.segments.len(), None);
        for corner in corners {
            let corner = self.check_vertex(corner?, vertices)?;
            self.segments.extend(before.replace(corner).map(|before| [before, corner]));
            self.check_limit()?;
        }
        if self.segments.len() == start {
            Err("a line needs 2 vertices or more".into())
        } else {
            Ok(())
        }
    }

    pub fn note_extra(&mut self, name: &str) {
        if !self.extras.contains(name) && self.extras.len() < MOST_EXTRAS {
            self.extras.insert(name.into());
        }
    }

    /// `triangles` number the vertices of `rim`, and then `points`. Those take a blend of the rim's colours.
    pub fn add_cap(
        &mut self,
        rim: &[u32],
        points: &[Point],
        triangles: &[[usize; 3]],
    ) -> Result<(), String> {
        let first = self.points.len();
        for &point in points {
            self.add_vertex(point)?;
            if !self.colours.is_empty() {
                self.colours.push(self.blended_colour(rim, point));
            }
        }
        let vertex =
            |k: usize| Ok(rim.get(k).copied().unwrap_or_else(|| (first + k - rim.len()) as u32));
        triangles.iter().try_for_each(|triangle| {
            self.add_face(triangle.iter().copied().map(vertex), first + points.len())
        })
    }

    /// By inverse distance (Shepard, 1968), from an even choice of the rim.
    fn blended_colour(&self, rim: &[u32], point: Point) -> [f32; 3] {
        let (mut sums, mut total) = ([0.0; 3], 0.0);
        let scale = distance(self.points[rim[0] as usize], self.points[rim[1] as usize]);
        for &vertex in rim.iter().step_by(rim.len().div_ceil(BLENDED)) {
            let weight =
                (distance(self.points[vertex as usize], point) / scale).clamp(1e-9, 1e9).powi(-3);
            sums =
                [0, 1, 2].map(|c| sums[c] + weight * f64::from(self.colours[vertex as usize][c]));
            total += weight;
        }
        sums.map(|sum| (sum / total) as f32)
    }

    pub fn face_count(&self) -> usize {
        self.face_ends.len()
    }

    pub fn face(&self, face: usize) -> &[u32] {
        let start = face.checked_sub(1).map_or(0, |before| self.face_ends[before]);
        &self.corners[start as usize..self.face_ends[face] as usize]
    }
}

/// Equal for points at the same place. Adding zero turns −0 into 0.
pub fn place_key(point: Point) -> [u64; 3] {
    point.map(|x| (x + 0.0).to_bits())
}
