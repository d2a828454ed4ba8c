//! Arithmetic on vectors in space whose coordinates are near 1, so that no square overflows.

use crate::numeric::real::Real;
use crate::numeric::vector::{Vector, cross};
use core::array::from_fn;
use core::f64::consts::PI;

#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn norm<T: Real>(vector: [T; 3]) -> T {
    vector.dot(vector).root()
}

#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn distance<T: Real>(a: [T; 3], b: [T; 3]) -> T {
    norm(a.minus(b))
}

/// The direction of `vector`, or zero if it has none.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn unit<T: Real>(vector: [T; 3]) -> [T; 3] {
    let length = norm(vector);
    if length > T::ZERO { vector.scaled(T::ONE / length) } else { [T::ZERO; 3] }
}

/// `a` at 0 and `b` at 1, both exactly.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn between<T: Real, const K: usize>(a: [T; K], b: [T; K], share: T) -> [T; K] {
    a.scaled(T::ONE - share).plus_scaled(share, b)
}

/// The angle from `a` to `b`, anticlockwise about the unit vector `axis`, from −π to π. It is good to 0.1°,
/// by the arctangent of Rajan, Wang, Inkol and Joyal (2006), which spares firmware the exact one.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn turn<T: Real>(a: [T; 3], b: [T; 3], axis: [T; 3]) -> T {
    let (x, y) = (a.dot(b) - a.dot(axis) * b.dot(axis), cross(a, b).dot(axis));
    let slope = fraction(x.abs().at_most(y.abs()) / x.abs().at_least(y.abs()));
    let eighth =
        slope * (T::of(PI / 4.0) + (T::ONE - slope) * (T::of(0.2447) + T::of(0.0663) * slope));
    let quarter = if y.abs() > x.abs() { T::of(PI / 2.0) - eighth } else { eighth };
    let half = if x < T::ZERO { T::of(PI) - quarter } else { quarter };
    if y < T::ZERO { -half } else { half }
}

/// A unit vector at right angles to `vector`.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn perpendicular<T: Real>(vector: [T; 3]) -> [T; 3] {
    let [x, y, z] = vector;
    unit(if x.abs() > z.abs() { [-y, x, T::ZERO] } else { [T::ZERO, -z, y] })
}

/// `value` held within [0, 1]. NaN gives 0.
#[inline]
pub fn fraction<T: Real>(value: T) -> T {
    value.at_least(T::ZERO).at_most(T::ONE)
}

/// The distance from `point` to a chord.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn off_chord<T: Real>(point: [T; 3], [start, end]: [[T; 3]; 2]) -> T {
    let (along, offset) = (end.minus(start), point.minus(start));
    distance(offset, along.scaled(fraction(offset.dot(along) / along.dot(along))))
}

/// The nearest points of two chords.
#[cfg_attr(simd, inline)]
#[cfg_attr(not(simd), inline(never))]
pub fn nearest_points<T: Real>([a, a_end]: [[T; 3]; 2], [b, b_end]: [[T; 3]; 2]) -> [[T; 3]; 2] {
    let (u, v, offset) = (a_end.minus(a), b_end.minus(b), b.minus(a));
    let normal = cross(u, v);
    let s = fraction(cross(offset, v).dot(normal) / normal.dot(normal));
    let t = fraction(u.scaled(s).minus(offset).dot(v) / v.dot(v));
    let s = fraction(offset.plus_scaled(t, v).dot(u) / u.dot(u));
    [a.plus_scaled(s, u), b.plus_scaled(t, v)]
}

/// A box along the axes.
#[derive(Clone, Copy, Debug)]
pub struct Extent<T> {
    pub low: [T; 3],
    pub high: [T; 3],
}

impl<T: Real> Extent<T> {
    pub fn empty() -> Self {
        Self { low: [T::infinity(); 3], high: [T::neg_infinity(); 3] }
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn of(points: &[[T; 3]]) -> Self {
        points.iter().fold(Self::empty(), |extent, point| extent.with(*point))
    }

    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn with(self, point: [T; 3]) -> Self {
        Self {
            low: from_fn(|c| point[c].at_most(self.low[c])),
            high: from_fn(|c| point[c].at_least(self.high[c])),
        }
    }

    pub fn diagonal(self) -> T {
        self.high.minus(self.low).length()
    }

    pub fn centre(self) -> [T; 3] {
        between(self.low, self.high, T::of(0.5))
    }

    pub fn meets(self, other: Self) -> bool {
        (0..3).all(|c| self.low[c] <= other.high[c] && other.low[c] <= self.high[c])
    }

    /// How far `point` is outside.
    #[cfg_attr(simd, inline)]
    #[cfg_attr(not(simd), inline(never))]
    pub fn distance_to(self, point: [T; 3]) -> T {
        norm(from_fn(|c| {
            (self.low[c] - point[c]).at_least(point[c] - self.high[c]).at_least(T::ZERO)
        }))
    }
}
