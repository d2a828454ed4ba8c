//! The Bézier bicubic. Its matrix is constant, so each interior point is a fixed mean of the boundary.

use crate::basis::tables::Tabulated;
use crate::error::Error;
use crate::fill::bicubic::modes::{BOUNDARY, Points};
use crate::numeric::real::Real;
use crate::numeric::slices::never_unrolled;
use crate::numeric::vector::Vector;
use core::array::from_fn;

#[inline(never)]
pub fn fill<T: Real>(points: &mut Points<T>) -> Result<(), Error> {
    // The shares sum to one, so measuring from the first corner leaves it out.
    let mut sums = [[T::ZERO; 4]; 3];
    for &index in never_unrolled(&BOUNDARY[1..]) {
        let (offset, shares) =
            (points[index % 16].minus(points[0]), T::CUBIC.bezier_shares[index % 16]);
        sums = from_fn(|c| sums[c].plus_scaled(offset[c], shares));
    }
    let sums: [_; 3] = from_fn(|c| sums[c].plus([points[0][c]; 4]));
    if !(sums[0].in_range() & sums[1].in_range() & sums[2].in_range()) {
        return Err(Error::Overflow);
    }
    [points[5], points[6], points[9], points[10]] =
        from_fn(|k| [sums[0][k], sums[1][k], sums[2][k]]);
    Ok(())
}
