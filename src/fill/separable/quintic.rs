//! The fill at bidegree (5, 5), where every size is a constant.
//!
//! It has the sides, Gram entries and pulls of `solve.rs` in another layout, which vector registers
//! take whole: points padded to four, and both directions side by side. A test holds both to the
//! general kernel.

use crate::basis::tables::{Tables, Tabulated};
use crate::error::Error;
use crate::fill::separable::dense::{self, Grams, SIZE};
use crate::fill::separable::pencil::Pair;
use crate::fill::weights::{self, Weights};
use crate::numeric::frame::Frame;
use crate::numeric::invariant::Expected;
use crate::numeric::real::Real;
use crate::numeric::slices::{single_turn, singly};
use crate::numeric::vector::Vector;
use crate::patch::net::ViewMut;
use core::array::from_fn;
use core::iter::zip;

const DEGREE: usize = SIZE + 1;
const ORDER: usize = DEGREE + 1;

type Grid<E> = [[E; ORDER]; ORDER];
/// A point, padded to a vector register.
type Point<T> = [T; 4];

fn grid<E>(entries: &[E]) -> Option<&Grid<E>> {
    entries.as_chunks().0.first_chunk()
}

#[inline(always)]
fn combined<T: Real, const N: usize>(
    share: impl Fn(usize) -> T,
    terms: &[Point<T>; N],
) -> Point<T> {
    // As a fold, this leaves bounds checks in `share` where the compiler inlines little.
    let mut sum = terms[0].scaled(share(0));
    for (k, &term) in zip(1..N, &terms[1..]) {
        sum = sum.plus_scaled(share(k), term);
    }
    sum
}

#[inline(never)]
pub fn fill<T: Real>(patch: ViewMut<'_, T>) -> Result<(), Error> {
    let (tables, found) = (const { T::TABLES[DEGREE - 1] }, patch.points.len());
    let weights = patch.basis.shape().map(weights::of_shape);
    let net = patch.points.as_chunks_mut().0.first_chunk_mut();
    let parts = net.zip(grid(tables.to_modes)).zip(grid(tables.to_points));
    let (mut grams, mismatch) =
        (Grams::default(), Error::PointCount { expected: ORDER * ORDER, found });
    write_grams(tables, weights.as_ref(), &mut grams).expected("the tables are whole");
    let ((net, to_modes), to_points) = parts.ok_or(mismatch)?;

    // For u and for v: the mean of the two sides, and half their difference.
    let mut sides = [[[Point::default(); ORDER]; 2]; 2];
    let frame = write_sides(net, &mut sides);
    // For each interior mode: the stiffness with that mean and that difference, and the mass with the difference.
    let mut pulls = [[[Point::default(); 3]; SIZE]; 2];
    for axis in 0..2 {
        single_turn();
        let mut modes = [[Point::default(); ORDER]; 2];
        for k in 0..ORDER {
            single_turn();
            for half in 0..2 {
                modes[half][k] = combined(
                    #[inline(always)]
                    |a| to_modes[a][k],
                    &sides[axis][half],
                );
            }
        }
        for i in 0..SIZE {
            single_turn();
            let pull = |kind: usize, half: usize| {
                combined(
                    #[inline(always)]
                    |k| grams[kind % 2][i % SIZE][k][axis % 2],
                    &modes[half % 2],
                )
            };
            pulls[axis][i] = [pull(0, 0), pull(0, 1), pull(1, 1)];
        }
    }
    let mut unknowns = [[Point::default(); SIZE]; SIZE];
    for i in 0..SIZE {
        single_turn();
        for j in 0..SIZE {
            single_turn();
            let ends = |mode: usize, axis: usize| {
                let (mode, axis) = (mode % SIZE, axis % 2);
                [grams[1][mode][0][axis], grams[1][mode][1][axis], grams[0][mode][1][axis]]
            };
            let (u, v) = (ends(i, 0), ends(j, 1));
            unknowns[i][j] = combined(
                #[inline(always)]
                |k| v[k],
                &pulls[0][i],
            )
            .plus(combined(
                #[inline(always)]
                |k| u[k],
                &pulls[1][j],
            ));
        }
    }
    dense::solve(&grams, &mut unknowns);

    let ruled = |axis: usize, along: usize, across: usize| {
        let [mean, rise] = &sides[axis % 2];
        mean[along % SIZE + 1].plus_scaled(ramp(across + 1), rise[along % SIZE + 1])
    };
    let (mut inside, origin) = ([[Point::default(); SIZE]; SIZE], padded(frame.origin));
    for b in 0..SIZE {
        single_turn();
        let mut column = [Point::default(); SIZE];
        for (sum, row) in singly(zip(&mut column, &unknowns)) {
            *sum = combined(
                #[inline(always)]
                |j| to_points[j + 2][b + 1],
                row,
            );
        }
        for a in 0..SIZE {
            single_turn();
            let bulge = combined(
                #[inline(always)]
                |i| to_points[i + 2][a + 1],
                &column,
            );
            inside[a][b] =
                origin.plus_scaled(frame.unit, ruled(0, a, b).plus(ruled(1, b, a)).minus(bulge));
        }
    }
    if !inside.as_flattened().iter().fold(true, |all, point| all & point.in_range()) {
        return Err(Error::Overflow);
    }
    for (row, inside) in zip(&mut net[1..], &inside) {
        zip(&mut row[1..], inside).for_each(|(point, &[x, y, z, _])| *point = [x, y, z]);
    }
    Ok(())
}

