//! Curves: reading them, fitting one, and making the sides of a patch from three or four.

use crate::codes::{
    GTP_BASIS_BERNSTEIN, GTP_CURVE_ARC, GTP_CURVE_BEZIER, GTP_CURVE_CABLE_LENGTH,
    GTP_CURVE_CABLE_SAG, GTP_CURVE_CABLE_TENSION, GTP_CURVE_CIRCLE, GTP_CURVE_NURBS,
    GTP_CURVE_POLYLINE, GTP_CURVE_SAMPLES,
};
use crate::memory::{Loans, triples};
use crate::status::{GtpStatus, Outcome};
use crate::types::{GtpCurve, GtpPatch};
use gt_plateau::{Boundary, Curve, Real, Spacing, Tautness, WireCurve};

impl<T: Real> GtpCurve<T> {
    /// Curves may share their numbers with each other, but with nothing in `loans`.
    pub(super) unsafe fn read<'a>(&self, loans: &Loans) -> Outcome<WireCurve<'a, T>> {
        // SAFETY: the module's contract.
        let list = |start, len| unsafe { loans.clone().list::<T>(start, len) };
        let (points, rest) = list(self.points, self.points_len)?.as_chunks();
        Ok(match (self.kind, points, rest) {
            (GTP_CURVE_BEZIER, _, []) => WireCurve::Bezier(points),
            (GTP_CURVE_POLYLINE, _, []) => WireCurve::Polyline(points),
            (GTP_CURVE_SAMPLES, _, []) => WireCurve::Samples(points),
            (GTP_CURVE_ARC, &[start, through, end], []) => WireCurve::Arc([start, through, end]),
            (GTP_CURVE_CIRCLE, &[center, normal], &[radius]) => {
                WireCurve::Circle { center, normal, radius }
            }
            (GTP_CURVE_NURBS, _, []) => WireCurve::Nurbs {
                points,
                weights: list(self.weights, self.weights_len)?,
                knots: list(self.knots, self.knots_len)?,
                degree: self.degree as usize,
            },
            (GTP_CURVE_CABLE_TENSION..=GTP_CURVE_CABLE_LENGTH, &[start, end], &[value]) => {
                WireCurve::Cable {
                    ends: [start, end],
                    tautness: match self.kind {
                        GTP_CURVE_CABLE_TENSION => Tautness::Tension(value),
                        GTP_CURVE_CABLE_SAG => Tautness::Sag(value),
                        _ => Tautness::Length(value),
                    },
                }
            }
            (..=GTP_CURVE_CABLE_LENGTH, ..) => return Err(GtpStatus::WrongLength),
            _ => return Err(GtpStatus::InvalidArgument),
        })
    }
}

pub unsafe fn span<T: Real>(
    curves: *const GtpCurve<T>,
    count: usize,
    join_tolerance: T,
    patch: *mut GtpPatch<T>,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (given, patch) = unsafe { (loans.list(curves, count)?, loans.one(patch)?) };
    // SAFETY: the module's contract.
    let mut net = unsafe { patch.net(loans) }?;
    let mut sides = [Curve::bezier(&[[T::zero(); 3]; 2])?; 4];
    let sides = sides.get_mut(..count).ok_or(GtpStatus::InvalidArgument)?;
    for (side, curve) in sides.iter_mut().zip(given) {
        // SAFETY: the module's contract.
        *side = match unsafe { curve.read(loans) }? {
            WireCurve::Bezier(points) => Curve::bezier(points)?,
            WireCurve::Samples(points) => {
                Curve::fit(points, curve.degree as usize, Spacing::Free)?.curve
            }
            _ => return Err(GtpStatus::InvalidArgument),
        };
    }
    let boundary = if join_tolerance == T::zero() {
        Boundary::new(sides)
    } else {
        Boundary::with_tolerance(sides, join_tolerance)
    };
    boundary?.write(&mut net)?;
    patch.basis = GTP_BASIS_BERNSTEIN;
    Ok(())
}

pub unsafe fn fit<T: Real>(
    samples: *const T,
    samples_len: usize,
    points: *mut T,
    points_len: usize,
    residual: *mut T,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (samples, points, residual) = unsafe {
        (
            loans.list(samples.cast::<[T; 3]>(), triples(samples_len)?)?,
            loans.blank(points.cast(), triples(points_len)?)?,
            loans.result(residual)?,
        )
    };
    let fit = Curve::fit(samples, points.len().saturating_sub(1), Spacing::Free)?;
    points.iter_mut().zip(fit.curve.points()).for_each(|(place, &point)| _ = place.write(point));
    if let Some(residual) = residual {
        residual.write(fit.max_residual);
    }
    Ok(())
}
