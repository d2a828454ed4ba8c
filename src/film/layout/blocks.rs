//! From triangles to convex blocks, and from those to quadrilaterals.

use crate::film::layout::polygon::Corner;
use crate::film::layout::templates::{Link, Rim};
use crate::film::layout::triangulate::Triangulation;
use crate::film::mesh::quads::Mesh;
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{between, norm, turn, unit};
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record};
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;
use core::f64::consts::PI;

record! {
    /// One side of a block, anticlockwise.
    pub struct Half<T> {
        /// The polygon's corner that it leaves.
        pub corner: usize,
        pub next: usize,
        /// The same side of the next block. On the wire it is its own twin.
        pub twin: usize,
        /// The block's angle at its start, measured to the wire's tangents.
        pub angle: T,
        pub normal: [T; 3],
        /// Its length, while it is a diagonal that may yet be removed.
        pub length: T,
        /// Whether it has been removed, or its block filled.
        pub is_done: bool,
        /// The vertex at its middle, or 0 before there is one, and its two edges.
        pub middle: usize,
        pub edges: [usize; 2],
    }
}

/// The widest angle that merging may make: 150°.
const WIDEST: f64 = PI * 5.0 / 6.0;
const MOST_CORNERS: usize = 6;
/// Triangles merge only if their normals are within 45°, whose cosine this is.
const COPLANAR: f64 = 0.707;

pub struct Blocks<'a, T> {
    pub halves: Table<'a, T, Half<T>>,
}

