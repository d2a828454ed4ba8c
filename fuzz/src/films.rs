//! Any wire gives an error whose cause is true, or a film that spans it without a fold.

use crate::draw::{Number, Placing, Scalar};
use crate::refusals::Facts;
use crate::walls;
use arbitrary::Arbitrary;
use audit::{Audit, audit, between, diagonal};
use gt_plateau::{Curve, Film, FilmSettings, Tautness, WireCurve};
use std::f64::consts::TAU;

/// Past this the solve is refused for want of memory, which keeps a case short.
const SCALARS: usize = 60_000;

#[derive(Arbitrary, Debug)]
enum Stretch {
    Line,
    Bezier(Vec<[i8; 3]>),
    Arc([i8; 3]),
    Samples([[i8; 3]; 2]),
    Nurbs { inner: [[i8; 3]; 2], weights: [Number; 4], knot: Number },
    Cable { kind: u8, value: Number },
}

#[derive(Arbitrary, Debug)]
enum Loop {
    /// Each corner is moved off a circle by its share of `wildness`, so that many are sound.
    Corners {
        centre: [i8; 3],
        radius: u8,
        wildness: u8,
        corners: Vec<([i8; 3], Stretch, bool)>,
    },
    Circle {
        centre: [i8; 3],
        normal: [i8; 3],
        radius: u8,
    },
}

#[derive(Arbitrary, Debug)]
pub struct Case {
    is_single: bool,
    placing: Placing,
    pressure: Option<Number>,
    volume: Option<Number>,
    weight: Option<Number>,
    /// Makes every stretch a cable of this sag, and takes the liquid away, so that sails are common.
    sag: Option<Number>,
    join_tolerance: Option<Number>,
    /// Of the height, for a second wire that the film is moved to.
    stretch: Option<i8>,
    /// Asks for the best film that a workspace of so many scalars holds.
    within: Option<u16>,
    walls: Vec<walls::Drawn>,
    loops: Vec<Loop>,
}

/// A curve's own lists.
struct Owned<'a, T> {
    points: Vec<[T; 3]>,
    numbers: Vec<T>,
    stretch: Option<&'a Stretch>,
}

impl<T: Scalar> Owned<'_, T> {
    fn curve(&self) -> WireCurve<'_, T> {
        let Self { points, numbers, .. } = self;
        match self.stretch {
            None => WireCurve::Circle { center: points[0], normal: points[1], radius: numbers[0] },
            Some(Stretch::Line) => WireCurve::Polyline(points),
            Some(Stretch::Bezier(_)) => WireCurve::Bezier(points),
            Some(Stretch::Arc(_)) => WireCurve::Arc([points[0], points[1], points[2]]),
            Some(Stretch::Samples(_)) => WireCurve::Samples(points),
            Some(Stretch::Cable { kind, .. }) => {
                let chord = T::of(between(points[0].map(T::widen), points[1].map(T::widen)));
                let tautness = match kind % 3 {
                    0 => Tautness::Sag(numbers[0]),
                    1 => Tautness::Tension(chord / (T::of(8.0) * numbers[0])),
                    _ => {
                        Tautness::Length(chord * (T::one() + T::of(2.7) * numbers[0] * numbers[0]))
                    }
                };
                WireCurve::Cable { ends: [points[0], points[1]], tautness }
            }
            Some(Stretch::Nurbs { .. }) => {
                WireCurve::Nurbs { points, weights: &numbers[..4], knots: &numbers[4..], degree: 2 }
            }
        }
    }
}

impl Case {
    pub fn check(mut self) {
        if let Some(value) = self.sag {
            (self.pressure, self.volume, self.weight) = (None, None, None);
            for ring in &mut self.loops {
                if let Loop::Corners { corners, .. } = ring {
                    corners.iter_mut().for_each(|(shake, stretch, _)| {
                        *stretch = Stretch::Cable { kind: shake[0] as u8, value }
                    });
                }
            }
        }
        if self.is_single { self.check_in::<f32>() } else { self.check_in::<f64>() }
    }

