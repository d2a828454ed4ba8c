//! Triangles over a patch, into the caller's buffers.

use crate::error::{Error, Setting};
use crate::numeric::checks::require;
use crate::numeric::geometry::unit;
use crate::numeric::real::Real;
use crate::numeric::slices::{At, head_mut};
use crate::numeric::vector::Vector;
use crate::patch::net::PatchIn;

/// How large a mesh is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MeshSize {
    /// Its vertices.
    pub vertices: usize,
    /// Its triangles.
    pub triangles: usize,
}

impl MeshSize {
    /// Refuses buffers of these lengths if they are too short. There need be no normals.
    pub(crate) fn check(
        self,
        points: usize,
        normals: usize,
        triangles: usize,
    ) -> Result<(), Error> {
        let fits = points >= self.vertices
            && (normals == 0 || normals >= self.vertices)
            && triangles >= self.triangles;
        let too_large = Error::MeshTooLarge { vertices: self.vertices, triangles: self.triangles };
        if fits && u32::try_from(self.vertices).is_ok() { Ok(()) } else { Err(too_large) }
    }
}

/// Where the vertices of one patch's grid are in a mesh. Its sides and corners run
/// anticlockwise from (0, 0).
#[derive(Clone, Copy)]
pub struct Numbering {
    pub cells: usize,
    pub corners: [usize; 4],
    /// The first vertex inside each side, and whether the patch runs along it in their order.
    /// A side that is a point has none.
    pub sides: [Option<(usize, bool)>; 4],
    pub inner: usize,
}

impl Numbering {
    pub fn vertex(&self, [i, j]: [usize; 2]) -> usize {
        let last = self.cells;
        let (side, k) = match (i, j) {
            (_, 0) if i < last => (0, i),
            _ if i == last && j < last => (1, j),
            _ if j == last && i > 0 => (2, last - i),
            (0, _) => (3, last - j),
            _ => return self.inner + (i - 1) * (last - 1) + j - 1,
        };
        match self.sides[side] {
            Some((first, is_forward)) if k > 0 => {
                first + if is_forward { k - 1 } else { last - 1 - k }
            }
            _ => self.corners[side],
        }
    }

    /// As places on the grid, anticlockwise about the normal. None has a vertex twice.
    pub fn triangles(self) -> impl Iterator<Item = [[usize; 2]; 3]> + Clone {
        let cells = (0..self.cells).flat_map(move |i| (0..self.cells).map(move |j| (i, j)));
        // Diagonals point at the nearest corner, where a side can run straight on into the next.
        let halves = cells.flat_map(move |(i, j)| {
            let [a, b, c, d] = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
            if (2 * i < self.cells) == (2 * j < self.cells) {
                [[a, b, c], [a, c, d]]
            } else {
                [[a, b, d], [b, c, d]]
            }
        });
        let has_point_side = self.sides.contains(&None);
        halves.filter(move |&[a, b, c]| {
            !has_point_side
                || [[a, b], [b, c], [c, a]].iter().all(|&[p, q]| self.vertex(p) != self.vertex(q))
        })
    }

    /// Writes the patch's vertices, and its triangles at the front of `triangles`.
    pub fn write<T: Real>(
        self,
        surface: &dyn Fn(T, T) -> [[T; 3]; 2],
        points: &mut [[T; 3]],
        normals: &mut [[T; 3]],
        triangles: &mut [[u32; 3]],
    ) {
        let share = |k: usize| T::from_count(k) / T::from_count(self.cells);
        for place in (0..self.cells + 1).flat_map(|i| (0..self.cells + 1).map(move |j| [i, j])) {
            let (vertex, [point, normal]) =
                (self.vertex(place), surface(share(place[0]), share(place[1])));
            points.put(vertex, point);
            // The patches at a seam share its normals.
            if let Some(sum) = normals.get_mut(vertex) {
                *sum = sum.plus(normal);
            }
        }
        for (triangle, places) in triangles.iter_mut().zip(self.triangles()) {
            *triangle = core::array::from_fn(|k| self.vertex(places[k]) as u32);
        }
    }
}

