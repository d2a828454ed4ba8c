//! A control net with the basis that reads it.

use crate::basis::degree::{self, Degree, MAX_ORDER, check_gt_degree};
use crate::basis::shape::Basis;
use crate::curve::polygon::elevate;
use crate::error::Error;
use crate::numeric::checks::check_point;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head_mut, rows, rows_mut, tail, tail_mut};

/// A patch whose points live in `S`: an array, a borrowed slice or a `Vec`.
///
/// Most programs use the alias [`Patch`](crate::Patch), which fixes the bidegree at compile time. The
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
    ///
    /// ```
    /// use gt_plateau::{Degree, PatchIn};
    ///
    /// let points = vec![[0.0, 0.0, 0.0], [0.0, 3.0, 0.0], [2.0, 0.0, 0.0], [2.0, 3.0, 0.0]];
    /// let plate = PatchIn::from_storage([Degree::<f64>::new(1)?; 2], points)?;
    /// assert!((plate.area()? - 6.0).abs() < 1e-13);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::PointCount`] if the storage has another length, and [`Error::NonFinitePoint`]
    /// or [`Error::Overflow`] for a coordinate that is not a number within the limit.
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

    /// [`from_storage`](Self::from_storage), with the bidegree as plain numbers. Like
    /// [`Degree::new`], it links the tables of every degree.
    ///
    /// # Errors
    /// Those of both.
    pub fn with_degree([m, n]: [usize; 2], points: S) -> Result<Self, Error> {
        Self::from_storage([Degree::new(m)?, Degree::new(n)?], points)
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
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] if a degree is 1 and the basis has a shape.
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
    ///
    /// # Errors
    /// [`Error::NoSuchPoint`] outside the net.
    pub fn point(&self, row: usize, column: usize) -> Result<[T; 3], Error> {
        let found = self.index(row, column).and_then(|index| self.points().get(index));
        found.copied().ok_or(Error::NoSuchPoint { row, column })
    }

    /// Writes the same surface into `target`, at its higher or equal bidegree.
    ///
    /// Only a Bézier patch can be raised exactly; any other gives [`Error::WrongBasis`].
    ///
    /// # Errors
    /// [`Error::WrongBasis`], and [`Error::DegreeMismatch`] if the target's bidegree is lower.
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

    #[inline]
    pub(crate) fn view(&self) -> View<'_, T> {
        PatchIn { degree: self.degree, basis: self.basis, points: self.points() }
    }

    pub(crate) fn frame(&self) -> Frame<T> {
        Frame::around(self.points().iter().copied())
    }
}

impl<T: Real, S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>> PatchIn<T, S> {
    /// Moves the control point `P[row][column]`.
    ///
    /// # Errors
    /// [`Error::NoSuchPoint`] outside the net, and [`Error::NonFinitePoint`] or
    /// [`Error::Overflow`] for a coordinate that is not a number within the limit.
    #[inline]
    pub fn set_point(&mut self, row: usize, column: usize, point: [T; 3]) -> Result<(), Error> {
        check_point(point, Error::NonFinitePoint { row, column })?;
        let slot = self.index(row, column).and_then(|index| self.points.as_mut().get_mut(index));
        *slot.ok_or(Error::NoSuchPoint { row, column })? = point;
        Ok(())
    }

    /// The points for size-erased code, to be read in `basis`.
    #[inline]
    pub(crate) fn view_mut(&mut self, basis: Basis<T>) -> ViewMut<'_, T> {
        PatchIn { degree: self.degree, basis, points: self.points.as_mut() }
    }

    /// Lends the points to size-erased code, and takes on `basis` if that succeeds.
    #[inline]
    pub(crate) fn rewrite<R>(
        &mut self,
        basis: Basis<T>,
        write: impl FnOnce(ViewMut<'_, T>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let result = write(self.view_mut(basis))?;
        self.basis = basis;
        Ok(result)
    }
}
