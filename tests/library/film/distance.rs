//! The distance estimate, against exact surfaces.

use super::support::*;
use crate::support::*;
use audit::diagonal;
use gt_plateau::WireCurve::Bezier;
use gt_plateau::*;

/// `miss` is a point's distance from the true film.
fn assert_estimate<T: Real>(film: &AnyFilm<T>, miss: &dyn Fn(Point) -> f64) -> f64 {
    let points = film.patches().flat_map(|patch| patch.grid(12, 12).unwrap().collect::<Vec<_>>());
    let furthest = worst(points.map(|vertex| miss(vertex.point.map(T::widen))));
    assert!(film.report().converged);
    assert_below(furthest, film.report().distance_estimate.widen());
    film.report().distance_estimate.widen()
}

fn check_smooth_wires<T: Real>(tolerance: f64) {
    let settings = FilmSettings::default().tolerance(T::of(tolerance));
    // The catenoid r = cosh z. The last is within 2% of its limit.
    for [low, high] in [[-0.3, 0.3], [0.2, 2.5], [-0.6, 1.2], [-1.0, 1.0_f64]] {
        let film = try_film(&[low, high].map(|z| ring_in(z, z.cosh())), settings).unwrap();
        let estimate = assert_estimate(&film, &|[x, y, z]| (x.hypot(y) / z.cosh() - 1.0).abs());
        assert_below(estimate, tolerance.sqrt() * 8_f64.sqrt() * high.cosh());
    }
    for pressure in [0.0, 0.5, 1.5, 1.95_f64] {
        let film = try_film(&[ring_in(0.0, 1.0)], settings.pressure(T::of(pressure))).unwrap();
        let depth = (4.0 - pressure * pressure).sqrt();
        // From the sphere of radius 2 / pressure, to first order.
        let miss =
            |point: Point| (pressure * (squared(point) - 1.0) + 2.0 * depth * point[2]).abs() / 4.0;
        assert_below(assert_estimate(&film, &miss), tolerance.sqrt() * 8_f64.sqrt());
    }
}

#[test]
fn on_smooth_wires_it_is_above_the_distance_and_below_the_root_of_the_tolerance() {
    [1e-2, 1e-4, 1e-6, 1e-9].into_iter().for_each(check_smooth_wires::<f64>);
    [1e-2, 1e-4].into_iter().for_each(check_smooth_wires::<f32>);
}

#[test]
fn it_holds_on_ennepers_surface() {
    let enneper = |[u, v]: [f64; 2]| {
        [u - u * u * u / 3.0 + u * v * v, v * v * v / 3.0 - v - v * u * u, u * u - v * v]
    };
    let net = |i: usize, j: usize| enneper([i, j].map(|k| (k as f64 - 1.5) * 0.4));
    let row =
        |i: usize| Curve::fit(&[0, 1, 2, 3].map(|j| net(i, j)), 3, Spacing::Even).unwrap().curve;
    let column = |j: usize| {
        Curve::fit(&[0, 1, 2, 3].map(|i| row(i).points()[j]), 3, Spacing::Even).unwrap().curve
    };
    let exact = patch(3, 3, |i, j| column(j).points()[i]);
    let sides: Polygons =
        [row(0), row(3), column(0), column(3)].iter().map(|side| side.points().to_vec()).collect();
    for tolerance in [1e-2, 1e-5, 1e-8] {
        let film =
            try_film(&beziers(&sides), FilmSettings::default().tolerance(tolerance)).unwrap();
        assert_estimate(&film, &|point| exact.nearest(point).unwrap().distance);
    }
}

