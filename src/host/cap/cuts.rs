//! Where caps pass through the mesh, each other or themselves.

use crate::host::cap::span::Span;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{Point, box_around};
use crate::host::meter::{Cancelled, Meter};
use crate::host::observer::{Observer, Stage};
use crate::host::remesh::crossing::crossing;
use crate::host::remesh::polygon::triangles_of;
use rayon::prelude::*;

/// Faces between two ticks of the progress bar.
const BATCH: usize = 1 << 14;

#[derive(Clone, Copy)]
pub struct Cut {
    pub at: Point,
    pub is_of_itself: bool,
}

/// Two triangles that share an edge cannot cross. Two that share one corner can.
fn cut_between(own: [Point; 3], other: [Point; 3]) -> Option<Point> {
    (own.iter().filter(|corner| other.contains(corner)).count() < 2)
        .then(|| crossing(own, other))?
}

/// For each cap, given with the vertices of its rims, a place where it crosses a face.
pub fn find_cuts(
    mesh: &Polygons,
    caps: &[(&[u32], &Span)],
    observer: &dyn Observer,
) -> Result<Vec<Option<Cut>>, Cancelled> {
    let mut triangles: Vec<(usize, [Point; 3])> = Vec::new();
    for (cap, &(rim, span)) in caps.iter().enumerate() {
        let point = |k: usize| {
            rim.get(k)
                .map_or_else(|| span.points[k - rim.len()], |&vertex| mesh.points[vertex as usize])
        };
        triangles.extend(span.triangles.iter().map(|triangle| (cap, triangle.map(point))));
    }
    let boxes = Boxes::new(triangles.iter().map(|(_, corners)| box_around(corners)));
    let of_face = |face: usize, found: &mut Vec<(usize, Cut)>| {
        let corners = || mesh.face(face).iter().map(|&vertex| &mesh.points[vertex as usize]);
        if boxes.near(box_around(corners()), 0.0).next().is_none() {
            return;
        }
        for other in triangles_of(mesh, face)
            .into_iter()
            .map(|triangle| triangle.map(|vertex| mesh.points[vertex as usize]))
        {
            let cut = |(cap, own): (usize, [Point; 3])| {
                Some((cap, Cut { at: cut_between(own, other)?, is_of_itself: false }))
            };
            found.extend(boxes.near_triangle(other).find_map(|k| cut(triangles[k])));
        }
    };
    let of_cap = |own: usize, found: &mut Vec<(usize, Cut)>| {
        let (cap, corners) = triangles[own];
        for (other, others) in
            boxes.near(box_around(&corners), 0.0).filter(|&k| k > own).map(|k| triangles[k])
        {
            if let Some(at) = cut_between(corners, others) {
                return found
                    .extend([cap, other].map(|own| (own, Cut { at, is_of_itself: cap == other })));
            }
        }
    };
    let count = mesh.face_count() + triangles.len();
    let meter = Meter::new(observer, Stage::Checking, count.div_ceil(BATCH));
    let in_batch = |batch: usize| {
        let _task = meter.task()?;
        let mut found = Vec::new();
        for k in batch * BATCH..count.min((batch + 1) * BATCH) {
            match k.checked_sub(mesh.face_count()) {
                None => of_face(k, &mut found),
                Some(own) => of_cap(own, &mut found),
            }
        }
        Ok(found)
    };
    let found: Vec<Vec<_>> =
        (0..count.div_ceil(BATCH)).into_par_iter().map(in_batch).collect::<Result<_, _>>()?;
    let mut cuts = vec![None; caps.len()];
    for (cap, cut) in found.into_iter().flatten() {
        cuts[cap].get_or_insert(cut).is_of_itself |= cut.is_of_itself;
    }
    meter.finish().map(|()| cuts)
}
