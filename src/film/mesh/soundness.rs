//! Whether a mesh is a surface: no patch folds, and no seam is folded shut.

use crate::film::mesh::quads::{Element, Mesh, for_each_node};
use crate::numeric::geometry::{Extent, norm, unit};
use crate::numeric::real::Real;
use crate::numeric::slices::{At, part, rows};
use crate::numeric::vector::{Vector, cross};
use crate::patch::fold::find_fold;

/// An inner control point may be this share of its patch's size outside the patch's box. A net that
/// strays further wiggles, and would reach far outside the wire.
const NET_REACH: f64 = 0.4;

impl<T: Real> Element<T> {
    /// Whether the patch is proven regular, and its net stays near it. `rounding` is that
    /// of the nodes. This spoils them.
    pub fn is_sound(&mut self, rounding: T, facing: Option<[T; 3]>) -> bool {
        let (extent, order) = (Extent::of(self.points()), self.nodal.order());
        let (net, reach) = (self.convert_to_net(), T::of(NET_REACH) * extent.diagonal());
        let mut inner =
            rows(net.points, order).skip(1).take(order - 2).flat_map(|row| part(row, 1, order - 2));
        // The change of basis about doubles the rounding with each degree.
        let rounding = rounding * T::from_count(1 << (order % 32)) * T::of(0.125);
        inner.all(|point| extent.distance_to(*point) <= reach)
            && find_fold(net, rounding, facing).is_none()
    }
}

impl<T: Real> Mesh<'_, T> {
    /// The first face that is not sound.
    #[inline(never)]
    pub fn find_unsound(&self, rounding: T, facing: Option<[T; 3]>) -> Option<usize> {
        let mut element = Element::new(self.nodal);
        (0..self.faces.len()).find(|&face| {
            element.load(self, face);
            !element.is_sound(rounding, facing)
        })
    }

    /// Writes, for each node, the sum of the unit normals of the faces at it. On a seam its
    /// length tells the crease.
    #[inline(never)]
    pub fn sum_normals(&self, normals: &mut [[T; 3]]) {
        let mut element = Element::new(self.nodal);
        let order = self.nodal.order();
        normals.fill([T::ZERO; 3]);
        for face in 0..self.faces.len() {
            element.load(self, face);
            for_each_node(element.points(), self.nodal, |[i, j], du, dv| {
                let (node, normal) = (element.indices.at(i * order + j) as usize, cross(du, dv));
                // At a cusp, or where a side starts from rest, there is only rounding.
                if norm(normal) > T::of(1024.0) * T::epsilon() * (du.dot(du) + dv.dot(dv)) {
                    normals.put(node, normals.at(node).plus(unit(normal)));
                }
            });
        }
    }

    /// The cosine of the sharpest crease along an edge, from [`sum_normals`](Self::sum_normals).
    pub fn crease_cosine(&self, normals: &[[T; 3]], edge: usize) -> T {
        let count = if self.edges.get(edge).is_wire { 0 } else { self.nodal.degree() - 1 };
        let sums = part(normals, self.edge_start(edge), count);
        sums.iter().fold(T::ONE, |least, sum| (sum.dot(*sum) * T::of(0.5) - T::ONE).at_most(least))
    }
}
