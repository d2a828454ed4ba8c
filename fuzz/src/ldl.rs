//! LDLᵀ on arbitrary symmetric matrices.

use crate::draw::{Number, Scalar};
use arbitrary::Arbitrary;
use gt_plateau::ldl;

#[derive(Arbitrary, Debug)]
enum Kind {
    /// The entries as drawn.
    Any,
    /// BBᵀ of this rank, which is singular or nearly so when that is low.
    Gram { rank: u8 },
    /// BBᵀ + I, of tame entries. It must factor.
    Definite,
}

#[derive(Arbitrary, Debug)]
pub struct Case {
    is_single: bool,
    size: u8,
    kind: Kind,
    /// Row and column k are scaled by a power of two.
    binades: [i8; 12],
    entries: Vec<Number>,
}

impl Case {
    pub fn check(&self) {
        if self.is_single { self.check_in::<f32>() } else { self.check_in::<f64>() }
    }

    fn entry<T: Scalar>(&self, i: usize, k: usize) -> T {
        let drawn =
            |i: usize, k: usize| match self.entries.get((i * 13 + k) % self.entries.len().max(1)) {
                Some(Number::Raw(_)) if matches!(self.kind, Kind::Definite) => T::zero(),
                number => number.map_or(T::zero(), |number| number.around(-1.0, 1.0)),
            };
        let gram =
            |rank: usize| (0..rank).fold(T::zero(), |sum, j| sum + drawn(i, j) * drawn(k, j));
        let scale = |k: usize| T::of(2.0).powi((self.binades[k] % 20).into());
        let unscaled = match self.kind {
            Kind::Any => drawn(i.min(k), i.max(k)),
            Kind::Gram { rank } => gram(usize::from(rank) % 13),
            Kind::Definite => gram(12) + if i == k { T::one() } else { T::zero() },
        };
        unscaled * (scale(i) * scale(k))
    }

    fn check_in<T: Scalar>(&self) {
        let size = 1 + usize::from(self.size) % 12;
        let upper = (0..size).flat_map(|i| (i..size).map(move |k| (i, k)));
        let mut factors: Vec<[T; 1]> = upper.map(|(i, k)| [self.entry(i, k)]).collect();
        let mut lanes: Vec<[T; 4]> =
            factors.iter().map(|&[x]| [T::nan(), x, -x, T::one()]).collect();
        ldl::factor(&mut factors, size);
        ldl::factor(&mut lanes, size);
        if ldl::check(&factors, size).is_err() {
            return assert!(
                !matches!(self.kind, Kind::Definite),
                "a well-conditioned matrix was refused"
            );
        }
        assert!(
            factors
                .iter()
                .zip(&lanes)
                .all(|(one, four)| one[0].is_finite() && one[0].bits() == four[1].bits())
        );

        // With the diagonal scaled to 1, the entries of a definite matrix are within 1,
        // and the solve is backward stable.
        let roots: Vec<f64> = (0..size).map(|k| self.entry::<T>(k, k).widen().sqrt()).collect();
        let scaled = |i: usize, k: usize| self.entry::<T>(i, k).widen() / roots[i] / roots[k];
        assert!(
            (0..size).all(|i| (0..size).all(|k| scaled(i, k).abs() <= 1.001)),
            "an indefinite matrix passed"
        );
        let side: Vec<[T; 1]> =
            (0..size).map(|k| [T::of(roots[k] * (1.0 + k as f64).sin())]).collect();
        let mut solved = side.clone();
        ldl::solve(&factors, &mut solved);
        let x: Vec<f64> = (0..size).map(|k| solved[k][0].widen() * roots[k]).collect();
        let allowed = 8.0
            * size as f64
            * T::epsilon().widen()
            * (1.0 + x.iter().map(|x| x.abs()).sum::<f64>());
        for i in 0..size {
            let residual =
                (0..size).map(|k| scaled(i, k) * x[k]).sum::<f64>() - side[i][0].widen() / roots[i];
            assert!(residual.abs() <= allowed, "row {i} has the residual {residual:e}");
        }
    }
}
