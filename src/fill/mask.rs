//! Which control points a fill solves for.

use crate::basis::degree::{self, MAX_ORDER};
use crate::error::Error;
use crate::numeric::slices::head;

/// The set of free control points in a net of one bidegree. The others stay as they are.
///
/// ```
/// use gt_plateau::Mask;
///
/// // Hold one interior control point. To make the surface pass through a point, give a
/// // `Condition` instead: a Dirichlet sheet barely follows its control points.
/// let pinned = Mask::interior(4, 4)?.pin(2, 2)?;
/// assert_eq!(pinned.free_count(), 8);
/// // Hold the second ring too, to keep a neighbour's tangents.
/// let tangent = Mask::tangent_ring(5, 5)?;
/// assert!(tangent.is_free(2, 3) && !tangent.is_free(1, 1));
/// # Ok::<(), gt_plateau::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mask {
    degree: [u8; 2],
    /// Bit j of entry i is set when `P[i][j]` is free.
    rows: [u16; MAX_ORDER],
}

impl Mask {
    /// Frees the points for which `is_free(i, j)` holds, in a net of bidegree (m, n).
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] unless m and n are from 1 to 10.
    pub fn from_fn(
        m: usize,
        n: usize,
        mut is_free: impl FnMut(usize, usize) -> bool,
    ) -> Result<Self, Error> {
        degree::check(m, 1)?;
        degree::check(n, 1)?;
        let mut rows = [0; MAX_ORDER];
        for (i, row) in rows.iter_mut().enumerate().take(m + 1) {
            *row = (0..n + 1).fold(0, |bits, j| bits | u16::from(is_free(i, j)) << j);
        }
        Ok(Self { degree: [m as u8, n as u8], rows })
    }

    /// Frees every point that is not on the boundary.
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] unless m and n are from 1 to 10.
    pub fn interior(m: usize, n: usize) -> Result<Self, Error> {
        Self::from_fn(m, n, |i, j| i != 0 && i != m && j != 0 && j != n)
    }

    /// Frees all but the two outer rings, which keeps the tangent planes along the boundary.
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] unless m and n are from 1 to 10.
    pub fn tangent_ring(m: usize, n: usize) -> Result<Self, Error> {
        Self::from_fn(m, n, |i, j| i > 1 && i + 1 < m && j > 1 && j + 1 < n)
    }

    /// Frees all but the first and last rows, `P[0][·]` and `P[m][·]`.
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] unless m and n are from 1 to 10.
    pub fn between_rows(m: usize, n: usize) -> Result<Self, Error> {
        Self::from_fn(m, n, |i, _| i != 0 && i != m)
    }

    /// Frees all but the first and last columns, `P[·][0]` and `P[·][n]`.
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`] unless m and n are from 1 to 10.
    pub fn between_columns(m: usize, n: usize) -> Result<Self, Error> {
        Self::from_fn(m, n, |_, j| j != 0 && j != n)
    }

    /// The same mask with `P[row][column]` fixed.
    ///
    /// # Errors
    /// [`Error::NoSuchPoint`] outside the net.
    pub fn pin(self, row: usize, column: usize) -> Result<Self, Error> {
        let [m, n] = self.degree();
        if row > m || column > n {
            return Err(Error::NoSuchPoint { row, column });
        }
        Self::from_fn(m, n, |i, j| self.is_free(i, j) && (i, j) != (row, column))
    }

    /// Whether `P[row][column]` is in the net and free.
    pub fn is_free(&self, row: usize, column: usize) -> bool {
        column < MAX_ORDER && self.rows.get(row).is_some_and(|bits| bits >> column & 1 == 1)
    }

    /// The number of free points.
    pub fn free_count(&self) -> usize {
        self.rows.iter().map(|bits| bits.count_ones() as usize).sum()
    }

    /// The bidegree of the nets that this mask fits.
    pub fn degree(&self) -> [usize; 2] {
        [self.degree[0].into(), self.degree[1].into()]
    }

    /// Each point's indices and whether it is free, in the order of a net.
    pub(super) fn points(&self) -> impl Iterator<Item = ([usize; 2], bool)> + Clone {
        let [m, n] = self.degree();
        let row =
            move |(i, &bits): (usize, &u16)| (0..n + 1).map(move |j| ([i, j], bits >> j & 1 == 1));
        head(&self.rows, m + 1).iter().enumerate().flat_map(row)
    }
}
