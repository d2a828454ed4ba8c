//! Circles and their arcs.

use crate::film::error::CurveFault;
use crate::film::wire::pieces::{Form, Writer, plain};
use crate::numeric::geometry::{norm, perpendicular, unit};
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use core::f64::consts::PI;

/// The points of a [`Form::Circular`] piece.
pub const ORDER: usize = 4;

/// `along` is the direction at the middle, and `out` points from the centre to the middle.
fn write<T: Real>(
    [start, end]: [[T; 3]; 2],
    [along, out]: [[T; 3]; 2],
    radius: T,
    half_angle: T,
    writer: &mut Writer<'_, T>,
) {
    let [x, y, z] = along.scaled(radius);
    writer.add(
        Form::Circular,
        &[plain(start), [x, y, z, half_angle], plain(out.scaled(radius)), plain(end)],
    );
}

pub fn write_circle<T: Real>(centre: [T; 3], axis: [T; 3], radius: T, writer: &mut Writer<'_, T>) {
    let out = perpendicular(axis);
    let start = centre.plus_scaled(-radius, out);
    if radius > writer.point_tolerance {
        write([start; 2], [cross(axis, out), out], radius, T::of(PI), writer);
    }
}

pub fn write_through<T: Real>(
    [start, through, end]: [[T; 3]; 3],
    writer: &mut Writer<'_, T>,
) -> Result<(), CurveFault> {
    let (first, second, chord) =
        (unit(through.minus(start)), unit(end.minus(through)), end.minus(start));
    let (axis, cosine) = (cross(first, second), first.dot(second));
    let sine = norm(axis);
    if sine * norm(chord) <= writer.point_tolerance {
        writer.add(Form::Exact, &[plain(start), plain(end)]);
        return if cosine > T::ZERO { Ok(()) } else { Err(CurveFault::NoArc) };
    }
    // By the inscribed angle theorem, the turn at any point between is half the arc's angle.
    let (along, radius) = (unit(chord), norm(chord) / (sine + sine));
    write([start, end], [along, unit(cross(along, axis))], radius, cosine.angle(sine), writer);
    Ok(())
}
