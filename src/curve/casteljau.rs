//! De Casteljau's algorithm on a bare control polygon of up to 11 points.

use crate::basis::degree::MAX_ORDER;
use crate::numeric::geometry::between;
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head_mut, rolled, tail_mut};
use crate::numeric::vector::Vector;

/// The point at `t` and the derivative there.
pub fn point_and_slope<T: Real, const K: usize>(polygon: &[[T; K]], t: T) -> [[T; K]; 2] {
    let ends = |[first, second]: [[T; K]; 2], degree: usize| {
        [between(first, second, t), second.minus(first).scaled(T::from_count(degree))]
    };
    // The commonest curves stay in registers.
    match *polygon {
        [a, b] if cfg!(simd) => return ends([a, b], 1),
        [a, b, c, d] if cfg!(simd) => {
            let (p, q, r) = (between(a, b, t), between(b, c, t), between(c, d, t));
            return ends([between(p, q, t), between(q, r, t)], 3);
        }
        _ => {}
    }
    let mut points = [[T::ZERO; K]; MAX_ORDER];
    copy(polygon, &mut points);
    for count in (3..polygon.len() + 1).rev() {
        blend_down(head_mut(&mut points, count), t);
    }
    let (first, degree) = (points[0], polygon.len().saturating_sub(1));
    ends([first, if degree > 0 { points[1] } else { first }], degree)
}

/// One round: each point but the last moves the share `t` toward the next.
#[inline]
fn blend_down<T: Real, const K: usize>(points: &mut [[T; K]], t: T) {
    let Some((&mut mut next, rest)) = points.split_last_mut() else { return };
    for point in rolled(rest.iter_mut().rev()) {
        (*point, next) = (between(*point, next, t), *point);
    }
}

/// Makes `polygon` that of its own part from `start` to `end`, with `start` < `end`.
pub fn restrict<T: Real, const K: usize>(polygon: &mut [[T; K]], [start, end]: [T; 2]) {
    let order = polygon.len();
    if start > T::ZERO {
        (2..order + 1).rev().for_each(|count| blend_down(head_mut(polygon, count), start));
    }
    if end < T::ONE {
        let share = (end - start) / (T::ONE - start);
        for first in 1..order {
            let mut before = polygon.get(first - 1).copied().unwrap_or([T::ZERO; K]);
            for point in rolled(tail_mut(polygon, first)) {
                (*point, before) = (between(before, *point, share), *point);
            }
        }
    }
}
