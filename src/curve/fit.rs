//! Least-squares fitting of a Bézier curve to samples, with the ends interpolated.

use crate::basis::degree;
use crate::curve::least_squares::{Polygon, Samples};
use crate::curve::polygon::{Curve, check_points, elevate};
use crate::curve::spacing::Spacing;
use crate::error::{Error, Setting};
use crate::numeric::checks::require;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::fraction;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut};
use crate::numeric::vector::Vector;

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

/// Between two samples, a circle leaves their chord by a quarter of the turn at either, as a
/// share of the chord. A fit may leave it by this much, with `SLACK` more.
const BULGE_PER_TURN: f64 = 0.35;
const SLACK: f64 = 0.02;
/// Samples crowd within this share of the gap between control points. The Chebyshev points of
/// degree 10, which hold it best, are 0.24 of that apart at the ends.
const CROWD: f64 = 0.2;
/// In the same unit, a gap past this is wide. Those points are at most 1.6 apart.
const WIDE_GAP: f64 = 1.8;
/// Gaps that are checked. Among more samples than this, only a long gap can hide a swing, and
/// an even choice of them keeps each long gap.
const MOST_CHECKED: usize = 512;

impl<T: Real, const K: usize> Curve<T, K> {
    /// The Bézier curve of `degree` nearest to `samples`, which are in order along it.
    ///
    /// It stays near them between them too. Where they are too uneven to hold the degree, the
    /// fit has a lower one, and is raised.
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
        let mut problem =
            Samples { samples, frame, spacing, length, degree, end: frame.to_local(last) };
        let mut best = problem.fit_in_place().ok_or(too_few)?;
        loop {
            let is_fair = |polygon: &Polygon<T, K>, stride: usize| !problem.strays(polygon, stride);
            let stride = samples.len() / MOST_CHECKED + 1;
            if problem.degree == 1 || (is_fair(&best, stride) && problem.hold_degree(&best)) {
                best = if spacing == Spacing::Free && problem.degree > 1 {
                    problem.slide(best, &is_fair)
                } else {
                    best
                };
                break;
            }
            problem.degree -= 1;
            best = problem.fit_in_place().ok_or(too_few)?;
        }
        let errors = problem.residuals(&best, 1);
        elevate(head_mut(&mut best, degree + 1), problem.degree);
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
            max_residual: errors.largest * frame.unit,
            rms_residual: errors.rms * frame.unit,
        })
    }
}

impl<T: Real, const K: usize> Samples<'_, T, K> {
    /// Samples that crowd together count as one, since all that tells them apart may be noise. And
    /// across a wide gap, any degree above 3 would follow that noise.
    fn hold_degree(&self, polygon: &Polygon<T, K>) -> bool {
        let (crowd, mut last, mut places) = (T::of(CROWD) / T::from_count(self.degree), -T::ONE, 0);
        let mut widest = T::ZERO;
        self.for_each(Some(polygon), 1, &mut |_, t| {
            widest = (t - last.at_least(T::ZERO)).at_least(widest);
            if t - last >= crowd {
                (last, places) = (t, places + 1);
            }
        });
        self.spacing != Spacing::Free
            || self.degree <= 3
            || (places > self.degree && widest * T::from_count(self.degree) <= T::of(WIDE_GAP))
    }

    /// Whether the curve swings out between two samples, further than their own turning and
    /// their distance from it explain. Known parameters vouch for more: a whole chord.
    fn strays(&self, polygon: &Polygon<T, K>, stride: usize) -> bool {
        let (mut window, mut strays) = ([([T::ZERO; K], T::ZERO); 4], false);
        let worst = self.residuals(polygon, stride).largest + T::epsilon().root();
        let mut visit = |sample: [T; K], t: T| {
            window = [window[1], window[2], window[3], (sample, t)];
            let [(a, _), (b, _), (c, _), (d, _)] = window;
            let [before, chord, after] = [b.minus(a), c.minus(b), d.minus(c)];
            let (length, [(start, from), (_, to)]) = (chord.length(), [window[1], window[2]]);
            let turn = |other: [T; K]| {
                (other.scaled(length / other.length()).minus(chord).length() / length)
                    .at_least(T::ZERO)
            };
            let share = match self.spacing {
                Spacing::Free => {
                    T::of(BULGE_PER_TURN) * turn(before).at_least(turn(after)) + T::of(SLACK)
                }
                _ => T::ONE,
            };
            for part in [0.25, 0.5, 0.75] {
                let offset = self.on(polygon, from + T::of(part) * (to - from))[0].minus(start);
                let bulge = offset
                    .minus(chord.scaled(fraction(offset.dot(chord) / chord.dot(chord))))
                    .length();
                let reach = if self.spacing == Spacing::Free {
                    length
                } else {
                    length.at_least(before.length()).at_least(after.length())
                };
                strays |= bulge > share * reach + T::of(2.0) * worst;
            }
        };
        self.for_each(Some(polygon), stride, &mut visit);
        (0..2).for_each(|_| visit(self.end, T::ONE));
        strays
    }
}
