//! Whether a mask determines the surface, decided without rounding.
//!
//! It does unless some nonzero net of zero energy vanishes at every fixed point. Those
//! nets are known for each method, so this is a question of rank in integers. A pivot test
//! could not tell such a mask from one that is merely ill-conditioned.

use crate::basis::degree::MAX_ORDER;
use crate::fill::mask::Mask;
use crate::fill::method::Method;
use crate::numeric::slices::copy;
use core::iter::zip;

/// Rank is taken modulo this prime.
const PRIME: u64 = (1 << 31) - 1;

/// No method has more independent nets of zero energy.
const MOST: usize = 2 * MAX_ORDER;

/// The value of each net of zero energy at one control point.
type Values = heapless::Vec<u32, MOST>;

#[inline(never)]
pub fn is_determined(mask: &Mask, method: Method, is_bernstein: bool) -> bool {
    let degree = mask.degree();
    let nets = |at: [usize; 2]| match method {
        Method::Coons => separable(degree, at),
        Method::Bending if is_bernstein => harmonic(degree, at, 1),
        Method::QuasiHarmonic | Method::Harmonic if is_bernstein => harmonic(degree, at, MAX_ORDER),
        // The GT basis holds no polynomial but the constants.
        _ => harmonic(degree, at, 0),
    };
    // Row k, once found, has its first nonzero in column k.
    let mut echelon = [[0; MOST]; MOST];
    let mut rank = 0;
    for (at, _) in mask.points().filter(|(_, is_free)| !is_free) {
        let mut values = nets(at);
        for (k, row) in echelon.iter_mut().enumerate() {
            let (Some(&value), Some(&pivot)) = (values.get(k), row.get(k)) else { break };
            if pivot != 0 {
                zip(&mut values, row)
                    .for_each(|(x, r)| *x = difference(product(*x, pivot), product(*r, value)));
            } else if value != 0 {
                copy(&values, row);
                rank += 1;
                break;
            }
        }
    }
    rank == nets([0, 0]).len()
}

/// The nets f(i) + g(j).
fn separable([m, n]: [usize; 2], [i, j]: [usize; 2]) -> Values {
    let mut values = Values::new();
    for is_here in (0..m + 1).map(|k| k == i).chain((1..n + 1).map(|k| k == j)) {
        values.push(is_here.into()).ok();
    }
    values
}

/// The real and imaginary parts of (u + iv)^power, up to `highest`, that fit the bidegree.
fn harmonic([m, n]: [usize; 2], [i, j]: [usize; 2], highest: usize) -> Values {
    let mut values = Values::new();
    for power in 0..highest + 1 {
        for part in 0..2.min(power + 1) {
            let mut powers_of_v = (part..power + 1).step_by(2);
            let sum = powers_of_v.try_fold(0, |sum, b| {
                // The binomial coefficient times 11!. Subtracting the sum alternates the signs.
                let term = product(monomial(m, i, power - b)?, monomial(n, j, b)?);
                let term =
                    product(term, product(falling(power, b), falling(MAX_ORDER, MAX_ORDER - b)));
                Some(difference(term, sum))
            });
            if let Some(sum) = sum {
                values.push(sum).ok();
            }
        }
    }
    values
}

/// Control value `index` of t^power, times degree!, if the degree holds that power.
fn monomial(degree: usize, index: usize, power: usize) -> Option<u32> {
    let spare = degree.checked_sub(power)?;
    Some(product(falling(index, power), falling(spare, spare)))
}

/// x (x − 1) ⋯, with `count` factors.
fn falling(x: usize, count: usize) -> u32 {
    (0..count).fold(1, |all, k| product(all, x.saturating_sub(k) as u32))
}

fn product(a: u32, b: u32) -> u32 {
    (u64::from(a) * u64::from(b) % PRIME) as u32
}

fn difference(a: u32, b: u32) -> u32 {
    ((u64::from(a) + PRIME - u64::from(b)) % PRIME) as u32
}
