use super::{Digest, number, patch, shape};
use core::hint::black_box as opaque;
use gt_plateau::optimize::{
    Bounds, Derivatives, Function, Minimum, Objective, Optimizer, Particle, Polished, Smooth,
    SwarmSettings, Topology,
};
use gt_plateau::rand_core::SeedableRng;
use gt_plateau::{Error, Family, Method, Newton, Real, Swarm, Tuned, heapless, workspace};

fn record_tuned<T: Real>(digest: &mut Digest, tuned: Tuned<T>, points: &[[T; 3]]) {
    digest.numbers(&tuned.shape.parameters());
    digest.numbers(&[tuned.energy]);
    digest.count(tuned.evaluations);
    digest.points(points);
}

fn record_minimum<T: Real>(digest: &mut Digest, minimum: Minimum<T, 2>) {
    digest.numbers(&[minimum.point[0], minimum.point[1], minimum.value]);
    digest.count(minimum.evaluations);
}

pub fn paper_swarm<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (mut bicubic, mut swarm) =
        (patch::<T, 3, 3>()?, Swarm::new(opaque(SwarmSettings::default()), opaque(7)));
    record_tuned(
        digest,
        bicubic.tune(Method::Dirichlet, Family::Gt, &mut swarm)?,
        bicubic.points(),
    );
    Ok(())
}

pub fn tuning<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let mut bicubic = patch::<T, 3, 3>()?;
    for (method, family) in [
        (Method::Dirichlet, Family::Gt),
        (Method::Dirichlet, Family::TbCoons),
        (Method::Bending, Family::Gt),
        (Method::Harmonic, Family::Gt),
    ] {
        let tuned = opaque(&mut bicubic).tune(
            opaque(method),
            opaque(family),
            opaque(&mut Newton::default()),
        )?;
        record_tuned(digest, tuned, bicubic.points());
    }
    Ok(())
}

pub fn objective<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (mut bicubic, mut scratch) = (patch::<T, 3, 3>()?, [T::zero(); workspace::tune(3, 3)]);
    let shapes =
        [0.5, 1.1, 1.9, 2.3, 2.9, 3.5].map(|first| [first, 1.3, 4.0 - first, 2.1].map(number));
    for method in [Method::Dirichlet, Method::QuasiHarmonic] {
        let mut energy =
            bicubic.reduced_energy(opaque(method), opaque(Family::Gt), opaque(&mut scratch[..]))?;
        let (energy, mut values) = (opaque(&mut energy), [T::zero(); 6]);
        energy.values(opaque(&shapes), opaque(&mut values));
        let at = energy.derivatives(&shapes[1]).ok_or(Error::NoFiniteValue)?;
        digest.numbers(&values);
        digest.numbers(&[
            energy.at(shape()?)?,
            energy.value(&shapes[2]).ok_or(Error::NoFiniteValue)?,
        ]);
        digest.points(&[at.gradient, energy.bounds().lower(), energy.bounds().upper()]);
        digest.points(&at.hessian);
    }
    let swarm = Swarm::with_storage(
        opaque(SwarmSettings::default().iterations(3)),
        opaque(0),
        [Particle::IDLE; 6],
    );
    let mut polished = Polished::new(swarm, opaque(Newton::default()));
    let tuned = bicubic.tune_in(
        opaque(Method::Coons),
        Family::Gt,
        &mut polished,
        opaque(&mut scratch[..]),
    )?;
    record_tuned(digest, tuned, bicubic.points());
    Ok(())
}

/// x⁴ + xy + y², which has two minima.
struct Valleys<T>(Bounds<T, 2>);

impl<T: Real> Objective<T, 2> for Valleys<T> {
    fn bounds(&self) -> Bounds<T, 2> {
        self.0
    }

    fn value(&mut self, &[x, y]: &[T; 2]) -> Option<T> {
        opaque(Some(x * x * x * x + x * y + y * y))
    }
}

impl<T: Real> Smooth<T, 2> for Valleys<T> {
    fn derivatives(&mut self, &[x, y]: &[T; 2]) -> Option<Derivatives<T, 2>> {
        let gradient = [T::of(4.0) * x * x * x + y, x + y + y];
        let hessian = [[T::of(12.0) * x * x, T::one()], [T::one(), T::of(2.0)]];
        opaque(Some(Derivatives::new(self.value(&[x, y])?, gradient, hessian)))
    }
}

pub fn searches<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let bounds = Bounds::new([number(-2.0); 2], [number(1.5); 2])?;
    let (mut valleys, starts) = (Valleys(bounds), [[number(0.3); 2]]);
    digest.count(bounds.contains(&starts[0]).into());
    let newton = Newton::default().iterations(opaque(20)).tolerance(number(1e-6)).within(bounds);
    record_minimum(digest, opaque(newton).minimize(&mut valleys)?);
    record_minimum(digest, opaque(newton.starting_at(starts[0])).minimize(&mut valleys)?);

    let settings = SwarmSettings::default()
        .iterations(opaque(30))
        .inertia(number(0.6))
        .accelerations(number(1.4), number(1.6))
        .topology(opaque(Topology::Ring))
        .tolerance(number(1e-4))
        .within(bounds)
        .starting_at(opaque(&starts));
    let (mut particles, mut history) = ([Particle::IDLE; 9], heapless::Vec::<T, 31>::new());
    let generator = gt_plateau::rand_xorshift::XorShiftRng::seed_from_u64(opaque(3));
    let mut swarm = Swarm::with_generator(opaque(settings), generator, opaque(&mut particles[..]));
    let mut function = Function::new(bounds, |point: &[T; 2]| valleys.value(point));
    record_minimum(digest, opaque(&mut swarm).run(&mut function)?);
    record_minimum(
        digest,
        opaque(&mut swarm).run_with_history(&mut function, opaque(history.as_mut_view()))?,
    );
    digest.numbers(&history);
    swarm.restart();
    while opaque(&mut swarm).step(&mut function)? {}
    record_minimum(digest, swarm.best()?);
    Ok(())
}
