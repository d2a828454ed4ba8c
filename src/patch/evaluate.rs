//! Points and partial derivatives of a patch.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::{Blend, Functions, check_parameter, products};
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, rows};
use crate::numeric::vector::Vector;
use crate::patch::net::{PatchIn, View};
use core::{array::from_fn, iter::zip};

/// A point of a surface with its first and second partial derivatives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Partials<T> {
    /// S(u, v).
    pub point: [T; 3],
    /// ∂S/∂u.
    pub du: [T; 3],
    /// ∂S/∂v.
    pub dv: [T; 3],
    /// ∂²S/∂u².
    pub duu: [T; 3],
    /// ∂²S/∂u∂v.
    pub duv: [T; 3],
    /// ∂²S/∂v².
    pub dvv: [T; 3],
}

/// The three surfaces whose sum R1 + R2 − T is a TB-Coons surface, at one parameter pair.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CoonsParts<T> {
    /// The net read with Bernstein in u and GT in v.
    pub r1: [T; 3],
    /// The net read with GT in u and Bernstein in v.
    pub r2: [T; 3],
    /// The bilinear Coons patch of the four GT sides.
    pub t: [T; 3],
}

/// One product of a surface at a fixed u: a curve in v, with its two derivatives in u.
pub(crate) struct Section<T> {
    order: usize,
    points: [[[T; 3]; 3]; MAX_ORDER],
}

impl<T: Real> Section<T> {
    /// The section of a net with `order` columns, where the functions of u are `across`.
    /// It is in the coordinates of `frame`.
    pub fn new(net: &[[T; 3]], order: usize, frame: Frame<T>, across: &Functions<T>) -> Self {
        let mut points = [[[T::ZERO; 3]; 3]; MAX_ORDER];
        // Skipping the origin, which adds zero, also keeps the compiler from vectorising by gathers.
        for (function, row) in zip(across, rows(net, order)) {
            for (sums, point) in zip(&mut points, row).filter(|(_, point)| **point != frame.origin)
            {
                let point = frame.to_local(*point);
                *sums = from_fn(|order| sums[order].plus_scaled(function[order], point));
            }
        }
        Self { order, points }
    }

    /// Adds this product's share where the functions of v are `functions`.
    #[inline]
    pub fn add_to(&self, sum: &mut Partials<T>, functions: &Functions<T>) {
        let mut total = *sum;
        for (&[value, slope, bend], &[point, du, duu]) in
            zip(functions, head(&self.points, self.order))
        {
            total = Partials {
                point: total.point.plus_scaled(value, point),
                du: total.du.plus_scaled(value, du),
                dv: total.dv.plus_scaled(slope, point),
                duu: total.duu.plus_scaled(value, duu),
                duv: total.duv.plus_scaled(slope, du),
                dvv: total.dvv.plus_scaled(bend, point),
            };
        }
        *sum = total;
    }
}

impl<T: Real> View<'_, T> {
    /// The functions of u (`axis` 0) or of v, at `t`.
    #[inline]
    pub(crate) fn functions(&self, axis: usize, blend: Blend, t: T) -> Functions<T> {
        let theta = self.basis.shape().unwrap_or_default().pairs()[axis % 2];
        blend.at(self.degree()[axis % 2], theta, t)
    }

    pub(crate) fn section(&self, frame: Frame<T>, across: Blend, u: T) -> Section<T> {
        Section::new(self.points, self.degree[1].order(), frame, &self.functions(0, across, u))
    }

    /// The partials of a sum of products, in a frame at the nearest corner. From there
    /// the corners, and any side that is collapsed to a point, come out exactly.
    fn sum_at(
        &self,
        products: &[[Blend; 2]],
        u: T,
        v: T,
    ) -> Result<(Partials<T>, Frame<T>), Error> {
        check_parameter(u)?;
        check_parameter(v)?;
        let ([m, n], mut frame) = (self.degree(), self.frame());
        let end = |t: T, last: usize| if t > T::of(0.5) { last } else { 0 };
        frame.origin = self.point(end(u, m), end(v, n))?;
        let mut sum = Partials::default();
        for &[across, along] in products {
            self.section(frame, across, u).add_to(&mut sum, &self.functions(1, along, v));
        }
        Ok((sum, frame))
    }

    pub(crate) fn local_partials(&self, u: T, v: T) -> Result<(Partials<T>, Frame<T>), Error> {
        self.sum_at(products(self.basis.family()), u, v)
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The point S(u, v), for u and v in [0, 1].
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f64, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f64))?;
    /// assert_eq!(saddle.evaluate(0.5, 0.25)?, [0.5, 0.25, 0.125]);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ParameterOutOfRange`] unless u and v are in [0, 1].
    pub fn evaluate(&self, u: T, v: T) -> Result<[T; 3], Error> {
        self.partials(u, v).map(|partials| partials.point)
    }

    /// S(u, v) with its first and second partial derivatives.
    ///
    /// # Errors
    /// [`Error::ParameterOutOfRange`] unless u and v are in [0, 1].
    pub fn partials(&self, u: T, v: T) -> Result<Partials<T>, Error> {
        let (local, frame) = self.view().local_partials(u, v)?;
        Ok(Partials {
            point: frame.to_world(local.point),
            du: local.du.scaled(frame.unit),
            dv: local.dv.scaled(frame.unit),
            duu: local.duu.scaled(frame.unit),
            duv: local.duv.scaled(frame.unit),
            dvv: local.dvv.scaled(frame.unit),
        })
    }

    /// R1, R2 and T at (u, v). The basis must be [`Basis::TbCoons`].
    ///
    /// # Errors
    /// [`Error::WrongBasis`] in any other, and [`Error::ParameterOutOfRange`] unless u and v
    /// are in [0, 1].
    pub fn coons_parts(&self, u: T, v: T) -> Result<CoonsParts<T>, Error> {
        use Blend::{Bernstein, Gt, Line};
        let Basis::TbCoons(_) = self.basis else { return Err(Error::WrongBasis) };
        let view = self.view();
        let (r1, frame) = view.sum_at(&[[Bernstein, Gt]], u, v)?;
        let local = |products: &[[Blend; 2]]| view.sum_at(products, u, v).map(|(sum, _)| sum.point);
        let t = local(&[[Line, Gt], [Gt, Line]])?.minus(local(&[[Line, Line]])?);
        Ok(CoonsParts {
            r1: frame.to_world(r1.point),
            r2: frame.to_world(local(&[[Gt, Bernstein]])?),
            t: frame.to_world(t),
        })
    }
}
