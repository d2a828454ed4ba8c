//! How smooth a finished film is. These cost about as much as the solve, so they are on request.

use crate::basis::tables::Tabulated;
use crate::film::soap_film::Film;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::norm;
use crate::numeric::real::Real;
use crate::numeric::records::Id;
use crate::numeric::slices::At;
use crate::numeric::vector::{Vector, cross};
use crate::patch::cell::Cell;
use core::f64::consts::PI;

impl<T: Real, W: AsRef<[T]>> Film<T, W> {
    /// The sharpest crease between two patches, in degrees, at 12 points along each seam.
    pub fn seam_angle(&self) -> T {
        let (nets, mut sharpest) = (self.all_nets(), T::ZERO);
        let normal = |patch: usize, side: usize, t: T| nets.rim(patch, side).normal(t);
        for patch in 0..nets.len() {
            let join = self.join(patch);
            for (side, other) in join.neighbours.into_iter().enumerate() {
                let Some(other) = other.map(Id::index).filter(|&other| other > patch) else {
                    continue;
                };
                let back =
                    self.join(other).sides.iter().position(|&edge| edge == join.sides[side % 4]);
                for (back, &[t, _]) in back
                    .into_iter()
                    .flat_map(|back| T::GAUSS_12.iter().map(move |node| (back, node)))
                {
                    let (a, b) = (normal(patch, side, t), normal(other, back, T::ONE - t));
                    sharpest = a.dot(b).angle(norm(cross(a, b))).at_least(sharpest);
                }
            }
        }
        sharpest * T::of(180.0 / PI)
    }

    /// The root mean square of the mean curvature, weighted by area. On the true film it is
    /// half the pressure's size.
    pub fn mean_curvature(&self) -> T {
        let (mut sums, scale) = ([T::ZERO; 2], self.film.frame.unit);
        for (patch, net) in self.patches().zip(self.all_nets().iter()) {
            let area =
                net.area_on(Frame::at(net.points.at(0), scale), Cell::default(), T::GAUSS_12);
            let curvature = patch.rms_mean_curvature().unwrap_or(T::ZERO) * scale;
            sums = sums.plus_scaled(area, [T::ONE, curvature * curvature]);
        }
        ((sums[1] / sums[0]).root() / scale).at_most(T::max_value())
    }
}
