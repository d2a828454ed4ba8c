//! This crate beside nalgebra with argmin, and beside Surface Evolver.
//!
//!     RUSTFLAGS="-C target-cpu=native" cargo bench --bench peers
//!
//! It ends with `ratio NAME VALUE` lines: the peer's time over ours.

mod evolver;
mod films;
mod membranes;
mod peer;
mod scaling;
mod stopwatch;
mod tables;
mod walls;

use gt_plateau::optimize::Objective;
use gt_plateau::{AreaSettings, Basis, Error, Family, Method, Newton, Patch, Real, Shape, Swarm};
use nalgebra::Vector4;
use peer::Peer;
use std::hint::black_box;
use stopwatch::Stopwatch;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// A name, the peer's seconds and ours.
type Race = (&'static str, f64, f64);

/// From an independent NumPy computation.
const LEAST_ENERGY: f64 = 37.4395611966;
/// From Surface Evolver with elements of order 4.
const LEAST_AREA: f64 = 37.999849;

fn wave<T: Real>() -> Outcome<Patch<T, 3, 3>> {
    let file: serde_json::Value = serde_json::from_str(include_str!("../../examples/wave.json"))?;
    let rows: [[Option<[f64; 3]>; 4]; 4] = serde_json::from_value(file["net"].clone())?;
    Ok(Patch::from_fn(|i, j| rows[i][j].unwrap_or_default().map(T::of))?)
}

fn batch_of_shapes<T: Real>() -> Vec<[T; 4]> {
    (0..64)
        .map(|k| {
            [5, 11, 23, 41].map(|step| T::of(0.5 + f64::from((k + 1) * step % 64) * 3.0 / 64.0))
        })
        .collect()
}

fn assert_within(found: f64, expected: f64, relative: f64) {
    assert!(
        (found / expected - 1.0).abs() <= relative,
        "{found} is not within {relative:e} of {expected}"
    );
}

fn kernels(stopwatch: &mut Stopwatch) -> Outcome<[Race; 3]> {
    let (mut patch, shapes) = (wave::<f64>()?, batch_of_shapes::<f64>());
    let (peer, mut reduced) =
        (Peer::new(patch.points()), patch.reduced_energy(Method::Dirichlet, Family::Gt, [])?);
    let mut values = vec![0.0; shapes.len()];
    reduced.values(&shapes, &mut values);
    for (&shape, &value) in shapes.iter().zip(&values) {
        patch.fill(Method::Dirichlet, Basis::Gt(Shape::new(shape)?))?;
        let theirs =
            peer.solve(&shape.into()).zip(peer.energy(&shape.into())).ok_or("the peer failed")?;
        assert!((0..12).all(|k| {
            (theirs.0[(k / 3, k % 3)] - patch.points()[[5, 6, 9, 10][k / 3]][k % 3]).abs() < 1e-9
        }));
        assert_within(value, theirs.1, 1e-11);
        assert_within(reduced.at(Shape::new(shape)?)?, theirs.1, 1e-11);
    }
    let (shape, vector, count) =
        (Shape::new(shapes[0])?, Vector4::from(shapes[0]), shapes.len() as f64);
    Ok([
        (
            "solve",
            stopwatch.time("solve/peer", || black_box(&peer).solve(black_box(&vector))),
            stopwatch.time("solve/ours", || {
                black_box(&mut patch).fill(Method::Dirichlet, Basis::Gt(*black_box(&shape)))
            }),
        ),
        (
            "energy",
            stopwatch.time("energy/peer", || black_box(&peer).energy(black_box(&vector))),
            stopwatch.time("energy/ours", || black_box(&mut reduced).at(*black_box(&shape))),
        ),
        (
            "energy-lanes",
            stopwatch.time("energy-lanes/peer", || {
                let pairs = black_box(&mut values).iter_mut().zip(black_box(&shapes));
                pairs.for_each(|(value, &shape)| {
                    *value = peer.energy(&shape.into()).unwrap_or(f64::NAN)
                });
            }) / count,
            stopwatch.time("energy-lanes/ours", || {
                reduced.values(black_box(&shapes), black_box(&mut values))
            }) / count,
        ),
    ])
}

fn searches(stopwatch: &mut Stopwatch) -> Outcome<[Race; 3]> {
    let patch = wave::<f64>()?;
    let (peer, enough) = (Peer::new(patch.points()), LEAST_ENERGY * (1.0 + 1e-9));
    let swarm =
        || { *black_box(&patch) }.tune(Method::Dirichlet, Family::Gt, &mut Swarm::default());
    let newton =
        || { *black_box(&patch) }.tune(Method::Dirichlet, Family::Gt, &mut Newton::default());
    // With some seeds argmin's swarm sticks to a face of the box.
    let seed = (0..20)
        .find(|&seed| peer.swarm(seed, 0.0).is_ok_and(|least| least <= enough))
        .ok_or("no seed converges")?;
    for least in
        [peer.swarm(seed, 0.0)?, peer.swarm(seed, enough)?, swarm()?.energy, newton()?.energy]
    {
        assert_within(least, LEAST_ENERGY, 1e-9);
    }
    let whole = stopwatch.time("swarm/peer", || black_box(&peer).swarm(seed, 0.0));
    let (our_swarm, our_newton) =
        (stopwatch.time("swarm/ours", swarm), stopwatch.time("newton/ours", newton));
    let stopped =
        stopwatch.time("newton/peer stopped at 1e-9", || black_box(&peer).swarm(seed, enough));
    Ok([
        ("swarm", whole, our_swarm),
        ("newton", whole, our_newton),
        ("newton-same-accuracy", stopped, our_newton),
    ])
}

fn area(stopwatch: &mut Stopwatch) -> Outcome<Option<Race>> {
    let patch = wave::<f64>()?;
    let solve = || -> Result<Patch<f64, 6, 6>, Error> {
        let mut film = black_box(&patch).elevate()?;
        film.minimize_area(AreaSettings::default().tolerance(1e-5)).map(|_| film)
    };
    assert_within(solve()?.area()?, LEAST_AREA, 1e-5);
    let ours = stopwatch.time("area/ours", solve);
    Ok(evolver::least_area(patch.points())?.map(|(theirs, area)| {
        assert_within(area, LEAST_AREA, 1e-5);
        ("area", theirs, ours)
    }))
}

fn main() -> Outcome<()> {
    let mut stopwatch = Stopwatch::new();
    let mut table = vec![scaling::HEADER.to_owned()];
    for degree in [3, 5, 7, 10] {
        table.extend([
            scaling::row::<f64>(&mut stopwatch, degree)?,
            scaling::row::<f32>(&mut stopwatch, degree)?,
        ]);
    }
    let mut races = [kernels(&mut stopwatch)?, searches(&mut stopwatch)?].concat();
    let area = area(&mut stopwatch)?;
    races.extend(area);
    races.extend(tables::races(&mut stopwatch)?);
    races.extend(films::races(&mut stopwatch)?);
    races.extend(membranes::races(&mut stopwatch)?);
    races.push(walls::race(&mut stopwatch)?);
    races.retain(|(_, theirs, ours)| (theirs / ours).is_finite());

    println!("\n{}\n", table.join("\n"));
    for (name, theirs, ours) in &races {
        println!("{name:<21} peer {:>12.1} ns   ours {:>10.1} ns", theirs * 1e9, ours * 1e9);
    }
    if cfg!(all(target_arch = "x86_64", not(target_feature = "avx"))) {
        println!(
            "\nThis is a baseline x86-64 build. For this processor's, set RUSTFLAGS=\"-C target-cpu=native\"."
        );
    }
    if area.is_none() {
        println!(
            "\nSurface Evolver is not installed, so there is no area ratio. Debian has it as evolver-nox."
        );
    }
    println!();
    races.iter().for_each(|(name, theirs, ours)| println!("ratio {name} {:.1}", theirs / ours));
    Ok(())
}
