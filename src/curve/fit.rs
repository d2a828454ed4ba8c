//! Least-squares fitting of a Bézier curve to samples, with the ends interpolated.
//!
//! Givens rotations take the samples one at a time, so memory does not grow with their
//! number, and the condition number is not squared as in the normal equations.

use crate::basis::degree::{self, MAX_ORDER};
use crate::basis::functions::{Blend, combine};
use crate::curve::polygon::{Curve, check_points};
use crate::error::{Error, Setting};
use crate::numeric::checks::require;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut, tail};
use crate::numeric::vector::Vector;
use core::iter::zip;

/// Which curve parameter each sample belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Spacing<'a, T> {
    /// Unknown, as with probe points. The fit starts from the distance along the samples,
    /// and then moves each parameter to the curve's nearest point, for as long as that
    /// helps. The residuals are distances to the curve.
    Free,
    /// Equal steps from 0 to 1.
    Even,
    /// One for each sample, from 0 to 1.
    Given(&'a [T]),
}

/// A fitted curve, and how far the samples are from it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit<T, const K: usize> {
    /// The curve. It starts exactly at the first sample and ends exactly at the last.
    pub curve: Curve<T, K>,
    /// The largest distance from a sample to the curve's point at its parameter.
    pub max_residual: T,
    /// The root mean square of those distances.
    pub rms_residual: T,
}

/// The most refits for [`Spacing::Free`].
const ROUNDS: usize = 48;

