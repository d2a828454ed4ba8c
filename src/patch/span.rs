//! From a boundary to the patch that spans it.

use crate::basis::degree::MAX_ORDER;
use crate::basis::shape::Basis;
use crate::curve::boundary::{Boundary, Rim};
use crate::curve::polygon::elevate;
use crate::error::Error;
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head, head_mut, rows_mut};
use crate::patch::net::PatchIn;
use core::iter::zip;

impl<T: Real> Boundary<T> {
    /// Makes `patch` a Bézier patch on this boundary, its interior a plain blend of the
    /// sides, ready for a fill. Its bidegree must be at least [`degree`](Self::degree), in
    /// either order unless the boundary is [in order](Self::in_order).
    ///
    /// # Errors
    /// [`Error::DegreeMismatch`] if it is lower.
    pub fn write<S>(&self, patch: &mut PatchIn<T, S>) -> Result<(), Error>
    where
        S: AsRef<[[T; 3]]> + AsMut<[[T; 3]]>,
    {
        let [m, n] = patch.degree();
        let Rim { bottom, right, top, left } = self.rim([m, n])?;
        patch.rewrite(Basis::Bernstein, |patch| {
            for (i, (row, (low, high))) in
                zip(rows_mut(patch.points, n + 1), zip(bottom, top)).enumerate()
            {
                let mut line = [low; MAX_ORDER];
                line[1] = high;
                elevate(head_mut(&mut line, n + 1), 1);
                let source = match i {
                    0 => &left,
                    _ if i == m => &right,
                    _ => &line,
                };
                copy(head(source, n + 1), row);
            }
            Ok(())
        })
    }
}
