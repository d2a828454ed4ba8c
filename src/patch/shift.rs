//! How far the GT basis moves the boundary.

use crate::basis::functions::{Blend, combine};
use crate::basis::shape::Basis;
use crate::numeric::real::Real;
use crate::numeric::slices::tail;
use crate::numeric::vector::Vector;
use crate::patch::net::PatchIn;

/// Samples for each degree, which bracket every peak of the difference.
const SAMPLES: usize = 6;
/// The peak is quadratic, so this close in t gives its value to rounding.
const NEAR: f64 = 1e-8;
/// Bisection alone would come that near in this many steps.
const MOST_STEPS: usize = 24;

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// The largest distance, at equal parameter, between a side of the patch and the
    /// Bézier curve of the same control points. Only [`Basis::Gt`] makes it other than 0.
    pub fn boundary_shift(&self) -> T {
        let Basis::Gt(shape) = self.basis else { return T::ZERO };
        let ([m, n], [alpha, beta], frame) = (self.degree(), shape.pairs(), self.frame());
        // Each side's first point, stride, degree and shape.
        let polygons = [
            (0, n + 1, m, alpha),
            (n, n + 1, m, alpha),
            (0, 1, n, beta),
            (m * (n + 1), 1, n, beta),
        ];
        let widest = polygons.iter().fold(T::ZERO, |widest, &(first, stride, degree, theta)| {
            let points = tail(self.points(), first).iter().step_by(stride.max(1)).take(degree + 1);
            let points = points.map(|&point| frame.to_local(point));
            let gap_squared = |t: T| {
                let at = |blend: Blend| combine(&blend.at(degree, theta, t), points.clone());
                let (gt, bezier) = (at(Blend::Gt), at(Blend::Bernstein));
                let [gap, slope, bend] = [0, 1, 2].map(|order| gt[order].minus(bezier[order]));
                [gap.dot(gap), gap.dot(slope), slope.dot(slope) + gap.dot(bend)]
            };
            highest(&gap_squared, SAMPLES * degree).at_least(widest)
        });
        widest.root() * frame.unit
    }
}

/// The maximum on [0, 1] of a function that vanishes at both ends. `sample` gives its value, and half of
/// its first and second derivative. Each turn from rising to falling is found by Newton's method,
/// within its bracket.
fn highest<T: Real>(sample: &dyn Fn(T) -> [T; 3], samples: usize) -> T {
    let step = T::ONE / T::from_count(samples);
    let (mut best, mut was_rising) = (T::ZERO, true);
    for t in (1..=samples).map(|k| T::from_count(k) / T::from_count(samples)) {
        let [value, slope, _] = sample(t);
        best = value.at_least(best);
        let (mut low, mut high, mut place) = (t - step, t, t - T::of(0.5) * step);
        for _ in (0..MOST_STEPS).take_while(|_| was_rising && slope <= T::ZERO) {
            let [value, slope, bend] = sample(place);
            best = value.at_least(best);
            *(if slope > T::ZERO { &mut low } else { &mut high }) = place;
            let next = place - slope / bend;
            if bend < T::ZERO && (next - place).abs() <= T::of(NEAR).at_least(T::epsilon()) {
                break;
            }
            place = if next > low && next < high { next } else { (low + high) * T::of(0.5) };
        }
        was_rising = slope > T::ZERO;
    }
    best
}
