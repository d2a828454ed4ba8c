//! Whether two parts of a surface face each other across less than a wall's thickness.

use crate::host::geometry::space::{Point, along, box_around, multiple};
use crate::host::geometry::surface::Surface;
use rayon::prelude::*;

/// Rays start from a grid of this many cells a side on each patch.
const PROBE_CELLS: u16 = 6;
/// Of more patches than this, an even choice is probed.
const PROBED_PATCHES: usize = 500;
/// A ray starts this share of the thickness off the surface, so as not to hit its own foot.
const HEAD_START: f64 = 0.05;

pub fn too_close(surfaces: &[&Surface], thickness: f64) -> Option<Point> {
    let boxes: Vec<_> = surfaces.iter().map(|surface| box_around(surface.points())).collect();
    let is_blocked = |foot: Point, way: Point| {
        let ends = [HEAD_START, 1.0].map(|share| along(foot, way, share * thickness));
        let [from, to] = box_around(&ends);
        surfaces.iter().zip(&boxes).any(|(surface, [low, high])| {
            let is_near = (0..3).all(|c| low[c] <= to[c] && from[c] <= high[c]);
            let hit = is_near.then(|| surface.ray(ends[0], way).ok().flatten()).flatten();
            hit.is_some_and(|hit| hit.distance < (1.0 - HEAD_START) * thickness)
        })
    };
    let stride = surfaces.len().div_ceil(PROBED_PATCHES).max(1);
    surfaces.par_iter().step_by(stride).find_map_first(|surface| {
        surface.grid(PROBE_CELLS, PROBE_CELLS).ok()?.find_map(|vertex| {
            let ways = [vertex.normal?, multiple(vertex.normal?, -1.0)];
            ways.iter().any(|&way| is_blocked(vertex.point, way)).then_some(vertex.point)
        })
    })
}
