//! Whether a loop is a hole, or the outer edge of a sheet.

use crate::host::cap::collar::Incidence;
use crate::host::cap::span::Span;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{
    Frame, Point, along, cross, difference, direction, distance, dot, norm,
};
use crate::host::model::capped::Hole;
use crate::host::remesh::polygon::triangles_of;
use crate::host::remesh::triangles::area_vector;
use std::collections::HashSet;

/// A cap folds back over the mesh where the two are within 60°, and parts from it by over 3°.
/// These are the cosine and the sine.
pub const FOLDS_BACK: f64 = 0.5;
const PARTS: f64 = 0.05;
/// A cap lies on the mesh if it folds back along this share of the rim, and keeps to neither side along as much.
const MOSTLY: f64 = 0.75;
/// A body and its cap are a vessel if their volume is over this times their area to the power 3/2.
/// A ball has 0.094, and a sheet whose mean depth is 7% of its width has this. Chosen.
const ROOMY: f64 = 0.025;
/// A sheet has at most this many times the area of the cap on its edge. Chosen.
const WRINKLED: f64 = 4.0;
/// A face with more corners than this is not triangulated just to see which way it lies.
const MOST_CORNERS: usize = 64;

/// The direction from edge `k` of a hole toward `point`, at right angles to the edge.
pub fn off_edge(mesh: &Polygons, hole: &Hole, k: usize, point: Point) -> Point {
    let [start, end] = hole.edge(mesh, k);
    let way = direction(difference(end, start)).unwrap_or_default();
    let offset = difference(point, start);
    direction(along(offset, way, -dot(offset, way))).unwrap_or_default()
}

/// The direction from edge `k` of a hole into the face along it.
pub fn into_mesh(mesh: &Polygons, hole: &Hole, k: usize) -> Option<Point> {
    let ends = hole.edge(mesh, k);
    let is_end = |vertex: u32| {
        ends.iter().any(|&end| {
            distance(mesh.points[vertex as usize], end) < 0.01 * distance(ends[0], ends[1])
        })
    };
    let face = hole.faces[k]? as usize;
    let mut triangles = (mesh.face(face).len() < MOST_CORNERS)
        .then(|| triangles_of(mesh, face))
        .into_iter()
        .flatten();
    let beside =
        triangles.find(|triangle| triangle.iter().filter(|&&vertex| is_end(vertex)).count() == 2);
    let corners = beside.as_ref().map_or(mesh.face(face), |triangle| &triangle[..]);
    let inner = corners.iter().copied().find(|&vertex| !is_end(vertex))?;
    Some(off_edge(mesh, hole, k, mesh.points[inner as usize]))
}

/// Whether the cap runs back over the faces along its rim, and keeps to neither side of them.
fn folds_back(mesh: &Polygons, hole: &Hole, cap: &Span, point: impl Fn(usize) -> Point) -> bool {
    let count = hole.vertices.len();
    let (mut folded, mut sides) = (0.0, [0.0; 2]);
    let turns = cap.triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]);
    for [a, b, apex] in turns.filter(|&[a, b, _]| a < count && b == (a + 1) % count) {
        let Some(into_mesh) = into_mesh(mesh, hole, a) else { continue };
        let into_cap = off_edge(mesh, hole, a, point(apex));
        let length = distance(point(a), point(b));
        let lift = dot(cross(into_mesh, into_cap), difference(point(b), point(a))) / length;
        folded += if dot(into_mesh, into_cap) > FOLDS_BACK { length } else { 0.0 };
        sides[usize::from(lift > 0.0)] += if lift.abs() > PARTS { length } else { 0.0 };
    }
    let shared = (0..count).filter(|&k| hole.faces[k].is_none());
    let open =
        hole.length - shared.map(|k| distance(point(k), point((k + 1) % count))).sum::<f64>();
    folded > MOSTLY * open && sides[0].max(sides[1]) < MOSTLY * open
}

/// Whether the cap would lie on the faces that its rim bounds, and enclose next to nothing with them.
pub fn is_outer_edge<'a>(
    mesh: &Polygons,
    hole: &Hole,
    cap: &Span,
    incidence: impl FnOnce() -> &'a Incidence<'a>,
) -> bool {
    let count = hole.vertices.len();
    let point = |k: usize| {
        hole.vertices
            .get(k)
            .map_or_else(|| cap.points[k - count], |&vertex| mesh.points[vertex as usize])
    };
    if !folds_back(mesh, hole, cap, point) {
        return false;
    }
    let incidence = incidence();
    let origin = (0..count).fold([0.0; 3], |sum, k| along(sum, point(k), 1.0 / count as f64));
    // In this frame the cap has an area of 1.
    let frame = Frame { origin, unit: cap.area.sqrt() };
    let cone = |corners: [Point; 3]| dot(corners[0], area_vector(corners)) / 6.0;
    let mut volume: f64 =
        cap.triangles.iter().map(|triangle| cone(triangle.map(|k| frame.local(point(k))))).sum();
    let mut area = 0.0;
    let mut seen = HashSet::new();
    let mut open: Vec<u32> = hole.faces.iter().flatten().copied().collect();
    while let Some(face) = open.pop().filter(|_| area <= WRINKLED) {
        if seen.insert(face) {
            let corners = mesh.face(face as usize);
            for leg in corners[1..].windows(2) {
                let triangle = [corners[0], leg[0], leg[1]]
                    .map(|vertex| frame.local(mesh.points[vertex as usize]));
                area += 0.5 * norm(area_vector(triangle));
                volume += cone(triangle);
            }
            open.extend(incidence.neighbours(face));
        }
    }
    area <= WRINKLED && volume.abs() < ROOMY * (area + 1.0) * (area + 1.0).sqrt()
}