#[test]
fn it_holds_at_notches_and_after_moves() {
    for name in ["raised-l", "cube-hexagon", "tent"] {
        let wire = reference(name).0;
        let bent = |k: f64| moved(&wire, |[x, y, z]| [x, y, z * (1.0 + 0.003 * k)]);
        let (first, last) = (bent(0.0), bent(4.0));
        let tight = try_film(&beziers(&last), FilmSettings::default().tolerance(1e-8)).unwrap();
        let size = diagonal(wire.iter().flatten().copied());
        for tolerance in [1e-2, 1e-5] {
            let settings = FilmSettings::default().tolerance(tolerance);
            let mut moving =
                try_film(&first.iter().map(|side| Bezier(side)).collect::<Vec<_>>(), settings)
                    .unwrap();
            (1..=4).for_each(|k| moving.move_to(&beziers(&bent(k.into()))).unwrap());
            for film in [moving, try_film(&beziers(&last), settings).unwrap()] {
                assert_below(
                    assert_estimate(&film, &|point| tight.nearest(point).unwrap().distance),
                    0.2 * size,
                );
            }
        }
    }
}

fn check_asked_distance<T: Real>(distance: f64) {
    let settings = FilmSettings::default().distance(T::of(distance));
    let within = |wire: &[WireCurve<'_, T>], settings| {
        Film::solve_within(wire, settings, vec![T::zero(); 1 << 18])
    };
    let rings = [-0.6, 0.9_f64].map(|z| ring_in(z, z.cosh()));
    for film in [try_film(&rings, settings), within(&rings, settings)] {
        let miss = |[x, y, z]: Point| (x.hypot(y) / z.cosh() - 1.0).abs();
        assert_below(assert_estimate(&film.unwrap(), &miss), distance);
    }
    // This volume is the half of the unit ball.
    let settings = settings.volume(T::of(2.0 * std::f64::consts::FRAC_PI_3));
    let floor = [Wall::plane([T::zero(); 3], [0.0, 0.0, 1.0].map(T::of))];
    let wire = [ring_in(0.0, 1.0)];
    let on_a_floor = Film::solve_on_walls(
        &wire,
        Walls::new(&floor, &[Some(0)]),
        settings,
        vec![T::zero(); 22 << 20],
    );
    for film in [try_film(&wire, settings), within(&wire, settings), on_a_floor] {
        let miss = |point: Point| (squared(point).sqrt() - 1.0).abs();
        assert_below(assert_estimate(&film.unwrap(), &miss), distance);
    }
}

#[test]
fn a_distance_that_is_asked_for_is_met_on_exact_surfaces() {
    [1e-1, 1e-3, 1e-5].into_iter().for_each(check_asked_distance::<f64>);
    [1e-2, 1e-3].into_iter().for_each(check_asked_distance::<f32>);
}

#[test]
fn a_distance_is_met_on_every_family_and_after_a_move() {
    for family in crate::ordinary::FAMILIES {
        let job = crate::ordinary::Job::<f32>::new(family, 0);
        let mut film = try_film(&job.wire(), job.settings().distance(5e-4)).unwrap();
        assert!(film.report().converged && film.report().distance_estimate <= 5e-4, "{family:?}");
        film.move_to(&job.stretched(1.004).wire()).unwrap();
        assert!(film.report().converged && film.report().distance_estimate <= 5e-4, "{family:?}");
    }
}

#[test]
fn a_distance_takes_the_place_of_the_default_tolerance_and_of_no_other() {
    let wire = reference("cube-hexagon").0;
    let report = |settings| try_film(&beziers(&wire), settings).map(|film| film.report());
    let settings = FilmSettings::default();
    assert!(report(settings.distance(0.1)).unwrap().error_estimate > 1e-6);
    assert!(report(settings.distance(0.1).tolerance(1e-6)).unwrap().error_estimate <= 1e-6);
    assert!(report(settings.tolerance(1e-7).distance(0.1)).unwrap().error_estimate <= 1e-7);
    for distance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(
            report(settings.distance(distance)),
            Err(FilmError::InvalidSetting(Setting::Distance))
        );
    }
    let cramped =
        Film::solve_within(&beziers(&wire), settings.distance(1e-6), [0.0; 2000]).unwrap().report();
    assert!(cramped.cut_short && cramped.shortfall == Some(Shortfall::Distance));
}
