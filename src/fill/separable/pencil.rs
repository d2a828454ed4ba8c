//! The vectors that make a stiffness K the identity, and a mass M diagonal, for u and v in lockstep.

use crate::numeric::real::Real;
use crate::numeric::slices::never_unrolled;
use crate::numeric::vector::Vector;
use core::array::from_fn;
use core::iter::zip;

/// One number for u and one for v.
pub type Pair<T> = [T; 2];
pub type Square<T, const N: usize> = [[Pair<T>; N]; N];

/// The modes are nearly those vectors already, and the convergence is quadratic: no shape in the
/// box takes more than six.
const MOST_SWEEPS: usize = 12;
/// 1 / tan(π/8), the half angle of the largest rotation.
const STEEPEST: f64 = 2.414_213_562_373_095;

/// Leaves the vectors in the rows of the result, and their masses on the diagonal of `mass`. Only the
/// first `size` rows and columns count.
#[inline(always)]
pub fn diagonalise<T: Real, const N: usize>(
    size: usize,
    stiffness: &mut Square<T, N>,
    mass: &mut Square<T, N>,
    vectors: &mut Square<T, N>,
) {
    let size = size.min(N);
    orthonormalise(size, stiffness, mass, vectors);
    // Jacobi's method. The pairs of one round share no index, so their divisions overlap.
    for _ in 0..MOST_SWEEPS {
        let mut turned = [T::ZERO; 2];
        for round in never_unrolled(0..size) {
            for p in never_unrolled(0..size) {
                let q = if round >= p { round - p } else { round + size - p };
                if p < q && q < size {
                    turned = turned.plus(rotate(size, mass, vectors, p, q));
                }
            }
        }
        // What a sweep leaves is the square of what it found.
        if turned.largest() <= T::epsilon() {
            break;
        }
    }
}

/// Gram–Schmidt in the stiffness, applied to the mass from both sides.
#[inline(always)]
fn orthonormalise<T: Real, const N: usize>(
    size: usize,
    stiffness: &mut Square<T, N>,
    mass: &mut Square<T, N>,
    vectors: &mut Square<T, N>,
) {
    let mut scales = [[T::ZERO; 2]; N];
    for p in never_unrolled(0..size).filter(|&p| p < N) {
        vectors[p][p] = [T::ONE; 2];
        let (pivot, weights, vector) = (stiffness[p], mass[p], vectors[p]);
        let inverse = pivot[p].map(|x| T::ONE / x);
        scales[p] = inverse.map(|x| x.root());
        for q in never_unrolled(p + 1..size).filter(|&q| q < N) {
            let share = pivot[q].times(inverse).scaled(-T::ONE);
            add_row(size, &mut stiffness[q], share, &pivot);
            add_row(size, &mut vectors[q], share, &vector);
            add_row(size, &mut mass[q], share, &weights);
        }
        for row in never_unrolled(mass.iter_mut().take(size)) {
            let share = row[p].times(inverse).scaled(-T::ONE);
            zip(row, pivot)
                .take(size)
                .skip(p + 1)
                .for_each(|(sum, x)| *sum = sum.plus(share.times(x)));
        }
    }
    for ((row, vector), scale) in never_unrolled(zip(zip(mass, vectors), scales).take(size)) {
        for ((entry, x), other) in zip(zip(row, vector), scales).take(size) {
            (*entry, *x) = (entry.times(scale.times(other)), x.times(scale));
        }
    }
}

#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn add_row<T: Real, const N: usize>(
    size: usize,
    sums: &mut [Pair<T>; N],
    share: Pair<T>,
    row: &[Pair<T>; N],
) {
    zip(sums, row).take(size).for_each(|(sum, x)| *sum = sum.plus(share.times(*x)));
}

/// The cosine and sine that all but cancel `off` between two diagonal entries `gap` apart. They come
/// from a rational guess at the tangent of half the angle, right to third order, and so need no root.
#[inline(always)]
fn rotation<T: Real>(off: T, gap: T) -> [T; 2] {
    let reach = off.abs() + gap.abs();
    let rise = if gap < T::ZERO { -off } else { off } * reach;
    let run = T::of(2.0) * gap.abs() * reach + T::of(STEEPEST) * off * off + T::of(1e-18);
    [run * run - rise * rise, T::of(2.0) * rise * run].scaled(T::ONE / (run * run + rise * rise))
}

/// Returns the square of the sine.
#[inline(always)]
fn rotate<T: Real, const N: usize>(
    size: usize,
    mass: &mut Square<T, N>,
    vectors: &mut Square<T, N>,
    p: usize,
    q: usize,
) -> Pair<T> {
    let (Ok([first, second]), Ok([a, b])) =
        (mass.get_disjoint_mut([p, q]), vectors.get_disjoint_mut([p, q]))
    else {
        return [T::ZERO; 2];
    };
    let (p, q) = (p.min(N - 1), q.min(N - 1));
    let angles: [_; 2] = from_fn(|axis| rotation(first[q][axis], second[q][axis] - first[p][axis]));
    let [cos, sin] = [0, 1].map(|part| [angles[0][part], angles[1][part]]);
    let turn = |x: &mut Pair<T>, y: &mut Pair<T>| {
        (*x, *y) = (cos.times(*x).minus(sin.times(*y)), sin.times(*x).plus(cos.times(*y)));
    };
    zip(first, second).take(size).for_each(|(x, y)| turn(x, y));
    zip(a, b).take(size).for_each(|(x, y)| turn(x, y));
    for row in mass.iter_mut().take(size) {
        let (mut x, mut y) = (row[p], row[q]);
        turn(&mut x, &mut y);
        (row[p], row[q]) = (x, y);
    }
    sin.times(sin)
}
