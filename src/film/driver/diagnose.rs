//! Why an attempt has failed: through the wire's fault, or only the layout's.

use crate::film::driver::state::{Driver, Stage};
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts};
use crate::film::mesh::quads::Face;
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{between, turn, unit};
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;
use core::f64::consts::PI;

/// A neck is closing once a face on it has shrunk to this share of its area, or has a side of
/// a quarter of this share of the wire's segments. Stable necks shrink far less.
const NECK: f64 = 0.2;

impl<T: Real> Driver<T> {
    /// Names the cause if it is the wire's, and otherwise goes on to another layout.
    pub(super) fn fail_attempt(&mut self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        if self.attempts == 0 {
            return self.next_attempt(memory);
        }
        // Once a stable film has been seen, the wire is not to blame.
        if self.best.is_none() && !self.level.is_raised {
            if self.pressure != T::ZERO {
                return Err(FilmError::Bursts);
            }
            self.check_crossing(memory)?;
            self.find_neck(memory, self.attempts > 2).map_or(Ok(()), Err)?;
        } else if self.best.is_none() && self.pressure != T::ZERO && self.has_burst() {
            return Err(FilmError::Bursts);
        } else if self.best.is_none() {
            self.find_neck(memory, false).map_or(Ok(()), Err)?;
        }
        self.next_attempt(memory)
    }

    pub(super) fn next_attempt(&mut self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        let mesh = memory.parts().mesh;
        self.trouble = mesh.centre(mesh.face_with_most(|face| face.areas[0] / face.areas[1]));
        self.stage = Stage::LayOut;
        Ok(())
    }

    /// Under pressure P, a stable film gains less area than a sphere of radius 2/P has, with
    /// a tube of that radius along the wire. Nor can that radius exceed the wire's size.
    pub(super) fn has_burst(&self) -> bool {
        let radius = (T::of(2.0) / self.pressure.abs()).at_most(self.outline.size);
        let most = radius * (T::of(4.0 * PI) * radius + T::of(2.0) * self.outline.length);
        self.pressure != T::ZERO && self.level.now.area > self.level.start.area + most
    }

    /// The error for the neck between two loops that has shrunk most, if it is closing.
    /// With `is_certain`, any shrinking counts.
    pub(super) fn find_neck(
        &self,
        memory: &mut Memory<'_, T>,
        is_certain: bool,
    ) -> Option<FilmError> {
        let Parts { wire, mesh, segments, .. } = memory.parts();
        let shrinkage =
            |face: Face<T>| match face.segments.map(|segment| segments.get(segment).loop_id) {
                [first, second] if first == second => T::ZERO,
                _ => face.areas[0] / face.areas[1],
            };
        let index = mesh.face_with_most(shrinkage);
        let face = mesh.faces.get(index);
        let width =
            face.sides.iter().fold(T::infinity(), |least, &side| mesh.chord(side).at_most(least));
        let segment = face
            .segments
            .iter()
            .fold(T::infinity(), |least, &segment| segments.get(segment).chord().at_most(least));
        let is_thin = is_certain
            || shrinkage(face) * T::of(NECK) > T::ONE
            || width < T::of(0.25 * NECK) * segment;
        let curves = face.segments.map(|segment| wire.curve_at(segments.get(segment).span[0]));
        let curves = [curves[0].min(curves[1]), curves[0].max(curves[1])];
        (shrinkage(face) > T::ONE && is_thin)
            .then(|| FilmError::TooFarApart { curves, at: self.outline.place(mesh.centre(index)) })
    }

    /// Plane loops that cannot be laid out lie side by side, and no one film spans them.
    pub(super) fn check_nesting(&self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        let Parts { wire, segments, .. } = memory.parts();
        if !self.outline.is_flat {
            return Ok(());
        }
        let axis = unit(
            self.outline
                .vector_area
                .plus(wire.area_and_centre(wire.loop_from(0)).0.scaled(T::epsilon())),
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
        let mut firsts = segments
            .iter()
            .enumerate()
            .filter(|&(k, segment)| k == 0 || segments.get(k - 1).loop_id != segment.loop_id)
            .map(|(_, segment)| segment)
            .filter(is_outermost);
        let (Some(first), Some(second)) = (firsts.next(), firsts.next()) else { return Ok(()) };
        let at = self.outline.place(between(first.ends[0], second.ends[0], T::of(0.5)));
        Err(FilmError::TooFarApart {
            curves: [first, second].map(|segment| wire.curve_at(segment.span[0])),
            at,
        })
    }

    pub(super) fn check_crossing(&self, memory: &mut Memory<'_, T>) -> Result<(), FilmError> {
        let mesh = memory.parts().mesh;
        let crossing = if self.outline.is_flat && self.pressure == T::ZERO {
            None
        } else {
            mesh.find_crossing()
        };
        crossing.map_or(Ok(()), |point| Err(FilmError::Knotted { at: self.outline.place(point) }))
    }
}
