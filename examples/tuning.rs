//! Tunes the shape with the paper's swarm, and with Newton's method.

use gt_plateau::{Error, Family, Method, Newton, Patch, Swarm};

fn main() -> Result<(), Error> {
    let heights = [0.0, 2.0, -2.0, 0.0];
    let mut wave = Patch::<f64, 3, 3>::from_fn(|i, j| {
        [2.0 * j as f64, 2.0 * i as f64, heights[i] + heights[j]]
    })?;

    let by_swarm = wave.tune(Method::Dirichlet, Family::Gt, &mut Swarm::default())?;
    let by_newton = wave.tune(Method::Dirichlet, Family::Gt, &mut Newton::default())?;
    for (name, tuned) in [("swarm", by_swarm), ("Newton", by_newton)] {
        let (shape, energy, evaluations) =
            (tuned.shape.parameters(), tuned.energy, tuned.evaluations);
        println!("{name}: shape {shape:.4?}, energy {energy:.4}, {evaluations} evaluations");
    }
    println!("the sides are up to {:.4} from their Bézier curves", wave.boundary_shift());
    Ok(())
}
