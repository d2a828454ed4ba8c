//! The stiffness solve over α, on ordinary nets: exactly the admissible α give `Ok`.

use crate::draw::{Number, Scalar, patch, scratch};
use crate::oracle::{Normalized, assert_fixed_points_kept};
use arbitrary::Arbitrary;
use gt_plateau::optimize::Objective;
use gt_plateau::{Basis, Error, Family, Mask, Method, Shape, workspace};

const BIDEGREES: [[usize; 2]; 8] =
    [[3, 3], [2, 2], [3, 3], [2, 5], [4, 3], [5, 5], [7, 4], [10, 10]];

#[derive(Arbitrary, Debug)]
pub struct Case {
    is_single: bool,
    bidegree: u8,
    pick: u8,
    alpha: [Number; 4],
}

impl Case {
    pub fn check(&self) {
        if self.is_single { self.check_in::<f32>() } else { self.check_in::<f64>() }
    }

    fn check_in<T: Scalar>(&self) {
        let [m, n] = BIDEGREES[usize::from(self.bidegree) % 8];
        let point = |i: f64, j: f64| {
            [i, j, 0.4 * (1.3 * i).sin() + 0.3 * (0.9 * j + 0.2 * i).cos()].map(T::of)
        };
        let points =
            (0..(m + 1) * (n + 1)).map(|k| point((k / (n + 1)) as f64, (k % (n + 1)) as f64));
        let before = patch([m, n], points.collect()).unwrap();
        let alpha: [T; 4] = self.alpha.map(|number| number.around(0.5, 3.5));

        // A batch takes raw numbers, and nine fill the vector lanes with one to spare.
        let mut reduced = before
            .reduced_energy(Method::Dirichlet, Family::Gt, scratch(workspace::tune(m, n)))
            .unwrap();
        let mut batch = [T::zero(); 9];
        reduced.values(&[alpha; 9], &mut batch);
        if let Some(index) = alpha.iter().position(|x| !(0.5..=3.5).contains(&x.widen())) {
            assert_eq!(Shape::new(alpha), Err(Error::ShapeOutOfRange { index }));
            assert!(
                reduced.value(&alpha).is_none() && batch.iter().all(|value| !value.is_finite())
            );
            return;
        }

        let (shape, mask, mut after) =
            (Shape::new(alpha).unwrap(), Mask::interior(m, n).unwrap(), before.clone());
        after
            .fill_in(Method::Dirichlet, Basis::Gt(shape), &mut scratch(workspace::fill(m, n)))
            .unwrap();
        assert_fixed_points_kept(&before, &after, mask);
        let (least, surface) = (reduced.at(shape).unwrap(), Normalized::new(&after));
        assert!(batch.iter().all(|value| value.bits() == least.bits()));
        let energy = surface.patch.dirichlet_energy().unwrap() * surface.size.powi(2);
        assert!(
            (least.widen() / energy - 1.0).abs() <= 200.0 * surface.rounding,
            "J is {least}, not {energy}"
        );
        surface.assert_area_within_energy();
        surface.assert_least(Method::Dirichlet, mask, self.pick);
    }
}
