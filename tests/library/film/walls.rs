//! Films on walls, against spheres, cylinders and balances of force.

use crate::film::support::{AnyFilm, Point, ring, square};
use audit::audit;
use gt_plateau::{
    CurveFault, Film, FilmError, FilmSettings, FilmSolver, Real, Tautness, Wall, WallFault, Walls,
    WireCurve,
};
use std::f64::consts::PI;

const ORIGIN: Point = [0.0; 3];
const UP: Point = [0.0, 0.0, 1.0];

/// Each curve is on the wall with its own number, if there is one.
fn solve(
    wire: &[WireCurve<'_, f64>],
    walls: &[Wall<f64>],
    settings: FilmSettings<f64>,
) -> Result<AnyFilm, FilmError> {
    let contacts: Vec<_> = (0..wire.len().min(walls.len())).map(Some).collect();
    Film::solve_on_walls(wire, Walls::new(walls, &contacts), settings, vec![f64::NAN; 1 << 21])
}

fn holding(volume: f64) -> FilmSettings<f64> {
    FilmSettings::default().volume(volume)
}

fn assert_close<T: Real>(found: T, exact: f64, tolerance: f64) {
    assert!((found.widen() / exact - 1.0).abs() <= tolerance, "{found:?} is not {exact}");
}

fn assert_area<T: Real>(film: &AnyFilm<T>, exact: f64, tolerance: f64) {
    assert!(film.report().converged, "{:?}", film.report());
    assert_close(film.report().area, exact, tolerance);
    assert_close(audit(film).area(), exact, tolerance);
}

/// The area, the volume and the radius of the foot of a cap of the unit sphere.
fn cap(degrees: f64) -> [f64; 3] {
    let height = 1.0 - degrees.to_radians().cos();
    [2.0 * PI * height, PI * height * height * (3.0 - height) / 3.0, degrees.to_radians().sin()]
}

#[test]
fn a_drop_is_a_cap_at_any_angle_from_half_or_twice_its_size() {
    for (degrees, scale) in
        [10.0, 45.0, 90.0, 130.0, 165.0].into_iter().flat_map(|own| [(own, 0.5), (own, 2.0)])
    {
        let ([area, volume, foot], floor) = (cap(degrees), Wall::plane(ORIGIN, UP).angle(degrees));
        let film = solve(&[ring(0.0, scale * foot)], &[floor], holding(volume)).unwrap();
        let wall = film.walls().next().unwrap();
        assert_area(&film, area, 1e-6);
        assert_close(film.report().pressure, 2.0, 1e-4);
        assert_close(wall.wetted_area.unwrap(), PI * foot * foot, 1e-4);
        assert_close(wall.contact_length, 2.0 * PI * foot, 1e-4);
        assert!(wall.force.iter().all(|part| part.abs() < 1e-4 * wall.contact_length));
    }
}

fn in_64_kb<T: Real>() {
    for degrees in [10.0, 60.0, 120.0, 150.0] {
        let ([area, volume, _], [center, normal]) =
            (cap(degrees), [ORIGIN, UP].map(|own| own.map(T::of)));
        let (guess, floor) = (
            [WireCurve::Circle { center, normal, radius: T::one() }],
            [Wall::plane(center, normal).angle(T::of(degrees))],
        );
        let settings = FilmSettings::default().volume(T::of(volume)).tolerance(T::of(1e-3));
        let workspace = vec![T::nan(); 65_536 / size_of::<T>()];
        let solver = FilmSolver::on_walls_within(
            &guess,
            Walls::new(&floor, &[Some(0)]),
            settings,
            workspace,
        );
        assert_area(&solver.unwrap().finish().unwrap(), area, 1e-3);
    }
}

#[test]
fn a_drop_is_within_a_thousandth_in_64_kb_in_either_precision() {
    in_64_kb::<f32>();
    in_64_kb::<f64>();
}

#[test]
fn a_drop_stays_where_it_was_put_on_a_tilted_wall_far_from_the_origin() {
    let (center, normal, [area, volume, _]) = ([100.0, -30.0, 7.0], [1.0, 2.0, 2.0], cap(90.0));
    let guess = [WireCurve::Circle { center, normal, radius: 3.0 }];
    let film = solve(&guess, &[Wall::plane(center, normal)], holding(volume)).unwrap();
    assert_area(&film, area, 1e-6);
    assert_close(film.nearest(center).unwrap().distance, 1.0, 1e-3);
}

/// The walls' pull bears the weight of the column, however high that is (Jurin's law).
#[test]
fn a_meniscus_climbs_a_thousand_radii() {
    let tube = Wall::cylinder(ORIGIN, UP, 1.0).inside().angle(30.0);
    let film = solve(&[ring(0.0, 1.0)], &[tube], FilmSettings::default().weight(1e-3)).unwrap();
    assert!(film.report().converged && film.walls().all(|wall| wall.wetted_area.is_none()));
    assert_close(film.report().volume.unwrap(), 2e3 * PI * 30_f64.to_radians().cos(), 1e-6);
}

/// It is stable above a volume of 1/π (Vogel, 1987).
#[test]
fn a_column_stands_just_until_it_is_too_thin() {
    let plates = [Wall::plane(ORIGIN, UP), Wall::plane(UP, [0.0, 0.0, -1.0])];
    let column =
        |volume: f64| solve(&[ring(0.0, 0.5), ring(1.0, 0.5)], &plates, holding(volume / PI));
    assert_area(&column(1.03).unwrap(), 2.0 * 1.03_f64.sqrt(), 1e-6);
    assert!(matches!(column(0.97), Err(FilmError::TooFarApart { .. })));
}

/// Its area is from shooting on the Young–Laplace equation.
#[test]
fn a_bridge_that_is_all_but_a_ball_is_found_from_a_thin_guess() {
    let plates =
        [Wall::plane(ORIGIN, UP), Wall::plane(UP, [0.0, 0.0, -1.0])].map(|wall| wall.angle(165.0));
    let film = solve(&[ring(0.0, 0.05), ring(1.0, 0.05)], &plates, holding(0.534326784));
    assert_area(&film.unwrap(), 3.11132038, 1e-6);
}

/// A bridge rests between planes only if they repel it by more than the angle of their wedge, here 11°.
#[test]
fn a_bridge_that_wets_a_wedge_runs_into_it() {
    let bridge = |degrees: f64| {
        let plates = [Wall::plane(ORIGIN, UP), Wall::plane(UP, [0.2, 0.0, -1.0])]
            .map(|wall| wall.angle(degrees));
        solve(&[ring(0.0, 1.0), ring(1.0, 1.0)], &plates, holding(2.0))
    };
    assert!(matches!(bridge(80.0), Err(FilmError::RunsOff { .. })));
    // It is a ball less two caps.
    let ([area, volume, _], film) = (cap(60.0), bridge(120.0).unwrap());
    let radius = (2.0 / (4.0 * PI / 3.0 - 2.0 * volume)).cbrt();
    assert_area(&film, radius * radius * (4.0 * PI - 2.0 * area), 1e-6);
}

/// In a square tube that is at 45° (Concus and Finn, 1969). Short of it, the meniscus is part of a sphere.
#[test]
fn a_corner_wicks_just_past_its_limit() {
    let corners =
        [[1.0, -1.0, 0.0], [1.0, 1.0, 0.0], [-1.0, 1.0, 0.0], [-1.0, -1.0, 0.0], [1.0, -1.0, 0.0]];
    let sides: Vec<_> = corners.windows(2).map(WireCurve::Polyline).collect();
    let tube = |degrees: f64| {
        let wall = |side: &[Point]| {
            Wall::plane(side[0], [0, 1, 2].map(|c| -side[0][c] - side[1][c])).angle(degrees)
        };
        solve(&sides, &corners.windows(2).map(wall).collect::<Vec<_>>(), holding(0.0))
    };
    let radius = 1.0 / 50_f64.to_radians().cos();
    let [side, corner] = [1.0, 2.0].map(|square| (radius * radius - square).sqrt());
    let area = 8.0 * radius * side.recip().asin()
        - 4.0 * radius * radius * (radius * corner).recip().atan();
    assert_area(&tube(50.0).unwrap(), area, 1e-6);
    assert!(matches!(tube(44.0), Err(FilmError::Wicks { .. })));
}

#[test]
fn a_mirror_gives_half_a_sail_and_half_a_cushion() {
    let [a, b, c, d] = [ORIGIN, [4.0, 0.0, 2.0], [4.0, 4.0, 0.0], [0.0, 4.0, 2.0]];
    let (cable, settings) = (
        |ends| WireCurve::Cable { ends, tautness: Tautness::Sag(0.1) },
        FilmSettings::default().and_cables(),
    );
    let whole =
        Film::solve(&[[a, b], [b, c], [c, d], [d, a]].map(cable), settings, vec![0.0; 1 << 20])
            .unwrap();
    let half = solve(
        &[WireCurve::Polyline(&[c, a]), cable([a, b]), cable([b, c])],
        &[Wall::plane(a, [1.0, -1.0, 0.0])],
        settings,
    );
    assert_area(&half.unwrap(), whole.report().area / 2.0, 2e-6);

    let [from, through, to] = [[0.0, -1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    let wire = [WireCurve::Polyline(&[to, from]), WireCurve::Arc([from, through, to])];
    let cushion =
        solve(&wire, &[Wall::plane(ORIGIN, through)], FilmSettings::default().pressure(1.0));
    assert_area(&cushion.unwrap(), 2.0 * cap(30.0)[0], 1e-6);
}

#[test]
fn a_wall_that_is_not_touched_changes_nothing_until_it_is_in_the_way() {
    let wire = [ring(-0.5, 1.0), ring(0.5, 1.0)];
    for settings in
        [FilmSettings::default(), FilmSettings::default().pressure(0.2), holding(2.5).weight(0.5)]
    {
        let beside = |radius: f64| {
            Film::solve_on_walls(
                &wire,
                Walls::new(&[Wall::sphere(ORIGIN, radius)], &[]),
                settings,
                vec![0.0; 1 << 20],
            )
        };
        let alone = Film::solve(&wire, settings, vec![0.0; 1 << 20]).unwrap();
        assert_eq!(beside(0.5).unwrap().report().area, alone.report().area);
        assert!(matches!(beside(0.95), Err(FilmError::ThroughWall { wall: 0, .. })));
    }
}

/// The first guess is a chord, from which each contact line swings far about its fixed ends.
#[test]
fn half_a_bent_frame_has_half_its_area_under_any_pressure() {
    for (phase, pressure) in [(0.0, 0.0), (1.0, 0.0), (2.0, 0.6), (3.0, -0.6), (4.0, 0.6)] {
        let corner = |k: u8| {
            let (sine, cosine) = (PI * f64::from(k) / 4.0).sin_cos();
            [if k == 4 { 0.0 } else { sine }, cosine, 0.7 * (2.3 * f64::from(k) + phase).sin()]
        };
        let half = [0, 1, 2, 3, 4].map(corner);
        let (other, chord) = (half.map(|[x, y, z]| [-x, y, z]), [half[4], half[0]]);
        let (frame, settings) =
            (WireCurve::Polyline(&half), FilmSettings::default().pressure(pressure));
        let whole =
            Film::solve(&[frame, WireCurve::Polyline(&other)], settings, vec![0.0; 1 << 21])
                .unwrap();
        let film = solve(
            &[WireCurve::Polyline(&chord), frame],
            &[Wall::plane(ORIGIN, [1.0, 0.0, 0.0])],
            settings,
        );
        assert_area(&film.unwrap(), whole.report().area / 2.0, 2e-6);
    }
}

/// The film turns over at the pad's corners.
#[test]
fn a_joint_under_a_square_pad_converges() {
    let pad = square(0.5).map(|[x, y, _]| [x, y, 0.4]);
    let film = solve(
        &[ring(0.0, 0.8), WireCurve::Polyline(&pad)],
        &[Wall::plane(ORIGIN, UP)],
        holding(0.6),
    )
    .unwrap();
    // With its image in the floor, it is the joint between two pads.
    let image = pad.map(|[x, y, z]| [x, y, -z]);
    let whole = Film::solve(
        &[WireCurve::Polyline(&pad), WireCurve::Polyline(&image)],
        holding(1.2),
        vec![0.0; 1 << 22],
    );
    assert_area(&film, whole.unwrap().report().area / 2.0, 2e-6);
}

#[test]
fn each_refusal_has_its_cause() {
    let (guess, floor) = ([ring(0.0, 1.0)], Wall::plane(ORIGIN, UP));
    let refusal = |walls: &[Wall<f64>], settings| solve(&guess, walls, settings).err().unwrap();
    for (wall, fault) in [
        (floor.angle(-1.0), WallFault::Angle),
        (floor.angle(f64::NAN), WallFault::Angle),
        (Wall::sphere(ORIGIN, 0.0), WallFault::NoShape),
        (Wall::plane([f64::INFINITY; 3], UP), WallFault::NotFinite),
    ] {
        assert_eq!(refusal(&[wall], holding(1.0)), FilmError::BadWall { wall: 0, fault });
    }
    assert_eq!(
        refusal(&[Wall::plane(ORIGIN, [0.02, 0.0, 1.0])], holding(1.0).weight(1.0)),
        FilmError::RunsOff { wall: 0 }
    );
    assert_eq!(refusal(&[floor], holding(5.0).weight(-1.0)), FilmError::Falls);
    assert_eq!(refusal(&[floor], FilmSettings::default().pressure(1.0)), FilmError::NeedsVolume);
    let rod = Wall::cylinder([0.0, 0.13, 0.5], [1.0, 0.0, 0.0], 0.01);
    assert!(matches!(refusal(&[floor, rod], holding(2.0)), FilmError::ThroughWall { wall: 1, .. }));
    let unknown = Film::solve_on_walls(&guess, Walls::new(&[floor], &[Some(1)]), holding(1.0), []);
    assert_eq!(
        unknown.err(),
        Some(FilmError::BadCurve { curve: 0, fault: CurveFault::UnknownWall })
    );

    let mut film = solve(&guess, &[floor], holding(1.0)).unwrap();
    let before = film.report();
    assert!(
        matches!(film.move_to(&guess), Err(FilmError::InvalidSetting(_)))
            && film.report() == before
    );
}
