//! A fill whose surface passes through given points.
//!
//! Each condition c·X = p pulls along z = A⁻¹c, the cheapest way to move its point. The pulls
//! are made independent of the conditions before them, as in Gram–Schmidt, so each can be met
//! in turn without undoing another. No matrix of all the conditions is formed, whose
//! condition number would be the square.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::{check_parameter, products};
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::fill::layout::Layout;
use crate::fill::method::{Method, Problem};
use crate::fill::solver::{Pass, Solver};
use crate::fill::system::{Purpose, System};
use crate::numeric::real::Real;
use crate::numeric::regions::{arrays, split, total};
use crate::numeric::slices::{head_mut, rows, rows_mut, tail};
use crate::numeric::vector::{LanePoint, Vector};
use crate::patch::net::{PatchIn, View, ViewMut};
use core::iter::zip;

/// The demand that S(u, v) be `point`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition<T> {
    parameters: [T; 2],
    point: [T; 3],
}

impl<T: Real> Condition<T> {
    /// The surface is to pass through `point` at (u, v).
    ///
    /// # Errors
    /// [`Error::ParameterOutOfRange`] unless u and v are in [0, 1], and [`Error::InvalidQuery`]
    /// for a coordinate that is not a number within the limit.
    pub fn new(u: T, v: T, point: [T; 3]) -> Result<Self, Error> {
        check_parameter(u).and(check_parameter(v))?;
        if point.in_range() {
            Ok(Self { parameters: [u, v], point })
        } else {
            Err(Error::InvalidQuery)
        }
    }
}

/// A condition that keeps less than this many ulps of its own pull depends on those before it.
const DEPENDENCE_ULPS: f64 = 256.0;
/// A condition is met to this many ulps of the net's size, or it conflicts.
const MET_ULPS: f64 = 1024.0;

/// The arrays of a fill through points: the solver's, a net of scalars, and for each
/// condition its c, its z and its c·z.
const fn regions(layout: Layout, conditions: usize) -> [usize; 3] {
    let (points, unknowns) = layout.counts();
    [layout.fill_len(), 3 * points, conditions.saturating_mul(2 * unknowns + 1)]
}

pub const fn through_len(layout: Layout, conditions: usize) -> usize {
    total(regions(layout, conditions))
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// The fill of least energy among those that meet every condition, to rounding.
    ///
    /// [`Method::Bending`] is the energy for this: a thin plate bends smoothly through a
    /// point, where a Dirichlet sheet raises a spike. `workspace` has
    /// [`workspace::fill_through`](crate::workspace::fill_through) scalars.
    ///
    /// ```
    /// use gt_plateau::{Basis, Condition, Method, Patch, workspace};
    ///
    /// let mut sheet = Patch::<f64, 4, 4>::from_fn(|i, j| [i as f64, j as f64, 0.0])?;
    /// let peak = [Condition::new(0.5, 0.5, [2.0, 2.0, 1.0])?];
    /// let mut scratch = [0.0; workspace::fill_through(4, 4, 1)];
    /// sheet.fill_through(Method::Bending, Basis::Bernstein, &peak, &mut scratch)?;
    /// assert!((sheet.evaluate(0.5, 0.5)?[2] - 1.0).abs() < 1e-14);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Conflict`] names the first condition that the free points cannot meet together
    /// with those before it. [`Method::Harmonic`] gives [`Error::WrongBasis`] outside the
    /// Bernstein basis. The others are those of [`fill_in`](Self::fill_in).
    pub fn fill_through(
        &mut self,
        problem: impl Into<Problem>,
        basis: Basis<T>,
        conditions: &[Condition<T>],
        workspace: &mut [T],
    ) -> Result<(), Error> {
        let problem = problem.into();
        self.rewrite(basis, |patch| fill_through(patch, &problem, conditions, workspace))
    }
}

