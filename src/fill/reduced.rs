//! The least energy as a function of the shape.

use crate::basis::shape::{Family, Shape, shape_bounds};
use crate::error::Error;
use crate::fill::kernel::{Kernel, Reduced};
use crate::fill::method::Problem;
use crate::numeric::checks::finite;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;
use crate::optimize::objective::{Bounds, Derivatives, Objective, Smooth};
use crate::patch::net::PatchIn;

/// J(α): a method's least energy at each shape, for one boundary.
///
/// The boundary is prepared once, by [`PatchIn::reduced_energy`], and no evaluation builds
/// a net. As an [`Objective`] it takes batches of shapes in vector lanes, with the same
/// bits as one at a time.
#[derive(Clone, Debug)]
pub struct ReducedEnergy<T: Real, W> {
    reduced: Reduced<T>,
    unit: T,
    workspace: W,
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// Prepares the fixed points for evaluation at many shapes.
    ///
    /// `workspace` is an array or a borrowed slice of [`workspace::tune`] scalars, or of
    /// [`workspace::masked_tune`] under a mask. The bicubic GT Dirichlet problem on the
    /// interior uses none, so `[]` serves there.
    ///
    /// ```
    /// use gt_plateau::{Family, Method, Patch, Shape};
    ///
    /// let z = [0.0, 2.0, -2.0, 0.0];
    /// let wave = |i: usize, j: usize| [2.0 * j as f64, 2.0 * i as f64, z[i] + z[j]];
    /// let patch = Patch::<f64, 3, 3>::from_fn(wave)?;
    /// let mut energy = patch.reduced_energy(Method::Dirichlet, Family::Gt, [])?;
    /// assert!(energy.at(Shape::new([0.87; 4])?)? < energy.at(Shape::default())?);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`fill_in`](Self::fill_in).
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
        let kernel = Kernel::choose(&problem, self.degree(), Some(family));
        let (reduced, unit) = kernel.reduce(self.view(), &problem, family, workspace.as_mut())?;
        finite(unit * unit)?;
        Ok(ReducedEnergy { reduced, unit, workspace })
    }
}

impl<T: Real, W: AsMut<[T]>> ReducedEnergy<T, W> {
    /// J at `shape`.
    ///
    /// # Errors
    /// [`Error::IllConditioned`] if the system cannot be factored there, and
    /// [`Error::Overflow`] if the value is too large for `T`.
    #[inline]
    pub fn at(&mut self, shape: Shape<T>) -> Result<T, Error> {
        let local = self.reduced.at(shape, self.workspace.as_mut());
        finite(local.ok_or(Error::IllConditioned)? * (self.unit * self.unit))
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
        self.reduced.as_objective(self.workspace.as_mut(), |energy| energy.values(points, values));
        let square = self.unit * self.unit;
        values.iter_mut().take(points.len()).for_each(|value| *value = *value * square);
    }
}

impl<T: Real, W: AsMut<[T]>> Smooth<T, 4> for ReducedEnergy<T, W> {
    fn derivatives(&mut self, point: &[T; 4]) -> Option<Derivatives<T, 4>> {
        let (local, square) = (
            self.reduced
                .as_objective(self.workspace.as_mut(), |energy| energy.derivatives(point))?,
            self.unit * self.unit,
        );
        let hessian = core::array::from_fn(|a| local.hessian[a].scaled(square));
        Derivatives::new(local.value * square, local.gradient.scaled(square), hessian).checked()
    }
}
