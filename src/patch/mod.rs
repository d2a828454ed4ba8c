//! A control net with the basis that reads it.

mod evaluate;
mod sized;

pub(crate) use evaluate::Section;
pub use evaluate::{CoonsParts, Partials};
pub use sized::{Bidegree, Net, Patch, Supported};
pub(crate) use sized::{Need, StackSpace};

use crate::curve::elevate;
use crate::degree::{self, MAX_ORDER};
use crate::frame::Frame;
use crate::slices::{copy, head_mut, rows, rows_mut, tail, tail_mut};
use crate::vector::Vector;
use crate::{Basis, Degree, Error, Real};

/// A patch whose points live in `S`: an array, a borrowed slice or a `Vec`.
///
/// Most programs use the alias [`Patch`], which fixes the bidegree at compile time. The
/// points are in row-major order, the index along v running fastest, and are always
/// finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PatchIn<T: Real, S> {
    pub(crate) degree: [Degree<T>; 2],
    pub(crate) basis: Basis<T>,
    pub(crate) points: S,
}

/// What the size-erased code works on.
pub(crate) type View<'a, T> = PatchIn<T, &'a [[T; 3]]>;
pub(crate) type ViewMut<'a, T> = PatchIn<T, &'a mut [[T; 3]]>;

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// A Bézier patch of a bidegree chosen at run time.
    pub fn from_storage(degree: [Degree<T>; 2], points: S) -> Result<Self, Error> {
        let (expected, found) = (degree[0].order() * degree[1].order(), points.as_ref().len());
        if expected != found {
            return Err(Error::PointCount { expected, found });
        }
        for (row, points) in rows(points.as_ref(), degree[1].order()).enumerate() {
            for (column, &point) in points.iter().enumerate() {
                check_point(point, Error::NonFinitePoint { row, column })?;
            }
        }
        Ok(Self { degree, basis: Basis::Bernstein, points })
    }

    /// The bidegree (m, n).
    #[inline]
    pub fn degree(&self) -> [usize; 2] {
        [self.degree[0].get(), self.degree[1].get()]
    }

    /// The basis that reads the net.
    pub fn basis(&self) -> Basis<T> {
        self.basis
    }

    /// Reads the same net in another basis.
    pub fn set_basis(&mut self, basis: Basis<T>) -> Result<(), Error> {
        if basis.shape().is_some() {
            check_gt_degree(self.degree())?;
        }
        self.basis = basis;
        Ok(())
    }

    /// The control points, row after row.
    #[inline]
    pub fn points(&self) -> &[[T; 3]] {
        self.points.as_ref()
    }

    /// The control point `P[row][column]`.
    pub fn point(&self, row: usize, column: usize) -> Result<[T; 3], Error> {
        let found = self.index(row, column).and_then(|index| self.points().get(index));
        found.copied().ok_or(Error::NoSuchPoint { row, column })
    }

    /// Writes the same surface into `target`, at its higher or equal bidegree.
    ///
    /// Only a Bézier patch can be raised exactly; any other gives [`Error::WrongBasis`].
    pub fn elevate_into<R>(&self, target: &mut PatchIn<T, R>) -> Result<(), Error>
    where
        R: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>,
    {
        let ([m, n], [p, q]) = (self.degree(), target.degree());
        if self.basis != Basis::Bernstein {
            return Err(Error::WrongBasis);
        }
        if p < m || q < n {
            return Err(degree::mismatch([m, n], [p, q]));
        }
        let points = target.points.as_mut();
        for (from, to) in rows(self.points(), n + 1).zip(rows_mut(points, q + 1)) {
            copy(from, to);
            elevate(to, n);
        }
        for j in 0..=q {
            let mut column = [[T::ZERO; 3]; MAX_ORDER];
            let column = head_mut(&mut column, p + 1);
            column
                .iter_mut()
                .zip(tail(points, j).iter().step_by(q + 1))
                .for_each(|(to, from)| *to = *from);
            elevate(column, m);
            tail_mut(points, j)
                .iter_mut()
                .step_by(q + 1)
                .zip(column)
                .for_each(|(to, from)| *to = *from);
        }
        target.basis = Basis::Bernstein;
        Ok(())
    }

    fn index(&self, row: usize, column: usize) -> Option<usize> {
        let [m, n] = self.degree();
        (row <= m && column <= n).then(|| row * (n + 1) + column)
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> View<'_, T> {
        PatchIn { degree: self.degree, basis: self.basis, points: self.points() }
    }

    pub(crate) fn frame(&self) -> Frame<T> {
        Frame::around(self.points().iter().copied())
    }
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// Moves the control point `P[row][column]`.
    #[inline]
    pub fn set_point(&mut self, row: usize, column: usize, point: [T; 3]) -> Result<(), Error> {
        check_point(point, Error::NonFinitePoint { row, column })?;
        let slot = self.index(row, column).and_then(|index| self.points.as_mut().get_mut(index));
        *slot.ok_or(Error::NoSuchPoint { row, column })? = point;
        Ok(())
    }

    /// Lends the points to size-erased code, and takes on `basis` if that succeeds.
    #[inline(always)]
    pub(crate) fn rewrite<R>(
        &mut self,
        basis: Basis<T>,
        write: impl FnOnce(ViewMut<'_, T>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let result = write(PatchIn { degree: self.degree, basis, points: self.points.as_mut() })?;
        self.basis = basis;
        Ok(result)
    }
}

#[inline]
pub(crate) fn check_point<T: Real, const K: usize>(
    point: [T; K],
    non_finite: Error,
) -> Result<(), Error> {
    match point.in_range() {
        true => Ok(()),
        false if point.iter().all(|x| x.is_finite()) => Err(Error::Overflow),
        false => Err(non_finite),
    }
}

pub(crate) fn check_gt_degree([m, n]: [usize; 2]) -> Result<(), Error> {
    degree::check(m.min(n), 2)
}
