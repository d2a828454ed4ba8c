//! Faults of the wire that a failed layout or descent can show.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts};
use crate::film::mesh::quads::Face;
use crate::film::wire::path::Outline;
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{between, turn, unit};
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;
use core::f64::consts::PI;

/// A neck is closing once a face on it has shrunk to this share of its area, or has a side of
/// a quarter of this share of the wire's segments. Stable necks shrink far less. By trial.
const NECK: f64 = 0.2;

/// Refuses the neck between two loops that has shrunk most, if it is closing. With `is_certain`,
/// any shrinking counts.
pub fn check_neck<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
    is_certain: bool,
) -> Result<(), FilmError> {
    let Parts { wire, mesh, segments, .. } = memory.parts();
    let shrinkage = |face: Face<T>| {
        let [first, second] = face.segments.map(|segment| segments.get(segment).loop_id);
        Some(face.shrinkage()).filter(|&shrinkage| first != second && shrinkage > T::ONE)
    };
    let Some(id) = mesh.faces.with_most(shrinkage) else { return Ok(()) };
    let face = mesh.faces.get(id);
    let width =
        face.sides.iter().fold(T::infinity(), |least, &side| mesh.chord(side).at_most(least));
    let [first, second] = face.segments.map(|segment| segments.get(segment));
    let is_thin = face.shrinkage() * T::of(NECK) > T::ONE
        || width < T::of(0.25 * NECK) * first.chord().at_most(second.chord());
    if !(is_certain || is_thin) {
        return Ok(());
    }
    let [a, b] = [first, second].map(|segment| wire.curve_at(segment.span[0]));
    Err(FilmError::TooFarApart { curves: [a.min(b), a.max(b)], at: outline.place(mesh.centre(id)) })
}

/// Plane loops that cannot be laid out lie side by side, and no one film spans them.
pub fn check_nesting<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
) -> Result<(), FilmError> {
    let Parts { wire, segments, .. } = memory.parts();
    if !outline.is_flat {
        return Ok(());
    }
    let axis = unit(
        outline.vector_area.plus(wire.area_and_centre(wire.loop_from(0)).0.scaled(T::epsilon())),
    );
    // The other loops wind round a point of a hole, and not round one of an outer loop.
    let is_outermost = |segment: &Segment<T>| {
        let others = segments.iter().filter(|other| other.loop_id != segment.loop_id);
        let winding = others.fold(T::ZERO, |sum, other| {
            sum + turn(
                other.ends[0].minus(segment.ends[0]),
                other.ends[1].minus(segment.ends[0]),
                axis,
            )
        });
        winding.abs() < T::of(PI)
    };
    let firsts = segments.ids().filter(|&id| segments.before(id) >= id);
    let mut outermost = firsts.map(|id| segments.get(id)).filter(is_outermost);
    let (Some(first), Some(second)) = (outermost.next(), outermost.next()) else { return Ok(()) };
    let at = outline.place(between(first.ends[0], second.ends[0], T::of(0.5)));
    Err(FilmError::TooFarApart {
        curves: [first, second].map(|segment| wire.curve_at(segment.span[0])),
        at,
    })
}

pub fn check_crossing<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
) -> Result<(), FilmError> {
    let crossing = if outline.is_flat { None } else { memory.parts().mesh.find_crossing() };
    crossing.map_or(Ok(()), |point| Err(FilmError::Knotted { at: outline.place(point) }))
}
