//! The surface that a least-area search starts from, and those that it may step to.

use crate::area::memory::Memory;
use crate::area::quadrature::Totals;
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::fill::solver::Pass;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::Extent;
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head, rows, tail};
use crate::patch::bezier::Bezier;
use crate::patch::fold::find_fold;

/// A control point may be this share of the boundary's size outside the boundary's box.
const NET_REACH: f64 = 0.25;
/// Control points come from modes to within this many ulps of the boundary's size.
const CONVERSION_ULPS: f64 = 64.0;

/// What is known of one surface.
#[derive(Clone, Copy, Debug)]
pub struct Candidate<T> {
    pub totals: Totals<T>,
    pub is_folded: bool,
}

/// How far the net reaches outside the box of its rim, as a share of what it may.
pub fn overreach<T: Real>(net: Bezier<'_, T>) -> T {
    let [height, width] = net.order;
    let ends =
        rows(net.points, width.max(1)).flat_map(|row| row.first().into_iter().chain(row.last()));
    let sides = head(net.points, width).iter().chain(tail(net.points, (height - 1) * width));
    let rim = sides.chain(ends).fold(Extent::empty(), |rim, point| rim.with(*point));
    let outside =
        net.points.iter().filter(|&&point| !rim.meets(Extent { low: point, high: point }));
    let furthest = outside.fold(T::ZERO, |most, point| rim.distance_to(*point).at_least(most));
    furthest / (T::of(NET_REACH) * rim.diagonal())
}

pub fn has_fold<T: Real>(net: Bezier<'_, T>) -> bool {
    find_fold(net, T::of(CONVERSION_ULPS) * T::epsilon(), None).is_some()
}

impl<T: Real> Memory<'_, T> {
    /// Leaves in the solver, and in `start`, the least of the surfaces at hand that do not
    /// fold, or the least of all if each does. They are the Coons patch, the Dirichlet
    /// extremal and, if `is_warm`, `points` as they are. Returns it with the frame, and the
    /// area of the Dirichlet extremal.
    pub fn choose_start(
        &mut self,
        points: &[[T; 3]],
        is_warm: bool,
    ) -> Result<(Candidate<T>, Frame<T>, T), Error> {
        // Without its interior modes, a net is the Coons patch of its boundary.
        let frame = self.solver.load(points);
        copy(self.solver.net(), self.trial);
        self.solver.minimize(Pass::Both, Basis::Bernstein)?;
        copy(self.solver.net(), self.start);
        let totals = self.lines.measure(self.start);
        let mut best =
            Candidate { totals, is_folded: has_fold(self.solver.local_points(self.start)) };
        self.prefer_trial(&mut best);
        if is_warm {
            self.solver.load_all(points, frame, self.trial);
            self.prefer_trial(&mut best);
        }
        self.solver.set_net(self.start);
        Ok((best, frame, totals.area))
    }

    fn prefer_trial(&mut self, best: &mut Candidate<T>) {
        let totals = self.lines.measure(self.trial);
        let is_less = totals.area < best.totals.area;
        if is_less || best.is_folded {
            let net = self.solver.local_points(self.trial);
            let folds = has_fold(net);
            let is_better = if folds == best.is_folded { is_less } else { !folds };
            if is_better && overreach(net) <= T::ONE {
                *best = Candidate { totals, is_folded: folds };
                copy(self.trial, self.start);
            }
        }
    }
}

/// FNV-1a over the bits of the boundary points, to tell whether one has moved.
pub fn boundary_hash<T: Real>(points: &[[T; 3]], [height, width]: [usize; 2]) -> u64 {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for (i, row) in rows(points, width).enumerate() {
        let step = if i == 0 || i + 1 == height { 1 } else { width - 1 };
        for x in row.iter().step_by(step.max(1)).flatten() {
            // The rotation carries a change in a high bit, such as the sign, to the low ones.
            hash = (hash.rotate_left(23) ^ (*x + T::ZERO).widen().to_bits())
                .wrapping_mul(0x100_0000_01b3);
        }
    }
    hash
}
