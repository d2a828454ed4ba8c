//! The curve nearest to samples whose parameters are known.
//!
//! Givens rotations take the samples one at a time, so memory does not grow with their
//! number, and the condition number is not squared as in the normal equations.

use crate::basis::degree::MAX_ORDER;
use crate::basis::functions::Blend;
use crate::curve::casteljau::point_and_slope;
use crate::curve::spacing::Spacing;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::fraction;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut, tail};
use crate::numeric::vector::Vector;
use core::iter::zip;

pub type Polygon<T, const K: usize> = [[T; K]; MAX_ORDER];

/// Steps toward a sample's nearest point. From the last sample's, two or three are enough.
const PROJECTION_STEPS: usize = 12;

/// The samples, in a frame at the first of them.
#[derive(Clone, Copy)]
pub struct Samples<'a, T, const K: usize> {
    pub samples: &'a [[T; K]],
    pub frame: Frame<T, K>,
    pub spacing: Spacing<'a, T>,
    /// Of their polygon.
    pub length: T,
    pub degree: usize,
    pub end: [T; K],
}

#[derive(Clone, Copy)]
pub struct Residuals<T> {
    pub largest: T,
    pub rms: T,
}

impl<T: Real, const K: usize> Samples<'_, T, K> {
    /// The point and the derivative.
    pub fn on(&self, polygon: &Polygon<T, K>, t: T) -> [[T; K]; 2] {
        point_and_slope(head(polygon, self.degree + 1), t)
    }

    /// Every `stride`th sample with its parameter. Free ones are projected onto `guide`.
    pub fn for_each(
        &self,
        guide: Option<&Polygon<T, K>>,
        stride: usize,
        visit: &mut dyn FnMut([T; K], T),
    ) {
        let (mut previous, mut walked, mut slid) = ([T::ZERO; K], T::ZERO, T::ZERO);
        let last = self.samples.len() - 1;
        for (index, &sample) in self.samples.iter().enumerate().step_by(stride.max(1)) {
            let sample = self.frame.to_local(sample);
            (walked, previous) = (walked + sample.minus(previous).length(), sample);
            let t = match self.spacing {
                Spacing::Given(parameters) => parameters.get(index).copied().unwrap_or(T::ONE),
                Spacing::Free if self.length > T::ZERO && index < last => {
                    // A sample has slid about as far as the one before it.
                    let along = fraction(walked / self.length);
                    let t = guide.map_or(along, |polygon| {
                        self.project(polygon, sample, fraction(along + slid))
                    });
                    slid = t - along;
                    t
                }
                _ => T::from_count(index) / T::from_count(last),
            };
            visit(sample, t);
        }
    }

    /// Gauss–Newton steps toward the nearest point, each kept only if it comes nearer.
    fn project(&self, polygon: &Polygon<T, K>, sample: [T; K], mut t: T) -> T {
        let (mut best, mut least, mut step) = (t, T::infinity(), T::ZERO);
        for _ in 0..PROJECTION_STEPS {
            let [point, tangent] = self.on(polygon, t);
            let miss = sample.minus(point);
            if miss.dot(miss) < least {
                (best, least, step) = (t, miss.dot(miss), miss.dot(tangent) / tangent.dot(tangent));
            } else {
                step = step * T::of(0.5);
            }
            t = fraction(best + step);
            // What is left along the curve no longer shows beside the distance across it.
            if (t - best).powi(2) * tangent.dot(tangent)
                <= T::of(1e-8) * least + T::epsilon().powi(2)
            {
                break;
            }
        }
        best
    }

    pub fn residuals(&self, polygon: &Polygon<T, K>, stride: usize) -> Residuals<T> {
        let (mut largest, mut squares, mut count) = (T::ZERO, T::ZERO, 0);
        self.for_each(Some(polygon), stride, &mut |sample, t| {
            let miss = sample.minus(self.on(polygon, t)[0]);
            (largest, squares, count) =
                (miss.dot(miss).at_least(largest), squares + miss.dot(miss), count + 1);
        });
        Residuals { largest: largest.root(), rms: (squares / T::from_count(count)).root() }
    }

    /// `None` if the parameters do not determine the inner control points.
    pub fn fit_in_place(&self) -> Option<Polygon<T, K>> {
        let inner = self.degree - 1;
        let mut triangle = [([T::ZERO; MAX_ORDER], [T::ZERO; K]); MAX_ORDER - 2];
        let triangle = head_mut(&mut triangle, inner);
        self.for_each(None, 1, &mut |sample, t| {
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
