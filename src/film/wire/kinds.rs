//! The code of each kind of curve, behind pointers so that a program links only those it names.

use crate::basis::degree::MAX_ORDER;
use crate::film::error::CurveFault;
use crate::film::wire::arc;
use crate::film::wire::cable;
use crate::film::wire::curve::WireCurve;
use crate::film::wire::nurbs::Spline;
use crate::film::wire::pieces::{Form, Writer, plain};
use crate::film::wire::samples;
use crate::numeric::geometry::unit;
use crate::numeric::outlined::Vector;
use crate::numeric::real::Real;
use crate::numeric::slices::tail;
use core::fmt;

type Outcome = Result<(), CurveFault>;

/// One kind of curve. It writes a curve's pieces, or without a writer checks it.
#[derive(Clone, Copy)]
pub struct Kind<T>(fn(&WireCurve<'_, T>, Option<&mut Writer<'_, T>>) -> Outcome);

/// The kinds that are linked, beside polylines.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Kinds<T> {
    pub splines: Option<Kind<T>>,
    pub samples: Option<Kind<T>>,
    pub arcs: Option<Kind<T>>,
    pub cables: Option<Kind<T>>,
}

fn ensure(holds: bool, fault: CurveFault) -> Outcome {
    if holds { Ok(()) } else { Err(fault) }
}

impl<T: Real> Kinds<T> {
    fn of(&self, curve: &WireCurve<'_, T>) -> Result<Kind<T>, CurveFault> {
        let kind = match curve {
            WireCurve::Polyline(_) => Some(Kind::POLYLINES),
            WireCurve::Bezier(_) | WireCurve::Nurbs { .. } => self.splines,
            WireCurve::Samples(_) => self.samples,
            WireCurve::Arc(_) | WireCurve::Circle { .. } => self.arcs,
            WireCurve::Cable { .. } => self.cables,
        };
        kind.ok_or(CurveFault::NotLinked)
    }

    pub fn check(&self, curve: &WireCurve<'_, T>) -> Outcome {
        ensure(!curve.points().is_empty(), CurveFault::Empty)?;
        ensure(curve.points().iter().all(|point| point.in_range()), CurveFault::NotFinite)?;
        self.of(curve)?.0(curve, None)
    }

    pub fn write(&self, curve: &WireCurve<'_, T>, writer: &mut Writer<'_, T>) -> Outcome {
        self.of(curve)?.0(curve, Some(writer))
    }
}

impl<T: Real> Kind<T> {
    const POLYLINES: Self =
        Self(|curve, writer| writer.map_or(Ok(()), |writer| write_polyline(curve, writer)));
    pub const SPLINES: Self = Self(|curve, writer| {
        writer.map_or_else(|| check_spline(curve), |writer| write_spline(curve, writer))
    });
    pub const SAMPLES: Self =
        Self(|curve, writer| writer.map_or(Ok(()), |writer| write_samples(curve, writer)));
    pub const ARCS: Self = Self(|curve, writer| {
        writer.map_or_else(|| check_circle(curve), |writer| write_arc(curve, writer))
    });
    pub const CABLES: Self = Self(|curve, writer| {
        writer.map_or_else(|| cable::check(curve), |writer| cable::write(curve, writer))
    });
}

fn write_polyline<T: Real>(curve: &WireCurve<'_, T>, writer: &mut Writer<'_, T>) -> Outcome {
    let frame = writer.frame;
    for (&from, &to) in curve.points().iter().zip(tail(curve.points(), 1)) {
        writer.add(Form::Exact, &[plain(frame.to_local(from)), plain(frame.to_local(to))]);
    }
    Ok(())
}

fn as_spline<'a, T: Real>(curve: &'a WireCurve<'_, T>) -> Spline<'a, T> {
    let points = curve.points();
    match *curve {
        WireCurve::Nurbs { weights, knots, degree, .. } => {
            Spline { points, weights, knots, degree }
        }
        _ => Spline { points, weights: &[], knots: &[], degree: points.len() - 1 },
    }
}

fn check_spline<T: Real>(curve: &WireCurve<'_, T>) -> Outcome {
    match curve {
        // A lone point is a Bézier curve too.
        WireCurve::Bezier(points) => ensure(points.len() <= MAX_ORDER, CurveFault::Degree),
        _ => as_spline(curve).check(),
    }
}

fn write_spline<T: Real>(curve: &WireCurve<'_, T>, writer: &mut Writer<'_, T>) -> Outcome {
    as_spline(curve).write(writer);
    Ok(())
}

fn write_samples<T: Real>(curve: &WireCurve<'_, T>, writer: &mut Writer<'_, T>) -> Outcome {
    samples::write(curve.points(), writer);
    Ok(())
}

fn check_circle<T: Real>(curve: &WireCurve<'_, T>) -> Outcome {
    let WireCurve::Circle { normal, radius, .. } = *curve else { return Ok(()) };
    ensure(normal.in_range() && [radius].in_range(), CurveFault::NotFinite)?;
    ensure(radius > T::ZERO && normal != [T::ZERO; 3], CurveFault::NoCircle)
}

fn write_arc<T: Real>(curve: &WireCurve<'_, T>, writer: &mut Writer<'_, T>) -> Outcome {
    let frame = writer.frame;
    match *curve {
        WireCurve::Arc(points) => {
            arc::write_through(points.map(|point| frame.to_local(point)), writer)
        }
        WireCurve::Circle { center, normal, radius } => {
            let axis = unit(normal.scaled(T::ONE / normal.largest().binade()));
            arc::write_circle(frame.to_local(center), axis, radius / frame.unit, writer);
            Ok(())
        }
        _ => Ok(()),
    }
}

/// A field of [`Kinds`] only ever holds its own kind.
impl<T> PartialEq for Kind<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> fmt::Debug for Kind<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("linked")
    }
}

#[cfg(feature = "defmt")]
impl<T> defmt::Format for Kind<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "linked");
    }
}
