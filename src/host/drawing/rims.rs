//! The edges of a mesh that only one face has, once its seams are welded.

use crate::host::geometry::classes::Classes;
use crate::host::geometry::nearby::leaders;
use crate::host::geometry::polygons::{Polygons, place_key};
use crate::host::geometry::space::{Point, distance};
use std::collections::{HashMap, HashSet};

/// It runs the way that its face is wound.
#[derive(Clone, Copy)]
pub struct OpenEdge {
    pub ends: [u32; 2],
    pub face: u32,
}

#[derive(Default)]
pub struct Rims {
    pub open: Vec<OpenEdge>,
    /// The edges that more than two faces have.
    pub crowded: Vec<[u32; 2]>,
    /// Vertices that were moved onto another.
    pub moved: usize,
    /// Faces that were given before, and count once.
    pub repeats: usize,
    /// For each vertex, the one that stands for it.
    pub welded: Vec<u32>,
}

struct Welding<'a> {
    mesh: &'a Polygons,
    /// For each vertex, the one that stands for it.
    welded: Vec<u32>,
    is_repeat: Vec<bool>,
}

impl Welding<'_> {
    /// Those of faces that still have three vertices.
    fn for_each_edge(&self, mut visit: impl FnMut([u32; 2], usize)) {
        let mut corners = Vec::new();
        for face in (0..self.mesh.face_count()).filter(|&face| !self.is_repeat[face]) {
            corners.clear();
            corners.extend(self.mesh.face(face).iter().map(|&corner| self.welded[corner as usize]));
            corners.push(corners[0]);
            corners.dedup();
            if corners.len() > 3 {
                corners.windows(2).for_each(|ends| visit([ends[0], ends[1]], face));
            }
        }
    }

    /// A counting sort by each edge's lower vertex, so the time is linear.
    fn rims(&self) -> Rims {
        let mut starts = vec![0_u32; self.welded.len() + 2];
        self.for_each_edge(|[a, b], _| starts[a.min(b) as usize + 2] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        // The higher vertex, and twice the face plus whether it runs downward.
        let mut uses = vec![[0_u32; 2]; starts[starts.len() - 1] as usize];
        self.for_each_edge(|[a, b], face| {
            let next = &mut starts[a.min(b) as usize + 1];
            uses[*next as usize] = [a.max(b), 2 * face as u32 + u32::from(a > b)];
            *next += 1;
        });
        let mut rims = Rims::default();
        for (low, range) in (0..).zip(starts.windows(2)) {
            let uses = &mut uses[range[0] as usize..range[1] as usize];
            uses.sort_unstable();
            for same in uses.chunk_by(|a, b| a[0] == b[0]) {
                match *same {
                    [[high, usage]] => rims.open.push(OpenEdge {
                        ends: if usage % 2 == 1 { [high, low] } else { [low, high] },
                        face: usage / 2,
                    }),
                    [[high, _], _, _, ..] => rims.crowded.push([low, high]),
                    _ => {}
                }
            }
        }
        rims
    }

    /// Welds the vertices of open edges as `leaders` says, and returns how many went to another.
    fn weld(
        &mut self,
        rims: &mut Rims,
        leaders: impl FnOnce(&[Point], Vec<[usize; 2]>) -> Vec<usize>,
    ) -> usize {
        let mut vertices: Vec<u32> = rims.open.iter().flat_map(|edge| edge.ends).collect();
        vertices.sort_unstable();
        vertices.dedup();
        let points: Vec<Point> =
            vertices.iter().map(|&vertex| self.mesh.points[vertex as usize]).collect();
        let edges = rims
            .open
            .iter()
            .map(|edge| edge.ends.map(|end| vertices.partition_point(|&vertex| vertex < end)))
            .collect();
        let mut count = 0;
        for (own, leader) in leaders(&points, edges).into_iter().enumerate() {
            self.welded[vertices[own] as usize] = vertices[leader];
            count += usize::from(own != leader);
        }
        if count > 0 {
            (0..self.welded.len())
                .for_each(|k| self.welded[k] = self.welded[self.welded[k] as usize]);
            *rims = self.rims();
        }
        count
    }

    fn mark_repeats(&mut self) -> usize {
        let mut seen = HashSet::new();
        for (face, is_repeat) in self.is_repeat.iter_mut().enumerate() {
            let mut corners: Vec<u32> =
                self.mesh.face(face).iter().map(|&corner| self.welded[corner as usize]).collect();
            corners.sort_unstable();
            *is_repeat = !seen.insert(corners);
        }
        self.is_repeat.iter().filter(|&&is_repeat| is_repeat).count()
    }
}

/// For each point, the first at the same place.
pub fn same_places(points: &[Point]) -> Vec<usize> {
    let mut first_at = HashMap::new();
    points
        .iter()
        .enumerate()
        .map(|(k, &point)| *first_at.entry(place_key(point)).or_insert(k))
        .collect()
}

impl Rims {
    pub fn of(mesh: &Polygons, gap: f64) -> Self {
        let mut welding = Welding {
            mesh,
            welded: (0..mesh.points.len() as u32).collect(),
            is_repeat: vec![false; mesh.face_count()],
        };
        let mut rims = welding.rims();
        welding.weld(&mut rims, |points, _| same_places(points));
        let moved = welding.weld(&mut rims, |points, edges| {
            // The ends of a short edge are detail, and not two sides of a seam.
            let mut detail = Classes::new(points.len());
            edges
                .into_iter()
                .filter(|&[a, b]| distance(points[a], points[b]) <= gap)
                .for_each(|[a, b]| detail.join(a, b));
            leaders(points, gap, |a, b| detail.leader(a) != detail.leader(b))
        });
        // A face that is given twice crowds its edges, or hides them.
        let repeats = if rims.open.is_empty() || !rims.crowded.is_empty() {
            welding.mark_repeats()
        } else {
            0
        };
        let rims = if repeats > 0 { welding.rims() } else { rims };
        Self { moved, repeats, welded: welding.welded, ..rims }
    }
}