    fn curves<T: Scalar>(&self, lift: f64) -> Vec<Owned<'_, T>> {
        let place = |point: [f64; 3]| {
            let [x, y, z] = self.placing.place::<T>(point.map(|x| x as i8));
            [x, y, z * T::of(lift)]
        };
        let mut curves = Vec::new();
        for ring in self.loops.iter().take(3) {
            match ring {
                &Loop::Circle { centre, normal, radius } => {
                    let [origin, end] =
                        [0.0, f64::from(radius / 2)].map(|x| place([x, 0.0, 0.0])[0]);
                    let points =
                        vec![place(centre.map(f64::from)), normal.map(|x| T::of(x.into()))];
                    curves.push(Owned { points, numbers: vec![end - origin], stretch: None });
                }
                Loop::Corners { centre, radius, wildness, corners } => {
                    let corners = &corners[..corners.len().min(10)];
                    let near = |along: f64, shake: [i8; 3]| {
                        let (sin, cos) = (TAU * along / corners.len() as f64).sin_cos();
                        let on_circle = [cos, sin, 0.0].map(|x| x * f64::from(radius / 2));
                        place([0, 1, 2].map(|c| {
                            f64::from(centre[c] / 2)
                                + on_circle[c]
                                + f64::from(shake[c]) * f64::from(*wildness) / 255.0
                        }))
                    };
                    for (k, (_, stretch, is_reversed)) in corners.iter().enumerate() {
                        let (inner, numbers): (&[[i8; 3]], Vec<T>) = match stretch {
                            Stretch::Line => (&[], Vec::new()),
                            Stretch::Cable { value, .. } => (&[], vec![value.around(0.0, 0.25)]),
                            Stretch::Bezier(inner) => (&inner[..inner.len().min(5)], Vec::new()),
                            Stretch::Arc(through) => (std::slice::from_ref(through), Vec::new()),
                            Stretch::Samples(inner) => (inner, Vec::new()),
                            Stretch::Nurbs { inner, weights, knot } => {
                                let knots = [
                                    [T::zero(); 3].as_slice(),
                                    &[knot.around(0.0, 1.0)],
                                    &[T::one(); 3],
                                ]
                                .concat();
                                (
                                    inner,
                                    weights
                                        .iter()
                                        .map(|weight| weight.around(0.2, 3.0))
                                        .chain(knots)
                                        .collect(),
                                )
                            }
                        };
                        let corner = |k: usize| {
                            near((k % corners.len()) as f64, corners[k % corners.len()].0)
                        };
                        let inner = (1..).zip(inner).map(|(i, &shake)| {
                            near(k as f64 + f64::from(i) / (inner.len() + 1) as f64, shake)
                        });
                        let mut points: Vec<_> =
                            [corner(k)].into_iter().chain(inner).chain([corner(k + 1)]).collect();
                        if *is_reversed {
                            points.reverse();
                        }
                        curves.push(Owned { points, numbers, stretch: Some(stretch) });
                    }
                }
            }
        }
        curves
    }

    fn check_in<T: Scalar>(&self) {
        let pressure = self.pressure.map_or(T::zero(), |pressure| pressure.around(-0.3, 0.3));
        let join_tolerance =
            self.join_tolerance.map_or(T::of(1e-5), |share| share.around(0.0, 1e-3));
        let settings = FilmSettings::default()
            .tolerance(T::of(TOLERANCE))
            .pressure(pressure)
            .join_tolerance(join_tolerance)
            .and_cables();
        let (volume, weight) = (
            self.volume.map(|volume| volume.around(-2e4, 2e4)),
            self.weight.map(|weight| weight.around(-0.01, 0.01)),
        );
        let settings = weight.map_or(settings, |weight| settings.weight(weight));
        let settings = volume.map_or(settings, |volume| settings.volume(volume));
        let facts = |curves: &[Owned<'_, T>]| {
            let wire: Vec<_> = curves.iter().map(Owned::curve).collect();
            Facts::of(&wire, self.loops.len().min(3), pressure, join_tolerance).with(volume, weight)
        };
        let curves = self.curves::<T>(1.0);
        let scalars = self.within.map_or(SCALARS, |scalars| usize::from(scalars) / 4);
        if !self.walls.is_empty() {
            let wire: Vec<_> = curves.iter().map(Owned::curve).collect();
            let film = walls::check(
                &self.walls,
                &wire,
                (settings, volume),
                (scalars, self.within.is_some()),
            );
            // A curve on a wall is only a guess, so the film need not pass through it.
            return film.iter().for_each(|film| check_figures(film, &audit(film)));
        }
        let solve = if self.within.is_some() { Film::solve_within } else { Film::solve };
        let mut film = match solve(
            &curves.iter().map(Owned::curve).collect::<Vec<_>>(),
            settings,
            vec![T::nan(); scalars],
        ) {
            Ok(film) => film,
            Err(error) => return facts(&curves).check(error, scalars),
        };
        check_film(&film, &curves);
        if let Some(stretch) = self.stretch {
            let (moved, before) =
                (self.curves::<T>(1.0 + f64::from(stretch).powi(3) * 1e-6), film.report());
            match film.move_to(&moved.iter().map(Owned::curve).collect::<Vec<_>>()) {
                Ok(()) => check_film(&film, &moved),
                Err(error) => {
                    facts(&moved).check(error, scalars);
                    assert_eq!(film.report(), before);
                    check_film(&film, &curves);
                }
            }
        }
    }
}

