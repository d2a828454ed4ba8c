//! A mesh as its file gives it.

use crate::input::text::excerpt;
use crate::model::limits;
use crate::model::space::Point;

#[derive(Default)]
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
    pub warnings: Vec<String>,
}

pub fn coordinate(word: &str) -> Result<f64, String> {
    let value = word.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| format!("`{}` is not a finite number", excerpt(word, 24)))
}

pub fn point<'a>(words: impl Iterator<Item = &'a str>) -> Result<Point, String> {
    let mut numbers = words.map(coordinate);
    let mut next = || numbers.next().unwrap_or_else(|| Err("a vertex needs x, y and z".into()));
    Ok([next()?, next()?, next()?])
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
