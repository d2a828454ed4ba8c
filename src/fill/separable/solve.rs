//! The fill at any bidegree.

use crate::basis::degree::{Degree, MAX_DEGREE, MAX_ORDER};
use crate::basis::tables::Tables;
use crate::error::Error;
use crate::fill::separable::pencil::diagonalise;
use crate::fill::separable::quintic;
use crate::fill::weights::{self, Weights};
use crate::numeric::frame::Frame;
use crate::numeric::geometry::between;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, copy, never_unrolled, rows, singly};
use crate::numeric::vector::{Vector, WIDTH};
use crate::patch::net::ViewMut;
use core::array::from_fn;
use core::iter::zip;

/// The most interior points along one direction.
const MOST: usize = MAX_DEGREE - 1;

/// The mean of a direction's two sides and half their difference, each a point, side by side.
type Both<T> = [T; 6];

/// How the boundary pulls on one interior mode: three points, and the three numbers that multiply the
/// other direction's points. B is the sum of those six products.
type Pull<T> = [T; 12];

#[inline(always)]
pub fn fill<T: Real>(patch: ViewMut<'_, T>) -> Result<(), Error> {
    if patch.degree.map(Degree::get) == [5, 5] { quintic::fill(patch) } else { fill_any(patch) }
}

#[inline(never)]
fn fill_any<T: Real>(patch: ViewMut<'_, T>) -> Result<(), Error> {
    let size = patch.degree[0].get().max(patch.degree[1].get()) - 1;
    // With vector registers, padding to a constant size costs less than loops of a variable one.
    match size {
        ..=4 if cfg!(simd) => fill_within::<T, 4>(4, patch),
        ..=6 if cfg!(simd) => fill_within::<T, 6>(6, patch),
        _ => fill_within::<T, MOST>(if cfg!(simd) { MOST } else { size }, patch),
    }
}

/// The sides along `axis`, with half of the corners' bilinear patch taken off. The other direction's
/// sides hold the other half.
#[inline(always)]
fn write_sides<T: Real>(
    points: &[[T; 3]],
    degree: [usize; 2],
    axis: usize,
    frame: Frame<T>,
    sides: &mut [Both<T>],
) {
    let (strides, last) = ([degree[1] + 1, 1], degree[axis % 2]);
    let (stride, across) = (strides[axis % 2], strides[(axis + 1) % 2] * degree[(axis + 1) % 2]);
    for (k, side) in never_unrolled(zip(0..last + 1, &mut *sides)) {
        let [near, far] = [0, across].map(|start| frame.to_local(points.at(start + k * stride)));
        let [mean, ramp] = [far.plus(near), far.minus(near)];
        *side = [mean[0], mean[1], mean[2], ramp[0], ramp[1], ramp[2]].scaled(T::of(0.5));
    }
    let (first, end, step) = (sides.at(0), sides.at(last), T::ONE / T::from_count(last));
    for (k, side) in never_unrolled(zip(0..last + 1, sides)) {
        *side = side.plus_scaled(T::of(-0.5), between(first, end, T::from_count(k) * step));
    }
}

/// The stiffness and the mass of mode `i` with mode `k`.
#[inline(always)]
fn grams<T: Real>(
    tables: &Tables<T>,
    weights: Option<&Weights<T>>,
    order: usize,
    i: usize,
    k: usize,
) -> [T; 2] {
    let at = i * order + k;
    let Some(w) = weights else {
        return [tables.bernstein[1].at(at)[0], tables.bernstein[0].at(at)[0]];
    };
    let [a, b] = [tables.gt[1].at(at), tables.gt[0].at(at)];
    match (i + k) % 2 {
        0 => [a[0], b[0]]
            .plus_scaled(w[1], [a[1], b[1]])
            .plus([a[2], b[2]].scaled(w[2]).plus_scaled(w[3], [a[3], b[3]])),
        _ => [a[0], b[0]].scaled(w[4]).plus_scaled(w[5], [a[1], b[1]]),
    }
}

/// `Σ shares[k] · terms[k]`.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn combined<T: Real, const K: usize>(shares: impl Iterator<Item = T>, terms: &[[T; K]]) -> [T; K] {
    never_unrolled(zip(shares, terms))
        .fold([T::ZERO; K], |sum, (share, row)| sum.plus_scaled(share, *row))
}

