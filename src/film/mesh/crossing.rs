//! Whether the wire passes through the film, as a knotted one must.

use crate::film::mesh::element::Element;
use crate::film::mesh::quads::{Edge, Mesh};
use crate::numeric::geometry::{Extent, between, distance, norm};
use crate::numeric::real::Real;
use crate::numeric::slices::At;
use crate::numeric::vector::{Vector, cross};

/// A piece of wire must rise this share of its length from a facet on its way through. A
/// graze may be no more than the gap between a patch and its facets. By trial.
const STEEPNESS: f64 = 0.2;

/// Where a chord passes steeply through a triangle.
fn crossing<T: Real>([from, to]: [[T; 3]; 2], [a, b, c]: [[T; 3]; 3]) -> Option<[T; 3]> {
    let normal = cross(b.minus(a), c.minus(a));
    let (before, after) = (from.minus(a).dot(normal), to.minus(a).dot(normal));
    if (before > T::ZERO) == (after > T::ZERO)
        || (before - after).abs() <= T::of(STEEPNESS) * distance(from, to) * norm(normal)
    {
        return None;
    }
    let point = between(from, to, before / (before - after));
    let is_inside = |[p, q]: [[T; 3]; 2]| cross(q.minus(p), point.minus(p)).dot(normal) >= T::ZERO;
    [[a, b], [b, c], [c, a]].into_iter().all(is_inside).then_some(point)
}

impl<T: Real> Mesh<'_, T> {
    /// A point where the polygon of the wire's nodes passes through the facets between the
    /// nodes of a face that it does not border.
    pub fn find_crossing(&self) -> Option<[T; 3]> {
        let mut element = Element::new(self.nodal);
        let order = self.nodal.order();
        for (index, face) in self.faces.entries() {
            element.load(self, index);
            let extent = Extent::of(element.points());
            for (edge, Edge { ends, .. }) in
                self.edges.entries().filter(|(_, edge)| !edge.is_seam())
            {
                let gap = || extent.distance_to(self.point(ends[0]).minus(element.origin));
                if ends.iter().any(|end| face.corners.contains(end))
                    || gap() > T::of(1.5) * self.chord(edge)
                {
                    continue;
                }
                let points = self.edge_points(edge).map(|point| point.minus(element.origin));
                for chord in (1..order).map(|k| [points.at(k - 1), points.at(k)]) {
                    if extent.meets(Extent::of(&chord))
                        && let Some(point) = through_facets(chord, element.points(), order)
                    {
                        return Some(point.plus(element.origin));
                    }
                }
            }
        }
        None
    }
}

fn through_facets<T: Real>(chord: [[T; 3]; 2], net: &[[T; 3]], order: usize) -> Option<[T; 3]> {
    let mut cells = (0..order - 1).flat_map(|i| (0..order - 1).map(move |j| i * order + j));
    cells.find_map(|first| {
        let [a, b, c, d] = [0, order, order + 1, 1].map(|step| net.at(first + step));
        crossing(chord, [a, b, c]).or_else(|| crossing(chord, [a, c, d]))
    })
}
