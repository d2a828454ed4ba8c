//! A cap on each hole of a mesh.

use crate::host::cap::span::{Span, span};
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{
    Point, along, box_around, cross, difference, direction, distance, dot,
};
use crate::host::meter::{Cancelled, Meter};
use crate::host::model::capped::{Cap, Capped, Hole, OpenLoop, Reason};
use crate::host::model::label::Label;
use crate::host::observer::{Observer, Stage};
use crate::host::remesh::crossing::crossing;
use crate::host::remesh::polygon::triangles_of;
use rayon::prelude::*;
use std::collections::HashSet;

/// A loop of over so many edges first gets a cap of so many triangles, which tells whether it is a hole.
const LONG: usize = 400;
const GLANCE: usize = 4000;
/// A cap is as fine as its rim up to this many triangles, and then coarser inside.
const BUDGET: usize = 200_000;
/// A cap folds back over the mesh where the two are within 60°, and parts from it by over 3°.
/// These are the cosine and the sine.
const FOLDS_BACK: f64 = 0.5;
const PARTS: f64 = 0.05;
/// A cap lies on the mesh if it folds back along this share of the rim, and keeps to neither side along as much.
const MOSTLY: f64 = 0.75;
/// Faces between two ticks of the progress bar.
const BATCH: usize = 1 << 14;

/// The edges that no cap may have, since they would then have over two faces.
struct Taken {
    edges: HashSet<[u32; 2]>,
    /// For each vertex, how many holes it is on.
    holes_at: Vec<u8>,
}

impl Taken {
    fn by(mesh: &Polygons, welded: &[u32], holes: &[Hole]) -> Self {
        let mut holes_at = vec![0_u8; mesh.points.len()];
        for &vertex in holes.iter().flat_map(|hole| &hole.vertices) {
            holes_at[vertex as usize] = holes_at[vertex as usize].saturating_add(1);
        }
        let is_on_hole = |vertex: u32| holes_at[welded[vertex as usize] as usize] > 0;
        let mut edges = HashSet::new();
        for corners in (0..mesh.face_count()).map(|face| mesh.face(face)) {
            // A polygon's diagonals count too, since it may be written as triangles.
            let on_holes = || {
                corners
                    .iter()
                    .filter(|&&corner| is_on_hole(corner))
                    .map(|&corner| welded[corner as usize])
            };
            for (k, a) in on_holes().enumerate() {
                edges.extend(
                    on_holes()
                        .skip(k + 1)
                        .take(16)
                        .chain(on_holes().next_back())
                        .map(|b| [a.min(b), a.max(b)]),
                );
            }
        }
        Self { edges, holes_at }
    }

    fn has(&self, [a, b]: [u32; 2]) -> bool {
        self.edges.contains(&[a.min(b), a.max(b)])
            || [a, b].iter().all(|&end| self.holes_at[end as usize] > 1)
    }
}

/// Whether the cap runs back over the faces along its rim, and encloses nothing with them.
fn lies_on_mesh(mesh: &Polygons, hole: &Hole, corners: &[Point], cap: &Span) -> bool {
    let (mut folded, mut sides) = (0.0, [0.0; 2]);
    for [a, b, apex] in
        cap.triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]])
    {
        if a >= corners.len() || b != (a + 1) % corners.len() {
            continue;
        }
        let way = direction(difference(corners[b], corners[a])).unwrap_or_default();
        let off_edge = |point: Point| {
            let offset = difference(point, corners[a]);
            direction(along(offset, way, -dot(offset, way))).unwrap_or_default()
        };
        let point = |vertex: u32| mesh.points[vertex as usize];
        let is_end = |vertex: u32| {
            [a, b].iter().any(|&end| {
                distance(point(vertex), corners[end]) < 0.01 * distance(corners[a], corners[b])
            })
        };
        let face = hole.faces[a] as usize;
        let beside = (mesh.face(face).len() < 64)
            .then(|| triangles_of(mesh, face))
            .into_iter()
            .flatten()
            .find(|triangle| triangle.iter().filter(|&&vertex| is_end(vertex)).count() == 2);
        let Some(inner) = beside
            .as_ref()
            .map_or(mesh.face(face), |triangle| &triangle[..])
            .iter()
            .copied()
            .find(|&vertex| !is_end(vertex))
        else {
            continue;
        };
        let (into_mesh, into_cap) = (
            off_edge(point(inner)),
            off_edge(
                corners.get(apex).copied().unwrap_or_else(|| cap.points[apex - corners.len()]),
            ),
        );
        let (length, lift) =
            (distance(corners[a], corners[b]), dot(cross(into_mesh, into_cap), way));
        folded += if dot(into_mesh, into_cap) > FOLDS_BACK { length } else { 0.0 };
        sides[usize::from(lift > 0.0)] += if lift.abs() > PARTS { length } else { 0.0 };
    }
    folded > MOSTLY * hole.length && sides[0].max(sides[1]) < MOSTLY * hole.length
}

