//! Sylvester's equation with four modes each way, as one dense system. At that size, eliminating costs
//! less than diagonalising.

use crate::fill::separable::pencil::Pair;
use crate::numeric::real::Real;
use crate::numeric::slices::{single_turn, singly};
use crate::numeric::vector::Vector;
use core::array::from_fn;
use core::iter::zip;

pub const SIZE: usize = 4;

/// For the stiffness and the mass: each interior mode with the two end modes and then the others, in u
/// and in v.
pub type Grams<T> = [[[Pair<T>; SIZE + 2]; SIZE]; 2];

/// An equation: a run of coefficients for each mode in u, and then the three right-hand sides and a zero.
type Row<T> = [[T; SIZE]; SIZE + 1];

/// Replaces B with the X for which Ku X Mv + Mu X Kv = B. The fourth coordinate is padding.
#[inline(never)]
pub fn solve<T: Real>(grams: &Grams<T>, b: &mut [[[T; SIZE]; SIZE]; SIZE]) {
    let mut system =
        System { rows: [Row::default(); _], inverses: [T::ZERO; _], in_v: Default::default() };
    for (row, pairs) in singly(zip(system.in_v.as_flattened_mut(), grams.as_flattened())) {
        *row = from_fn(|l| pairs[l + 2][1]);
    }
    system.eliminate::<0>(grams, b);
    system.eliminate::<1>(grams, b);
    system.eliminate::<2>(grams, b);
    system.eliminate::<3>(grams, b);
    system.substitute::<3>(b);
    system.substitute::<2>(b);
    system.substitute::<1>(b);
    system.substitute::<0>(b);
}

/// The rows of DLᵀ, each from its own run on, and their inverse pivots.
struct System<T> {
    rows: [Row<T>; SIZE * SIZE],
    inverses: [T; SIZE * SIZE],
    in_v: [[[T; SIZE]; SIZE]; 2],
}

impl<T: Real> System<T> {
    /// Writes the rows of mode `I` in u.
    #[inline(always)]
    fn eliminate<const I: usize>(&mut self, grams: &Grams<T>, b: &[[[T; SIZE]; SIZE]; SIZE]) {
        for j in 0..SIZE {
            single_turn();
            let (r, mut row) = (SIZE * I + j, [b[I][j]; SIZE + 1]);
            for k in I..SIZE {
                row[k] = self.in_v[1][j]
                    .scaled(grams[0][I][k + 2][0])
                    .plus_scaled(grams[1][I][k + 2][0], self.in_v[0][j]);
            }
            for (earlier, &inverse) in singly(zip(&self.rows, &self.inverses).take(r)) {
                let share = earlier[I][j] * inverse;
                (I..SIZE + 1).for_each(|k| row[k] = row[k].minus(earlier[k].scaled(share)));
            }
            (I..SIZE + 1).for_each(|k| self.rows[r][k] = row[k]);
            self.inverses[r] = T::ONE / self.rows[r][I][j];
        }
    }

    /// Writes the unknowns of mode `I` in u, from the later ones.
    #[inline(always)]
    fn substitute<const I: usize>(&self, unknowns: &mut [[[T; SIZE]; SIZE]; SIZE]) {
        for j in (0..SIZE).rev() {
            single_turn();
            let row = &self.rows[SIZE * I + j];
            let run = |k: usize| from_fn::<_, SIZE, _>(|l| unknowns[k][l].scaled(row[k][l]));
            // Short chains, with the newest unknown last.
            let mut sum = row[SIZE];
            for [p, q, r, s] in (I + 1..SIZE).rev().map(run) {
                sum = sum.minus(p.plus(q).plus(r.plus(s)));
            }
            for l in (j + 1..SIZE).rev() {
                sum = sum.minus(unknowns[I][l].scaled(row[I][l]));
            }
            unknowns[I][j] = sum.scaled(self.inverses[SIZE * I + j]);
        }
    }
}
