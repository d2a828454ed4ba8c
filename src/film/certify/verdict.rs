//! Every check that a surface must pass. Nothing else sets `converged`.

use crate::basis::tables::Tabulated;
use crate::film::certify::creases::{Creases, find_creases, mark_rippled};
use crate::film::error::FilmError;
use crate::film::estimate::{Estimate, mark_unresolved};
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::crossing::{Lines, find_crossing};
use crate::film::mesh::quads::{Counts, FaceId, Mesh, Site};
use crate::film::nets::{Join, Nets, write_joins, write_nets};
use crate::film::problem::energy::Problem;
use crate::film::problem::load::Finished;
use crate::film::settings::{CableReport, FilmReport};
use crate::film::wire::path::Outline;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::norm;
use crate::numeric::real::Real;
use crate::numeric::records::{Id, Table, scalars};
use crate::numeric::regions::{arrays, total};
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;
use crate::patch::cell::Cell;
use core::iter::zip;

/// The reported area keeps within this share of the tolerance: half of the tenth that is promised.
const AREA_SHARE: f64 = 0.05;

/// What converting nodes to control points can add to their rounding, at the highest degree. By trial.
const ROUNDING_MARGIN: f64 = 16.0;

/// What the solve says of the stable surface in memory.
pub struct Claim<'a, T: Real> {
    pub outline: &'a Outline<T>,
    pub problem: &'a Problem<T>,
    pub tolerance: T,
    /// As the caller gave it.
    pub pressure: T,
    /// The error in area that may remain, in the wire's frame.
    pub allowed: T,
    /// By the quadrature of the solve, in the wire's frame.
    pub area: T,
    pub estimate: Estimate<T>,
    /// Whether the descent ended at a stable minimum, and was not only stuck.
    pub is_settled: bool,
    /// Whether a small part of the film could be lost, so that each face must be resolved in itself.
    pub minds_each_face: bool,
    /// The degree of the nets of the film without its loads, if they are in memory.
    pub rest_degree: Option<usize>,
}

/// A film whose nets and joins are in memory.
#[derive(Clone, Copy, Debug)]
pub struct Certified<T> {
    pub report: FilmReport<T>,
    pub degree: usize,
    pub frame: Frame<T>,
    pub counts: Counts,
    pub cables: usize,
}

impl<T: Real> Certified<T> {
    /// Of its nets, and of its joins with its cables.
    pub fn lengths(&self) -> [usize; 2] {
        let [nets, joins, cables] = film_lengths::<T>(self.counts.faces, self.degree, self.cables);
        [nets, joins + cables]
    }
}

fn film_lengths<T: Real>(faces: usize, degree: usize, cables: usize) -> [usize; 3] {
    [
        3 * faces * (degree + 1).pow(2),
        scalars::<T, Join>(faces),
        scalars::<T, CableReport<T>>(cables),
    ]
}

/// Why a film has not converged. The mesh's indicators say where to split.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortfall {
    /// The estimate is too large, or the descent did not settle.
    Estimate,
    /// The area is right, but a face is not resolved, a seam is creased, or the film may be too far
    /// from the true one.
    Detail,
    /// The quadrature of the solve has missed some of the area.
    Quadrature,
    /// Its edge is too far from the wire.
    Edge,
}

pub enum Verdict<T> {
    /// It is no surface: a patch or a seam is folded here.
    Folded { at: [T; 3] },
    /// It is in [`Region::Draft`].
    Film { film: Certified<T>, shortfall: Option<Shortfall> },
}

