//! Judges a surface in `f64` by quadrature, which shares no table with the solver.

use crate::draw::{AnyPatch, Scalar, largest, patch, scratch};
use audit::diagonal;
use gt_plateau::{Basis, Mask, Method, Shape, workspace};
use std::f64::consts::PI;

/// A surface moved to the origin and scaled to size 1.
pub struct Normalized {
    pub patch: AnyPatch<f64>,
    pub size: f64,
    /// The rounding of the original coordinates, at this scale.
    pub rounding: f64,
    /// The error that docs/guarantees.md allows under a mask, in the original precision.
    masked_error: f64,
}

impl Normalized {
    pub fn new<T: Scalar>(from: &AnyPatch<T>) -> Self {
        let origin = from.points()[0];
        let moved = |point: &[T; 3]| [0, 1, 2].map(|c| point[c].widen() - origin[c].widen());
        let points: Vec<[f64; 3]> = from.points().iter().map(moved).collect();
        let size = largest(&points).max(T::min_positive_value().widen());
        let scaled = points.iter().map(|point| point.map(|x| x / size)).collect();
        let mut patch = patch(from.degree(), scaled).expect("the result is finite");
        let widen = |shape: Shape<T>| Shape::new(shape.parameters().map(T::widen)).unwrap();
        let basis = match from.basis() {
            Basis::Gt(shape) => Basis::Gt(widen(shape)),
            Basis::TbCoons(shape) => Basis::TbCoons(widen(shape)),
            _ => Basis::Bernstein,
        };
        patch.set_basis(basis).unwrap();
        Self {
            patch,
            size,
            rounding: T::epsilon().widen() * (1.0 + largest(from.points()) / size),
            masked_error: if size_of::<T>() == 4 { 1e-3 } else { 1e-6 },
        }
    }

    /// An `f32` fill is as near to the `f64` one as docs/guarantees.md says.
    pub fn assert_near_exact_fill(&self, method: Method, mask: Mask) {
        let ([m, n], mut exact) = (self.patch.degree(), self.patch.clone());
        let room = &mut scratch(workspace::masked_tune(m, n))[..];
        exact.fill_in(method.with_mask(mask), self.patch.basis(), room).unwrap();
        let pairs = exact.points().as_flattened().iter().zip(self.patch.points().as_flattened());
        let error = pairs.fold(0.0, |most, (a, b)| (a - b).abs().max(most));
        let size = diagonal(self.patch.points().iter().copied());
        assert!(
            error <= self.masked_error * size + 200.0 * self.rounding,
            "{error:e} from the f64 fill"
        );
    }

    /// Along free point number `pick`, the energy is a parabola. Its lowest point must be
    /// where the solver put it: that is the residual, and no nudge can do better.
    pub fn assert_least(mut self, method: Method, mask: Mask, pick: u8) {
        if method == Method::Harmonic {
            self.patch.set_basis(Basis::Bernstein).unwrap();
        }
        let [m, n] = mask.degree();
        let free =
            (0..=m).flat_map(|i| (0..=n).map(move |j| (i, j))).filter(|&(i, j)| mask.is_free(i, j));
        let Some((i, j)) = free.cycle().nth(pick.into()) else { return };
        let (here, point) = (energy(&self.patch, method), self.patch.point(i, j).unwrap());
        let mut nudged = |step: f64| {
            let direction = [0.48, 0.6, 0.64];
            self.patch.set_point(i, j, [0, 1, 2].map(|c| point[c] + step * direction[c])).unwrap();
            energy(&self.patch, method)
        };
        let (ahead, behind) = (nudged(1.0), nudged(-1.0));
        let residual = 0.5 * (ahead - behind).abs() / (ahead + behind - 2.0 * here);
        let promised = if Mask::interior(m, n) == Ok(mask) { 1e-9 } else { self.masked_error };
        assert!(
            residual <= promised + 200.0 * self.rounding,
            "P[{i}][{j}] is {residual:e} from its best place"
        );
    }

    pub fn assert_area_within_energy(&self) {
        let (area, energy) = (self.patch.area().unwrap(), self.patch.dirichlet_energy().unwrap());
        assert!((0.0..=energy * (1.0 + 1e-9)).contains(&area), "area {area}, energy {energy}");
    }
}

pub fn energy(patch: &AnyPatch<f64>, method: Method) -> f64 {
    match method {
        Method::Dirichlet => patch.dirichlet_energy().unwrap(),
        Method::Bending => patch.bending_energy().unwrap(),
        Method::Coons => twist(patch),
        _ => patch.laplacian_defect().unwrap(),
    }
}

/// ∫ ‖Suv‖² by Fejér's first rule.
fn twist(patch: &AnyPatch<f64>) -> f64 {
    let rule = |degree: usize| -> Vec<[f64; 2]> {
        let count = 2 * degree + 14;
        let node = |k: usize| {
            let angle = PI * (k as f64 + 0.5) / count as f64;
            let ripple =
                (1..=count / 2).map(|j| (2.0 * j as f64 * angle).cos() / (4 * j * j - 1) as f64);
            [(1.0 - angle.cos()) / 2.0, (1.0 - 2.0 * ripple.sum::<f64>()) / count as f64]
        };
        (0..count).map(node).collect()
    };
    let [along_u, along_v] = patch.degree().map(rule);
    let squared =
        |u: f64, v: f64| patch.partials(u, v).unwrap().duv.iter().map(|x| x * x).sum::<f64>();
    along_u
        .iter()
        .flat_map(|&[u, a]| along_v.iter().map(move |&[v, b]| a * b * squared(u, v)))
        .sum()
}

pub fn assert_fixed_points_kept<T: Scalar>(before: &AnyPatch<T>, after: &AnyPatch<T>, mask: Mask) {
    let width = before.degree()[1] + 1;
    for (k, (before, after)) in before.points().iter().zip(after.points()).enumerate() {
        assert!(after.iter().all(|x| x.is_finite()));
        assert!(
            mask.is_free(k / width, k % width) || before.map(T::bits) == after.map(T::bits),
            "point {k} moved"
        );
    }
}
