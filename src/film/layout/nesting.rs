//! Whether loops in one plane bound a single region.

use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts};
use crate::film::wire::path::Outline;
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{between, perpendicular, unit};
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;

/// One film spans them if one loop holds all the others, and those hold none. The segments must be
/// short enough that their chords nest as the loops do.
pub fn check_nesting<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
) -> Result<(), FilmError> {
    let Parts { wire, segments, .. } = memory.parts();
    if !outline.is_flat || outline.loops == 1 {
        return Ok(());
    }
    let axis = unit(outline.vector_area);
    let across = perpendicular(axis);
    let along = cross(axis, across);
    let firsts =
        || segments.ids().filter(|&id| segments.before(id) >= id).map(|id| segments.get(id));
    // A ray from inside a loop crosses it an odd number of times.
    let depth = |own: Segment<T>| {
        let (mut depth, mut is_inside, mut present) = (0, false, own.loop_id);
        for other in segments.iter().filter(|other| other.loop_id != own.loop_id) {
            if core::mem::replace(&mut present, other.loop_id) != other.loop_id {
                depth += usize::from(core::mem::take(&mut is_inside));
            }
            let [from, to] = other.ends.map(|end| end.minus(own.ends[0]));
            let [low, high] = [from.dot(across), to.dot(across)];
            is_inside ^= (low > T::ZERO) != (high > T::ZERO)
                && between(from, to, low / (low - high)).dot(along) > T::ZERO;
        }
        depth + usize::from(is_inside)
    };
    let mut regions = firsts().filter(|&first| depth(first) % 2 == 0);
    let (Some(first), Some(second)) = (regions.next(), regions.next()) else { return Ok(()) };
    let curves = [first, second].map(|segment| wire.curve_at(segment.span[0]));
    Err(match depth(first) + depth(second) {
        0 => FilmError::TooFarApart {
            curves,
            at: outline.place(between(first.ends[0], second.ends[0], T::of(0.5))),
        },
        _ => FilmError::SeparateFilms { curves },
    })
}
