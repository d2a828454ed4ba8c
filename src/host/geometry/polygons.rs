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
    /// Texture coordinates, for every vertex or for none. An OBJ file keeps its own in its text.
    pub uvs: Vec<[f32; 2]>,
    /// The image that those refer to.
    pub texture_file: Option<String>,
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

    /// `triangles` number the vertices of `rim`, and then `points`. Those take a blend of the rim's
    /// colours and texture coordinates.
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
                self.colours.push(self.blend(rim, point, |vertex| self.colours[vertex as usize]));
            }
            if !self.uvs.is_empty() {
                self.uvs.push(self.blend(rim, point, |vertex| self.uvs[vertex as usize]));
            }
        }
        let vertex =
            |k: usize| Ok(rim.get(k).copied().unwrap_or_else(|| (first + k - rim.len()) as u32));
        triangles.iter().try_for_each(|triangle| {
            self.add_face(triangle.iter().copied().map(vertex), first + points.len())
        })
    }

    /// By inverse distance (Shepard, 1968), from an even choice of the rim.
    pub fn blend<const N: usize>(
        &self,
        rim: &[u32],
        point: Point,
        value: impl Fn(u32) -> [f32; N],
    ) -> [f32; N] {
        let (mut sums, mut total) = ([0.0; N], 0.0);
        let scale = distance(self.points[rim[0] as usize], point).max(f64::MIN_POSITIVE);
        for &vertex in rim.iter().step_by(rim.len().div_ceil(BLENDED)) {
            let weight =
                (distance(self.points[vertex as usize], point) / scale).clamp(1e-9, 1e9).powi(-3);
            sums.iter_mut()
                .zip(value(vertex))
                .for_each(|(sum, own)| *sum += weight * f64::from(own));
            total += weight;
        }
        sums.map(|sum| (sum / total) as f32)
    }

    /// Puts each vertex's stand-in in its place in every face and line. A face that is left with
    /// fewer than three vertices goes.
    pub fn weld(&mut self, welded: &[u32]) {
        let mut corners = Vec::with_capacity(self.corners.len());
        let mut face_ends = Vec::with_capacity(self.face_ends.len());
        for face in 0..self.face_count() {
            let mut own: Vec<u32> =
                self.face(face).iter().map(|&corner| welded[corner as usize]).collect();
            if drop_repeats(&mut own, |&vertex| vertex) {
                corners.extend(own);
                face_ends.push(corners.len() as u32);
            }
        }
        (self.corners, self.face_ends) = (corners, face_ends);
        self.segments.iter_mut().flatten().for_each(|end| *end = welded[*end as usize]);
    }

    pub fn face_count(&self) -> usize {
        self.face_ends.len()
    }

    pub fn face(&self, face: usize) -> &[u32] {
        let start = face.checked_sub(1).map_or(0, |before| self.face_ends[before]);
        &self.corners[start as usize..self.face_ends[face] as usize]
    }
}

/// Takes out each corner whose vertex is that of the one before, and says whether a face is left.
pub fn drop_repeats<T>(corners: &mut Vec<T>, vertex: impl Fn(&T) -> u32) -> bool {
    corners.dedup_by_key(|corner| vertex(corner));
    if corners.len() > 1 && corners.first().map(&vertex) == corners.last().map(&vertex) {
        corners.pop();
    }
    corners.len() > 2
}

/// Equal for points at the same place. Adding zero turns −0 into 0.
pub fn place_key(point: Point) -> [u64; 3] {
    point.map(|x| (x + 0.0).to_bits())
}
