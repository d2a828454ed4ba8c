//! Every method, on arbitrary nets and masks.

use crate::draw::{AnyPatch, Net, Number, Scalar, largest, scratch};
use crate::oracle::{Normalized, assert_fixed_points_kept, energy};
use arbitrary::Arbitrary;
use gt_plateau::{AreaSettings, Basis, Error, Family, Mask, Method, Newton, Shape, workspace};

const METHODS: [Method; 5] =
    [Method::Dirichlet, Method::QuasiHarmonic, Method::Bending, Method::Coons, Method::Harmonic];

#[derive(Arbitrary, Clone, Copy, Debug, PartialEq)]
enum Job {
    Bernstein,
    Fill { is_coons: bool },
    Refill { is_coons: bool },
    Tune { is_coons: bool },
    LeastArea,
}

#[derive(Arbitrary, Debug)]
enum Free {
    Interior,
    BetweenRows,
    BetweenColumns,
    Pinned(u128),
    Any(u128),
}

#[derive(Arbitrary, Debug)]
pub struct Case {
    is_single: bool,
    job: Job,
    method: u8,
    pick: u8,
    alpha: [u16; 4],
    free: Free,
    net: Net,
}

impl Case {
    pub fn check(&self) {
        if self.is_single { self.check_in::<f32>() } else { self.check_in::<f64>() }
    }

    fn mask(&self) -> Result<Mask, Error> {
        let [m, n] = self.net.degree();
        let (interior, bit) = (Mask::interior(m, n)?, |bits: u128, i: usize, j: usize| {
            bits >> (i * (n + 1) + j) & 1 == 1
        });
        match self.free {
            _ if self.job == Job::LeastArea => Ok(interior),
            Free::Interior => Ok(interior),
            Free::BetweenRows => Mask::between_rows(m, n),
            Free::BetweenColumns => Mask::between_columns(m, n),
            Free::Pinned(bits) => {
                Mask::from_fn(m, n, |i, j| interior.is_free(i, j) && !bit(bits, i, j))
            }
            Free::Any(bits) => Mask::from_fn(m, n, |i, j| bit(bits, i, j)),
        }
    }

    fn check_in<T: Scalar>(&self) {
        let Some(before) = self.net.patch::<T>() else { return };
        let ([m, n], mask, method) =
            (before.degree(), self.mask().unwrap(), METHODS[usize::from(self.method) % 5]);
        let shape =
            Shape::new(self.alpha.map(|step| Number::Inside(step).around(0.5, 3.5))).unwrap();
        let family = |is_coons: bool| if is_coons { Family::TbCoons } else { Family::Gt };
        let (problem, mut after, mut tuned) = (method.with_mask(mask), before.clone(), None);
        let room = &mut scratch(workspace::masked_tune(m, n).max(workspace::least_area(m, n)))[..];
        let outcome = match self.job {
            Job::Bernstein => after.fill_in(problem, Basis::Bernstein, room),
            Job::Fill { is_coons } => after.fill_in(problem, family(is_coons).at(shape), room),
            Job::Refill { is_coons } => before
                .factorize(problem, family(is_coons).at(shape), room)
                .and_then(|mut factors| factors.fill(&mut after)),
            Job::Tune { is_coons } => {
                let mut newton = Newton::default().iterations(3).starting_at(shape.parameters());
                after
                    .tune_in(problem, family(is_coons), &mut newton, room)
                    .map(|found| tuned = Some(found))
            }
            Job::LeastArea => {
                after.minimize_area_in(AreaSettings::default().iterations(4), room).map(|report| {
                    assert!(
                        report.area <= report.start_area && report.mean_curvature.is_finite(),
                        "{report:?}"
                    );
                })
            }
        };
        if let Err(error) = outcome {
            assert!(after == before, "an error changed the patch");
            return assert!(self.has_cause(error, &before, method, mask), "{error}");
        }

        assert_fixed_points_kept(&before, &after, mask);
        assert_measures_finite(&after, shape);
        let surface = Normalized::new(&after);
        if let Some(tuned) =
            tuned.filter(|_| surface.size.powi(2) > T::min_positive_value().widen())
        {
            let (claimed, found) = (
                tuned.energy.widen() / surface.size / surface.size,
                energy(&surface.patch, method),
            );
            let steepness =
                if method == Method::Dirichlet { m * m + n * n } else { m.pow(4) + n.pow(4) }
                    as f64;
            let allowed = 200.0 * surface.rounding * (1.0 + surface.rounding) * (steepness + found);
            assert!((claimed - found).abs() <= allowed, "the energy is {found}, not {claimed}");
        }
        if self.is_single && Mask::interior(m, n) != Ok(mask) {
            surface.assert_near_exact_fill(method, mask);
        }
        // Area is slow to measure on a crumpled net, so only some runs do.
        if self.pick >= 224 {
            surface.assert_area_within_energy();
        }
        match self.job {
            Job::LeastArea if self.pick >= 224 => assert_not_above_start(before, &surface),
            Job::LeastArea => {}
            _ => surface.assert_least(method, mask, self.pick),
        }
    }

