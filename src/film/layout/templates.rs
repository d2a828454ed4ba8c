//! Quadrilaterals in one block, whose rim has an even number of edges.

use crate::film::mesh::quads::{Counts, Edge, Face, Mesh};
use crate::film::wire::path::Wire;
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{between, distance};
use crate::numeric::real::Real;
use crate::numeric::records::Table;
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;

/// A layer is at most this share of the way from a block's rim to its centre.
const DEEPEST: f64 = 0.45;
/// Along a rim of many edges, the film has detail only as deep as they are long. So there is
/// a layer at about that depth, and each further one is this many times as deep.
const GRADING: f64 = 4.0;

/// Past this many edges, those of a smooth rim meet at over 165°.
const MANY: usize = 24;

/// A vertex of the rim, and the edge that leaves it.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub vertex: usize,
    pub edge: usize,
}

/// A block to fill.
pub struct Rim<'a> {
    pub count: usize,
    /// Anticlockwise, from a corner.
    pub link: &'a dyn Fn(usize) -> Link,
    /// Whether every second vertex is the middle of a side.
    pub is_halved: bool,
    /// Whether every vertex needs a seam.
    pub has_layers: bool,
    /// The first and the last segment that it touches.
    pub segments: [usize; 2],
}

/// The depths of the layers inside a rim of `count` edges, from the innermost out.
fn layer_depths(count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    let depth = |layer: usize| (0..layer).fold(DEEPEST, |depth, _| depth / GRADING);
    // An edge is about 6 / count of the radius long.
    (0..8).map(depth).filter(move |&depth| depth == DEEPEST || depth * count as f64 >= 3.7)
}

/// Bounds on a mesh whose blocks have `links` edges round them in all, and `most` round one.
pub fn most_needed(links: usize, most: usize) -> Counts {
    let layers = layer_depths(most).count();
    Counts([(layers + 1) * links + 1, (2 * layers + 2) * links, (layers + 1) * links])
}

impl<T: Real> Mesh<'_, T> {
    /// The wire's vertices and edges. Segment k starts at vertex k. If it is halved, its middle
    /// follows all the starts, and its edges are 2k and 2k + 1.
    pub fn add_wire(
        &mut self,
        wire: &Wire<'_, T>,
        segments: &Table<'_, T, Segment<T>>,
        is_halved: bool,
    ) {
        for (index, segment) in segments.iter().enumerate() {
            self.add_vertex(segment.ends[0]);
            let is_corner = segments.straightness(index) < T::of(0.9999);
            self.vertices
                .update(index, |vertex| (vertex.is_on_wire, vertex.is_corner) = (true, is_corner));
        }
        for (index, segment) in segments.iter().enumerate() {
            let (edge, next) = (
                Edge { is_wire: true, span: segment.span, ..Edge::default() },
                segments.beside(index, true),
            );
            if is_halved {
                let middle = self.add_vertex(wire.point(segment.halves()[0], T::ONE));
                self.vertices.update(middle, |vertex| vertex.is_on_wire = true);
                self.edges.push(Edge { ends: [index, middle], span: segment.halves()[0], ..edge });
                self.edges.push(Edge { ends: [middle, next], span: segment.halves()[1], ..edge });
            } else {
                self.edges.push(Edge { ends: [index, next], ..edge });
            }
        }
    }

    /// One face for a rim of four edges. Otherwise a star of seams runs from the centre to
    /// every second vertex. Layers of faces may stand between that core and the rim.
    pub fn fill_block(&mut self, rim: &Rim<'_>) {
        let Rim { count, segments, .. } = *rim;
        let mean = |first: usize| {
            let points = (first..count).step_by(2).map(|k| self.nodes.at((rim.link)(k).vertex));
            points.fold([T::ZERO; 3], Vector::plus).scaled(T::of(2.0) / T::from_count(count))
        };
        // The centre of the quadratic triangle, or of the Coons patch, follows curved sides.
        let toward_middles = match count {
            6 if rim.is_halved && !rim.has_layers => 4.0 / 3.0,
            8 if rim.is_halved && !rim.has_layers => 2.0,
            _ => 0.5,
        };
        let centre = between(mean(0), mean(1), T::of(toward_middles));
        let wrap = |k: usize| if k < count { k } else { k - count };
        // Layer r has a vertex for each of the rim's, and then a spoke and an edge for each.
        let (first_vertex, first_edge, mut layers) = (self.vertices.len(), self.edges.len(), 0);
        let link = |layer: usize, k: usize| match layer.checked_sub(1) {
            None => (rim.link)(wrap(k)),
            Some(r) => Link {
                vertex: first_vertex + r * count + wrap(k),
                edge: first_edge + 2 * (r * count + wrap(k)) + 1,
            },
        };
        for depth in layer_depths(count).rev().filter(|_| rim.has_layers) {
            layers += 1;
            for k in 0..count {
                let vertex = self.add_vertex(between(
                    self.nodes.at(link(0, k).vertex),
                    centre,
                    T::of(depth),
                ));
                self.add_seam(link(layers - 1, k).vertex, vertex);
                self.add_seam(vertex, link(layers, k + 1).vertex);
            }
        }
        // Among many vertices the core's corners would be flat, or reflex where the rim zigzags.
        // Drawing in the end of each ray makes them sharp.
        for k in (1..count).step_by(2).filter(|_| count > MANY && layers > 0) {
            let [before, own, after] =
                [k - 1, k, k + 1].map(|k| self.nodes.at(link(layers, k).vertex));
            let nearest = [before, own, after]
                .iter()
                .fold(T::infinity(), |least, point| distance(*point, centre).at_most(least));
            let radius =
                (nearest - T::of(0.3) * distance(before, after)).at_least(T::of(0.5) * nearest);
            self.nodes
                .put(link(layers, k).vertex, between(centre, own, radius / distance(own, centre)));
        }
        let (hub, first_ray) =
            (if count > 4 { self.add_vertex(centre) } else { 0 }, self.edges.len());
        for k in (1..count).step_by(2).filter(|_| count > 4) {
            self.add_seam(link(layers, k).vertex, hub);
        }
        let mut add = |corners: [usize; 4], sides: [usize; 4]| {
            self.faces.push(Face { corners, sides, segments, ..Face::default() })
        };
        // Sector by sector, so that neighbours stay close in the list.
        for corner in (0..count).step_by(2) {
            let before = wrap(corner + count - 1);
            for (layer, k) in (0..layers).flat_map(|layer| [(layer, before), (layer, corner)]) {
                let [a, b, c, d] = [
                    link(layer, k),
                    link(layer, k + 1),
                    link(layer + 1, k + 1),
                    link(layer + 1, k),
                ];
                add(
                    [a.vertex, b.vertex, c.vertex, d.vertex],
                    [a.edge, c.edge - 1, d.edge, d.edge - 1],
                );
            }
            let [a, b, c, d] = [corner, corner + 1, corner + 2, before].map(|k| link(layers, k));
            if count > 4 {
                add(
                    [a.vertex, b.vertex, hub, d.vertex],
                    [a.edge, first_ray + corner / 2, first_ray + before / 2, d.edge],
                );
            } else if corner == 0 {
                add([a.vertex, b.vertex, c.vertex, d.vertex], [a.edge, b.edge, c.edge, d.edge]);
            }
        }
    }
}
