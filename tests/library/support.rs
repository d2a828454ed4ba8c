//! Inputs and comparisons that the tests share.

use gt_plateau::optimize::Optimizer;
use gt_plateau::rand_core::{Rng, SeedableRng};
use gt_plateau::*;
use std::path::Path;

pub type AnyPatch<T = f64> = PatchIn<T, Vec<[T; 3]>>;

pub const ENERGIES: [Method; 4] =
    [Method::Dirichlet, Method::QuasiHarmonic, Method::Bending, Method::Coons];

pub fn patch<T: Real>(
    m: usize,
    n: usize,
    mut point: impl FnMut(usize, usize) -> [f64; 3],
) -> AnyPatch<T> {
    let points = (0..(m + 1) * (n + 1)).map(|k| point(k / (n + 1), k % (n + 1)).map(T::of));
    let degree = [Degree::new(m).unwrap(), Degree::new(n).unwrap()];
    PatchIn::from_storage(degree, points.collect()).unwrap()
}

pub fn mapped<T: Real, U: Real>(
    from: &AnyPatch<T>,
    map: impl Fn([f64; 3]) -> [f64; 3],
) -> AnyPatch<U> {
    let [m, n] = from.degree();
    let mut to = patch(m, n, |i, j| map(from.point(i, j).unwrap().map(T::widen)));
    to.set_basis(cast_basis(from.basis())).unwrap();
    to
}

pub fn cast<T: Real, U: Real>(from: &AnyPatch<T>) -> AnyPatch<U> {
    mapped(from, |point| point)
}

pub fn cast_basis<T: Real, U: Real>(basis: Basis<T>) -> Basis<U> {
    let cast = |shape: Shape<T>| Shape::new(shape.parameters().map(|x| U::of(x.widen()))).unwrap();
    match basis {
        Basis::Gt(shape) => Basis::Gt(cast(shape)),
        Basis::TbCoons(shape) => Basis::TbCoons(cast(shape)),
        _ => Basis::Bernstein,
    }
}

pub fn json(name: &str) -> serde_json::Value {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |folder| std::fs::read_to_string(root.join(folder).join(format!("{name}.json")));
    serde_json::from_str(&read("examples").or_else(|_| read("tests/cases")).unwrap()).unwrap()
}

pub fn net(rows: &serde_json::Value) -> (AnyPatch, Mask) {
    let rows: Vec<Vec<Option<[f64; 3]>>> = serde_json::from_value(rows.clone()).unwrap();
    let (m, n) = (rows.len() - 1, rows[0].len() - 1);
    let mask = Mask::from_fn(m, n, |i, j| rows[i][j].is_none()).unwrap();
    let mask = if mask.free_count() == 0 { Mask::interior(m, n).unwrap() } else { mask };
    (patch(m, n, |i, j| rows[i][j].unwrap_or_default()), mask)
}

pub fn case(name: &str) -> AnyPatch {
    net(&json(name)["net"]).0
}

/// Enneper's surface over [−½, ½]², from the blossoms of its polynomials.
pub fn enneper() -> AnyPatch {
    let powers = |k: usize| {
        let [a, b, c] = [0, 1, 2].map(|slot| if slot < k { 0.5 } else { -0.5 });
        [(a + b + c) / 3.0, (a * b + b * c + c * a) / 3.0, a * b * c]
    };
    patch(3, 3, |i, j| {
        let ([u, uu, uuu], [v, vv, vvv]) = (powers(i), powers(j));
        [u - uuu / 3.0 + u * vv, vvv / 3.0 - v - v * uu, uu - vv]
    })
}

/// Full of NaN, since what a workspace holds must never matter.
pub fn scratch<T: Real>(len: usize) -> Vec<T> {
    vec![T::nan(); len]
}

pub fn room<T: Real>(patch: &AnyPatch<T>) -> Vec<T> {
    let [m, n] = patch.degree();
    scratch(workspace::masked_tune(m, n))
}

pub fn try_fill<T: Real>(
    patch: &AnyPatch<T>,
    problem: impl Into<Problem>,
    basis: Basis<T>,
) -> Result<AnyPatch<T>, Error> {
    let mut result = patch.clone();
    let outcome = result.fill_in(problem, basis, &mut room(patch));
    assert!(outcome.is_ok() || result == *patch, "an error changed the patch");
    outcome.map(|()| result)
}

pub fn filled<T: Real>(
    patch: &AnyPatch<T>,
    problem: impl Into<Problem>,
    basis: Basis<T>,
) -> AnyPatch<T> {
    try_fill(patch, problem, basis).unwrap()
}

pub fn tuned<T: Real>(
    patch: &AnyPatch<T>,
    problem: impl Into<Problem>,
    family: Family,
    mut optimizer: impl Optimizer<T, 4>,
) -> (AnyPatch<T>, Tuned<T>) {
    let mut result = patch.clone();
    let tuned = result.tune_in(problem, family, &mut optimizer, &mut room(patch)).unwrap();
    (result, tuned)
}

pub fn elevated<T: Real>(from: &AnyPatch<T>, m: usize, n: usize) -> AnyPatch<T> {
    let mut to = patch(m, n, |_, _| [0.0; 3]);
    from.elevate_into(&mut to).unwrap();
    to
}

