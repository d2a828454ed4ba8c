//! Between a bicubic's control points and its modes, one coordinate at a time.

use crate::basis::tables::Tabulated;
use crate::fill::bicubic::assemble::Modal;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::never_unrolled;
use crate::numeric::vector::{Vector, WIDTH};

pub type Points<T> = [[T; 3]; 16];

/// The places of the boundary in a net.
pub const BOUNDARY: [usize; 12] = [0, 1, 2, 3, 4, 7, 8, 11, 12, 13, 14, 15];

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
pub fn to_inner<T: Real>([constant, ramp, even, odd]: [T; 4]) -> [T; 2] {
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
pub fn load<T: Real>(points: &Points<T>, last: &[T; 4], c: usize) -> Modal<T> {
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
pub fn coordinates() -> impl Iterator<Item = usize> {
    never_unrolled(0..WIDTH).map(|c| c % WIDTH)
}

/// The last point, which has no next one to read into.
#[inline(always)]
pub fn padded_last<T: Real>(points: &Points<T>) -> [T; 4] {
    [points[15][0], points[15][1], points[15][2], T::ZERO]
}

pub fn unit<T: Real>(points: &Points<T>) -> T {
    Frame::around(never_unrolled(&BOUNDARY).filter_map(|&index| points.get(index).copied())).unit
}
