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

use crate::MAX_DEGREE;
use crate::ldl::packed_len;
use crate::vector::LANES;

const fn order(degree: usize) -> usize {
    match degree {
        0 => 2,
        1..=MAX_DEGREE => degree + 1,
        _ => MAX_DEGREE + 1,
    }
}

const fn linear(m: usize, n: usize, masked: bool, tuned: bool) -> usize {
    let (rows, columns) = (order(m), order(n));
    let points = rows * columns;
    let unknowns = if masked { points } else { (rows - 2) * (columns - 2) };
    let (directions, probe) = if masked { (unknowns * points, points) } else { (0, 0) };
    let lane =
        rows * rows + columns * columns + 3 * points + probe + packed_len(unknowns) + 3 * unknowns;
    let (values, derivatives) = (LANES * lane, lane + 3 * points + 12 * unknowns);
    let work = match tuned {
        false => lane,
        true if values > derivatives => values,
        true => derivatives,
    };
    3 * points + directions + work
}

/// For a fill or a [`Factorization`](crate::Factorization) of the interior.
pub const fn fill(m: usize, n: usize) -> usize {
    linear(m, n, false, false)
}

/// For a fill or a [`Factorization`](crate::Factorization) under any [`Mask`](crate::Mask).
pub const fn masked_fill(m: usize, n: usize) -> usize {
    linear(m, n, true, false)
}

/// For tuning or a [`ReducedEnergy`](crate::ReducedEnergy) with the interior free.
pub const fn tune(m: usize, n: usize) -> usize {
    linear(m, n, false, true)
}

/// For tuning or a [`ReducedEnergy`](crate::ReducedEnergy) under any [`Mask`](crate::Mask).
pub const fn masked_tune(m: usize, n: usize) -> usize {
    linear(m, n, true, true)
}

/// For [`LeastArea`](crate::LeastArea).
pub const fn least_area(m: usize, n: usize) -> usize {
    let (rows, columns) = (order(m), order(n));
    let inner = columns - 2;
    // The start and the trial net, the tangents along one line, and that line's sums.
    fill(m, n) + 6 * rows * columns + 6 * columns + 3 * inner * inner + 6 * inner
}
