//! The four equations of the bicubic, for K = Ku ⊗ Mv + Mu ⊗ Kv.
//!
//! Everything here is scalar code for one coordinate and one shape, with no call and no
//! branch. So a loop over shapes vectorises, and so does a loop over coordinates.

use crate::basis::tables::{CubicGram, Tabulated};
use crate::fill::weights::Weights;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;

/// One coordinate of a net: modes 0 to 3 in u by modes 0 to 3 in v.
pub type Modal<T> = [[T; 4]; 4];
/// Packed, over the interior modes (2, 2), (2, 3), (3, 2) and (3, 3).
pub type Matrix<T> = [[T; 1]; 10];

/// One coordinate of the interior modes, in that order.
pub type Interior<T> = [T; 4];

/// Rows 2 and 3 of one direction's Gram matrices.
#[derive(Clone, Copy, Debug)]
pub struct Grams<T> {
    mass: [[T; 4]; 2],
    /// Without the column of the constant, which is zero.
    stiffness: [[T; 3]; 2],
}

/// Entry (i, k) of a tabulated matrix. Row 0 pairs the constant, so it is linear in θ.
#[inline(always)]
fn entry<T: Real>(table: &CubicGram<T>, i: usize, k: usize, w: &Weights<T>) -> T {
    let c = table[i][k];
    match (i, (i + k) % 2) {
        (0, 0) => c[0] * w[0] + c[1] * w[1],
        (0, _) => c[0] * w[4],
        (_, 0) => (c[0] * w[0] + c[1] * w[1]) + (c[2] * w[2] + c[3] * w[3]),
        _ => c[0] * w[4] + c[1] * w[5],
    }
}

impl<T: Real> Grams<T> {
    #[cfg_attr(simd, inline(always))]
    #[cfg_attr(not(simd), inline(never))]
    fn new(w: &Weights<T>) -> Self {
        let (m, k) = (&T::CUBIC.mass, &T::CUBIC.stiffness);
        let (m23, k23) = (entry(m, 2, 3, w), entry(k, 2, 3, w));
        Self {
            mass: [
                [entry(m, 0, 2, w), entry(m, 1, 2, w), entry(m, 2, 2, w), m23],
                [entry(m, 0, 3, w), entry(m, 1, 3, w), m23, entry(m, 3, 3, w)],
            ],
            stiffness: [
                [entry(k, 1, 2, w), entry(k, 2, 2, w), k23],
                [entry(k, 1, 3, w), k23, entry(k, 3, 3, w)],
            ],
        }
    }

    #[inline(always)]
    pub fn pair([u, v]: &[Weights<T>; 2]) -> [Self; 2] {
        [Self::new(u), Self::new(v)]
    }
}

#[inline(always)]
pub fn matrix<T: Real>([u, v]: &[Grams<T>; 2]) -> Matrix<T> {
    let a = |i: usize, j: usize, k: usize, l: usize| {
        [u.stiffness[i][k + 1] * v.mass[j][l + 2] + u.mass[i][k + 2] * v.stiffness[j][l + 1]]
    };
    let crossed = a(0, 0, 1, 1);
    #[rustfmt::skip]
    let packed = [
        a(0, 0, 0, 0), a(0, 0, 0, 1), a(0, 0, 1, 0), crossed,
                       a(0, 1, 0, 1), crossed,       a(0, 1, 1, 1),
                                      a(1, 0, 1, 0), a(1, 0, 1, 1),
                                                     a(1, 1, 1, 1),
    ];
    packed
}

/// The boundary's pull on the interior through stiffness in one direction and mass in the
/// other, indexed in that order. `ramp` is the net's line at mode 1 of the stiff
/// direction, and `bubbles` its lines at modes 2 and 3.
#[inline(always)]
fn pull<T: Real>(
    stiffness: &[[T; 3]; 2],
    mass: &[[T; 4]; 2],
    ramp: [T; 4],
    bubbles: [[T; 2]; 2],
) -> [[T; 2]; 2] {
    let weighed =
        |m: &[T; 4]| (ramp[0] * m[0] + ramp[1] * m[1]) + (ramp[2] * m[2] + ramp[3] * m[3]);
    let ramps = [weighed(&mass[0]), weighed(&mass[1])];
    let row = |k: &[T; 3]| {
        let bent = |j: usize| bubbles[0][j] * k[1] + bubbles[1][j] * k[2];
        let sum = |j: usize| bent(0) * mass[j][0] + bent(1) * mass[j][1] + ramps[j] * k[0];
        [sum(0), sum(1)]
    };
    [row(&stiffness[0]), row(&stiffness[1])]
}