/// `size` is at least the count of interior modes each way. The rest are padding, with no pull.
#[inline(always)]
fn fill_within<T: Real, const N: usize>(size: usize, patch: ViewMut<'_, T>) -> Result<(), Error> {
    let (size, degree) = (size.min(N), [patch.degree[0].get(), patch.degree[1].get()]);
    let (weights, frame) =
        (patch.basis.shape().map(weights::of_shape), frame_of_boundary(patch.points, degree));
    let mut sides = [[[T::ZERO; 6]; MAX_ORDER]; 2];
    let mut pulls = [[[T::ZERO; 12]; N]; 2];
    let mut stiffness = [[[T::ZERO; 2]; N]; N];
    let mut mass = [[[T::ZERO; 2]; N]; N];
    let mut vectors = [[[T::ZERO; 2]; N]; N];
    for axis in never_unrolled(0..2).map(|axis| axis % 2) {
        let (tables, order) = (patch.degree[axis].tables(), degree[axis] + 1);
        write_sides(patch.points, degree, axis, frame, &mut sides[axis]);
        let mut modes = [[T::ZERO; 6]; MAX_ORDER];
        for (k, mode) in never_unrolled(zip(0..order, &mut modes)) {
            *mode = combined(rows(tables.to_modes, order).map(|row| row.at(k)), &sides[axis]);
        }
        for i in never_unrolled(0..size).filter(|&i| i < N) {
            (stiffness[i][i][axis], mass[i][i][axis]) = (T::ONE, T::ONE);
            let (mut bent, mut weighed, mut ends) = ([T::ZERO; 6], [T::ZERO; 3], [[T::ZERO; 2]; 2]);
            for (k, mode) in never_unrolled(zip(0..if i + 2 < order { order } else { 0 }, &modes)) {
                let [stiff, heavy] = grams(
                    tables,
                    weights.as_ref().map(|weights| &weights[axis % 2]),
                    order,
                    i + 2,
                    k,
                );
                bent = bent.plus_scaled(stiff, *mode);
                weighed = weighed.plus_scaled(heavy, [mode[3], mode[4], mode[5]]);
                match k.wrapping_sub(2) {
                    j if j < N => (stiffness[i][j][axis], mass[i][j][axis]) = (stiff, heavy),
                    _ => ends[k % 2] = [stiff, heavy],
                }
            }
            let ([a, b, c, d, e, f], [x, y, z]) = (bent, weighed);
            pulls[axis][i] = [a, b, c, d, e, f, x, y, z, ends[0][1], ends[1][1], ends[1][0]];
        }
    }
    diagonalise(size, &mut stiffness, &mut mass, &mut vectors);

    // For each vector, its pull; and for each interior point, each vector's control value there.
    let mut values = stiffness;
    for axis in never_unrolled(0..2).map(|axis| axis % 2) {
        let (before, order) = (pulls[axis], degree[axis] + 1);
        let to_points = rows(patch.degree[axis].tables().to_points, order).skip(2);
        for (i, vector) in singly(never_unrolled(vectors.iter().take(size).enumerate())) {
            let shares = || vector.iter().take(size).map(|share| share[axis % 2]);
            pulls[axis].put(i, combined(shares(), &before));
            for (a, row) in never_unrolled(zip(1..order - 1, &mut values)) {
                row[i % N][axis % 2] = zip(shares(), to_points.clone())
                    .fold(T::ZERO, |sum, (share, mode)| sum + share * mode.at(a));
            }
        }
    }
    let mut half_done = [[[T::ZERO; WIDTH]; N]; N];
    for i in never_unrolled(0..size).filter(|&i| i < N) {
        let mut solved = [[T::ZERO; WIDTH]; N];
        for (j, unknown) in singly(never_unrolled(zip(0..size, &mut solved))) {
            let pull = product(&pulls[0][i], &pulls[1][j % N])
                .plus(product(&pulls[1][j % N], &pulls[0][i]));
            *unknown = pull.scaled(-T::ONE / (mass[i][i][0] + mass[j % N][j % N][1]));
        }
        for (column, values) in
            singly(never_unrolled(zip(&mut half_done, &values).take(degree[1] - 1)))
        {
            column[i] = combined(values.iter().take(size).map(|value| value[1]), &solved);
        }
    }
    let steps = degree.map(|degree| T::of(2.0) / T::from_count(degree));
    let ruled = |axis: usize, along: usize, across: usize| {
        let [x, y, z, p, q, r] = sides[axis % 2].at(along);
        [x, y, z].plus_scaled(T::from_count(across) * steps[(axis + 1) % 2] - T::ONE, [p, q, r])
    };
    let mut is_in_range = true;
    for (b, column) in never_unrolled(zip(1..degree[1], &mut half_done)) {
        let modal = *column;
        for (point, values) in
            singly(never_unrolled(zip(&mut *column, &values).take(degree[0] - 1)))
        {
            *point = combined(values.iter().take(size).map(|value| value[0]), &modal);
        }
        for (a, point) in singly(never_unrolled(zip(1..degree[0], column))) {
            let world =
                frame.to_world(ruled(0, a, b).plus(ruled(1, b, a)).plus(from_fn(|c| point[c])));
            is_in_range &= world.in_range();
            copy(&world, point);
        }
    }
    if !is_in_range {
        return Err(Error::Overflow);
    }
    for (b, column) in never_unrolled(zip(1..degree[1], &half_done)) {
        zip(1..degree[0], column).for_each(|(a, point)| {
            patch.points.put(a * (degree[1] + 1) + b, from_fn(|c| point[c]))
        });
    }
    Ok(())
}

/// The three points of one pull, times the three numbers of another.
#[inline(always)]
fn product<T: Real>(points: &Pull<T>, numbers: &Pull<T>) -> [T; WIDTH] {
    from_fn(|c| points[c] * numbers[9] + points[3 + c] * numbers[10] + points[6 + c] * numbers[11])
}

#[inline(always)]
fn frame_of_boundary<T: Real>(points: &[[T; 3]], [m, n]: [usize; 2]) -> Frame<T> {
    let (origin, mut reach) = (points.at(0), [T::ZERO; 3]);
    let mut take =
        |k: usize| reach = from_fn(|c| (points.at(k)[c] - origin[c]).abs().at_least(reach[c]));
    never_unrolled(0..n + 1).for_each(|j| [j, m * (n + 1) + j].into_iter().for_each(&mut take));
    never_unrolled(1..m)
        .for_each(|i| [i * (n + 1), i * (n + 1) + n].into_iter().for_each(&mut take));
    Frame::at(origin, reach.largest())
}
