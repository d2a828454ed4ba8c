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
    /// Those of them that an odd number of faces have, so that one more would pair them all.
    pub unpaired: Vec<OpenEdge>,
    /// Faces that lie back to back with another, and so bound nothing.
    pub two_sided: usize,
    /// Vertices that were moved onto another.
    pub moved: usize,
    /// Faces that were given before, and count once.
    pub repeats: usize,
    /// For each vertex, the one that stands for it.
    pub welded: Vec<u32>,
}

/// What is made of two faces on the same vertices that are wound opposite ways.
#[derive(Clone, Copy, PartialEq)]
pub enum Twins {
    Cancel,
    CountOnce,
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
            let edge = |[high, usage]: [u32; 2]| OpenEdge {
                ends: if usage % 2 == 1 { [high, low] } else { [low, high] },
                face: usage / 2,
            };
            for same in uses.chunk_by(|a, b| a[0] == b[0]) {
                match *same {
                    [only] => rims.open.push(edge(only)),
                    [[high, _], _, _, ..] => {
                        rims.crowded.push([low, high]);
                        let most = u32::from(
                            2 * same.iter().filter(|own| own[1] % 2 == 1).count() > same.len(),
                        );
                        let odd_one = same
                            .iter()
                            .find(|own| own[1] % 2 == most)
                            .filter(|_| same.len() % 2 == 1);
                        rims.unpaired.extend(odd_one.copied().map(edge));
                    }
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

    /// Sets aside each face that was given before, and returns how many of those are repeats, and
    /// how many faces lie back to back. A face that is given once each way is both sides of a fin,
    /// unless that would leave most of its edges unpaired.
    fn mark_repeats(&mut self, rims: &Rims, twins: Twins) -> [usize; 2] {
        let unpaired: HashSet<[u32; 2]> = rims
            .unpaired
            .iter()
            .flat_map(|edge| [edge.ends, [edge.ends[1], edge.ends[0]]])
            .collect();
        let welded = |face: usize| -> Vec<u32> {
            self.mesh.face(face).iter().map(|&corner| self.welded[corner as usize]).collect()
        };
        let legs = |corners: &[u32]| -> Vec<[u32; 2]> {
            corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b]).collect()
        };
        let mut firsts = HashMap::new();
        let [mut repeats, mut two_sided] = [0; 2];
        for face in 0..self.mesh.face_count() {
            let mut key = welded(face);
            key.sort_unstable();
            let first = *firsts.entry(key).or_insert(face);
            if first == face {
                continue;
            }
            let [own, other] = [face, first].map(|face| legs(&welded(face)));
            let is_fin = twins == Twins::Cancel
                && !self.is_repeat[first]
                && !other.contains(&own[0])
                && 2 * own.iter().filter(|leg| unpaired.contains(*leg)).count() < own.len();
            self.is_repeat[face] = true;
            self.is_repeat[first] |= is_fin;
            if is_fin { two_sided += 2 } else { repeats += 1 }
        }
        [repeats, two_sided]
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
    pub fn of(mesh: &Polygons, gap: f64, twins: Twins) -> Self {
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
        let may_repeat = rims.open.is_empty() || !rims.crowded.is_empty();
        let [repeats, two_sided] =
            if may_repeat { welding.mark_repeats(&rims, twins) } else { [0; 2] };
        let rims = if repeats + two_sided > 0 { welding.rims() } else { rims };
        Self { moved, repeats, two_sided, welded: welding.welded, ..rims }
    }
}
