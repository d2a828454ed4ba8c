//! A regular grid of points and normals, without allocation.

use crate::error::{Error, Setting};
use crate::numeric::checks::require;
use crate::numeric::real::Real;
use crate::patch::net::{PatchIn, View};

/// One sample of a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vertex<T> {
    /// (u, v).
    pub parameters: [T; 2],
    /// S(u, v).
    pub point: [T; 3],
    /// The unit normal, unless the patch degenerates to a curve or a point there.
    pub normal: Option<[T; 3]>,
}

/// The iterator that [`PatchIn::grid`] returns.
#[derive(Clone, Debug)]
pub struct Grid<'a, T: Real> {
    patch: View<'a, T>,
    cells: [u16; 2],
    next: [u32; 2],
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The corners of `u_cells` by `v_cells` equal cells, with v running fastest.
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f64, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f64))?;
    /// assert_eq!(saddle.grid(4, 2)?.count(), 5 * 3);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidSetting`] if a count is 0.
    pub fn grid(&self, u_cells: u16, v_cells: u16) -> Result<Grid<'_, T>, Error> {
        require(u_cells > 0 && v_cells > 0, Setting::Resolution)?;
        Ok(Grid { patch: self.view(), cells: [u_cells, v_cells], next: [0, 0] })
    }
}

impl<T: Real> Iterator for Grid<'_, T> {
    type Item = Vertex<T>;

    fn next(&mut self) -> Option<Vertex<T>> {
        let ([i, j], [rows, columns]) = (self.next, self.cells.map(u32::from));
        if i > rows {
            return None;
        }
        self.next = if j < columns { [i, j + 1] } else { [i + 1, 0] };
        let fraction = |k: u32, of: u32| T::from_count(k as usize) / T::from_count(of as usize);
        let (u, v) = (fraction(i, rows), fraction(j, columns));
        let point = self.patch.evaluate(u, v).ok()?;
        Some(Vertex { parameters: [u, v], point, normal: self.patch.normal(u, v).ok() })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ([i, j], [rows, columns]) = (self.next.map(u64::from), self.cells.map(u64::from));
        let left = usize::try_from((rows + 1 - i) * (columns + 1) - j).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}

impl<T: Real> core::iter::FusedIterator for Grid<'_, T> {}
