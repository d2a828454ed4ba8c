//! The swarm and Newton under arbitrary settings, on objectives that fail in places.

use crate::draw::{Number, Scalar};
use arbitrary::Arbitrary;
use gt_plateau::optimize::{
    Bounds, Derivatives, Minimum, Objective, Optimizer, Particle, Smooth, SwarmSettings, Topology,
};
use gt_plateau::{Error, Newton, Swarm, heapless};

#[derive(Arbitrary, Debug)]
pub struct Case {
    is_single: bool,
    is_newton: bool,
    is_ring: bool,
    seed: u64,
    particles: u8,
    iterations: u8,
    coefficients: [Number; 3],
    tolerance: Option<Number>,
    outer: [[Number; 2]; 2],
    inner: Option<[[Number; 2]; 2]>,
    /// a, b, c, d and e in ax² + bxy + cy² + dx + ex⁴.
    terms: [Number; 5],
    /// Beyond this x the objective fails: with NaN, with −∞, or outright.
    cliff: Option<(Number, u8)>,
    starts: Vec<[Number; 2]>,
}

/// It asserts that it is asked only within `allowed`, and keeps its lowest answer.
struct Watched<T> {
    outer: Bounds<T, 2>,
    allowed: Bounds<T, 2>,
    terms: [T; 5],
    cliff: Option<(T, u8)>,
    lowest: T,
    calls: u64,
}

impl<T: Scalar> Watched<T> {
    fn at(&self, [x, y]: [T; 2]) -> Option<T> {
        let [a, b, c, d, e] = self.terms;
        match self.cliff {
            Some((edge, how)) if x > edge => {
                [Some(T::nan()), Some(T::neg_infinity()), None][usize::from(how) % 3]
            }
            _ => Some(a * x * x + b * x * y + c * y * y + d * x + e * x * x * x * x),
        }
    }

    fn assert_true(&self, best: Minimum<T, 2>) {
        assert!(best.value.is_finite() && self.allowed.contains(&best.point));
        assert_eq!((self.at(best.point), best.evaluations), (Some(best.value), self.calls));
    }
}

impl<T: Scalar> Objective<T, 2> for Watched<T> {
    fn bounds(&self) -> Bounds<T, 2> {
        self.outer
    }

    fn value(&mut self, point: &[T; 2]) -> Option<T> {
        assert!(self.allowed.contains(point), "{point:?} is out of bounds");
        self.calls += 1;
        self.lowest = self
            .at(*point)
            .filter(|value| value.is_finite())
            .map_or(self.lowest, |value| value.min(self.lowest));
        self.at(*point)
    }
}

impl<T: Scalar> Smooth<T, 2> for Watched<T> {
    fn derivatives(&mut self, &[x, y]: &[T; 2]) -> Option<Derivatives<T, 2>> {
        let [a, b, c, d, e] = self.terms;
        let gradient = [(a + a) * x + b * y + d + T::of(4.0) * e * x * x * x, b * x + (c + c) * y];
        let hessian = [[a + a + T::of(12.0) * e * x * x, b], [b, c + c]];
        Some(Derivatives::new(self.value(&[x, y])?, gradient, hessian))
    }
}

fn bounds<T: Scalar>([lower, upper]: [[Number; 2]; 2], reach: f64) -> Option<Bounds<T, 2>> {
    Bounds::new(lower.map(|x| x.around(-reach, 0.0)), upper.map(|x| x.around(0.0, reach))).ok()
}

impl Case {
    pub fn check(&self) {
        if self.is_single { self.check_in::<f32>() } else { self.check_in::<f64>() }
    }

    fn check_in<T: Scalar>(&self) {
        let Some(outer) = bounds::<T>(self.outer, 4.0) else { return };
        let allowed = self.inner.and_then(|inner| bounds(inner, 2.0)).unwrap_or(outer);
        let (terms, cliff) = (
            self.terms.map(|x| x.around(-2.0, 2.0)),
            self.cliff.map(|(x, how)| (x.around(-2.0, 2.0), how)),
        );
        let mut watched = Watched { outer, allowed, terms, cliff, lowest: T::infinity(), calls: 0 };
        let starts: Vec<[T; 2]> = self
            .starts
            .iter()
            .take(if self.is_newton { 1 } else { 4 })
            .map(|start| start.map(|x| x.around(-1.0, 1.0)))
            .collect();
        let tolerance: Option<T> = self.tolerance.map(|x| x.around(0.0, 1e-3));
        let coefficients: [T; 3] = self.coefficients.map(|x| x.around(0.0, 4.0));
        let (particles, iterations) =
            (usize::from(self.particles % 72), u32::from(self.iterations % 40));

        let usable = |x: &T| x.is_finite() && *x >= T::zero();
        let is_valid = tolerance.iter().all(usable)
            && [allowed.lower(), allowed.upper()].iter().all(|corner| outer.contains(corner))
            && starts.iter().all(|start| allowed.contains(start))
            && (self.is_newton
                || (coefficients.iter().all(usable) && particles >= starts.len().max(1)));
        let mut history = heapless::Vec::<T, 40>::new();
        let outcome = if self.is_newton {
            let newton = Newton::default().iterations(iterations).within(allowed);
            let newton = tolerance.map_or(newton, |tolerance| newton.tolerance(tolerance));
            starts.first().map_or(newton, |&start| newton.starting_at(start)).minimize(&mut watched)
        } else {
            let settings = SwarmSettings::default()
                .iterations(iterations)
                .inertia(coefficients[0])
                .accelerations(coefficients[1], coefficients[2])
                .topology(if self.is_ring { Topology::Ring } else { Topology::Global })
                .within(allowed)
                .starting_at(&starts);
            let settings = tolerance.map_or(settings, |tolerance| settings.tolerance(tolerance));
            Swarm::with_storage(settings, self.seed, vec![Particle::IDLE; particles])
                .run_with_history(&mut watched, &mut history)
        };
        match outcome {
            Ok(best) => {
                assert!(is_valid, "bad settings passed");
                watched.assert_true(best);
                assert!(history.is_sorted_by(|earlier, later| later <= earlier));
                assert!(
                    self.is_newton
                        || (best.value == watched.lowest && history.last() == Some(&best.value))
                );
                let mut at_starts = starts
                    .iter()
                    .filter_map(|&start| watched.at(start))
                    .filter(|value| value.is_finite());
                assert!(at_starts.all(|value| best.value <= value), "it ended above its start");
            }
            // Newton also fails where only a derivative overflows.
            Err(Error::NoFiniteValue) => {
                assert!(is_valid && (self.is_newton || watched.lowest.is_infinite()))
            }
            Err(error) => assert!(
                matches!(error, Error::InvalidSetting(_)) && !is_valid && watched.calls == 0,
                "{error}"
            ),
        }
    }
}
