//! The constrained Delaunay triangulation (Chew, 1989) of a plane region.

use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};

/// The triangles inside an odd number of the loops that `sides` make, each anticlockwise. `None` if
/// two points are the same, or sides cross or touch.
pub fn triangles_inside(points: &[[f64; 2]], sides: &[[usize; 2]]) -> Option<Vec<[usize; 3]>> {
    let vertices = points.iter().map(|&[u, v]| mitigate_underflow(Point2::new(u, v))).collect();
    let mut is_simple = true;
    let plane = ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(
        vertices,
        sides.into(),
        |_| is_simple = false,
    )
    .ok()?;
    if !is_simple || plane.num_vertices() != points.len() || plane.num_constraints() != sides.len()
    {
        return None;
    }
    // Each holds a side by which a face is entered, and whether the face before was inside.
    let mut open: Vec<_> = plane.convex_hull().map(|side| (side.rev(), false)).collect();
    let mut is_inside = vec![None; plane.num_all_faces()];
    while let Some((side, was_inside)) = open.pop() {
        let Some(face) = side.face().as_inner().filter(|face| is_inside[face.index()].is_none())
        else {
            continue;
        };
        let own = was_inside != side.is_constraint_edge();
        is_inside[face.index()] = Some(own);
        open.extend([side.next(), side.prev()].map(|next| (next.rev(), own)));
    }
    let inside = plane.inner_faces().filter(|face| is_inside[face.index()] == Some(true));
    Some(inside.map(|face| face.vertices().map(|vertex| vertex.index())).collect())
}
