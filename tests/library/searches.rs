//! Searches claim only what is so.

use crate::support::*;
use gt_plateau::optimize::*;
use gt_plateau::*;

/// ½ Σ curvature · x², on the box from −1 to 1.
struct Quadric([[f64; 2]; 2]);

impl Objective<f64, 2> for Quadric {
    fn bounds(&self) -> Bounds<f64, 2> {
        Bounds::new([-1.0; 2], [1.0; 2]).unwrap()
    }

    fn value(&mut self, point: &[f64; 2]) -> Option<f64> {
        self.derivatives(point).map(|at| at.value)
    }
}

impl Smooth<f64, 2> for Quadric {
    fn derivatives(&mut self, &[x, y]: &[f64; 2]) -> Option<Derivatives<f64, 2>> {
        let slope = self.0.map(|[a, b]| a * x + b * y);
        Some(Derivatives::new(5.0 + (slope[0] * x + slope[1] * y) / 2.0, slope, self.0))
    }
}

#[test]
fn newton_leaves_a_maximum_and_a_saddle() {
    for (hessian, least) in [
        ([[-2.0, 0.0], [0.0, -2.0]], 3.0),
        ([[2.0, 0.0], [0.0, -0.5]], 4.75),
        ([[1.0, 3.0], [3.0, 1.0]], 3.0),
        ([[0.0; 2]; 2], 5.0),
    ] {
        let best = Newton::default().starting_at([0.0; 2]).minimize(&mut Quadric(hessian)).unwrap();
        assert!(best.converged);
        assert_close(best.value, least, 1e-12);
    }
}

#[test]
fn a_small_swarm_converges_only_at_a_minimum() {
    let mut converged = 0;
    for (particles, seed) in
        [1, 2, 3, 20].into_iter().flat_map(|particles| (0..10).map(move |seed| (particles, seed)))
    {
        let settings = SwarmSettings::default().tolerance(1e-8).iterations(400);
        let best = Swarm::with_storage(settings, seed, vec![Particle::IDLE; particles])
            .run(&mut Quadric([[2.0, 0.5], [0.5, 1.0]]))
            .unwrap();
        assert!(!best.converged || best.value < 5.0 * (1.0 + 1e-7), "{particles} {best:?}");
        converged += u32::from(best.converged);
    }
    assert!(converged >= 10);
}

#[test]
fn a_swarm_keeps_a_lower_point_that_its_check_comes_upon() {
    // A step of an eighth of the box, from 0.25 to 0, gains less than the tolerance.
    let settings = SwarmSettings::default().tolerance(1.0 / 64.0).starting_at(&[[0.25, 0.0]]);
    let mut swarm = Swarm::with_storage(settings, 0, [Particle::IDLE]);
    let best = swarm.run(&mut Quadric([[1.0, 0.0], [0.0, 1.0]])).unwrap();
    assert_eq!((best.converged, best.point, best.value), (true, [0.0; 2], 5.0));
}

#[test]
fn a_bad_start_for_newton_does_not_speak_of_particles() {
    let error =
        Newton::default().starting_at([2.0; 2]).minimize(&mut Quadric([[1.0; 2]; 2])).unwrap_err();
    assert!(
        error == Error::InvalidSetting(Setting::Start) && !error.to_string().contains("particle")
    );
}

#[test]
fn a_tuned_energy_is_that_of_the_patch_in_f32_too() {
    for degree in [8, 10] {
        let nearly_flat =
            elevated(&mapped(&case("dome"), |[x, y, z]| [x, y, 1e-3 * z]), degree, degree);
        for method in [Method::QuasiHarmonic, Method::Bending, Method::Coons] {
            let (result, found) = tuned::<f32>(&nearly_flat, method, Family::Gt, Newton::default());
            // 1%, down to what a few ulps in the control points can add.
            let (truth, rounding) =
                (energy(&cast(&result), method), (64.0 * f64::from(f32::EPSILON)).powi(2));
            assert_below((f64::from(found.energy) - truth).abs(), 1e-2 * truth + rounding);
        }
    }
}

#[test]
fn a_user_can_write_an_optimizer() {
    struct Fixed;
    impl Optimizer<f64, 4> for Fixed {
        fn minimize(
            &mut self,
            objective: &mut impl Smooth<f64, 4>,
        ) -> Result<Minimum<f64, 4>, Error> {
            Ok(Minimum::new([1.0; 4], objective.value(&[1.0; 4]).ok_or(Error::NoFiniteValue)?))
        }
    }
    let (result, found) = tuned(&case("wave"), Method::Dirichlet, Family::Gt, Fixed);
    assert_eq!(result, filled(&case("wave"), Method::Dirichlet, gt([1.0; 4])));
    assert_close(found.energy, result.dirichlet_energy().unwrap(), 1e-12);
}