/// b, the interior part of K applied to a boundary.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
pub fn right_side<T: Real>([u, v]: &[Grams<T>; 2], x: &Modal<T>) -> Interior<T> {
    let along_u = pull(&u.stiffness, &v.mass, x[1], [[x[2][0], x[2][1]], [x[3][0], x[3][1]]]);
    let ramp = [x[0][1], x[1][1], x[2][1], x[3][1]];
    let along_v = pull(&v.stiffness, &u.mass, ramp, [[x[0][2], x[1][2]], [x[0][3], x[1][3]]]);
    let sum = |i: usize, j: usize| along_u[i][j] + along_v[j][i];
    [sum(0, 0), sum(0, 1), sum(1, 0), sum(1, 1)]
}

/// A 2 by 2 matrix, row after row.
type Block<T> = [[T; 2]; 2];

#[inline(always)]
fn applied<T: Real>([first, second]: Block<T>, x: [T; 2]) -> [T; 2] {
    [first.dot(x), second.dot(x)]
}

#[inline(always)]
fn symmetric<T: Real>([a, b, c]: [T; 3]) -> Block<T> {
    [[a, b], [b, c]]
}

/// The matrix is [P Qᵀ; Q R]. This holds P⁻¹, Q, and the inverse of R − Q P⁻¹ Qᵀ.
#[derive(Clone, Copy, Debug)]
pub struct Eliminated<T> {
    first_inverse: [T; 3],
    coupling: Block<T>,
    last_inverse: [T; 3],
}

/// By cofactors, so that neither of the two divisions waits on the other. In these modes the matrix is
/// nearly diagonal for every shape in the box, so nothing cancels and no pivot can be lost.
#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
pub fn eliminated<T: Real>(matrix: Matrix<T>) -> Eliminated<T> {
    let [[p0], [p1], [q0], [q2], [p2], [q1], [q3], [r0], [r1], [r2]] = matrix;
    let (cofactors, determinant) = ([p2, -p1, p0], p0 * p2 - p1 * p1);
    let (upper, lower) = ([q0, q1], [q2, q3]);
    let (left, right) =
        (applied(symmetric(cofactors), upper), applied(symmetric(cofactors), lower));
    let through = [left.dot(upper), right.dot(upper), right.dot(lower)];
    let [s0, s1, s2] = [r0, r1, r2].scaled(determinant).minus(through);
    Eliminated {
        first_inverse: cofactors.scaled(T::ONE / determinant),
        coupling: [upper, lower],
        last_inverse: [s2, -s1, s0].scaled(determinant / (s0 * s2 - s1 * s1)),
    }
}

/// P⁻¹ times the first half of b, the last half of A⁻¹b, and bᵀA⁻¹b.
#[inline(always)]
fn forward<T: Real>(factors: &Eliminated<T>, [a, b, c, d]: Interior<T>) -> ([T; 2], [T; 2], T) {
    let first = applied(symmetric(factors.first_inverse), [a, b]);
    let rest = [c, d].minus(applied(factors.coupling, first));
    let last = applied(symmetric(factors.last_inverse), rest);
    (first, last, first.dot([a, b]) + last.dot(rest))
}

/// bᵀA⁻¹b.
#[inline(always)]
pub fn gain<T: Real>(factors: &Eliminated<T>, b: Interior<T>) -> T {
    forward(factors, b).2
}

pub struct Solved<T> {
    /// A⁻¹b. The extremal's interior is its negative.
    pub steps: Interior<T>,
    /// bᵀA⁻¹b.
    pub gain: T,
}

#[cfg_attr(simd, inline(always))]
#[cfg_attr(not(simd), inline(never))]
pub fn solve<T: Real>(factors: &Eliminated<T>, b: Interior<T>) -> Solved<T> {
    let (first, [c, d], gain) = forward(factors, b);
    let [a, b] = first.minus(applied(
        symmetric(factors.first_inverse),
        factors.coupling[0].scaled(c).plus_scaled(d, factors.coupling[1]),
    ));
    Solved { steps: [a, b, c, d], gain }
}

/// Ax.
#[inline(always)]
pub fn product<T: Real>(a: &Matrix<T>, x: Interior<T>) -> Interior<T> {
    let &[[a00], [a01], [a02], [a03], [a11], [a12], [a13], [a22], [a23], [a33]] = a;
    let row = |[p, q, r, s]: [T; 4]| (p * x[0] + q * x[1]) + (r * x[2] + s * x[3]);
    [
        row([a00, a01, a02, a03]),
        row([a01, a11, a12, a13]),
        row([a02, a12, a22, a23]),
        row([a03, a13, a23, a33]),
    ]
}