impl<T: Real> Blocks<'_, T> {
    /// Reads the triangles depth first, and returns their area.
    pub fn read(&mut self, triangulation: &mut Triangulation<'_, T>) -> T {
        let (count, mut area) = (triangulation.corners.len(), T::ZERO);
        self.halves.truncate(0);
        // The half-edge that the next triangle stands on. Nothing is behind the first.
        let (mut base, mut behind) = ([0, count - 1], None);
        for _ in 2..count {
            let (triangle, first) =
                ([base[0], triangulation.apex(base[0], base[1]), base[1]], self.halves.len());
            let normal = triangulation.normal(triangle);
            area = area + norm(normal) * T::of(0.5);
            let corners = triangle.map(|corner| triangulation.corners.get(corner));
            let is_side = |k: usize| {
                if k == 2 { behind.is_none() } else { triangle[(k + 1) % 3] == triangle[k % 3] + 1 }
            };
            let direction = |k: usize, end: usize| match is_side(k) && corners[k % 3].bridge == 0 {
                true => corners[k % 3].tangents[end % 2],
                false => corners[(k + 1) % 3].point.minus(corners[k % 3].point),
            };
            for (k, &corner) in triangle.iter().enumerate() {
                let angle =
                    turn(direction(k, 0), direction((k + 2) % 3, 1).scaled(-T::ONE), unit(normal));
                let angle = if angle < T::of(-PI / 2.0) { angle + T::of(2.0 * PI) } else { angle };
                let length = if is_side(k) || k == 2 { T::ZERO } else { norm(direction(k, 0)) };
                self.halves.push(Half {
                    corner,
                    next: first + (k + 1) % 3,
                    twin: first + k,
                    angle,
                    normal: unit(normal),
                    length,
                    ..Half::default()
                });
                if is_side(k) {
                    triangulation.corners.update(corner, |corner| corner.half = first + k);
                }
            }
            if let Some(behind) = behind {
                self.join(behind, first + 2);
            }
            let is_open = |&half: &usize| {
                self.halves.get(half).length > T::ZERO && self.halves.get(half).twin == half
            };
            behind = (0..self.halves.len()).rev().find(is_open);
            let Some(half) = behind.map(|half| self.halves.get(half)) else { break };
            base = [half.corner, self.halves.get(half.next).corner];
        }
        for (position, corner) in
            triangulation.corners.iter().enumerate().filter(|(_, corner)| corner.bridge > 0)
        {
            let back = triangulation
                .corners
                .iter()
                .take(position)
                .find(|other| other.bridge == corner.bridge);
            back.into_iter().for_each(|back| self.join(back.half, corner.half));
        }
        area
    }

    fn join(&mut self, first: usize, second: usize) {
        self.halves.update(first, |half| half.twin = second);
        self.halves.update(second, |half| half.twin = first);
    }

    /// The sides of a block, from `first` round.
    fn around(&self, first: usize) -> impl Iterator<Item = usize> {
        let next =
            move |&half: &usize| Some(self.halves.get(half).next).filter(|&next| next != first);
        core::iter::successors(Some(first), next).take(MOST_CORNERS)
    }

    /// Removes diagonals, the longest first, while the blocks stay convex and nearly plane.
    pub fn merge(&mut self, is_wary: impl Fn(usize) -> bool) {
        for _ in 0..self.halves.len() {
            let longer = |best: (usize, T), (index, half): (usize, Half<T>)| {
                if half.length > best.1 { (index, half.length) } else { best }
            };
            let (index, length) = self.halves.iter().enumerate().fold((0, T::ZERO), longer);
            if length == T::ZERO {
                return;
            }
            self.halves.update(index, |half| half.length = T::ZERO);
            let pair = [index, self.halves.get(index).twin];
            let [a, b] = pair.map(|half| self.halves.get(half));
            let angles =
                [a.angle + self.halves.get(b.next).angle, b.angle + self.halves.get(a.next).angle];
            let is_coplanar = |half: usize| {
                self.around(pair[1]).all(|other| {
                    self.halves.get(half).normal.dot(self.halves.get(other).normal)
                        >= T::of(COPLANAR)
                })
            };
            if angles.iter().all(|&angle| angle <= T::of(WIDEST))
                && self.around(pair[0]).count() + self.around(pair[1]).count() - 2 <= MOST_CORNERS
                && self.around(pair[0]).all(is_coplanar)
                && !(is_wary(a.corner) || is_wary(b.corner))
            {
                let befores = pair.map(|half| self.around(half).last().unwrap_or(half));
                for (k, next) in [b.next, a.next].into_iter().enumerate() {
                    self.halves.update(befores[k % 2], |half| half.next = next);
                    self.halves.update(next, |half| half.angle = angles[k % 2]);
                    self.halves.update(pair[k % 2], |half| half.is_done = true);
                }
            }
        }
    }

    /// Halves every side, and fills each block. `mesh` holds the halved wire.
    pub fn fill(
        &mut self,
        corners: &Table<'_, T, Corner<T>>,
        segments: &Table<'_, T, Segment<T>>,
        mesh: &mut Mesh<'_, T>,
    ) {
        for first in 0..self.halves.len() {
            if self.halves.get(first).is_done {
                continue;
            }
            let (mut rim, mut has_layer, mut range, mut index) = (
                heapless::Vec::<Link, { 2 * MOST_CORNERS }>::new(),
                false,
                [segments.len(), 0],
                first,
            );
            while !self.halves.get(index).is_done {
                let (mut half, is_wire) =
                    (self.halves.get(index), self.halves.get(index).twin == index);
                let (next, segment) =
                    (self.halves.get(half.next), corners.get(half.corner).segment);
                let end = corners.get(next.corner).segment;
                if is_wire {
                    (half.middle, half.edges) =
                        (segments.len() + segment, [2 * segment, 2 * segment + 1]);
                    has_layer |= next.twin == half.next && !segments.is_sharp(end);
                } else if half.middle == 0 {
                    half.middle = mesh.add_vertex(between(
                        mesh.nodes.at(segment),
                        mesh.nodes.at(end),
                        T::of(0.5),
                    ));
                    half.edges =
                        [mesh.add_seam(segment, half.middle), mesh.add_seam(half.middle, end)];
                    self.halves.update(half.twin, |twin| {
                        (twin.middle, twin.edges) = (half.middle, [half.edges[1], half.edges[0]])
                    });
                }
                rim.push(Link { vertex: segment, edge: half.edges[0] }).ok();
                rim.push(Link { vertex: half.middle, edge: half.edges[1] }).ok();
                range = [range[0].min(segment), range[1].max(segment)];
                self.halves.update(index, |half| half.is_done = true);
                index = half.next;
            }
            mesh.fill_block(&Rim {
                count: rim.len(),
                link: &|k| rim.at(k),
                is_halved: true,
                has_layers: has_layer,
                segments: range,
            });
        }
    }
}
