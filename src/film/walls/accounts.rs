//! The measures of a film on walls: its volume, and each wall's contact line, wetted area and force.

use crate::film::mesh::quads::Mesh;
use crate::film::problem::liquid::{Liquid, cone_under};
use crate::film::walls::scene::{Reading, Scene, WallId};
use crate::film::walls::wetted::{Moments, for_each_element};
use crate::numeric::geometry::{distance, norm, unit};
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use crate::numeric::slices::{At, rolled};
use core::iter::zip;

/// docs/walls.md promises wetted areas and forces to so many tolerances.
const TOLERANCES: f64 = 100.0;

impl<T: Real> Scene<'_, T> {
    /// The moments of the wetted parts of those walls that `counts`, summed.
    #[inline(never)]
    fn wetted(&self, mesh: &Mesh<'_, T>, counts: &dyn Fn(WallId) -> bool) -> Moments<T> {
        let mut sum = Moments::default();
        for (_, account) in self.accounts.entries().filter(|&(wall, _)| counts(wall)) {
            sum.add(T::ONE, account.closure);
        }
        for edge in self.contact_edges(mesh).filter(|edge| counts(edge.wall)) {
            sum.add(T::ONE, Moments::along(&edge.solid, &edge.line));
        }
        for corner in self.corners(mesh) {
            let point = mesh.point(corner.vertex);
            let guess = self.guessed_corner(corner.walls, corner.piece).unwrap_or(point);
            for (wall, link) in
                rolled(zip(corner.walls, self.link_moments(corner.walls, [point, guess])))
            {
                sum.add(T::from_count(counts(wall).into()), link);
            }
        }
        sum
    }

    /// The liquid between the film, the walls and lids whose cone from the origin is `lids`.
    pub fn volume(&self, mesh: &Mesh<'_, T>, lids: T) -> T {
        cone_under(mesh, None) - self.wetted(mesh, &|_| true).cone - lids
    }

    /// The film's pull is taken at the contact angle itself. The slope of a patch at its edge is known only
    /// to the root of the error in area, and the place of that edge much better.
    #[inline(never)]
    pub fn reading(&self, mesh: &Mesh<'_, T>, wall: WallId, liquid: Liquid<T>) -> Reading<T> {
        let wetted = self.wetted(mesh, &|other| other == wall);
        let mut force =
            wetted.facing.scaled(-liquid.pressure).plus_scaled(liquid.weight, wetted.lift);
        let mut contact_length = T::ZERO;
        for edge in self.contact_edges(mesh).filter(|edge| edge.wall == wall) {
            for_each_element(&edge.line, &mut |point, step| {
                let upright = edge.solid.normal(point);
                let pull = upright
                    .scaled(edge.solid.sine)
                    .plus_scaled(-edge.solid.cosine, unit(cross(step, upright)));
                (force, contact_length) =
                    (force.plus_scaled(norm(step), pull), contact_length + norm(step));
            });
        }
        Reading { contact_length, wetted_area: wetted.area, force }
    }

    /// How much the walls' readings have changed since the last call, as the relative error in area for which
    /// so much is promised. A force is compared with the whole pull along its contact line.
    #[inline(never)]
    pub fn drift(&mut self, mesh: &Mesh<'_, T>, liquid: Liquid<T>) -> T {
        let mut most = T::ZERO;
        for wall in self.accounts.ids() {
            let (now, account) = (self.reading(mesh, wall, liquid), self.accounts.get(wall));
            if now.contact_length > T::ZERO {
                let wetted = if account.is_bounded { now.wetted_area.abs() } else { mesh.area() };
                let force = now.contact_length.at_least(norm(now.force));
                most =
                    ((now.wetted_area - account.earlier.wetted_area).abs() / wetted).at_least(most);
                // The energy is stationary, so an error in the wetted area is traded for one in the film's.
                let traded =
                    self.solids.get(wall).cosine * (now.wetted_area - account.earlier.wetted_area);
                most = (T::of(TOLERANCES) * traded.abs() / mesh.area()).at_least(most);
                most = (distance(now.force, account.earlier.force) / force).at_least(most);
            }
            self.accounts.update(wall, |account| account.earlier = now);
        }
        most / T::of(TOLERANCES)
    }

    /// The furthest that a contact line leaves its wall between its nodes. A fixed end may be off the wall by
    /// the join tolerance, which no refinement mends, so that much is not counted.
    #[inline(never)]
    pub fn deviation(&self, mesh: &Mesh<'_, T>) -> T {
        let mut most = T::ZERO;
        for edge in self.contact_edges(mesh) {
            let ends =
                [0, mesh.nodal.degree()].map(|k| edge.line.origin.plus(edge.line.points().at(k)));
            let given = ends.map(|end| edge.solid.clearance(end)).largest();
            for_each_element(&edge.line, &mut |point, _| {
                most = (edge.solid.clearance(point).abs() - given).at_least(most);
            });
        }
        most
    }
}
