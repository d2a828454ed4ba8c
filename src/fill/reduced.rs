//! The least energy as a function of the shape.

use super::general::{self, General};
use super::system::System;
use super::{Problem, as_bicubic, bicubic, shape_bounds};
use crate::error::finite;
use crate::optimize::{Bounds, Derivatives, Objective, Smooth};
use crate::vector::Vector;
use crate::{Error, Family, PatchIn, Real, Shape};

/// J(α): a method's least energy at each shape, for one boundary.
///
/// The boundary is prepared once, by [`PatchIn::reduced_energy`], and no evaluation builds
/// a net. As an [`Objective`] it takes batches of shapes in vector lanes, with the same
/// bits as one at a time.
#[derive(Clone, Debug)]
pub struct ReducedEnergy<T: Real, W> {
    kernel: Kernel<T>,
    unit: T,
    workspace: W,
}

// There is no heap to box the larger variant in.
#[allow(clippy::large_enum_variant)]
#[derive(Clone, Debug)]
enum Kernel<T: Real> {
    Bicubic(bicubic::Prepared<T>),
    General(System<T>),
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// Prepares the fixed points for evaluation at many shapes.
    ///
    /// `workspace` is an array or a borrowed slice of [`workspace::tune`] scalars, or of
    /// [`workspace::masked_tune`] under a mask. The bicubic GT Dirichlet problem on the
    /// interior uses none, so `[]` serves there.
    ///
    /// [`workspace::tune`]: crate::workspace::tune
    /// [`workspace::masked_tune`]: crate::workspace::masked_tune
    pub fn reduced_energy<W: AsMut<[T]>>(
        &self,
        problem: impl Into<Problem>,
        family: Family,
        mut workspace: W,
    ) -> Result<ReducedEnergy<T, W>, Error> {
        let problem = problem.into();
        let (unit, kernel) = if problem.is_bicubic(self.degree(), family) {
            let prepared = bicubic::Prepared::new(as_bicubic(self.points())?);
            (prepared.unit, Kernel::Bicubic(prepared))
        } else {
            let (system, unit) =
                general::prepare(self.view(), &problem, family, workspace.as_mut())?;
            (unit, Kernel::General(system))
        };
        finite(unit * unit)?;
        Ok(ReducedEnergy { kernel, unit, workspace })
    }
}

impl<T: Real, W: AsMut<[T]>> ReducedEnergy<T, W> {
    /// J at `shape`.
    #[inline]
    pub fn at(&mut self, shape: Shape<T>) -> Result<T, Error> {
        let local = match &self.kernel {
            Kernel::Bicubic(prepared) => Some(prepared.at(&shape.parameters())),
            Kernel::General(_) => self.with_kernel(|kernel| kernel.value(&shape.parameters())),
        };
        finite(local.ok_or(Error::IllConditioned)? * (self.unit * self.unit))
    }

    #[inline(always)]
    fn with_kernel<R>(&mut self, work: impl FnOnce(&mut dyn Smooth<T, 4>) -> R) -> R {
        match &mut self.kernel {
            Kernel::Bicubic(prepared) => work(prepared),
            Kernel::General(system) => {
                work(&mut General { system, workspace: self.workspace.as_mut() })
            }
        }
    }
}

impl<T: Real, W: AsMut<[T]>> Objective<T, 4> for ReducedEnergy<T, W> {
    fn bounds(&self) -> Bounds<T, 4> {
        shape_bounds()
    }

    fn value(&mut self, point: &[T; 4]) -> Option<T> {
        Shape::new(*point).and_then(|shape| self.at(shape)).ok()
    }

    fn values(&mut self, points: &[[T; 4]], values: &mut [T]) {
        self.with_kernel(|kernel| kernel.values(points, values));
        let square = self.unit * self.unit;
        values.iter_mut().take(points.len()).for_each(|value| *value = *value * square);
    }
}

impl<T: Real, W: AsMut<[T]>> Smooth<T, 4> for ReducedEnergy<T, W> {
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let (local, square) =
            (self.with_kernel(|kernel| kernel.derivatives(point))?, self.unit * self.unit);
        let hessian = core::array::from_fn(|a| local.hessian[a].scaled(square));
        Derivatives::new(local.value * square, local.gradient.scaled(square), hessian).checked()
    }
}
