//! The paper's case, a bicubic GT Dirichlet extremal, as straight-line code.
//!
//! It is the general system with the loops written out and the known zeros dropped: the
//! constant mode has no stiffness, and the boundary has no interior modes. It needs no
//! workspace. Tests hold it to the general code.

mod assemble;
mod energy;

pub use energy::Prepared;

use super::weights;
use crate::frame::Frame;
use crate::vector::Vector;
use crate::{Error, Real, Shape, ldl};
use assemble::{Grams, Matrix, Modal, Point, WIDTH};
use core::array::from_fn;

pub type Points<T> = [[T; 3]; 16];

/// The places of the boundary in a net.
const BOUNDARY: [usize; 12] = [0, 1, 2, 3, 4, 7, 8, 11, 12, 13, 14, 15];

/// Modal coefficients from control values.
#[inline(always)]
fn to_modes<T: Real>([first, second, third, last]: [Point<T>; 4]) -> [Point<T>; 4] {
    let [even, odd] = T::CUBIC.second_point;
    let (sum, difference) = (first.plus(last), last.minus(first));
    [
        sum.scaled(T::of(0.5)),
        difference.scaled(T::of(0.5)),
        second.plus(third).minus(sum).scaled(T::of(0.5) / even),
        second.minus(third).plus_scaled(T::of(1.0 / 3.0), difference).scaled(T::of(0.5) / odd),
    ]
}

/// The two inner control values from modal coefficients.
#[inline(always)]
fn to_inner<T: Real>([constant, ramp, even, odd]: [Point<T>; 4]) -> [Point<T>; 2] {
    let [even_value, odd_value] = T::CUBIC.second_point;
    let mean = constant.plus_scaled(even_value, even);
    let tilt = ramp.scaled(T::of(1.0 / 3.0)).minus(odd.scaled(odd_value));
    [mean.minus(tilt), mean.plus(tilt)]
}

/// The modal net of the boundary alone, measured from the first corner.
#[inline(always)]
fn load<T: Real>(points: &Points<T>) -> Modal<T> {
    let local = |index: usize| -> Point<T> {
        from_fn(|c| if c < 3 { points[index][c] - points[0][c] } else { T::ZERO })
    };
    let side = |first: usize, stride: usize| {
        to_modes([
            local(first),
            local(first + stride),
            local(first + 2 * stride),
            local(first + 3 * stride),
        ])
    };
    let mean = |a: Point<T>, b: Point<T>| a.plus(b).scaled(T::of(0.5));
    let ramp = |a: Point<T>, b: Point<T>| b.minus(a).scaled(T::of(0.5));
    let (top, bottom, left, right) = (side(0, 1), side(12, 1), side(0, 4), side(3, 4));
    let zero = [T::ZERO; WIDTH];
    [
        [
            mean(top[0], bottom[0]),
            mean(top[1], bottom[1]),
            mean(top[2], bottom[2]),
            mean(top[3], bottom[3]),
        ],
        [
            ramp(top[0], bottom[0]),
            ramp(top[1], bottom[1]),
            ramp(top[2], bottom[2]),
            ramp(top[3], bottom[3]),
        ],
        [mean(left[2], right[2]), ramp(left[2], right[2]), zero, zero],
        [mean(left[3], right[3]), ramp(left[3], right[3]), zero, zero],
    ]
}

fn unit<T: Real>(points: &Points<T>) -> T {
    Frame::around(BOUNDARY.iter().filter_map(|&index| points.get(index).copied())).unit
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
        let mut net = load(points);
        let mut sides = assemble::sides(&self.grams, &net);
        assemble::solve(&self.matrix, &mut sides);
        let against = |k: usize| sides[k].scaled(-T::ONE);
        [net[2][2], net[2][3], net[3][2], net[3][3]] =
            [against(0), against(1), against(2), against(3)];
        let rows = [to_inner(net[0]), to_inner(net[1]), to_inner(net[2]), to_inner(net[3])];
        let column = |j: usize| to_inner([rows[0][j], rows[1][j], rows[2][j], rows[3][j]]);
        let ([p11, p21], [p12, p22]) = (column(0), column(1));
        let place = |local: Point<T>| -> [T; 3] { from_fn(|c| points[0][c] + local[c]) };
        let solved = [place(p11), place(p12), place(p21), place(p22)];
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