    fn has_cause<T: Scalar>(
        &self,
        error: Error,
        before: &AnyPatch<T>,
        method: Method,
        mask: Mask,
    ) -> bool {
        let ([m, n], reach, most) =
            (before.degree(), largest(before.points()), T::max_value().widen());
        let is_masked = Mask::interior(m, n) != Ok(mask);
        match (error, self.job) {
            (Error::UnsupportedDegree { degree: 1 }, job) => {
                m.min(n) == 1 && !matches!(job, Job::Bernstein | Job::LeastArea)
            }
            (
                Error::WrongBasis,
                Job::Fill { is_coons } | Job::Refill { is_coons } | Job::Tune { is_coons },
            ) => is_coons && method != Method::Dirichlet,
            (Error::Undetermined | Error::IllConditioned, _) => is_masked,
            (Error::Overflow, Job::Tune { .. }) => reach > most.sqrt() / 1e10,
            // The curvature of a tiny surface is huge.
            (Error::Overflow, Job::LeastArea) => {
                reach > most.sqrt() / 1e4 || Normalized::new(before).size < 1.0 / most.sqrt()
            }
            (Error::Overflow, _) => reach > most / if is_masked { 1e16 } else { 1e9 },
            _ => false,
        }
    }
}

fn assert_measures_finite<T: Scalar>(patch: &AnyPatch<T>, shape: Shape<T>) {
    let [u, v, ..] = shape.parameters().map(|x| (x - T::of(0.5)) / T::of(3.0));
    let at = patch.partials(u, v).unwrap();
    let mut numbers = [at.point, at.du, at.dv, at.duu, at.duv, at.dvv].concat();
    numbers
        .extend(patch.curvature(u, v).into_iter().flat_map(|found| [found.mean, found.gaussian]));
    assert!(numbers.iter().all(|x| x.is_finite()), "{numbers:?}");
    if let Ok(normal) = patch.normal(u, v) {
        assert!(
            (normal.iter().map(|x| x.widen().powi(2)).sum::<f64>() - 1.0).abs() < 1e-5,
            "{normal:?}"
        );
    }
}

fn assert_not_above_start<T: Scalar>(mut start: AnyPatch<T>, film: &Normalized) {
    let [m, n] = start.degree();
    start
        .fill_in(Method::Dirichlet, Basis::Bernstein, &mut scratch(workspace::fill(m, n)))
        .unwrap();
    let start = Normalized::new(&start);
    let (first, last) = (
        start.patch.area().unwrap(),
        film.patch.area().unwrap() * (film.size / start.size).powi(2),
    );
    assert!(
        last <= first * (1.0 + 1e-5) + 200.0 * start.rounding,
        "the area rose from {first} to {last}"
    );
}