#[inline(always)]
fn padded<T: Real>([x, y, z]: [T; 3]) -> Point<T> {
    [x, y, z, T::ZERO]
}

/// Control value `k` of the line from −1 to 1.
#[inline(always)]
fn ramp<T: Real>(k: usize) -> T {
    T::from_count(k) * T::of(2.0 / DEGREE as f64) - T::ONE
}

/// Each direction's sides have half of the corners' bilinear patch taken off.
#[inline(never)]
fn write_sides<T: Real>(net: &Grid<[T; 3]>, sides: &mut [[[Point<T>; ORDER]; 2]; 2]) -> Frame<T> {
    let (origin, mut reach) = (padded(net[0][0]), Point::<T>::default());
    for k in 0..ORDER {
        single_turn();
        for (axis, ends) in
            [[&net[k][0], &net[k][DEGREE]], [&net[0][k], &net[DEGREE][k]]].into_iter().enumerate()
        {
            let [near, far] = [padded(*ends[0]).minus(origin), padded(*ends[1]).minus(origin)];
            reach = from_fn(|c| near[c].abs().at_least(far[c].abs()).at_least(reach[c]));
            (sides[axis][0][k], sides[axis][1][k]) = (far.plus(near), far.minus(near));
        }
    }
    let frame = Frame::at(net[0][0], reach.largest());
    let scale = T::of(0.5) / frame.unit;
    for side in singly(sides.as_flattened_mut().iter_mut()) {
        let (mean, rise) = (side[DEGREE].plus(side[0]), side[DEGREE].minus(side[0]));
        for (k, point) in singly(side.iter_mut().enumerate()) {
            *point = point.plus_scaled(T::of(-0.25), mean.plus_scaled(ramp(k), rise)).scaled(scale);
        }
    }
    frame
}

#[inline(never)]
fn write_grams<T: Real>(
    tables: &Tables<T>,
    weights: Option<&[Weights<T>; 2]>,
    grams: &mut Grams<T>,
) -> Option<()> {
    for (kind, rows) in singly(grams.iter_mut().enumerate()) {
        let (bernstein, gt) =
            (grid(tables.bernstein[1 - kind % 2])?, grid(tables.gt[1 - kind % 2])?);
        let Some([u, v]) = weights else {
            *rows = from_fn(|i| from_fn(|k| [bernstein[i + 2][k][0]; 2]));
            continue;
        };
        let w: [Pair<T>; 6] = from_fn(|k| [u[k], v[k]]);
        for (i, row) in zip(0..SIZE, rows) {
            single_turn();
            for k in 0..ORDER / 2 {
                single_turn();
                let (same, other) = (2 * k + i % 2, 2 * k + 1 - i % 2);
                let (even, odd) = (&gt[i + 2][same], &gt[i + 2][other]);
                row[same] = [even[0]; 2]
                    .plus_scaled(even[1], w[1])
                    .plus(w[2].scaled(even[2]).plus_scaled(even[3], w[3]));
                row[other] = w[4].scaled(odd[0]).plus_scaled(odd[1], w[5]);
            }
        }
    }
    Some(())
}