pub fn least_area<T: Real>(
    patch: &AnyPatch<T>,
    m: usize,
    n: usize,
) -> (AnyPatch<T>, AreaReport<T>) {
    let mut result = elevated(patch, m, n);
    let report =
        result.minimize_area_in(AreaSettings::default(), &mut scratch(workspace::least_area(m, n)));
    (result, report.unwrap())
}

/// What `method` minimises, by quadrature of the surface.
pub fn energy(patch: &AnyPatch, method: Method) -> f64 {
    match method {
        Method::Dirichlet => patch.dirichlet_energy().unwrap(),
        Method::Bending => patch.bending_energy().unwrap(),
        Method::Coons => integral(|u| integral(|v| squared(patch.partials(u, v).unwrap().duv))),
        _ => patch.laplacian_defect().unwrap(),
    }
}

/// Over [0, 1] by Fejér's first rule, which has no node in common with the library's.
pub fn integral(mut f: impl FnMut(f64) -> f64) -> f64 {
    const NODES: usize = 32;
    let term = |k: usize| {
        let angle = std::f64::consts::PI * (k as f64 + 0.5) / NODES as f64;
        let ripple =
            (1..=NODES / 2).map(|j| (2.0 * j as f64 * angle).cos() / (4 * j * j - 1) as f64);
        (1.0 - 2.0 * ripple.sum::<f64>()) / NODES as f64 * f((1.0 - angle.cos()) / 2.0)
    };
    (0..NODES).map(term).sum()
}

pub fn squared<const K: usize>(a: [f64; K]) -> f64 {
    a.iter().map(|x| x * x).sum()
}

pub fn distance<T: Real, U: Real, const K: usize>(a: [T; K], b: [U; K]) -> f64 {
    (0..K).fold(0.0, |length, c| (a[c].widen() - b[c].widen()).hypot(length))
}

pub fn worst(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().inspect(|x| assert!(!x.is_nan())).fold(0.0, f64::max)
}

pub fn net_distance<T: Real, U: Real>(a: &AnyPatch<T>, b: &AnyPatch<U>) -> f64 {
    assert_eq!(a.degree(), b.degree());
    worst(a.points().iter().zip(b.points()).map(|(a, b)| distance(*a, *b)))
}

/// The diagonal of the box around the control points.
pub fn size(patch: &AnyPatch) -> f64 {
    let end = |pick: fn(f64, f64) -> f64| {
        [0, 1, 2].map(|c| patch.points().iter().map(|point| point[c]).reduce(pick).unwrap())
    };
    distance(end(f64::min), end(f64::max))
}

pub fn surface_distance<T: Real, U: Real>(a: &AnyPatch<T>, b: &AnyPatch<U>) -> f64 {
    worst(a.grid(8, 8).unwrap().zip(b.grid(8, 8).unwrap()).map(|(a, b)| distance(a.point, b.point)))
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!(
        (found - expected).abs() <= relative * expected.abs(),
        "{found} is not within {relative:e} of {expected}"
    );
}

#[track_caller]
pub fn assert_below(found: f64, limit: f64) {
    assert!(found <= limit, "{found:e} is above {limit:e}");
}

pub fn gt(parameters: [f64; 4]) -> Basis<f64> {
    Basis::Gt(Shape::new(parameters).unwrap())
}

pub struct Random(rand_xorshift::XorShiftRng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(SeedableRng::seed_from_u64(seed))
    }

    /// On a grid that both precisions hold exactly for round bounds.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * f64::from(self.0.next_u32() >> 16) / 65536.0
    }

    pub fn pick(&mut self, low: usize, high: usize) -> usize {
        low + self.0.next_u32() as usize % (high - low + 1)
    }

    pub fn shape(&mut self) -> Shape<f64> {
        Shape::new([(); 4].map(|()| self.between(0.5, 3.5))).unwrap()
    }

    pub fn point(&mut self) -> [f64; 3] {
        [(); 3].map(|()| self.between(-1.0, 1.0))
    }

    /// A frame over the unit square, each coordinate shaken by up to `roughness`.
    pub fn net(&mut self, m: usize, n: usize, roughness: f64) -> AnyPatch {
        patch(m, n, |i, j| {
            let [x, y, z] = self.point().map(|x| x * roughness);
            [x + i as f64 / m as f64, y + j as f64 / n as f64, z].map(|x| f64::from(x as f32))
        })
    }

    pub fn any_net(&mut self, highest: usize) -> AnyPatch {
        let (m, n, roughness) =
            (self.pick(2, highest), self.pick(2, highest), self.between(0.05, 1.0));
        self.net(m, n, roughness)
    }

    /// Every pairing of an energy with a basis.
    pub fn problems(&mut self) -> Vec<(Method, Basis<f64>)> {
        let shape = self.shape();
        let both = |method| [(method, Basis::Bernstein), (method, Basis::Gt(shape))];
        ENERGIES
            .into_iter()
            .flat_map(both)
            .chain([(Method::Dirichlet, Basis::TbCoons(shape))])
            .collect()
    }
}
