//! Every check that a surface must pass. Nothing else sets `converged`.

use crate::basis::tables::Tabulated;
use crate::film::certify::creases::{Creases, mark_creases};
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region, carve};
use crate::film::mesh::quads::{Counts, Mesh};
use crate::film::nets::{Join, Nets, write_joins, write_nets};
use crate::film::problem::energy::Problem;
use crate::film::settings::FilmReport;
use crate::film::wire::path::Outline;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::records::{Id, Table, scalars};
use crate::numeric::regions::{arrays, total};
use crate::numeric::slices::At;
use crate::numeric::vector::Vector;
use crate::patch::cell::Cell;
use core::iter::zip;

/// The reported area keeps within this share of the tolerance: half of the tenth that is promised.
const AREA_SHARE: f64 = 0.05;

/// What the solve says of the stable surface in memory.
pub struct Claim<'a, T: Real> {
    pub outline: &'a Outline<T>,
    pub problem: &'a Problem<T>,
    pub tolerance: T,
    /// The error in area that may remain, in the wire's frame.
    pub allowed: T,
    /// By the quadrature of the solve, in the wire's frame.
    pub area: T,
    pub error_estimate: T,
    pub minds_creases: bool,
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
}

impl<T: Real> Certified<T> {
    /// Of its nets, and of its joins.
    pub fn lengths(&self) -> [usize; 2] {
        film_lengths::<T>(self.counts.faces, self.degree)
    }
}

fn film_lengths<T: Real>(faces: usize, degree: usize) -> [usize; 2] {
    [3 * faces * (degree + 1).pow(2), scalars::<T, Join>(faces)]
}

/// Why a film has not converged. The mesh's indicators say where to split.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortfall {
    Estimate,
    Crease,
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
/// [`FilmError::Knotted`] if the wire passes through it, and those of memory and range.
#[inline(never)]
pub fn certify<T: Real>(
    memory: &mut Memory<'_, T>,
    claim: &Claim<'_, T>,
) -> Result<Verdict<T>, FilmError> {
    let Claim { outline, tolerance, .. } = *claim;
    let (frame, degree) = (outline.frame, memory.regions.degree);
    let is_plane = outline.is_flat && !claim.problem.is_loaded();
    let is_accurate = claim.error_estimate <= tolerance;
    let creases = match is_plane {
        true => Creases::Fair,
        false => mark_creases(memory, is_accurate && claim.minds_creases)?,
    };
    if let Creases::Folded { at } = creases {
        return Ok(Verdict::Folded { at });
    }

    let lengths = film_lengths::<T>(memory.parts().mesh.faces.len(), degree);
    memory.resize(Region::Draft, total(lengths))?;
    let Parts { wire, mut mesh, draft, rest, .. } = memory.parts();
    let [points, joins] = carve(draft, lengths);
    let points = arrays(points);
    write_nets(&mesh, frame, points);
    let nets = Nets { points, degree };
    if let Some(face) = nets.find_folded() {
        return Ok(Verdict::Folded { at: mesh.centre(Id::new(face)) });
    }
    if !is_plane && let Some(point) = mesh.find_crossing() {
        return Err(FilmError::Knotted { at: outline.place(point) });
    }
    write_joins(&mesh, &mut Table::empty(joins));

    let local = nets.area(frame.unit, claim.area, T::of(AREA_SHARE) * claim.allowed);
    let area = local * frame.unit * frame.unit;
    if !(area.is_normal() && nets.points.iter().all(|point| point.in_range())) {
        return Err(FilmError::Overflow);
    }
    // The quadrature of the solve, and the rounding of the control points, add errors of their own.
    let error_estimate = claim.error_estimate.at_least((local - claim.area).abs() / local);
    let worst_place = frame.to_world(mesh.place_of_most(|face| face.indicator));
    let (mut deviation, mut fits) = (T::ZERO, true);
    for (_, span) in mesh.wire_edges() {
        let own = wire.deviation(span, degree, T::infinity());
        (deviation, fits) = (own.at_least(deviation), fits && own <= wire.allowance(span, outline));
    }
    let shortfall = if !is_accurate {
        Some(Shortfall::Estimate)
    } else if matches!(creases, Creases::Sharp) {
        Some(Shortfall::Crease)
    } else if error_estimate > tolerance {
        mark_quadrature_errors(&mut mesh, nets, frame);
        Some(Shortfall::Quadrature)
    } else {
        (!fits).then_some(Shortfall::Edge)
    };
    let rest = claim.rest_degree.map(|degree| Nets { points: rest, degree });
    let rise = zip(claim.problem.applied_loads(), rest)
        .map(|((load, _), rest)| load.rise(nets, rest, frame))
        .next();
    let report = FilmReport {
        area,
        error_estimate,
        converged: shortfall.is_none(),
        wire_deviation: (deviation + outline.moved) * frame.unit,
        worst_place,
        rise: rise.unwrap_or(T::ZERO),
        steps: 0,
    };
    Ok(Verdict::Film {
        film: Certified { report, degree, frame, counts: mesh.counts() },
        shortfall,
    })
}

fn mark_quadrature_errors<T: Real>(mesh: &mut Mesh<'_, T>, nets: Nets<'_, T>, frame: Frame<T>) {
    mesh.clear_indicators();
    for (face, net) in zip(mesh.faces.ids(), nets.iter()) {
        let fine =
            net.area_on(Frame::at(net.points.at(0), frame.unit), Cell::default(), T::GAUSS_16);
        mesh.add_indicators(face, [(fine - mesh.faces.get(face).area).abs(); 4]);
    }
}