/// # Errors
/// [`FilmError::Knotted`] if it passes through the wire or itself, and those of memory and range.
#[inline(never)]
pub fn certify<T: Real>(
    memory: &mut Memory<'_, T>,
    claim: &Claim<'_, T>,
) -> Result<Verdict<T>, FilmError> {
    let Claim { outline, tolerance, .. } = *claim;
    let (frame, degree, loading) = (outline.frame, memory.regions.degree, &claim.problem.loading);
    let is_plane = outline.is_flat && !claim.problem.is_loaded();
    let is_accurate = claim.is_settled && claim.estimate.error <= tolerance;
    let Parts { mut mesh, segments, .. } = memory.parts();
    let is_resolved =
        !(is_accurate && claim.minds_each_face && mark_unresolved(&mut mesh, &segments));
    let creases = match is_plane {
        true => Creases::Fair,
        false => find_creases(memory, is_accurate && is_resolved)?,
    };
    if let Creases::Folded { face, other } = creases {
        return Ok(folded(&mut memory.parts().mesh, [face, other], is_accurate));
    }

    let lengths = film_lengths::<T>(memory.parts().mesh.faces.len(), degree, loading.cables);
    memory.resize(Region::Draft, total(lengths))?;
    let Parts { wire, mut mesh, segments, draft, rest, scratch, .. } = memory.parts();
    let [points, joins, cables] = carve(draft, lengths);
    let points = arrays(points);
    write_nets(&mesh, frame, points);
    let nets = Nets { points, degree };
    if let Some(face) = nets.find_folded() {
        return Ok(folded(&mut mesh, [Id::new(face); 2], is_accurate));
    }
    let lines =
        if claim.problem.is_loaded() && !outline.has_cables { Lines::Rows } else { Lines::Edges };
    if !is_plane && let Some(point) = find_crossing(&mesh, lines, scratch) {
        return Err(FilmError::Knotted { at: outline.place(point) });
    }
    write_joins(&mesh, &mut Table::empty(joins));

    let local = nets.area(frame.unit, claim.area, T::of(AREA_SHARE) * claim.allowed);
    let area = local * frame.unit * frame.unit;
    if !(area.is_normal() && nets.points.iter().all(|point| point.in_range())) {
        return Err(FilmError::Overflow);
    }
    let worst_place = frame.to_world(mesh.place_of_most(|face| face.indicator));
    let (mut deviation, mut fits, mut slivers) = (T::ZERO, true, [T::ZERO; 3]);
    for (_, span) in mesh.wire_edges() {
        let own = wire.deviation(span, degree, T::infinity());
        (deviation, fits) = (own.at_least(deviation), fits && own <= wire.allowance(span, outline));
        if is_plane && own > T::ZERO {
            slivers = slivers.plus(wire.sliver(span, degree));
        }
    }
    // The quadrature of the solve, and the rounding of the control points, add errors of their own.
    // In a plane, the edge makes the only other.
    let error_estimate =
        claim.estimate.error.at_least(((local - claim.area).abs() + norm(slivers)) / local);
    let distance = claim.estimate.distance
        + deviation
        + outline.moved
        + T::of(ROUNDING_MARGIN) * outline.rounding;
    let is_too_far = claim.estimate.distance > T::of(0.9) * tolerance.root() * outline.size
        && mesh.vertices.iter().all(|vertex| vertex.site != Site::Corner);
    let is_creased = match creases {
        Creases::FairAtNodes => mark_rippled(&mut mesh, &segments, nets, frame),
        _ => matches!(creases, Creases::Sharp),
    };
    let shortfall = if !is_accurate {
        Some(Shortfall::Estimate)
    } else if !is_resolved || is_creased || is_too_far {
        Some(Shortfall::Detail)
    } else if error_estimate > tolerance {
        mark_quadrature_errors(&mut mesh, nets, frame);
        Some(Shortfall::Quadrature)
    } else {
        (!fits).then_some(Shortfall::Edge)
    };
    let rest = claim.rest_degree.map(|degree| Nets { points: rest, degree });
    let mut report = FilmReport {
        area,
        error_estimate,
        converged: shortfall.is_none(),
        wire_deviation: (deviation + outline.moved) * frame.unit,
        distance_estimate: distance * frame.unit,
        worst_place,
        rise: T::ZERO,
        steps: 0,
        pressure: claim.pressure,
        volume: None,
    };
    if let Some(load) = claim.problem.applied_load() {
        load.report(
            loading,
            &Finished { outline, wire: &wire, mesh: &mesh, nets, rest },
            &mut report,
            cables,
        );
        if !(report.pressure.is_finite() && cables.iter().all(|x| !x.is_infinite())) {
            return Err(FilmError::Overflow);
        }
    }
    Ok(Verdict::Film {
        film: Certified { report, degree, frame, counts: mesh.counts(), cables: loading.cables },
        shortfall,
    })
}

/// With `may_mark`, these faces take the place of the error indicators.
fn folded<T: Real>(mesh: &mut Mesh<'_, T>, faces: [FaceId; 2], may_mark: bool) -> Verdict<T> {
    if may_mark {
        mesh.clear_indicators();
    }
    for id in faces {
        mesh.faces.update(id, |face| face.is_distorted = true);
        // A fold comes from a corner of the wire, if there is one.
        let is_corner =
            mesh.faces.get(id).corners.map(|corner| mesh.vertices.get(corner).site == Site::Corner);
        mesh.add_indicators(
            id,
            is_corner
                .map(|is_corner| T::from_count(usize::from(may_mark) << usize::from(is_corner))),
        );
    }
    Verdict::Folded { at: mesh.centre(faces[0]) }
}

fn mark_quadrature_errors<T: Real>(mesh: &mut Mesh<'_, T>, nets: Nets<'_, T>, frame: Frame<T>) {
    mesh.clear_indicators();
    for (face, net) in zip(mesh.faces.ids(), nets.iter()) {
        let fine =
            net.area_on(Frame::at(net.points.at(0), frame.unit), Cell::default(), T::GAUSS_16);
        mesh.add_indicators(face, [(fine - mesh.faces.get(face).area).abs(); 4]);
    }
}
