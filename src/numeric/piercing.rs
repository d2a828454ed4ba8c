//! Whether a chord passes through a triangle.

use crate::numeric::geometry::between;
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use crate::numeric::slices::rolled;

/// If the chord passes through the triangle, the heights of its ends over it, each times twice its
/// area. The point may lie outside a side by `slack`, in the product of two such areas.
#[inline(always)]
pub fn piercing<T: Real>(
    [from, to]: [[T; 3]; 2],
    [a, b, c]: [[T; 3]; 3],
    slack: T,
) -> Option<[T; 2]> {
    let normal = cross(b.minus(a), c.minus(a));
    let before = from.minus(a).dot(normal);
    let after = to.minus(a).dot(normal);
    let pierces = (before > T::ZERO) != (after > T::ZERO) && {
        let point = between(from, to, before / (before - after));
        rolled([[a, b], [b, c], [c, a]])
            .all(|[p, q]| cross(q.minus(p), point.minus(p)).dot(normal) >= -slack)
    };
    pierces.then_some([before, after])
}
