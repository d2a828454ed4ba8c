//! The directions, in the modal basis, along which a fill may move the net.
//!
//! With the interior free they are the interior modes themselves. The free points of any
//! other mask span a subspace that does not line up with the modes, and the points
//! themselves are a badly conditioned basis for it. Gauss–Jordan elimination with complete
//! pivoting turns them into directions that are each one mode plus a bounded mix of others.

use crate::basis::degree::MAX_ORDER;
use crate::fill::kronecker::Kronecker;
use crate::fill::mask::Mask;
use crate::fill::space::Space;
use crate::numeric::invariant::Expected;
use crate::numeric::ldl;
use crate::numeric::real::Real;
use crate::numeric::slices::{rows, rows_mut, tail, tail_mut};
use crate::numeric::vector::{LanePoint, Vector};
use core::{array::from_fn, iter::zip};

/// For each direction, the mode in which it is 1 and every other direction is 0.
pub type Pivots = [u8; MAX_ORDER * MAX_ORDER];

/// Writes one direction, a whole net of scalars, for each free point of `mask`.
pub fn span<T: Real>(mask: &Mask, [u, v]: [Space<T>; 2], directions: &mut [T]) -> Pivots {
    let (height, width) = (u.order(), v.order());
    let points = height * width;
    let free = mask.points().filter(|(_, is_free)| *is_free);
    for (direction, ([i, j], _)) in zip(rows_mut(directions, points), free) {
        for (row, left) in zip(rows_mut(direction, width), tail(u.to_modes(), i * height)) {
            zip(row, tail(v.to_modes(), j * width)).for_each(|(x, right)| *x = *left * *right);
        }
    }
    let mut pivots = [0; _];
    for (step, pivot) in pivots.iter_mut().enumerate() {
        match eliminate(directions, points, step) {
            Some(mode) => *pivot = mode as u8,
            None => break,
        }
    }
    pivots
}

fn eliminate<T: Real>(directions: &mut [T], points: usize, step: usize) -> Option<usize> {
    let (done, open) = directions.split_at_mut_checked(step * points)?;
    let (mut largest, mut chosen, mut mode) = (T::ZERO, 0, 0);
    for (index, direction) in rows(open, points).enumerate() {
        for (k, &entry) in direction.iter().enumerate() {
            if entry.abs() > largest.abs() {
                (largest, chosen, mode) = (entry, index, k);
            }
        }
    }
    let (current, later) = open.split_at_mut_checked(points)?;
    if let Some(before) = chosen.checked_sub(1) {
        zip(&mut *current, tail_mut(later, before * points))
            .for_each(|(a, b)| core::mem::swap(a, b));
    }
    current.iter_mut().for_each(|x| *x = *x / largest);
    for other in rows_mut(done, points).chain(rows_mut(later, points)) {
        let share = *other.get(mode)?;
        zip(other, &*current).for_each(|(x, along)| *x = *x - share * *along);
    }
    Some(mode)
}

#[derive(Clone, Copy)]
pub enum Freedom<'a, T> {
    Interior,
    Masked { directions: &'a [T], pivots: &'a Pivots },
}

impl<T: Real> Freedom<'_, T> {
    /// Moves `net` to the one reachable net that is zero in each direction's own mode.
    pub fn reset(self, [height, width]: [usize; 2], net: &mut [[T; 3]]) {
        match self {
            Self::Interior => {
                rows_mut(net, width).skip(2).for_each(|row| tail_mut(row, 2).fill([T::ZERO; 3]))
            }
            Self::Masked { directions, pivots } => {
                for (direction, &mode) in zip(rows(directions, height * width), pivots) {
                    let share = net
                        .get(usize::from(mode))
                        .expected("a pivot is a mode")
                        .copied()
                        .unwrap_or_default();
                    subtract_along(net, direction, share);
                }
            }
        }
    }

    /// Subtracts `steps[k]` times direction k from `net`.
    pub fn subtract(self, [height, width]: [usize; 2], net: &mut [[T; 3]], steps: &[[T; 3]]) {
        let mut steps = steps.iter();
        match self {
            Self::Interior => {
                for row in rows_mut(net, width).skip(2) {
                    zip(tail_mut(row, 2), &mut steps)
                        .for_each(|(point, step)| *point = point.minus(*step));
                }
            }
            Self::Masked { directions, .. } => zip(rows(directions, height * width), steps)
                .for_each(|(direction, step)| subtract_along(net, direction, *step)),
        }
    }

    /// The component of `image` along each direction.
    pub fn project<const W: usize>(
        self,
        [height, width]: [usize; 2],
        image: &[LanePoint<T, W>],
        components: &mut [LanePoint<T, W>],
    ) {
        let mut components = components.iter_mut();
        match self {
            Self::Interior => {
                for row in rows(image, width).skip(2) {
                    zip(tail(row, 2), &mut components)
                        .for_each(|(point, component)| *component = *point);
                }
            }
            Self::Masked { directions, .. } => zip(rows(directions, height * width), components)
                .for_each(|(direction, component)| *component = along(direction, image)),
        }
    }

    /// Adds one product, restricted to the directions, to a packed `matrix`.
    pub fn assemble<const W: usize>(
        self,
        product: Kronecker<'_, T, W>,
        unknowns: usize,
        matrix: &mut [[T; W]],
        probe: &mut [[[T; W]; 1]],
    ) {
        let Self::Masked { directions, .. } = self else { return product.add_interior(matrix) };
        let mut remaining = rows(directions, product.size[0] * product.size[1]);
        for row in ldl::rows_mut(matrix, unknowns) {
            let from_here = remaining.clone();
            probe.fill([[T::ZERO; W]]);
            product.apply(remaining.next().unwrap_or_default().as_chunks().0, probe);
            zip(row, from_here).for_each(|(sum, other)| *sum = sum.plus(along(other, probe)[0]));
        }
    }
}

fn subtract_along<T: Real>(net: &mut [[T; 3]], direction: &[T], step: [T; 3]) {
    zip(net, direction).for_each(|(point, &share)| *point = point.minus(step.scaled(share)));
}

#[inline]
fn along<T: Real, const W: usize, const K: usize>(
    direction: &[T],
    image: &[[[T; W]; K]],
) -> [[T; W]; K] {
    let terms = zip(direction, image).filter(|(share, _)| **share != T::ZERO);
    terms.fold([[T::ZERO; W]; K], |sum, (&share, point)| {
        from_fn(|c| sum[c].plus_scaled(share, point[c]))
    })
}
