//! The choice of kernel. This is the only file that knows that there are several.
//!
//! The methods of [`Kernel`] are always inlined, so that where the bidegree and the
//! problem are constants, firmware links one kernel alone.

use crate::basis::degree::Degree;
use crate::basis::shape::{Basis, Family, Shape};
use crate::error::Error;
use crate::fill::bicubic;
use crate::fill::bicubic::coons::CoonsEnergy;
use crate::fill::bicubic::energy::Prepared;
use crate::fill::bicubic::modes::Points;
use crate::fill::general::{self, General};
use crate::fill::method::{Method, Problem};
use crate::fill::separable;
use crate::fill::solver::{Pass, Solver};
use crate::fill::system::System;
use crate::fill::tune::Tuned;
use crate::numeric::real::Real;
use crate::numeric::regions::Lender;
use crate::optimize::objective::{Objective, Smooth};
use crate::optimize::optimizer::Optimizer;
use crate::patch::net::{View, ViewMut};

#[derive(Clone, Copy)]
pub enum Kernel {
    /// The paper's case as straight-line code, which needs no workspace.
    Bicubic,
    /// The other Dirichlet extremals of a Bézier or GT interior. Their fills need no workspace either.
    BezierBicubic,
    Separable,
    General,
}

/// A system factored for any boundary.
#[derive(Clone, Debug)]
pub enum Factored<T: Real> {
    Bicubic(bicubic::solve::Factored<T>),
    /// A whole fill by these costs less than a substitution by the general kernel.
    BezierBicubic,
    Separable,
    General(System<T>),
}

/// A boundary prepared for any shape.
// There is no heap to box the larger variant in.
#[allow(clippy::large_enum_variant)]
#[derive(Clone, Debug)]
pub enum Reduced<T: Real> {
    Bicubic(Prepared<T>),
    General(System<T>),
}

impl Kernel {
    #[inline(always)]
    pub fn choose(problem: &Problem, [m, n]: [usize; 2], family: Option<Family>) -> Self {
        let fits = problem.is_interior() && problem.mask.is_none_or(|mask| mask.degree() == [m, n]);
        match (family, m, n) {
            _ if !fits || problem.method != Method::Dirichlet => Self::General,
            (Some(Family::Gt), 3, 3) => Self::Bicubic,
            (None, 3, 3) => Self::BezierBicubic,
            (None | Some(Family::Gt), 2.., 2..) => Self::Separable,
            _ => Self::General,
        }
    }

    /// Fills `patch` in its own basis.
    #[inline(always)]
    pub fn fill<T: Real>(
        self,
        patch: ViewMut<'_, T>,
        problem: &Problem,
        memory: impl Lender<T>,
    ) -> Result<(), Error> {
        match self {
            Self::Bicubic => bicubic::solve::fill(
                bicubic_points(patch.points)?,
                patch.basis.shape().unwrap_or_default(),
            ),
            Self::BezierBicubic => bicubic::bezier::fill(bicubic_points(patch.points)?),
            Self::Separable => separable::solve::fill(patch),
            Self::General => memory.lend(|workspace| general::fill(patch, problem, workspace)),
        }
    }

    #[inline(always)]
    pub fn tune<T: Real>(
        self,
        patch: ViewMut<'_, T>,
        problem: &Problem,
        family: Family,
        optimizer: &mut impl Optimizer<T, 4>,
        memory: impl Lender<T>,
    ) -> Result<Tuned<T>, Error> {
        match self {
            Self::Bicubic => tune_bicubic(patch.points, optimizer),
            _ => memory
                .lend(|workspace| tune_general(self, patch, problem, family, optimizer, workspace)),
        }
    }

    #[inline(always)]
    pub fn factorize<T: Real>(
        self,
        degree: [Degree<T>; 2],
        problem: &Problem,
        basis: Basis<T>,
        workspace: &mut [T],
    ) -> Result<Factored<T>, Error> {
        match self {
            Self::Bicubic => Ok(Factored::Bicubic(bicubic::solve::Factored::new(
                basis.shape().unwrap_or_default(),
            ))),
            Self::BezierBicubic => Ok(Factored::BezierBicubic),
            Self::Separable => Ok(Factored::Separable),
            Self::General => {
                general::factorize(degree, problem, basis, workspace).map(Factored::General)
            }
        }
    }

