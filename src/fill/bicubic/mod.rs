//! The paper's case, a bicubic GT Dirichlet extremal, as straight-line code.
//!
//! It is the general system with the loops written out and the known zeros dropped: the
//! constant mode has no stiffness, and the boundary has no interior modes. It needs no
//! workspace. Tests hold it to the general code.

mod assemble;
mod derivatives;
mod energy;

pub use energy::Prepared;

use super::weights;
use crate::frame::Frame;
use crate::slices::rolled;
use crate::vector::Vector;
use crate::{Error, Real, Shape, ldl};
use assemble::{Grams, Matrix, Modal, WIDTH};

pub type Points<T> = [[T; 3]; 16];

/// The places of the boundary in a net.
const BOUNDARY: [usize; 12] = [0, 1, 2, 3, 4, 7, 8, 11, 12, 13, 14, 15];

/// Modal coefficients from control values.
#[inline(always)]
fn to_modes<T: Real>([first, second, third, last]: [T; 4]) -> [T; 4] {
    let ([even, odd], half) = (T::CUBIC.second_point, T::of(0.5));
    let (sum, difference) = (first + last, last - first);
    [
        sum * half,
        difference * half,
        (second + third - sum) * (half / even),
        (second - third + difference * T::of(1.0 / 3.0)) * (half / odd),
    ]
}

/// The two inner control values from modal coefficients.
#[inline(always)]
fn to_inner<T: Real>([constant, ramp, even, odd]: [T; 4]) -> [T; 2] {
    let [even_value, odd_value] = T::CUBIC.second_point;
    let (mean, tilt) = (constant + even * even_value, ramp * T::of(1.0 / 3.0) - odd * odd_value);
    [mean - tilt, mean + tilt]
}

/// Coordinate `c` of a point. Coordinate 3 is the next point's first, which lets four be
/// read at once; nothing uses its result.
#[inline(always)]
fn coordinate<T: Real>(points: &Points<T>, last: &[T; 4], index: usize, c: usize) -> T {
    let found = if index == 15 { last.get(c) } else { points.as_flattened().get(3 * index + c) };
    found.copied().unwrap_or_default()
}

/// Coordinate `c` of one side's modes, measured from the first corner.
#[inline(always)]
fn load_side<T: Real>(points: &Points<T>, last: &[T; 4], side: [usize; 4], c: usize) -> [T; 4] {
    let values = [
        coordinate(points, last, side[0], c),
        coordinate(points, last, side[1], c),
        coordinate(points, last, side[2], c),
        coordinate(points, last, side[3], c),
    ];
    to_modes(values.minus([coordinate(points, last, 0, c); 4]))
}

/// Coordinate `c` of the boundary's modal net.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
fn load<T: Real>(points: &Points<T>, last: &[T; 4], c: usize) -> Modal<T> {
    let top = load_side(points, last, [0, 1, 2, 3], c);
    let bottom = load_side(points, last, [12, 13, 14, 15], c);
    let left = load_side(points, last, [0, 4, 8, 12], c);
    let right = load_side(points, last, [3, 7, 11, 15], c);
    let half = T::of(0.5);
    let across =
        |k: usize| [(left[k] + right[k]) * half, (right[k] - left[k]) * half, T::ZERO, T::ZERO];
    [top.plus(bottom).scaled(half), bottom.minus(top).scaled(half), across(2), across(3)]
}

#[inline(always)]
fn coordinates() -> impl Iterator<Item = usize> {
    rolled(0..WIDTH).map(|c| c % WIDTH)
}

/// The last point, which has no next one to read into.
#[inline(always)]
fn padded_last<T: Real>(points: &Points<T>) -> [T; 4] {
    [points[15][0], points[15][1], points[15][2], T::ZERO]
}

fn unit<T: Real>(points: &Points<T>) -> T {
    Frame::around(rolled(&BOUNDARY).filter_map(|&index| points.get(index).copied())).unit
}

/// Everything about the system that depends on the shape alone.
#[derive(Clone, Debug)]
pub struct Factors<T> {
    grams: [Grams<T>; 2],
    matrix: Matrix<T>,
}

impl<T: Real> Factors<T> {
    #[inline(always)]
    pub fn new(shape: Shape<T>) -> Result<Self, Error> {
        let grams = Grams::pair(&weights::of_shape(shape));
        let matrix = assemble::factored(assemble::matrix(&grams));
        ldl::check(&matrix, 4).map(|()| Self { grams, matrix })
    }

    /// The solution is linear in the boundary, so it needs no change of unit.
    #[inline(always)]
    pub fn fill(&self, points: &mut Points<T>) -> Result<(), Error> {
        let (mut local, last) = ([[T::ZERO; WIDTH]; 4], padded_last(points));
        for c in coordinates() {
            let mut net = load(points, &last, c);
            let (against, _) = assemble::solve(&self.matrix, assemble::side(&self.grams, &net));
            [net[2][2], net[2][3], net[3][2], net[3][3]] = against.scaled(-T::ONE);
            let rows = [to_inner(net[0]), to_inner(net[1]), to_inner(net[2]), to_inner(net[3])];
            let column = |j: usize| to_inner([rows[0][j], rows[1][j], rows[2][j], rows[3][j]]);
            [[local[0][c], local[2][c]], [local[1][c], local[3][c]]] = [column(0), column(1)];
        }
        let place = |k: usize| points[0].plus([local[k][0], local[k][1], local[k][2]]);
        let solved = [place(0), place(1), place(2), place(3)];
        if !solved.iter().fold(true, |all, point| all & point.in_range()) {
            return Err(Error::Overflow);
        }
        [points[5], points[6], points[9], points[10]] = solved;
        Ok(())
    }
}

#[inline(never)]
pub fn fill<T: Real>(points: &mut Points<T>, shape: Shape<T>) -> Result<(), Error> {
    Factors::new(shape)?.fill(points)
}
