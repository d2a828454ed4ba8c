//! Where each array of a linear solve lies in its workspace, and so how long that is.

use crate::fill::equations::Equations;
use crate::numeric::ldl::packed_len;
use crate::numeric::regions::{arrays, split, total};
use crate::numeric::vector::{LANES, LanePoint};

/// The sizes that decide a workspace.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The control points along u and along v.
    order: [usize; 2],
    unknowns: usize,
    is_masked: bool,
}

/// A workspace cut up for `W` shapes at a time.
pub struct Regions<'a, T, const W: usize> {
    /// The modal net. It and `directions` come first, so they outlast a change of `W`.
    pub net: &'a mut [[T; 3]],
    /// Under a mask, a net of scalars for each unknown.
    pub directions: &'a mut [T],
    pub grams: [&'a mut [[T; W]]; 2],
    /// A Kronecker product applied to the net.
    pub image: &'a mut [LanePoint<T, W>],
    /// Under a mask, the same applied to one direction.
    pub probe: &'a mut [[[T; W]; 1]],
    pub equations: Equations<'a, T, W>,
}

/// What the derivatives in the shape need, after the [`Regions`] of one lane.
pub struct DerivativeRegions<'a, T> {
    /// The net as it was before the solve.
    pub boundary: &'a mut [[T; 3]],
    /// The right-hand sides of each of the four first derivatives.
    pub pulls: &'a mut [[T; 3]],
}

impl Layout {
    pub const fn new(order: [usize; 2], unknowns: usize, is_masked: bool) -> Self {
        Self { order, unknowns, is_masked }
    }

    /// For the free interior.
    pub const fn interior(order: [usize; 2]) -> Self {
        Self::new(order, order[0].saturating_sub(2) * order[1].saturating_sub(2), false)
    }

    /// For the mask that frees every point, which serves any other.
    pub const fn any_mask(order: [usize; 2]) -> Self {
        Self::new(order, order[0] * order[1], true)
    }

    const fn regions(self, lanes: usize) -> [usize; 8] {
        let ([height, width], unknowns) = (self.order, self.unknowns);
        let points = height * width;
        let direction = if self.is_masked { points } else { 0 };
        let (net, directions) = (3 * points, unknowns * direction);
        let (u_gram, v_gram) = (lanes * height * height, lanes * width * width);
        let (image, probe) = (lanes * net, lanes * direction);
        let (matrix, right_sides) = (lanes * packed_len(unknowns), lanes * 3 * unknowns);
        [net, directions, u_gram, v_gram, image, probe, matrix, right_sides]
    }

    const fn derivative_regions(self) -> [usize; 3] {
        let (boundary, pulls) = (3 * self.order[0] * self.order[1], 4 * 3 * self.unknowns);
        [self.fill_len(), boundary, pulls]
    }

    /// The points and the unknowns.
    pub const fn counts(self) -> (usize, usize) {
        (self.order[0] * self.order[1], self.unknowns)
    }

    pub const fn fill_len(self) -> usize {
        total(self.regions(1))
    }

    /// Tuning takes values in lanes, or derivatives, never both at once.
    pub const fn tune_len(self) -> usize {
        let (values, derivatives) = (total(self.regions(LANES)), total(self.derivative_regions()));
        if values > derivatives { values } else { derivatives }
    }

    pub fn cut<T, const W: usize>(self, workspace: &mut [T]) -> Option<Regions<'_, T, W>> {
        let [net, directions, u_gram, v_gram, image, probe, matrix, right_sides] =
            split(workspace, self.regions(W))?;
        Some(Regions {
            net: arrays(net),
            directions,
            grams: [arrays(u_gram), arrays(v_gram)],
            image: arrays(arrays(image)),
            probe: arrays(arrays(probe)),
            equations: Equations {
                matrix: arrays(matrix),
                right_sides: arrays(arrays(right_sides)),
            },
        })
    }

    /// The memory for [`cut`](Self::cut), and what follows it.
    pub fn cut_for_derivatives<T>(
        self,
        workspace: &mut [T],
    ) -> Option<(&mut [T], DerivativeRegions<'_, T>)> {
        let [solver, boundary, pulls] = split(workspace, self.derivative_regions())?;
        Some((solver, DerivativeRegions { boundary: arrays(boundary), pulls: arrays(pulls) }))
    }
}
