//! Families of geodesics that may be seams: side by side over a sheet, or fanning out from a loop.

use crate::host::geometry::flat::{Flat, bounds, inverse, step, turned};
use crate::host::geometry::space::{Point, along, between, cross, difference, direction, dot};
use crate::host::pattern::cloth::Cloth;
use crate::host::pattern::geodesic::Start;
use crate::host::pattern::unfold::{Rest, rests};
use std::iter::zip;

/// A start on the rim is moved in by this fraction of the way to the middle of its triangle.
const INSET: f64 = 1e-3;
/// Spokes run along a way if the mean cosine between them is above this. Those of a tent rise at 25° or more.
const ALONG: f64 = 0.4;

/// The geodesics that may be seams, by a position across them.
pub trait Family: Sync {
    /// The first and the last position.
    fn range(&self) -> [f64; 2];
    /// Whether the last position is the first again.
    fn is_closed(&self) -> bool;
    /// A higher position is on the left of each of these.
    fn starts(&self, position: f64) -> Vec<Start>;
}

/// Geodesics that run along x in a flat piece, at the middle of each of its stretches at one y.
pub struct Parallels<'a> {
    cloth: &'a Cloth,
    places: &'a [Flat],
    rests: Vec<Rest>,
}

impl<'a> Parallels<'a> {
    pub fn of(cloth: &'a Cloth, places: &'a [Flat]) -> Self {
        Self { cloth, places, rests: rests(cloth) }
    }

    fn start_at(&self, at: Flat) -> Option<Start> {
        let Self { cloth, places, rests } = self;
        zip(&cloth.triangles, rests).find_map(|(corners, rest)| {
            let flat = corners.map(|k| places[k]);
            let weights = [0, 1, 2].map(|k| {
                turned(step(at, flat[(k + 2) % 3]), inverse(step(at, flat[(k + 1) % 3])))[1]
            });
            let whole: f64 = weights.iter().sum();
            (whole > 0.0 && weights.iter().all(|&weight| weight >= -1e-12 * whole)).then(|| {
                let point = zip(corners, weights)
                    .fold([0.0; 3], |sum, (&k, own)| along(sum, cloth.points[k], own / whole));
                // This way keeps y constant in the triangle.
                let [[_, rise_x], [_, rise_y]] = rest.images(flat);
                Start { point, heading: rest.in_space([rise_y, -rise_x]) }
            })
        })
    }
}

impl Family for Parallels<'_> {
    fn range(&self) -> [f64; 2] {
        bounds(self.places).map(|corner| corner[1])
    }

    fn is_closed(&self) -> bool {
        false
    }

    fn starts(&self, y: f64) -> Vec<Start> {
        let Self { cloth, places, .. } = self;
        let crossing = |(&from, &(to, _)): (&usize, &(usize, _))| {
            let [[x0, y0], [x1, y1]] = [places[from], places[to]];
            ((y0 < y) != (y1 < y)).then(|| x0 + (y - y0) / (y1 - y0) * (x1 - x0))
        };
        let mut ends: Vec<f64> = cloth.rim.iter().filter_map(crossing).collect();
        ends.sort_by(f64::total_cmp);
        let mut stretches: Vec<[f64; 2]> = ends.as_chunks().0.into();
        stretches.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
        stretches.iter().filter_map(|[from, to]| self.start_at([from.midpoint(*to), y])).collect()
    }
}

/// Geodesics that leave one loop of the rim at right angles.
pub struct Spokes {
    /// For each edge: its ends, the middle of its triangle, and the way inward.
    edges: Vec<([Point; 2], Point, Point)>,
    /// The length up to each edge, and then the whole.
    lengths: Vec<f64>,
}

impl Spokes {
    /// Those of the shortest loop.
    pub fn of(cloth: &Cloth) -> Option<Self> {
        let fans = cloth.fans();
        let of_loop = |ring: Vec<usize>| {
            let mut spokes = Self { edges: Vec::new(), lengths: vec![0.0] };
            for from in ring {
                let (to, stretch) = cloth.rim[&from];
                let (triangle, _) = fans.left_of([from, to])?;
                let ends = [cloth.points[from], cloth.points[to]];
                let middle = cloth
                    .corners(triangle)
                    .into_iter()
                    .fold([0.0; 3], |sum, at| along(sum, at, 1.0 / 3.0));
                let inward =
                    direction(cross(cloth.vector_area(triangle), difference(ends[1], ends[0])))?;
                spokes.edges.push((ends, middle, inward));
                spokes.lengths.push(spokes.lengths[spokes.lengths.len() - 1] + stretch.length());
            }
            Some(spokes)
        };
        cloth
            .loops()
            .into_iter()
            .filter_map(of_loop)
            .min_by(|a, b| a.range()[1].total_cmp(&b.range()[1]))
    }

    fn start_on(&self, edge: usize, fraction: f64) -> Start {
        let ([from, to], middle, inward) = self.edges[edge];
        // The way inward turns smoothly from the middle of one edge to that of the next.
        let other = if fraction < 0.5 { edge + self.edges.len() - 1 } else { edge + 1 };
        let heading =
            between(inward, self.edges[other % self.edges.len()].2, (fraction - 0.5).abs());
        Start { point: between(between(from, to, fraction), middle, INSET), heading }
    }

    /// The start that heads most nearly along `way`, and the cosine between them.
    pub fn toward(&self, way: Point) -> Option<(f64, Start)> {
        let starts = (0..self.edges.len()).map(|edge| self.start_on(edge, 0.5));
        starts.map(|start| (dot(start.heading, way), start)).max_by(|a, b| a.0.total_cmp(&b.0))
    }
}

impl Family for Spokes {
    fn range(&self) -> [f64; 2] {
        [0.0, self.lengths[self.edges.len()]]
    }

    fn is_closed(&self) -> bool {
        true
    }

    fn starts(&self, position: f64) -> Vec<Start> {
        // The rim runs to the right of a geodesic that leaves it, so positions count backward.
        let length = self.range()[1] - position;
        let edge =
            self.lengths.partition_point(|&end| end <= length).clamp(1, self.edges.len()) - 1;
        let fraction =
            (length - self.lengths[edge]) / (self.lengths[edge + 1] - self.lengths[edge]);
        vec![self.start_on(edge, fraction.clamp(0.0, 1.0))]
    }
}

/// Whether the spokes of a film with two loops run about along `way`, as they do along a tent's mast.
pub fn spokes_follow(cloth: &Cloth, way: Point) -> bool {
    let mean = |spokes: Spokes| {
        spokes.edges.iter().map(|edge| dot(edge.2, way)).sum::<f64>() / spokes.edges.len() as f64
    };
    cloth.loops().len() == 2 && Spokes::of(cloth).is_some_and(|spokes| mean(spokes).abs() > ALONG)
}