impl<T: Real, const K: usize> Curve<T, K> {
    /// The Bézier curve of `degree` nearest to `samples`, which are in order along it.
    ///
    /// ```
    /// use gt_plateau::{Curve, Spacing};
    ///
    /// let probes = [[0.0, 0.0], [1.0, 0.75], [2.0, 1.0], [3.0, 0.75], [4.0, 0.0]];
    /// let fit = Curve::fit(&probes, 2, Spacing::Even)?;
    /// assert!(fit.max_residual < 1e-12, "they lie on a parabola");
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnsupportedDegree`], [`Error::TooFewSamples`], [`Error::InvalidSetting`] for
    /// the spacing, and [`Error::NonFiniteCurvePoint`] or [`Error::Overflow`] for a bad
    /// coordinate.
    pub fn fit(
        samples: &[[T; K]],
        degree: usize,
        spacing: Spacing<'_, T>,
    ) -> Result<Fit<T, K>, Error> {
        degree::check(degree, 1)?;
        check_points(samples)?;
        let too_few = Error::TooFewSamples { needed: degree + 1 };
        let &[first, .., last] = samples else { return Err(too_few) };
        if let Spacing::Given(parameters) = spacing {
            let inside = parameters.iter().all(|&t| t >= T::ZERO && t <= T::ONE);
            let ends = parameters.first() == Some(&T::ZERO) && parameters.last() == Some(&T::ONE);
            require(inside && ends && parameters.len() == samples.len(), Setting::Spacing)?;
        }
        let frame = Frame::around(samples.iter().copied());
        let step = |pair: &[[T; K]]| match *pair {
            [a, b] => frame.to_local(b).minus(frame.to_local(a)).length(),
            _ => T::ZERO,
        };
        let length = samples.windows(2).fold(T::ZERO, |sum, pair| sum + step(pair));
        let problem =
            Samples { samples, frame, spacing, length, degree, end: frame.to_local(last) };
        let mut best = problem.refit(None).ok_or(too_few)?;
        let mut errors = problem.residuals(&best);
        for _ in 0..if spacing == Spacing::Free { ROUNDS } else { 0 } {
            let Some(next) = problem.refit(Some(&best)) else { break };
            let next_errors = problem.residuals(&next);
            if next_errors[1] >= errors[1] {
                break;
            }
            (best, errors) = (next, next_errors);
        }
        for (k, point) in best.iter_mut().enumerate() {
            *point = if k == degree {
                last
            } else if k == 0 {
                first
            } else {
                frame.to_world(*point)
            };
        }
        let curve = Self::bezier(head(&best, degree + 1)).map_err(|_| Error::Overflow)?;
        Ok(Fit {
            curve,
            max_residual: errors[0] * frame.unit,
            rms_residual: errors[1] * frame.unit,
        })
    }
}

type Polygon<T, const K: usize> = [[T; K]; MAX_ORDER];

/// The samples, in a frame at the first of them.
struct Samples<'a, T, const K: usize> {
    samples: &'a [[T; K]],
    frame: Frame<T, K>,
    spacing: Spacing<'a, T>,
    length: T,
    degree: usize,
    end: [T; K],
}

impl<T: Real, const K: usize> Samples<'_, T, K> {
    fn on(&self, polygon: &Polygon<T, K>, t: T) -> [[T; K]; 3] {
        combine(&Blend::Bernstein.at(self.degree, [T::ZERO; 2], t), polygon.iter().copied())
    }

    /// Each sample with its parameter. Free ones are projected onto `guide`.
    fn for_each(&self, guide: Option<&Polygon<T, K>>, visit: &mut dyn FnMut([T; K], T)) {
        let (mut walked, mut previous) = (T::ZERO, [T::ZERO; K]);
        for (index, &sample) in self.samples.iter().enumerate() {
            let sample = self.frame.to_local(sample);
            (walked, previous) = (walked + sample.minus(previous).length(), sample);
            let t = match self.spacing {
                Spacing::Given(parameters) => parameters.get(index).copied().unwrap_or(T::ONE),
                Spacing::Free if self.length > T::ZERO => {
                    let t = (walked / self.length).at_most(T::ONE);
                    guide.map_or(t, |polygon| self.project(polygon, sample, t))
                }
                _ => T::from_count(index) / T::from_count(self.samples.len() - 1),
            };
            visit(sample, t);
        }
    }

    /// Gauss–Newton steps toward the nearest point, each kept only if it comes nearer.
    fn project(&self, polygon: &Polygon<T, K>, sample: [T; K], mut t: T) -> T {
        let (mut best, mut least, mut step) = (t, T::infinity(), T::ZERO);
        for _ in 0..8 {
            let [point, tangent, _] = self.on(polygon, t);
            let miss = sample.minus(point);
            if miss.dot(miss) < least {
                (best, least, step) = (t, miss.dot(miss), miss.dot(tangent) / tangent.dot(tangent));
            } else {
                step = step * T::of(0.5);
            }
            t = (best + step).at_least(T::ZERO).at_most(T::ONE);
        }
        best
    }

    /// The largest distance and the root mean square.
    fn residuals(&self, polygon: &Polygon<T, K>) -> [T; 2] {
        let (mut largest, mut squares) = (T::ZERO, T::ZERO);
        self.for_each(Some(polygon), &mut |sample, t| {
            let miss = sample.minus(self.on(polygon, t)[0]);
            (largest, squares) = (miss.dot(miss).at_least(largest), squares + miss.dot(miss));
        });
        [largest.root(), (squares / T::from_count(self.samples.len())).root()]
    }

    /// `None` if the parameters do not determine the inner control points.
    fn refit(&self, guide: Option<&Polygon<T, K>>) -> Option<Polygon<T, K>> {
        let inner = self.degree - 1;
        let mut triangle = [([T::ZERO; MAX_ORDER], [T::ZERO; K]); MAX_ORDER - 2];
        let triangle = head_mut(&mut triangle, inner);
        self.for_each(guide, &mut |sample, t| {
            let functions = Blend::Bernstein.at(self.degree, [T::ZERO; 2], t);
            let mut row = [T::ZERO; MAX_ORDER];
            zip(head_mut(&mut row, inner), tail(&functions, 1))
                .for_each(|(entry, function)| *entry = function[0]);
            let last = functions.get(self.degree).map_or(T::ZERO, |function| function[0]);
            let mut rest = sample.minus(self.end.scaled(last));
            for (k, (upper, target)) in zip(0..MAX_ORDER, &mut *triangle) {
                if row[k] != T::ZERO {
                    let pair =
                        [upper[k], row[k]].scaled(T::ONE / [upper[k], row[k]].largest().binade());
                    let [cos, sin] = pair.scaled(T::ONE / pair.length());
                    (*upper, row) = (
                        upper.scaled(cos).plus_scaled(sin, row),
                        row.scaled(cos).plus_scaled(-sin, *upper),
                    );
                    (*target, rest) = (
                        target.scaled(cos).plus_scaled(sin, rest),
                        rest.scaled(cos).plus_scaled(-sin, *target),
                    );
                }
            }
        });
        let mut polygon = [[T::ZERO; K]; MAX_ORDER];
        let scale =
            triangle.iter().fold(T::ZERO, |most, (upper, _)| upper.largest().at_least(most));
        for (k, (upper, target)) in triangle.iter().enumerate().rev() {
            let pivot = upper
                .get(k)
                .copied()
                .filter(|pivot| pivot.abs() > T::of(256.0) * T::epsilon() * scale)?;
            let known = zip(tail(upper, k + 1), tail(&polygon, k + 2));
            let rest =
                known.fold(*target, |rest, (&entry, &point)| rest.minus(point.scaled(entry)));
            *polygon.get_mut(k + 1)? = rest.scaled(T::ONE / pivot);
        }
        *polygon.get_mut(self.degree)? = self.end;
        polygon.iter().all(|point| point.in_range()).then_some(polygon)
    }
}
