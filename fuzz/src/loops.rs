//! Loops of loose curves, and sides fitted to samples.

use crate::draw::{AnyPatch, Number, Placing, Scalar, largest, patch, scratch};
use crate::oracle::{Normalized, assert_fixed_points_kept};
use arbitrary::Arbitrary;
use gt_plateau::{Basis, Boundary, Curve, Error, Mask, Method, Spacing, workspace};

#[derive(Arbitrary, Debug)]
struct Side {
    start: [i8; 3],
    /// How far its end is from the next side's start.
    miss: Option<Number>,
    is_reversed: bool,
    place: u8,
    inner: Vec<[i8; 3]>,
}

#[derive(Arbitrary, Debug)]
pub struct Case {
    is_single: bool,
    placing: Placing,
    tolerance: Number,
    pick: u8,
    sides: Vec<Side>,
}

fn distance<T: Scalar>(a: [T; 3], b: [T; 3]) -> f64 {
    (0..3).fold(0.0, |length, c| (a[c].widen() - b[c].widen()).hypot(length))
}

fn net<T: Scalar>(polygons: &[Vec<[T; 3]>], tolerance: T) -> Result<AnyPatch<T>, Error> {
    let curves: Result<Vec<Curve<T, 3>>, Error> =
        polygons.iter().map(|points| Curve::bezier(points)).collect();
    let boundary = Boundary::with_tolerance(&curves?, tolerance)?;
    let [m, n] = boundary.degree();
    let mut net = patch([m, n], vec![[T::zero(); 3]; (m + 1) * (n + 1)])?;
    boundary.write(&mut net).map(|()| net)
}

impl Case {
    pub fn check(&self) {
        if self.is_single { self.check_in::<f32>() } else { self.check_in::<f64>() }
    }

    fn check_in<T: Scalar>(&self) {
        let sides = &self.sides[..self.sides.len().min(5)];
        let polygon = |(side, next): (&Side, &Side)| {
            let points =
                [&[side.start], &side.inner[..side.inner.len().min(10)], &[next.start]].concat();
            let mut points: Vec<[T; 3]> =
                points.iter().map(|&point| self.placing.place(point)).collect();
            if let (Some(miss), Some(end)) = (side.miss, points.last_mut()) {
                end[0] = end[0] + miss.around(0.0, 1e-3);
            }
            points
        };
        let polygons: Vec<Vec<[T; 3]>> =
            sides.iter().zip(sides.iter().cycle().skip(1)).map(polygon).collect();
        if let Some(samples) = polygons.first() {
            check_fit(samples, self.pick);
        }
        let mut shuffled: Vec<(&Side, Vec<[T; 3]>)> = sides.iter().zip(polygons.clone()).collect();
        shuffled.sort_by_key(|(side, _)| side.place);
        shuffled
            .iter_mut()
            .filter(|(side, _)| side.is_reversed)
            .for_each(|(_, points)| points.reverse());
        let shuffled: Vec<Vec<[T; 3]>> = shuffled.into_iter().map(|(_, points)| points).collect();

        let tolerance: T = self.tolerance.around(0.0, 1e-4);
        let (before, again) = (net(&polygons, tolerance), net(&shuffled, tolerance));
        assert_eq!(before.as_ref().ok(), again.as_ref().ok(), "the order of the curves mattered");
        let (all, is_closed) = (polygons.concat(), sides.iter().all(|side| side.miss.is_none()));
        let before = match before {
            Ok(before) => before,
            Err(error) => {
                let has_cause = match error {
                    Error::CurveCount { found } => {
                        found == sides.len() && !(3..=4).contains(&found)
                    }
                    Error::OpenCorner { curves: [a, b], gap } => {
                        !is_closed && gap > 0.0 && a <= b && usize::from(b) < sides.len()
                    }
                    Error::UnsupportedDegree { .. } => {
                        polygons.iter().any(|points| points.len() > 11)
                    }
                    Error::NonFiniteCurvePoint { .. } => {
                        all.as_flattened().iter().any(|x| !x.is_finite())
                    }
                    Error::Overflow => largest(&all) > T::max_value().widen() / 1e6,
                    Error::InvalidSetting(_) => !(tolerance.is_finite() && tolerance >= T::zero()),
                    _ => false,
                };
                return assert!(has_cause, "{error}");
            }
        };

        // Each curve's midpoint is that of a side, but for what joining the corners moved.
        let (half, reach) =
            (T::of(0.5), all.iter().map(|&point| distance(point, all[0])).fold(0.0, f64::max));
        let middles = [(T::zero(), half), (T::one(), half), (half, T::zero()), (half, T::one())]
            .map(|(u, v)| before.evaluate(u, v).unwrap());
        let rounding = T::epsilon().widen() * largest(&all) + T::min_positive_value().widen();
        for points in &polygons {
            let middle = Curve::bezier(points).unwrap().evaluate(half).unwrap();
            let off = middles
                .map(|other| distance(middle, other))
                .into_iter()
                .fold(f64::INFINITY, f64::min);
            assert!(
                off <= 8.0 * tolerance.widen() * reach + 100.0 * rounding,
                "a curve is {off:e} from every side"
            );
        }
        let ([m, n], mut after) = (before.degree(), before.clone());
        if after
            .fill_in(Method::Dirichlet, Basis::Bernstein, &mut scratch(workspace::fill(m, n)))
            .is_ok()
        {
            let mask = Mask::interior(m, n).unwrap();
            assert_fixed_points_kept(&before, &after, mask);
            Normalized::new(&after).assert_least(Method::Dirichlet, mask, self.pick);
        } else {
            assert!(largest(&all) > T::max_value().widen() / 1e9);
        }
    }
}

fn check_fit<T: Scalar>(samples: &[[T; 3]], pick: u8) {
    let spacing = if pick < 128 { Spacing::Even } else { Spacing::Free };
    let Ok(fit) = Curve::fit(samples, usize::from(pick % 12), spacing) else { return };
    let points = fit.curve.points();
    assert_eq!((points.first(), points.last()), (samples.first(), samples.last()));
    assert!(points.as_flattened().iter().all(|x| x.is_finite()) && fit.max_residual.is_finite());
    let rounding = 100.0 * T::epsilon().widen() * largest(points).max(largest(samples))
        + T::min_positive_value().widen();
    assert!(fit.rms_residual.widen() <= fit.max_residual.widen() + rounding);
    if pick < 128 {
        let on_curve =
            |k: usize| fit.curve.evaluate(T::of(k as f64 / (samples.len() - 1) as f64)).unwrap();
        let worst = samples
            .iter()
            .enumerate()
            .map(|(k, &sample)| distance(sample, on_curve(k)))
            .fold(0.0, f64::max);
        assert!(
            (worst - fit.max_residual.widen()).abs() <= rounding,
            "the residual is {worst}, not {}",
            fit.max_residual
        );
    }
}
