use super::{Digest, number};
use core::hint::black_box as opaque;
use gt_plateau::{Boundary, Curve, Error, Patch, Real, Spacing};

pub fn curves<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let points = [[0.0, 0.1], [1.1, 1.9], [2.3, 2.2], [3.1, 1.4], [3.7, 0.9], [4.2, 0.0]]
        .map(|point| point.map(number));
    let (arch, t) =
        (opaque(Curve::<T, 2>::gt(opaque(&points), [number(0.6), number(3.3)])?), number(0.37));
    digest.points(&arch.derivatives(t)?);
    digest.points(&[
        arch.evaluate(t)?,
        arch.shape().unwrap_or_default(),
        [arch.signed_curvature(t)?; 2],
    ]);
    let given = [0.0, 0.2, 0.5, 0.7, 0.9, 1.0].map(number);
    for spacing in [Spacing::Free, Spacing::Even, Spacing::Given(&given)] {
        let fit = Curve::fit(opaque(&points), opaque(3), opaque(spacing))?;
        digest.points(opaque(&fit.curve).points());
        digest.numbers(&[fit.max_residual, fit.rms_residual]);
        digest.count(fit.curve.degree() as u64);
    }
    Ok(())
}

fn side<T: Real, const L: usize>(points: [[f64; 3]; L]) -> Result<Curve<T, 3>, Error> {
    Curve::bezier(opaque(&points.map(|point| point.map(number))))
}

pub fn boundaries<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let sides = [
        side::<T, 2>([[0.0, 0.0, 0.0], [2.1, 0.0, 0.0]])?,
        side([[0.0, 1.9, 0.0], [0.0, 1e-6, 0.0]])?,
        side([[0.0, 1.9, 0.0], [1.5, 1.4, 1.1], [2.1, 0.0, 0.0]])?,
    ];
    digest.numbers(&[opaque(&sides[2]).curvature(number(0.4))?]);
    digest.refusal(Boundary::with_tolerance(opaque(&sides), number(1e-9)));
    let boundary = opaque(Boundary::new(opaque(&sides))?);
    digest.count(boundary.degree()[0] as u64);
    let placements = Boundary::in_order(opaque(&[sides[0], sides[2], sides[1]]), number(1e-5))?
        .placements(opaque([2, 2]))?;
    digest.count(placements.iter().flatten().filter(|side| side.is_reversed).count() as u64);
    let mut sail = Patch::<T, 3, 3>::from_boundary(&boundary)?;
    digest.points(sail.points());
    boundary.write(opaque(&mut sail))?;
    digest.numbers(&opaque(&sail).normal(number(0.0), number(0.0))?);
    Ok(())
}
