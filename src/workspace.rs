//! Workspace lengths, in scalars, for a patch of bidegree (m, n).
//!
//! Methods that end in `_in`, and the types that keep state between calls, work in memory
//! that the caller owns. These functions are `const`, so that memory can be a `static`:
//!
//! ```
//! use gt_plateau::{Basis, Method, Patch, workspace};
//!
//! let mut scratch = [0.0; workspace::fill(7, 7)];
//! let mut patch = Patch::<f32, 7, 7>::from_fn(|i, j| [i as f32, j as f32, (i * j) as f32])?;
//! patch.fill_in(Method::Bending, Basis::Bernstein, &mut scratch)?;
//! # Ok::<(), gt_plateau::Error>(())
//! ```
//!
//! What a workspace holds beforehand never matters, and a longer one always serves. The
//! lengths may differ between targets and releases, so do not copy them as numbers.

use crate::area::memory;
use crate::basis::degree::MAX_DEGREE;
use crate::fill::layout::Layout;
use crate::fill::through::through_len;

/// The control points along u and along v. A degree out of range counts as the nearest.
const fn order(m: usize, n: usize) -> [usize; 2] {
    const fn along(degree: usize) -> usize {
        match degree {
            0 => 2,
            1..=MAX_DEGREE => degree + 1,
            _ => MAX_DEGREE + 1,
        }
    }
    [along(m), along(n)]
}

/// For a fill or a [`Factorization`](crate::Factorization) of the interior.
///
/// A Dirichlet fill of the interior needs none in the Bernstein or the GT basis.
pub const fn fill(m: usize, n: usize) -> usize {
    Layout::interior(order(m, n)).fill_len()
}

/// For a fill or a [`Factorization`](crate::Factorization) under any [`Mask`](crate::Mask).
pub const fn masked_fill(m: usize, n: usize) -> usize {
    Layout::any_mask(order(m, n)).fill_len()
}

/// For tuning or a [`ReducedEnergy`](crate::ReducedEnergy) with the interior free.
pub const fn tune(m: usize, n: usize) -> usize {
    Layout::interior(order(m, n)).tune_len()
}

/// For tuning or a [`ReducedEnergy`](crate::ReducedEnergy) under any [`Mask`](crate::Mask).
pub const fn masked_tune(m: usize, n: usize) -> usize {
    Layout::any_mask(order(m, n)).tune_len()
}

/// For [`LeastArea`](crate::LeastArea).
pub const fn least_area(m: usize, n: usize) -> usize {
    memory::len(order(m, n))
}

/// For a fill under a mask with at most `free` free points.
pub const fn masked_fill_of(m: usize, n: usize, free: usize) -> usize {
    masked(m, n, free).fill_len()
}

/// For tuning under a mask with at most `free` free points.
pub const fn masked_tune_of(m: usize, n: usize, free: usize) -> usize {
    masked(m, n, free).tune_len()
}

const fn masked(m: usize, n: usize, free: usize) -> Layout {
    let [height, width] = order(m, n);
    Layout::new([height, width], if free < height * width { free } else { height * width }, true)
}

/// For [`fill_through`](crate::PatchIn::fill_through) with the interior free.
pub const fn fill_through(m: usize, n: usize, conditions: usize) -> usize {
    through_len(Layout::interior(order(m, n)), conditions)
}

/// For [`fill_through`](crate::PatchIn::fill_through) under any [`Mask`](crate::Mask).
pub const fn masked_fill_through(m: usize, n: usize, conditions: usize) -> usize {
    through_len(Layout::any_mask(order(m, n)), conditions)
}
