//! From the mesh to a film that can be handed over, with its report.

use crate::basis::tables::Tabulated;
use crate::film::driver::state::{Delivered, Driver};
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region};
use crate::film::mesh::quads::Counts;
use crate::film::nets::{Join, Nets, find_folded_net, write_joins, write_nets};
use crate::film::refine::creases::{Creases, mark_creases};
use crate::film::rise::greatest_rise;
use crate::film::settings::FilmReport;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, scalars};
use crate::numeric::regions::total;
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;
use crate::patch::cell::Cell;
use core::iter::zip;

/// The reported area keeps within this share of the tolerance.
const AREA_SHARE: f64 = 0.05;

impl<T: Real> Driver<T> {
    /// Writes the mesh's nets into `region`, and returns their degree.
    pub(super) fn write_nets(
        &self,
        memory: &mut Memory<'_, T>,
        region: Region,
    ) -> Result<usize, FilmError> {
        let (faces, degree) = (memory.parts().mesh.faces.len(), memory.plan.degree);
        memory.resize(region, 3 * faces * (degree + 1).pow(2))?;
        let Parts { mesh, rest, nets, .. } = memory.parts();
        write_nets(
            &mesh,
            self.outline.frame,
            if matches!(region, Region::Rest) { rest } else { nets },
        );
        Ok(degree)
    }

    /// Whether the surface at hand may be delivered.
    pub(super) fn is_proven(&mut self, memory: &mut Memory<'_, T>) -> bool {
        let mesh = memory.parts().mesh;
        find_folded_net(&mesh, self.outline.frame)
            .inspect(|&face| self.trouble = mesh.centre(face))
            .is_none()
    }

    /// Holds on to the surface at hand if it is the best so far, in case none is better.
    pub(super) fn keep(
        &mut self,
        memory: &mut Memory<'_, T>,
        estimate: T,
    ) -> Result<(), FilmError> {
        if self.pressure == self.full_pressure()
            && self.best.is_none_or(|best| estimate < best.report.error_estimate)
        {
            memory.clear_from(Region::Normals);
            if mark_creases(memory, false)? != Creases::Folded && self.is_proven(memory) {
                self.deliver(memory, estimate)?;
            }
        }
        Ok(())
    }

    /// Makes the surface at hand the film. If only the rule of the solve keeps it from the
    /// tolerance, each face is told its share of that error.
    pub(super) fn deliver(
        &mut self,
        memory: &mut Memory<'_, T>,
        estimate: T,
    ) -> Result<Delivered<T>, FilmError> {
        self.check_crossing(memory)?;
        // The last film is overwritten from here on, and all must fit before any of it is.
        let Counts([.., faces]) = memory.parts().mesh.counts();
        let lengths = [3 * faces * (memory.plan.degree + 1).pow(2), scalars::<T, Join>(faces)];
        memory.reserve(
            total(lengths)
                .saturating_sub(memory.plan.len(Region::Nets) + memory.plan.len(Region::Joins)),
        )?;
        let (frame, degree) = (self.outline.frame, self.write_nets(memory, Region::Nets)?);
        memory.resize(Region::Joins, lengths[1])?;
        let Parts { wire, mut mesh, nets, joins, rest, .. } = memory.parts();
        write_joins(&mesh, &mut Table::empty(joins));
        let (nets, rough) = (Nets { points: nets, degree }, self.level.now.area);
        let local = nets.area(frame.unit, rough, T::of(AREA_SHARE) * self.allowed());
        let area = local * frame.unit * frame.unit;
        if !(area.is_normal() && nets.points.iter().all(|point| point.in_range())) {
            return Err(FilmError::Overflow);
        }
        // The rule of the solve, and the rounding of the control points, add errors of their own.
        let error_estimate = estimate.at_least((local - rough).abs() / local);
        let worst_place = frame.to_world(mesh.centre(mesh.face_with_most(|face| face.error)));
        if estimate <= self.settings.tolerance && error_estimate > self.settings.tolerance {
            mesh.clear_errors();
            for (face, net) in zip(0..mesh.faces.len(), nets.iter()) {
                let fine = net.area_on(
                    Frame::at(net.points.at(0), frame.unit),
                    Cell::default(),
                    T::GAUSS_16,
                );
                mesh.add_errors(face, [(fine - mesh.faces.get(face).areas[1]).abs(); 4]);
            }
        }
        let (mut deviation, mut fits) = (T::ZERO, true);
        for edge in mesh.edges.iter().filter(|edge| edge.is_wire) {
            let own = wire.deviation(edge.span, degree, T::infinity());
            (deviation, fits) =
                (own.at_least(deviation), fits && own <= wire.allowance(edge.span, &self.outline));
        }
        let rest = Nets { points: rest, degree: self.rest_degree };
        let report = FilmReport {
            area,
            error_estimate,
            converged: fits && error_estimate <= self.settings.tolerance,
            wire_deviation: (deviation + self.outline.moved) * frame.unit,
            worst_place,
            rise: if self.pressure == T::ZERO { T::ZERO } else { greatest_rise(nets, rest, frame) },
            steps: self.steps,
        };
        Ok(*self.best.insert(Delivered { report, degree, frame, counts: mesh.counts() }))
    }
}
