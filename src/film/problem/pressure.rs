//! A pressure difference P, whose term is −P times the volume behind the film.

use crate::basis::strips::{Strip, Twins, for_each_normal};
use crate::error::Setting;
use crate::film::mesh::element::Element;
use crate::film::problem::forces::ForceSums;
use crate::film::problem::load::{Code, Load};
use crate::film::problem::stiffness::Stiffness;
use crate::film::problem::term::{Bending, Term};
use crate::film::settings::FilmSettings;
use crate::film::wire::path::Outline;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::norm;
use crate::numeric::real::Real;
use crate::numeric::slices::column;
use crate::numeric::vector::{LANES, Vector, crosses, dots};
use core::array::from_fn;
use core::f64::consts::PI;
use core::iter::zip;

pub struct Pressure;

impl<T: Real> FilmSettings<T> {
    /// A pressure difference that pushes along the normal, at unit tension. The film's mean
    /// curvature is half of it.
    pub fn pressure(self, pressure: T) -> Self {
        self.with_load(Setting::Pressure, const { &Code::<T>(&Pressure) }, pressure)
    }
}

impl<T: Real> Term<T> for Pressure {
    /// The volume is that of the cone from the origin. The wire is fixed, so it differs from
    /// any other by a constant.
    fn value(&self, pressure: T, element: &Element<T>) -> T {
        let (rule, order) = (&element.nodal.gauss, element.nodal.order());
        let (mut strip, mut volume) = (Strip::new(), T::ZERO);
        for lines in rule.lines(order) {
            strip.write(element.points(), &lines, rule);
            let mut cones = [T::ZERO; LANES];
            for ([du, dv], (weight, along)) in zip(strip.tangents(), rule.each(order)) {
                let local = strip.points(along);
                let points = from_fn(|c| local[c].plus([element.origin[c]; LANES]));
                cones = cones.plus_scaled(weight / T::of(3.0), dots(points, crosses(du, dv)));
            }
            volume =
                zip(lines.weights, cones).fold(volume, |sum, (weight, cone)| sum + weight * cone);
        }
        -pressure * volume
    }

    fn add_forces(&self, pressure: T, element: &Element<T>, forces: &mut [[T; 3]]) {
        let (rule, order) = (&element.nodal.gauss, element.nodal.order());
        let (mut strip, mut sums) = (Strip::new(), ForceSums::new());
        for lines in rule.lines(order) {
            strip.write(element.points(), &lines, rule);
            for j in 0..order {
                let mut push = [[T::ZERO; LANES]; 3];
                let points = zip(rule.weights, column(rule.jets, j, order));
                for ((&weight, &[value, _]), [du, dv]) in zip(points, strip.tangents()) {
                    let (normals, shares) =
                        (crosses(du, dv), lines.weights.scaled(-weight * pressure * value));
                    push = from_fn(|c| push[c].plus(normals[c].times(shares)));
                }
                sums.subtract(j, &Twins::new([push, [[T::ZERO; LANES]; 3]]), &lines, rule);
            }
        }
        sums.add_to(element, forces);
    }

    /// The volume's second variation is ∫ 2H φ², and at an equilibrium 2H is P.
    fn add_hessian(
        &self,
        pressure: T,
        element: &Element<T>,
        bending: Option<Bending<'_, T>>,
        stiffness: &mut Stiffness<'_, T>,
    ) {
        let (Some(Bending { share, .. }), nodal) = (bending, element.nodal) else { return };
        for_each_normal(element.points(), &nodal.lobatto, nodal.order(), |place, normal, _| {
            stiffness.add_lumped(nodal, place, share, -pressure * pressure * norm(normal))
        });
    }
}

impl<T: Real> Load<T> for Pressure {
    fn to_local(&self, pressure: T, frame: Frame<T>) -> T {
        pressure * frame.unit
    }

    /// The wire's pull is at most its length, and must balance the push on its projection.
    fn limit(&self, outline: &Outline<T>) -> T {
        outline.length / norm(outline.vector_area)
    }

    /// That of a sphere of radius 2/P, with a tube of that radius along the wire. Nor can the
    /// radius exceed the wire's size.
    fn most_growth(&self, pressure: T, outline: &Outline<T>) -> T {
        let radius = (T::of(2.0) / pressure.abs()).at_most(outline.size);
        radius * (T::of(4.0 * PI) * radius + T::of(2.0) * outline.length)
    }
}
