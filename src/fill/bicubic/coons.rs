//! The reduced energy of a TB-Coons bicubic.
//!
//! That surface is affine in its four shape parameters together. So every entry of A, b and c is a
//! quadratic in them, and fifteen assemblies determine the energy over the whole box.

use crate::basis::shape::{Shape, shape_bounds};
use crate::error::Error;
use crate::fill::bicubic::assemble::{self, Eliminated, Interior, Matrix};
use crate::fill::solver::{Pass, Solver};
use crate::fill::weights;
use crate::numeric::checks::not_negative;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, never_unrolled};
use crate::numeric::vector::Vector;
use crate::optimize::objective::{Bounds, Derivatives, Objective, Smooth};
use core::array::from_fn;

/// The packed A, then b for x, y and z, and then c.
type Form<T> = [T; 23];

/// The middle of the box, and half its width. Each parameter is measured from the one, in the other.
const MIDDLE: f64 = 2.0;
const REACH: f64 = 1.5;

/// At one shape: its offset, A's factors, A⁻¹b and the least energy.
type Extremal<T> = ([T; 4], Eliminated<T>, [Interior<T>; 3], T);

pub struct CoonsEnergy<T> {
    constant: Form<T>,
    slopes: [Form<T>; 4],
    /// The second derivatives, packed by [`pair`].
    bends: [Form<T>; 10],
}

#[inline(always)]
fn pair(a: usize, b: usize) -> usize {
    (a.max(b) * (a.max(b) + 1) / 2 + a.min(b)) % 10
}

fn parts<T: Real>(form: &Form<T>) -> (Matrix<T>, [Interior<T>; 3], T) {
    (from_fn(|k| [form[k]]), from_fn(|c| from_fn(|k| form[10 + 4 * c + k])), form[22])
}

#[inline(never)]
fn add<T: Real>(sum: &mut Form<T>, share: T, form: &Form<T>) {
    *sum = sum.plus_scaled(share, *form);
}

/// The energy of `form` at the interior −x, and the pull that is left there.
#[inline(never)]
fn strain<T: Real>(form: &Form<T>, x: &[Interior<T>; 3]) -> (T, [Interior<T>; 3]) {
    let (matrix, sides, own) = parts(form);
    let pulls: [_; 3] = from_fn(|c| sides[c].minus(assemble::product(&matrix, x[c])));
    ((0..3).fold(own, |sum, c| sum - x[c].dot(sides[c].plus(pulls[c]))), pulls)
}

impl<T: Real> CoonsEnergy<T> {
    /// `solver` holds the boundary.
    #[inline(never)]
    pub fn new(solver: &mut Solver<'_, T, 1>) -> Result<Self, Error> {
        let mut sample = |offset: &dyn Fn(usize) -> f64| -> Result<Form<T>, Error> {
            let shape = Shape::new(from_fn(|k| T::of(MIDDLE) + T::of(REACH) * T::of(offset(k))))?;
            let own = solver.run(Pass::Assemble, &weights::of_shape(shape))?;
            let equations = solver.equations();
            Ok(from_fn(|k| match k {
                ..10 => equations.matrix.at(k)[0],
                10..22 => equations.points().at((k - 10) % 4).at((k - 10) / 4),
                _ => own,
            }))
        };
        let mut energy = Self {
            constant: sample(&|_| 0.0)?,
            slopes: [[T::ZERO; 23]; 4],
            bends: [[T::ZERO; 23]; 10],
        };
        for a in never_unrolled(0..4) {
            for sign in never_unrolled([1.0, -1.0]) {
                let rise = sample(&|k| if k == a { sign } else { 0.0 })?.minus(energy.constant);
                add(&mut energy.slopes[a % 4], T::of(0.5) * T::of(sign), &rise);
                add(&mut energy.bends[pair(a, a)], T::ONE, &rise);
            }
            for b in never_unrolled(0..a) {
                let expected =
                    energy.at(from_fn(|k| if k == a || k == b { T::ONE } else { T::ZERO }));
                energy.bends[pair(a, b)] =
                    sample(&|k| if k == a || k == b { 1.0 } else { 0.0 })?.minus(expected);
            }
        }
        Ok(energy)
    }

    #[inline(never)]
    fn at(&self, offset: [T; 4]) -> Form<T> {
        let mut form = self.constant;
        for a in never_unrolled(0..4).map(|a| a % 4) {
            add(&mut form, offset[a], &self.slopes[a]);
            for b in never_unrolled(0..a + 1) {
                add(
                    &mut form,
                    offset[a] * offset[b % 4] * T::of(if a == b { 0.5 } else { 1.0 }),
                    &self.bends[pair(a, b)],
                );
            }
        }
        form
    }

    #[inline(never)]
    fn solve(&self, point: &[T; 4]) -> Option<Extremal<T>> {
        let offset = Shape::new(*point)
            .ok()?
            .parameters()
            .minus([T::of(MIDDLE); 4])
            .scaled(T::of(1.0 / REACH));
        let (matrix, sides, own) = parts(&self.at(offset));
        let factors = assemble::eliminated(matrix);
        let [x, y, z] = sides.map(|side| assemble::solve(&factors, side));
        let least = not_negative(own - (x.gain + y.gain + z.gain));
        least.is_finite().then_some((offset, factors, [x.steps, y.steps, z.steps], least))
    }
}

impl<T: Real> Objective<T, 4> for CoonsEnergy<T> {
    fn bounds(&self) -> Bounds<T, 4> {
        shape_bounds()
    }

    fn value(&mut self, point: &[T; 4]) -> Option<T> {
        Some(self.solve(point)?.3)
    }
}

impl<T: Real> Smooth<T, 4> for CoonsEnergy<T> {
    /// By the formulas of the general kernel.
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let ((offset, factors, x, value), per_unit) = (self.solve(point)?, T::of(1.0 / REACH));
        let (mut result, mut pulls) =
            (Derivatives::new(value, [T::ZERO; 4], [[T::ZERO; 4]; 4]), [x; 4]);
        for a in never_unrolled(0..4).map(|a| a % 4) {
            let mut slope = self.slopes[a];
            never_unrolled(0..4)
                .for_each(|b| add(&mut slope, offset[b % 4], &self.bends[pair(a, b)]));
            let (rise, pull) = strain(&slope, &x);
            (result.gradient[a], pulls[a]) = (rise * per_unit, pull);
            let response = pull.map(|side| assemble::solve(&factors, side).steps);
            for b in never_unrolled(0..a + 1).map(|b| b % 4) {
                let coupling = (0..3).fold(T::ZERO, |sum, c| sum + response[c].dot(pulls[b][c]));
                let direct = strain(&self.bends[pair(a, b)], &x).0;
                result.set_curvature(b, a, (direct - T::of(2.0) * coupling) * per_unit * per_unit);
            }
        }
        Some(result)
    }
}
