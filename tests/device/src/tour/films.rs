use super::{Digest, number};
use crate::ordinary::{Job, SHOWN};
use core::fmt::Write;
use core::hint::black_box as opaque;
use gt_plateau::{Film, FilmError, FilmSettings, FilmSolver, Real, Tautness, WireCurve};

pub fn point<T: Real>(point: [f64; 3]) -> [T; 3] {
    point.map(number)
}

pub fn record<T: Real>(digest: &mut Digest, film: &Film<T, &mut [T]>) {
    let report = film.report();
    digest.numbers(&[
        report.area,
        report.error_estimate,
        report.wire_deviation,
        report.rise,
        report.distance_estimate,
    ]);
    digest.count(u64::from(report.steps) + (film.degree() + film.workspace_used()) as u64);
    film.nets().for_each(|net| digest.points(net));
}

fn loose<T: Real>() -> FilmSettings<T> {
    FilmSettings::for_polylines()
        .and_splines()
        .and_samples()
        .and_arcs()
        .tolerance(number(1e-3))
        .join_tolerance(number(1e-4))
}

/// Every kind of curve in one loop, which has a notch.
fn one_loop<T: Real>(digest: &mut Digest, memory: &mut [T]) -> Result<(), FilmError> {
    let [a, b, c, d, e] =
        [[0.0, 0.0, 0.0], [2.1, 0.0, 0.2], [2.0, 1.9, 0.0], [0.1, 2.0, 0.1], [0.7, 1.0, 0.05]]
            .map(point::<T>);
    let (samples, spline) = (
        [c, point([1.3, 2.1, 0.1]), point([0.7, 2.1, 0.1]), d],
        [d, point([0.3, 1.6, 0.1]), point([0.5, 1.2, 0.1]), e],
    );
    let (weights, knots) =
        ([1.0, 0.8, 1.1, 1.0].map(number), [0.0, 0.0, 0.0, 0.4, 1.0, 1.0, 1.0].map(number));
    let (line, arch) = ([a, e], [a, point([1.0, -0.2, 0.3]), b]);
    let wire = [
        WireCurve::Polyline(&line),
        WireCurve::Arc([b, point([2.3, 1.0, 0.1]), c]),
        WireCurve::Bezier(&arch),
        WireCurve::Samples(&samples),
        WireCurve::Nurbs { points: &spline, weights: &weights, knots: &knots, degree: 2 },
    ];
    if let Err(error) = Film::solve(opaque(&wire[1..]), loose(), opaque(&mut *memory)) {
        write!(digest, "{error}").ok();
    }
    let mut solver = FilmSolver::new(opaque(&wire), opaque(loose()), opaque(memory))?;
    while opaque(&mut solver).step()? {}
    write!(digest, "{}", opaque(&solver).explain(opaque(FilmError::Bursts))).ok();
    let film = opaque(solver).finish()?;
    record(digest, &film);
    digest.numbers(&[film.seam_angle(), film.mean_curvature()]);
    film.patches().for_each(|patch| digest.numbers(&[patch.area().unwrap_or_default()]));
    opaque(film.into_workspace());
    Ok(())
}

fn two_loops<T: Real>(digest: &mut Digest, memory: &mut [T]) -> Result<(), FilmError> {
    let ring = |z: f64| WireCurve::Circle {
        center: point([0.1, 0.0, z]),
        normal: point([0.0, 0.1, 1.0]),
        radius: number(1.1),
    };
    let mut film = Film::solve(opaque(&[ring(0.0), ring(0.9)]), loose(), opaque(memory))?;
    opaque(&mut film).move_to(opaque(&[ring(0.0), ring(0.91)]))?;
    record(digest, &film);
    let film = opaque(film);
    let hits = [
        film.nearest(point([0.3, 0.2, 0.4])).map(Some),
        film.ray(point([0.0; 3]), point([1.0, 0.2, 0.4])),
        film.height(number(1.15), number(0.1)),
    ];
    hits.into_iter().flatten().flatten().for_each(|hit| digest.numbers(&hit.point));
    let (mut points, mut normals, mut triangles) =
        ([[T::zero(); 3]; 200], [[T::zero(); 3]; 200], [[0; 3]; 400]);
    digest.refusal(film.mesh_size(opaque(0)));
    digest.refusal(film.write_mesh(
        opaque(2),
        opaque(&mut points),
        opaque(&mut normals),
        opaque(&mut triangles),
    ));
    digest.points(&points);
    digest.points(&normals);
    record(
        digest,
        &Film::solve(opaque(&[ring(0.0)]), loose().pressure(number(1.0)), film.into_workspace())?,
    );
    Ok(())
}

/// A sail with each kind of cable, and a drop of more than a hemisphere.
fn membranes<T: Real>(digest: &mut Digest, memory: &mut [T]) -> Result<(), FilmError> {
    let [a, b, c, d] =
        [[0.0, 0.0, 0.0], [4.0, 0.0, 2.0], [4.0, 4.0, 0.0], [0.0, 4.0, 2.0]].map(point::<T>);
    let (cable, wall) = (|ends, tautness| WireCurve::Cable { ends, tautness }, [d, a]);
    let wire = [
        cable([a, b], Tautness::Tension(number(12.0))),
        cable([c, b], Tautness::Sag(number(0.1))),
        cable([c, d], Tautness::Length(number(4.55))),
        WireCurve::Polyline(&wall),
    ];
    let frames = opaque(FilmSettings::for_simple_frames())
        .and_any_shape()
        .and_loops()
        .tolerance(number(1e-3));
    let sail = Film::solve(
        opaque(&wire),
        opaque(frames).and_cables().prestress(number(2.0)),
        opaque(memory),
    )?;
    record(digest, &sail);
    for cable in opaque(&sail).cables() {
        digest.points(&[
            [cable.tension, cable.length, cable.sag],
            cable.apex,
            cable.pulls[0],
            cable.pulls[1],
        ]);
    }
    let ring = WireCurve::Circle {
        center: point([0.0; 3]),
        normal: point([0.0, 0.0, 1.0]),
        radius: number(1.0),
    };
    let drop = Film::solve(
        opaque(&[ring]),
        loose().volume(number(2.5)).weight(number(0.5)),
        sail.into_workspace(),
    )?;
    record(digest, &drop);
    digest.numbers(&[drop.report().pressure]);
    Ok(())
}

/// The jobs whose cost docs/firmware.md gives, each in 4,096 scalars that hold rubbish.
fn within<T: Real>(digest: &mut Digest, memory: &mut [T]) -> Result<(), FilmError> {
    let memory = memory.get_mut(..4096).unwrap_or_default();
    for (family, seed) in SHOWN {
        let job = Job::<T>::new(family, seed);
        let (wire, settings) = (job.wire(), job.settings().tolerance(number(1e-4)));
        record(digest, &Film::solve_within(opaque(&wire), opaque(settings), opaque(&mut *memory))?);
        let cramped =
            FilmSolver::within(opaque(&wire), settings, memory.get_mut(..500).unwrap_or_default());
        if let Err(error) = cramped.and_then(FilmSolver::finish) {
            write!(digest, "{error}").ok();
        }
    }
    Ok(())
}

pub fn on_wires<T: Real>(digest: &mut Digest, memory: &mut [T]) -> Result<(), FilmError> {
    one_loop(digest, memory)?;
    two_loops(digest, memory)?;
    membranes(digest, memory)?;
    within(digest, memory)
}
