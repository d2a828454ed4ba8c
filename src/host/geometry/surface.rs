//! A patch that owns its points, in either precision.

use crate::error::Error;
use crate::host::geometry::space::Point;
use crate::numeric::real::Real;
use crate::patch::net::PatchIn;

/// A patch of any bidegree, with its control points on the heap.
pub type Surface<T = f64> = PatchIn<T, Vec<[T; 3]>>;

pub fn surface<T: Real>([m, n]: [usize; 2], points: Vec<[T; 3]>) -> Result<Surface<T>, Error> {
    PatchIn::with_degree([m, n], points)
}

/// The places in a net of each side's points, anticlockwise about the normal.
pub fn rim([m, n]: [usize; 2]) -> [Vec<usize>; 4] {
    let width = n + 1;
    [
        (0..=m).map(|i| i * width).collect(),
        (0..=n).map(|j| m * width + j).collect(),
        (0..=m).rev().map(|i| i * width + n).collect(),
        (0..=n).rev().collect(),
    ]
}

/// The nearest `T`. A number past its range stays finite, so that the error says overflow.
pub fn narrowed<T: Real>(x: f64) -> T {
    let most = T::max_value().widen();
    T::of(x.clamp(-most, most))
}

pub fn converted<T: Real>(points: impl Iterator<Item = Point>) -> Vec<[T; 3]> {
    points.map(|point| point.map(narrowed)).collect()
}
