//! The cost at each degree and precision, with no peer.

use crate::stopwatch::Stopwatch;
use crate::{Outcome, batch_of_shapes, wave};
use gt_plateau::optimize::Objective;
use gt_plateau::{
    AreaSettings, Basis, Degree, Family, Method, Newton, PatchIn, Real, Shape, Swarm, workspace,
};
use std::hint::black_box;

pub const HEADER: &str =
    "| µs | solve | refill | J | J in a batch | Newton | swarm | least area | area | fold check |";

/// One row of the table, for the wave raised to `degree`.
pub fn row<T: Real>(stopwatch: &mut Stopwatch, degree: usize) -> Outcome<String> {
    let name = format!("{}, degree {degree}", std::any::type_name::<T>());
    let mut patch = PatchIn::from_storage(
        [Degree::new(degree)?; 2],
        vec![[T::zero(); 3]; (degree + 1).pow(2)],
    )?;
    wave::<T>()?.elevate_into(&mut patch)?;
    let room = || {
        vec![T::zero(); workspace::tune(degree, degree).max(workspace::least_area(degree, degree))]
    };
    let (shapes, mut scratch) = (batch_of_shapes::<T>(), room());
    let (shape, mut values) = (Shape::new(shapes[0])?, vec![T::zero(); shapes.len()]);
    let mut factorization = patch.factorize(Method::Dirichlet, Basis::Gt(shape), room())?;
    let mut reduced = patch.reduced_energy(Method::Dirichlet, Family::Gt, room())?;
    patch.fill_in(Method::Dirichlet, Basis::Gt(shape), &mut scratch)?;
    let surface = patch.clone();
    let mut time = |job: &str, work: &mut dyn FnMut() -> bool| {
        assert!(work(), "{name}: {job} failed");
        1e6 * stopwatch.time(&format!("{name}/{job}"), work)
    };
    let times = [
        time("solve", &mut || {
            black_box(&mut patch)
                .fill_in(Method::Dirichlet, Basis::Gt(black_box(shape)), &mut scratch)
                .is_ok()
        }),
        time("refill", &mut || factorization.fill(black_box(&mut patch)).is_ok()),
        time("energy", &mut || black_box(reduced.at(black_box(shape))).is_ok()),
        time("batch", &mut || {
            reduced.values(black_box(&shapes), black_box(&mut values));
            values[0].is_finite()
        }) / shapes.len() as f64,
        time("newton", &mut || {
            black_box(&mut patch)
                .tune_in(Method::Dirichlet, Family::Gt, &mut Newton::default(), &mut scratch)
                .is_ok()
        }),
        time("swarm", &mut || {
            black_box(&mut patch)
                .tune_in(Method::Dirichlet, Family::Gt, &mut Swarm::default(), &mut scratch)
                .is_ok()
        }),
        time("area", &mut || {
            black_box(&mut patch).minimize_area_in(AreaSettings::default(), &mut scratch).is_ok()
        }),
        time("measure", &mut || black_box(black_box(&surface).area()).is_ok()),
        time("fold", &mut || black_box(&surface).fold().is_none()),
    ];
    let three_digits =
        |time: f64| format!("{time:.*}", (2.0 - time.log10().floor()).max(0.0) as usize);
    Ok(format!("| {name} | {} |", times.map(three_digits).join(" | ")))
}