/// Runs `write` between clearing the normals and scaling their sums.
pub fn with_normals<T: Real>(
    normals: &mut [[T; 3]],
    vertices: usize,
    write: impl FnOnce(&mut [[T; 3]]),
) {
    let count = vertices.min(normals.len());
    let normals = head_mut(normals, count);
    normals.fill([T::ZERO; 3]);
    write(normals);
    normals.iter_mut().for_each(|normal| *normal = unit(*normal));
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The numbering of a patch on its own, and its count of vertices.
    fn numbering(&self, cells: u16) -> Result<(Numbering, usize), Error> {
        require(cells > 0, Setting::Resolution)?;
        let (cells, [m, n]) = (usize::from(cells), self.degree());
        let lines = [(0, n + 1, m), (m * (n + 1), 1, n), (n, n + 1, m), (0, 1, n)];
        let is_point = lines.map(|(first, stride, degree)| {
            (1..degree + 1).all(|k| self.points().at(first + k * stride) == self.points().at(first))
        });
        // A corner is new unless the side before it is a point. Start after a side that is not.
        let start = (0..4).find(|&side| !is_point[(side + 3) % 4]).unwrap_or(0);
        let (mut numbering, mut count) =
            (Numbering { cells, corners: [0; 4], sides: [None; 4], inner: 0 }, 0);
        for side in (start..start + 4).map(|side| side % 4) {
            let is_new = side == start || !is_point[(side + 3) % 4];
            numbering.corners[side] =
                if is_new { count } else { numbering.corners[(side + 3) % 4] };
            count += usize::from(is_new);
            if !is_point[side] {
                (numbering.sides[side], count) = (Some((count, true)), count + cells - 1);
            }
        }
        numbering.inner = count;
        Ok((numbering, count.saturating_add((cells - 1).pow(2))))
    }

    /// The size of the mesh with `cells` along each side. A side that is collapsed to a point
    /// is one vertex.
    ///
    /// # Errors
    /// [`Error::InvalidSetting`] if `cells` is 0.
    pub fn mesh_size(&self, cells: u16) -> Result<MeshSize, Error> {
        let (numbering, vertices) = self.numbering(cells)?;
        let whole = usize::from(cells).pow(2).saturating_mul(2);
        Ok(MeshSize {
            vertices,
            triangles: if numbering.sides.contains(&None) {
                numbering.triangles().count()
            } else {
                whole
            },
        })
    }

    /// The triangles of that mesh, row by row, as places (i, j) on the [`grid`](Self::grid).
    /// They need no memory, so a mesh of any size can be streamed.
    ///
    /// # Errors
    /// [`Error::InvalidSetting`] if `cells` is 0.
    pub fn triangles(
        &self,
        cells: u16,
    ) -> Result<impl Iterator<Item = [[usize; 2]; 3]> + Clone + use<T, S>, Error> {
        Ok(self.numbering(cells)?.0.triangles())
    }

    /// Writes that mesh at the front of the buffers, anticlockwise about the normal. `normals`
    /// may be empty.
    ///
    /// ```
    /// use gt_plateau::Patch;
    ///
    /// let saddle = Patch::<f32, 1, 1>::from_fn(|i, j| [i, j, i * j].map(|k| k as f32))?;
    /// let (mut points, mut triangles) = ([[0.0; 3]; 25], [[0; 3]; 32]);
    /// assert_eq!(saddle.write_mesh(4, &mut points, &mut [], &mut triangles)?, saddle.mesh_size(4)?);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidSetting`] if `cells` is 0, and [`Error::MeshTooLarge`] with the lengths
    /// that the buffers need. They are then untouched.
    pub fn write_mesh(
        &self,
        cells: u16,
        points: &mut [[T; 3]],
        normals: &mut [[T; 3]],
        triangles: &mut [[u32; 3]],
    ) -> Result<MeshSize, Error> {
        let (size, (numbering, _), has_normals) =
            (self.mesh_size(cells)?, self.numbering(cells)?, !normals.is_empty());
        size.check(points.len(), normals.len(), triangles.len())?;
        let surface = |u: T, v: T| {
            [self.evaluate(u, v).ok(), has_normals.then(|| self.normal(u, v).ok()).flatten()]
                .map(Option::unwrap_or_default)
        };
        with_normals(normals, size.vertices, |normals| {
            numbering.write(&surface, points, normals, triangles)
        });
        Ok(size)
    }
}