const TOLERANCE: f64 = 1e-3;

fn check_figures<T: Scalar>(film: &Film<T, Vec<T>>, audit: &Audit) {
    let report = film.report();
    let numbers = [
        report.area,
        report.error_estimate,
        report.wire_deviation,
        report.rise,
        report.distance_estimate,
        film.seam_angle(),
        film.mean_curvature(),
    ];
    assert!(numbers.iter().all(|number| number.is_finite() && *number >= T::zero()), "{report:?}");
    assert_eq!(report.converged, report.shortfall.is_none());
    assert!(!report.converged || report.error_estimate.widen() <= TOLERANCE * 1.001);
    assert!(
        (audit.area() / report.area.widen() - 1.0).abs()
            <= TOLERANCE.max(report.error_estimate.widen()) * 0.1
    );

    assert!(report.pressure.is_finite() && report.volume.is_none_or(T::is_finite), "{report:?}");
}

fn check_film<T: Scalar>(film: &Film<T, Vec<T>>, curves: &[Owned<'_, T>]) {
    let (report, audit) = (film.report(), audit(film));
    check_figures(film, &audit);
    for cable in film.cables() {
        let (given, tension) = (&curves[cable.curve].points, cable.tension.widen());
        assert!(
            tension > 0.0 && cable.pulls.as_flattened().iter().all(|x| x.is_finite()),
            "{cable:?}"
        );
        let chord = between(given[0].map(T::widen), given[1].map(T::widen));
        assert!(
            cable.length.widen() >= (1.0 - TOLERANCE) * chord - 2.0 * report.wire_deviation.widen()
        );
        for pull in cable.pulls.into_iter().filter(|_| report.converged) {
            assert!(
                (between(pull.map(T::widen), [0.0; 3]) / tension - 1.0).abs() <= 100.0 * TOLERANCE,
                "{cable:?}"
            );
        }
    }

    // Every point that the wire is known to pass through is on the film's edge.
    let furthest = audit
        .patches
        .iter()
        .flat_map(|patch| patch.points().as_flattened())
        .fold(0.0, |most: f64, x| most.max(x.abs()));
    let slack = 1.5 * report.wire_deviation.widen()
        + 1e-8 * audit.reach
        + 256.0 * T::epsilon().widen() * furthest;
    let all = || curves.iter().filter(|curve| curve.stretch.is_some());
    for curve in all().filter(|_| audit.free.len() < 100) {
        let points: Vec<_> = curve.points.iter().map(|point| point.map(T::widen)).collect();
        // A loop that is no more than a gap is left out.
        if diagonal(points.iter().copied())
            > 4e-3
                * diagonal(all().flat_map(|curve| &curve.points).map(|point| point.map(T::widen)))
        {
            let on_wire = match curve.stretch {
                Some(Stretch::Line | Stretch::Bezier(_)) => {
                    Curve::bezier(&points).unwrap().evaluate(0.37).unwrap()
                }
                Some(Stretch::Nurbs { .. } | Stretch::Cable { .. }) => points[0],
                _ => points[1],
            };
            assert!(
                audit::distance_to(on_wire, &audit.free) <= slack,
                "{on_wire:?} is off the edge"
            );
        }
    }
}
