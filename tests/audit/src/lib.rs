//! Checks a film from its control points alone, for the tests and the fuzzers.

use gt_plateau::{Curve, Degree, Film, PatchIn, Real};
use std::collections::HashMap;

type Point = [f64; 3];
pub type Patch = PatchIn<f64, Vec<Point>>;

pub struct Audit {
    pub patches: Vec<Patch>,
    /// The sides that no other patch has.
    pub free: Vec<Curve<f64, 3>>,
    /// The sharpest crease, in degrees, away from the ends of the seams.
    pub crease: f64,
    /// Places along each seam, with the crease there.
    pub creases: Vec<(Point, f64)>,
    /// The diagonal of the box around the control points.
    pub reach: f64,
}

pub fn between(a: Point, b: Point) -> f64 {
    (0..3).fold(0.0, |length, c| (a[c] - b[c]).hypot(length))
}

pub fn diagonal(points: impl Iterator<Item = Point> + Clone) -> f64 {
    let end = |pick: fn(f64, f64) -> f64| {
        [0, 1, 2].map(|c| points.clone().map(|p| p[c]).reduce(pick).unwrap())
    };
    between(end(f64::min), end(f64::max))
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn on_side(side: usize, t: f64) -> (f64, f64) {
    [(t, 0.0), (1.0, t), (1.0 - t, 1.0), (0.0, 1.0 - t)][side]
}

fn side_normal(patch: &Patch, side: usize, t: f64) -> Option<Point> {
    let (u, v) = on_side(side, t);
    patch.normal(u, v).ok()
}

/// Whether the normal turns through a right angle within 1e-4 of the parameter square. Samples that
/// differ by over 30° are halved until they do not, or are that close.
pub fn folds(patch: &Patch) -> bool {
    const STEPS: usize = 20;
    fn reverses(patch: &Patch, [from, to]: [[f64; 2]; 2]) -> bool {
        let [Ok(a), Ok(b)] = [from, to].map(|[u, v]| patch.normal(u, v)) else { return false };
        if (to[0] - from[0]).hypot(to[1] - from[1]) < 1e-4 {
            return dot(a, b) < 0.0;
        }
        // Off the middle, where a symmetric fold would have no normal.
        let middle = [0, 1].map(|k| from[k] + 0.49 * (to[k] - from[k]));
        dot(a, b) < 0.866 && (reverses(patch, [from, middle]) || reverses(patch, [middle, to]))
    }
    // The proof leaves out a rim of 1/256.
    let at = |k: usize| 0.004 + 0.992 * k as f64 / STEPS as f64;
    let mut steps = (0..=STEPS).flat_map(|i| (0..STEPS).map(move |j| (at(i), at(j), at(j + 1))));
    steps.any(|(s, from, to)| {
        reverses(patch, [[s, from], [s, to]]) || reverses(patch, [[from, s], [to, s]])
    })
}

/// Panics if the normal reverses between samples, or if patches are not wound alike, do not
/// share whole sides, or fall apart.
pub fn audit<T: Real, W: AsRef<[T]>>(film: &Film<T, W>) -> Audit {
    let n = film.degree();
    let widen = |net: &[[T; 3]]| net.iter().map(|point| point.map(T::widen)).collect();
    let patches: Vec<Patch> = film
        .nets()
        .map(|net| PatchIn::from_storage([Degree::new(n).unwrap(); 2], widen(net)).unwrap())
        .collect();
    let mut sides = HashMap::new();
    for (index, patch) in patches.iter().enumerate() {
        assert!(!folds(patch), "patch {index} folds");
        for side in 0..4 {
            let point = |k: usize| {
                let (i, j) = [(k, 0), (n, k), (n - k, n), (0, n - k)][side];
                patch.point(i, j).unwrap().map(f64::to_bits)
            };
            let polygon: Vec<_> = (0..=n).map(point).collect();
            assert!(sides.insert(polygon, (index, side)).is_none(), "a side is run twice one way");
        }
    }
    let (mut free, mut crease, mut groups) =
        (Vec::new(), 0.0_f64, (0..patches.len()).collect::<Vec<_>>());
    let mut creases = Vec::new();
    for (polygon, &(index, side)) in &sides {
        let Some(&(other, back)) = sides.get(&polygon.iter().rev().copied().collect::<Vec<_>>())
        else {
            let points: Vec<Point> =
                polygon.iter().map(|point| point.map(f64::from_bits)).collect();
            free.push(Curve::bezier(&points).unwrap());
            continue;
        };
        for t in [0.002, 0.06, 0.17, 0.3, 0.5] {
            if let Some((a, b)) = side_normal(&patches[index], side, t).zip(side_normal(
                &patches[other],
                back,
                1.0 - t,
            )) {
                let (angle, (u, v)) =
                    (dot(a, b).clamp(-1.0, 1.0).acos().to_degrees(), on_side(side, t));
                crease = if t < 0.06 { crease } else { crease.max(angle) };
                creases.push((patches[index].evaluate(u, v).unwrap(), angle));
            }
        }
        let (from, to) = (groups[index], groups[other]);
        groups.iter_mut().filter(|group| **group == from).for_each(|group| *group = to);
    }
    assert!(groups.iter().all(|&group| group == groups[0]), "the film is in pieces");
    let reach = diagonal(patches.iter().flat_map(|patch| patch.points().iter().copied()));
    Audit { patches, free, crease, creases, reach }
}

/// The distance from `point` to the nearest of `curves`.
pub fn distance_to(point: Point, curves: &[Curve<f64, 3>]) -> f64 {
    let to_curve = |curve: &Curve<f64, 3>| {
        let miss = |t: f64| between(curve.evaluate(t.clamp(0.0, 1.0)).unwrap(), point);
        let samples = (0..=32).map(|k| f64::from(k) / 32.0);
        let dips = samples.filter(|&t| miss(t) <= miss(t - 1.0 / 32.0).min(miss(t + 1.0 / 32.0)));
        let descend = |mut t: f64| {
            for step in (6..54).map(|power| 0.5_f64.powi(power)) {
                t = [t, t - step, t + step]
                    .into_iter()
                    .min_by(|a, b| miss(*a).total_cmp(&miss(*b)))
                    .unwrap()
                    .clamp(0.0, 1.0);
            }
            miss(t)
        };
        dips.map(descend).fold(f64::INFINITY, f64::min)
    };
    let is_near = |curve: &&Curve<f64, 3>| {
        between(curve.points()[0], point) <= 1.5 * diagonal(curve.points().iter().copied())
    };
    curves.iter().filter(is_near).map(to_curve).fold(f64::INFINITY, f64::min)
}

impl Audit {
    /// How far the free sides and `wire` are from each other, either way.
    pub fn deviation(&self, wire: &[Curve<f64, 3>]) -> f64 {
        let one_way = |from: &[Curve<f64, 3>], to: &[Curve<f64, 3>]| {
            let points =
                from.iter().flat_map(|curve| [0.11, 0.43, 0.8].map(|t| curve.evaluate(t).unwrap()));
            points.map(|point| distance_to(point, to)).fold(0.0, f64::max)
        };
        let wire: Vec<_> = wire
            .iter()
            .filter(|curve| diagonal(curve.points().iter().copied()) > 0.0)
            .copied()
            .collect();
        one_way(&self.free, &wire).max(one_way(&wire, &self.free))
    }

    /// The sharpest crease, in degrees, that is over 1% of `size` from each of `corners`.
    pub fn crease_away_from(&self, corners: &[Point], size: f64) -> f64 {
        let is_away =
            |place: Point| corners.iter().all(|&corner| between(place, corner) > 0.01 * size);
        self.creases
            .iter()
            .filter(|(place, _)| is_away(*place))
            .fold(0.0, |most, (_, angle)| angle.max(most))
    }

    pub fn area(&self) -> f64 {
        self.patches.iter().map(|patch| patch.area().unwrap()).sum()
    }
}