fn fill_through<T: Real>(
    patch: ViewMut<'_, T>,
    problem: &Problem,
    conditions: &[Condition<T>],
    workspace: &mut [T],
) -> Result<(), Error> {
    if problem.method == Method::Harmonic && patch.basis != Basis::Bernstein {
        return Err(Error::WrongBasis);
    }
    let lengths = regions(problem.layout(patch.view().bezier().order), conditions.len());
    let [memory, shares, pulls] =
        split(workspace, lengths).ok_or(Error::WorkspaceTooSmall { needed: total(lengths) })?;
    let system = System::new(patch.degree, problem, patch.basis.family(), Purpose::Fill, memory)?;
    let mut solver = Solver::new(&system, memory)?;
    let frame = solver.load(patch.points);
    solver.minimize(Pass::Both, patch.basis)?;
    let (unknowns, shares) = (solver.equations().points().len(), arrays(arrays(shares)));
    let width = 2 * unknowns + 1;
    for (index, condition) in conditions.iter().enumerate() {
        write_shares(&patch.view(), &system, condition.parameters, shares);
        let (earlier, rest) = pulls.split_at_mut_checked(index * width).unwrap_or_default();
        write_pull(&mut solver, shares, earlier, head_mut(rest, width));
    }
    // The second sweep takes up the rounding of the first, and the third only looks.
    for sweep in 0..3 {
        for (index, (condition, pull)) in zip(conditions, rows(pulls, width)).enumerate() {
            write_shares(&patch.view(), &system, condition.parameters, shares);
            let target = frame.to_local(condition.point);
            let miss = zip(&*shares, solver.net())
                .fold(target.scaled(-T::ONE), |sum, ([[share], ..], mode)| {
                    sum.plus_scaled(*share, *mode)
                });
            let size = T::ONE + target.largest() + frame.origin.largest() / frame.unit;
            let stiffness = pull.last().copied().unwrap_or_default();
            if sweep == 2
                && !(miss.largest() <= T::of(MET_ULPS) * T::epsilon() * size && miss.in_range())
            {
                return Err(Error::Conflict { index });
            }
            if sweep < 2 && stiffness > T::ZERO {
                zip(solver.equations().points(), tail(pull, unknowns))
                    .for_each(|(step, &share)| *step = miss.scaled(share / stiffness));
                solver.take_step();
            }
        }
    }
    solver.store(frame, patch.points)
}

/// What each mode adds to the surface at (u, v), as the first coordinate of a net.
fn write_shares<T: Real>(
    patch: &View<'_, T>,
    system: &System<T>,
    parameters: [T; 2],
    shares: &mut [LanePoint<T, 1>],
) {
    shares.fill([[T::ZERO]; 3]);
    for blends in products(patch.basis.family()) {
        let [across, along] = [0, 1].map(|axis: usize| {
            let axis = axis % 2;
            let (functions, space) =
                (patch.functions(axis, blends[axis], parameters[axis]), system.spaces[axis]);
            let mut modes = [T::ZERO; MAX_ORDER];
            for (mode, row) in zip(&mut modes, rows(space.to_points(), space.order())) {
                *mode = zip(row, &functions)
                    .fold(T::ZERO, |sum, (&share, [value, ..])| sum + share * *value);
            }
            modes
        });
        for (row, left) in zip(rows_mut(shares, system.order()[1]), across) {
            zip(row, along).for_each(|([[sum], ..], right)| *sum = *sum + left * right);
        }
    }
}

/// Writes a condition's c, its z made independent of the `earlier` ones, and c·z, or 0 if
/// nothing of that is left.
fn write_pull<T: Real>(
    solver: &mut Solver<'_, T, 1>,
    shares: &[LanePoint<T, 1>],
    earlier: &[T],
    pull: &mut [T],
) {
    let dot = |a: &[T], b: &[T]| zip(a, b).fold(T::ZERO, |sum, (&a, &b)| sum + a * b);
    let (width, unknowns) = (pull.len(), pull.len() / 2);
    let Some([c, z, stiffness]) = split(pull, [unknowns, unknowns, 1]) else { return };
    solver.project(shares);
    zip(&mut *c, solver.equations().points()).for_each(|(c, point)| *c = point[0]);
    let whole = solver.equations().substitute();
    zip(&mut *z, solver.equations().points()).for_each(|(z, point)| *z = point[0]);
    // Twice is enough to be independent to rounding (Kahan and Parlett).
    for other in rows(earlier, width).chain(rows(earlier, width)) {
        let other_stiffness = other.last().copied().unwrap_or_default();
        if other_stiffness > T::ZERO {
            let share = dot(other, z) / other_stiffness;
            zip(&mut *z, tail(other, unknowns)).for_each(|(z, &along)| *z = *z - share * along);
        }
    }
    // At a fixed point of the surface, c itself is only rounding.
    let (left, noise) = (dot(c, z), T::of(DEPENDENCE_ULPS) * T::epsilon());
    stiffness.fill(if left > noise * whole && dot(c, c) > noise * noise { left } else { T::ZERO });
}