    /// The prepared boundary, and the unit whose square its energies are in.
    #[inline(always)]
    pub fn reduce<T: Real>(
        self,
        patch: View<'_, T>,
        problem: &Problem,
        family: Family,
        workspace: &mut [T],
    ) -> Result<(Reduced<T>, T), Error> {
        match self {
            Self::Bicubic => {
                let found = patch.points.len();
                let prepared = Prepared::new(patch.points.first_chunk().ok_or(not_bicubic(found))?);
                let unit = prepared.unit;
                Ok((Reduced::Bicubic(prepared), unit))
            }
            _ => general::prepare(patch, problem, family, workspace)
                .map(|(system, unit)| (Reduced::General(system), unit)),
        }
    }
}

impl<T: Real> Factored<T> {
    #[inline]
    pub fn fill(&self, patch: ViewMut<'_, T>, workspace: &mut [T]) -> Result<(), Error> {
        match self {
            Self::Bicubic(factored) => factored.fill(bicubic_points(patch.points)?),
            Self::BezierBicubic => bicubic::bezier::fill(bicubic_points(patch.points)?),
            Self::Separable => separable::solve::fill(patch),
            Self::General(system) => general::solve(system, Pass::Apply, patch, workspace),
        }
    }
}

impl<T: Real> Reduced<T> {
    #[inline]
    pub fn at(&mut self, shape: Shape<T>, workspace: &mut [T]) -> Option<T> {
        match self {
            Self::Bicubic(prepared) => Some(prepared.at(&shape.parameters())),
            Self::General(system) => General { system, workspace }.value(&shape.parameters()),
        }
    }

    #[inline]
    pub fn as_objective<R>(
        &mut self,
        workspace: &mut [T],
        work: impl FnOnce(&mut dyn Smooth<T, 4>) -> R,
    ) -> R {
        match self {
            Self::Bicubic(prepared) => work(prepared),
            Self::General(system) => work(&mut General { system, workspace }),
        }
    }
}

#[inline]
fn not_bicubic(found: usize) -> Error {
    Error::PointCount { expected: 16, found }
}

#[inline]
fn bicubic_points<T>(points: &mut [[T; 3]]) -> Result<&mut Points<T>, Error> {
    let found = points.len();
    points.first_chunk_mut().ok_or(not_bicubic(found))
}

#[inline(never)]
fn tune_bicubic<T: Real>(
    points: &mut [[T; 3]],
    optimizer: &mut impl Optimizer<T, 4>,
) -> Result<Tuned<T>, Error> {
    let points = bicubic_points(points)?;
    let mut prepared = Prepared::new(points);
    let unit = prepared.unit;
    let tuned = Tuned::search(&mut prepared, unit, optimizer)?;
    bicubic::solve::fill(points, tuned.shape).map(|()| tuned)
}

#[inline(never)]
fn tune_general<T: Real>(
    kernel: Kernel,
    mut patch: ViewMut<'_, T>,
    problem: &Problem,
    family: Family,
    optimizer: &mut impl Optimizer<T, 4>,
    workspace: &mut [T],
) -> Result<Tuned<T>, Error> {
    let (system, unit) = general::prepare(patch.view(), problem, family, workspace)?;
    let tuned = match (family, system.order()) {
        (Family::TbCoons, [4, 4]) if problem.is_interior() => {
            tune_coons(&system, unit, optimizer, workspace)
        }
        _ => Tuned::search(&mut General { system: &system, workspace }, unit, optimizer),
    };
    let tuned = tuned.map_err(|error| {
        match error {
            // In its own frame, the energy fails only where the factorisation does.
            Error::NoFiniteValue => Error::IllConditioned,
            other => other,
        }
    })?;
    patch.basis = family.at(tuned.shape);
    kernel.fill(patch.view_mut(patch.basis), problem, workspace)?;
    // The search's value is a difference, which cancels where the energy is nearly zero.
    // The surface's own integral does not.
    let measured = match problem.method {
        Method::Dirichlet => return Ok(tuned),
        Method::QuasiHarmonic | Method::Harmonic => patch.laplacian_defect(),
        Method::Bending => patch.bending_energy(),
        Method::Coons => patch.view().twist_energy(),
    };
    Ok(tuned.with_measured(measured.unwrap_or(tuned.energy), unit))
}

#[inline(never)]
fn tune_coons<T: Real>(
    system: &System<T>,
    unit: T,
    optimizer: &mut impl Optimizer<T, 4>,
    workspace: &mut [T],
) -> Result<Tuned<T>, Error> {
    Tuned::search(&mut CoonsEnergy::new(&mut Solver::new(system, workspace)?)?, unit, optimizer)
}
