//! How far the GT basis moves the boundary.

use crate::basis::functions::{Blend, combine};
use crate::basis::shape::Basis;
use crate::numeric::real::Real;
use crate::numeric::slices::tail;
use crate::numeric::vector::Vector;
use crate::patch::net::PatchIn;

/// Enough to bracket every peak of a difference of degree 10.
const SAMPLES: usize = 64;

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
                let gap = gt[0].minus(bezier[0]);
                (gap.dot(gap), gap.dot(gt[1].minus(bezier[1])) > T::ZERO)
            };
            highest(&gap_squared).at_least(widest)
        });
        widest.root() * frame.unit
    }
}

/// The maximum on [0, 1] of a function that vanishes at both ends. `sample` gives its
/// value and whether it is rising; each turn from rising to falling is bisected.
fn highest<T: Real>(sample: &dyn Fn(T) -> (T, bool)) -> T {
    let step = T::ONE / T::from_count(SAMPLES);
    let (mut best, mut was_rising) = (T::ZERO, true);
    for t in (1..=SAMPLES).map(|k| T::from_count(k) * step) {
        let (value, rising) = sample(t);
        best = value.at_least(best);
        if was_rising && !rising {
            let (mut low, mut high) = (t - step, t);
            // The peak is quadratic, so 2⁻²⁶ in t gives its value to rounding.
            for _ in 0..20 {
                let middle = (low + high) * T::of(0.5);
                let (value, rising) = sample(middle);
                best = value.at_least(best);
                *(if rising { &mut low } else { &mut high }) = middle;
            }
        }
        was_rising = rising;
    }
    best
}