/// `None` for the outer edge of a sheet, unless it `is_demanded`.
fn cap_of(mesh: &Polygons, hole: &Hole, taken: &Taken, is_demanded: bool) -> Option<Span> {
    let corners: Vec<Point> =
        hole.vertices.iter().map(|&vertex| mesh.points[vertex as usize]).collect();
    let is_taken = |ends: [usize; 2]| taken.has(ends.map(|end| hole.vertices[end]));
    let is_glance = corners.len() > LONG && !is_demanded;
    let first = Some(span(&corners, &is_taken, if is_glance { GLANCE } else { BUDGET }))
        .filter(|cap| is_demanded || !lies_on_mesh(mesh, hole, &corners, cap))?;
    Some(if is_glance && first.is_coarse { span(&corners, &is_taken, BUDGET) } else { first })
}

/// Finds where each cap passes through a face that shares no vertex with it.
fn find_cuts(
    capped: &mut Capped,
    welded: &[u32],
    observer: &dyn Observer,
) -> Result<(), Cancelled> {
    let Capped { mesh, old_faces, caps, .. } = capped;
    let points = |triangle: [u32; 3]| triangle.map(|vertex| mesh.points[vertex as usize]);
    let bounds = |face: usize| {
        box_around(mesh.face(face).iter().map(|&vertex| &mesh.points[vertex as usize]))
    };
    let boxes = Boxes::new((*old_faces..mesh.face_count()).map(bounds));
    let cut = |face: usize, own: usize| {
        let triangle: [u32; 3] = mesh.face(own).try_into().ok()?;
        let touches = mesh
            .face(face)
            .iter()
            .any(|corner| triangle.contains(welded.get(*corner as usize).unwrap_or(corner)));
        let mut others = (!touches).then(|| triangles_of(mesh, face)).into_iter().flatten();
        others.find_map(|other| Some((own, face, crossing(points(triangle), points(other))?)))
    };
    let batches = mesh.face_count().div_ceil(BATCH);
    let meter = Meter::new(observer, Stage::Checking, batches);
    let in_batch = |batch: usize| {
        let _task = meter.task()?;
        let faces = batch * BATCH..mesh.face_count().min((batch + 1) * BATCH);
        let first_cut =
            |face| boxes.near(bounds(face), 0.0).find_map(|own| cut(face, *old_faces + own));
        Ok(faces.filter_map(first_cut).collect())
    };
    let cuts: Vec<Vec<_>> = (0..batches).into_par_iter().map(in_batch).collect::<Result<_, _>>()?;
    for (own, face, point) in cuts.into_iter().flatten() {
        let cap = caps.partition_point(|cap| cap.faces.end <= own);
        caps[cap].cut.get_or_insert(point);
        caps[cap].converged &= !caps[cap].faces.contains(&face);
    }
    meter.finish()
}

/// `welded` has the vertex that stands for each. Holes that the user has named are `demanded`.
pub fn cap_holes(
    mesh: Polygons,
    welded: &[u32],
    holes: &[Hole],
    are_demanded: bool,
    observer: &dyn Observer,
) -> Result<Capped, Error> {
    let taken = Taken::by(&mesh, welded, holes);
    let meter = Meter::new(observer, Stage::Capping, holes.len());
    let run = |hole: &Hole| meter.task().map(|_task| cap_of(&mesh, hole, &taken, are_demanded));
    let spans: Vec<Option<Span>> =
        holes.par_iter().with_max_len(1).map(run).collect::<Result<_, _>>()?;
    meter.finish()?;
    let mut capped = Capped {
        old_vertices: mesh.points.len(),
        old_faces: mesh.face_count(),
        mesh,
        caps: Vec::new(),
        left: Vec::new(),
        label: Label::default(),
        name: String::new(),
        losses_told: Vec::new(),
    };
    for (&Hole { number, length, ref vertices, .. }, span) in holes.iter().zip(spans) {
        let Some(Span { points, triangles, area, converged, .. }) = span else {
            capped.left.push(OpenLoop { number, length, reason: Reason::OuterEdge });
            continue;
        };
        let start = capped.mesh.face_count();
        capped.mesh.add_cap(vertices, &points, &triangles).map_err(|cause| {
            ErrorKind::Limit.because(format!("with the cap of loop {number}, {cause}"))
        })?;
        capped.caps.push(Cap {
            number,
            length,
            edges: vertices.len(),
            faces: start..capped.mesh.face_count(),
            area,
            converged,
            cut: None,
        });
    }
    find_cuts(&mut capped, welded, observer)?;
    Ok(capped)
}
