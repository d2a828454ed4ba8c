//! Which rims one cap joins: an island and the hole that it lies in, or the walls of a pipe's end.

use crate::host::cap::bodies::Bodies;
use crate::host::cap::sheet::{FOLDS_BACK, into_mesh, off_edge};
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{Point, between, box_around, difference, direction, dot, norm};
use crate::host::model::capped::Hole;
use crate::host::remesh::polygon::{area_of, shadow_on};
use std::cell::OnceCell;

/// So many edges of a rim, evenly chosen, stand for it.
const PROBES: usize = 16;
/// The two rims face opposite ways, to within 60°, whose cosine this is.
const OPPOSED: f64 = -0.5;
/// The cap from one rim to the other rises at a sine of at most this: within one body, where two
/// holes may face each other through a thin wall, and between two. Chosen.
const STEEPEST: [f64; 2] = [0.75, 0.95];

/// A rim, in the frame of the mesh.
struct Rim<'a> {
    hole: &'a Hole,
    corners: Vec<Point>,
    vector_area: Point,
    boxes: OnceCell<Boxes>,
}

impl Rim<'_> {
    fn probes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.corners.len()).step_by(self.corners.len().div_ceil(PROBES))
    }

    fn middle(&self, k: usize) -> Point {
        between(self.corners[k], self.corners[(k + 1) % self.corners.len()], 0.5)
    }

    /// The middle of its nearest edge.
    fn nearest(&self, point: Point) -> Point {
        let boxes = self
            .boxes
            .get_or_init(|| Boxes::new((0..self.corners.len()).map(|k| [self.middle(k); 2])));
        boxes.by_distance(point).next().map_or(point, |(_, k)| self.middle(k))
    }

    /// Whether a cap from this rim to the other would run back over the faces along it.
    fn folds_toward(&self, other: &Self, mesh: &Polygons, bodies: &Bodies) -> bool {
        let folds = |&k: &usize| {
            let toward =
                off_edge(mesh, self.hole, k, bodies.frame.world(other.nearest(self.middle(k))));
            into_mesh(mesh, self.hole, k).is_some_and(|way| dot(way, toward) > FOLDS_BACK)
        };
        2 * self.probes().filter(folds).count() > self.probes().count()
    }

    /// Whether the shadow of the other, on this one's mean plane, is inside its own.
    fn surrounds(&self, other: &Self, normal: Point) -> bool {
        let Some(shadow) = shadow_on(normal) else { return false };
        let outline: Vec<[f64; 2]> = self.corners.iter().copied().map(shadow).collect();
        other.probes().map(|k| shadow(other.corners[k])).all(|[x, y]| {
            let legs = outline.iter().zip(outline.iter().cycle().skip(1));
            let is_hit = |(a, b): &(&[f64; 2], &[f64; 2])| {
                (a[1] > y) != (b[1] > y) && a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x
            };
            legs.filter(is_hit).count() % 2 == 1
        })
    }

    fn holds(&self, inner: &Self, mesh: &Polygons, bodies: &Bodies) -> bool {
        let Some((normal, other)) = direction(self.vector_area).zip(direction(inner.vector_area))
        else {
            return false;
        };
        let is_gentle = || {
            let rise = |k: usize| {
                dot(
                    direction(difference(self.nearest(inner.middle(k)), inner.middle(k)))
                        .unwrap_or_default(),
                    normal,
                )
                .abs()
            };
            let are_apart = !bodies.are_one([self.hole.vertices[0], inner.hole.vertices[0]]);
            inner.probes().map(rise).sum::<f64>()
                <= STEEPEST[usize::from(are_apart)] * inner.probes().count() as f64
        };
        dot(normal, other) < OPPOSED
            && !inner.folds_toward(self, mesh, bodies)
            && is_gentle()
            && self.surrounds(inner, normal)
            && !self.folds_toward(inner, mesh, bodies)
            && !self.hole.touches(inner.hole)
    }
}

/// The places of the holes that each cap joins. The outer rim comes first.
pub fn nested(holes: &[&Hole], mesh: &Polygons, bodies: &Bodies) -> Vec<Vec<usize>> {
    let rims: Vec<Rim<'_>> = holes
        .iter()
        .map(|&hole| {
            let corners: Vec<Point> =
                hole.corners(mesh).map(|corner| bodies.frame.local(corner)).collect();
            Rim { hole, vector_area: area_of(&corners), corners, boxes: OnceCell::new() }
        })
        .collect();
    let size = |k: usize| norm(rims[k].vector_area);
    // A rim holds what is within about its own radius of it.
    let reach = |k: usize| {
        let [low, high] = box_around(&rims[k].corners);
        let radius = 0.5 * size(k).sqrt();
        [low.map(|x| x - radius), high.map(|x| x + radius)]
    };
    let boxes = Boxes::new((0..rims.len()).map(reach));
    let mut order: Vec<usize> = (0..rims.len()).collect();
    order.sort_by(|&a, &b| size(b).total_cmp(&size(a)));
    let mut groups = vec![Vec::new(); rims.len()];
    for own in order {
        let mut around: Vec<usize> =
            boxes.near([rims[own].corners[0]; 2], 0.0).filter(|&k| !groups[k].is_empty()).collect();
        around.sort_by(|&a, &b| size(a).total_cmp(&size(b)).then(a.cmp(&b)));
        let outer = around.into_iter().find(|&k| rims[k].holds(&rims[own], mesh, bodies));
        groups[outer.unwrap_or(own)].push(own);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
