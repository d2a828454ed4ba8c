//! A boundary that moves every frame: factor once, then only substitute.

use gt_plateau::{Basis, Error, Method, Patch, workspace};

fn main() -> Result<(), Error> {
    let mut patch = Patch::<f32, 5, 5>::from_fn(|i, j| [i as f32, j as f32, 0.0])?;
    let scratch = [0.0; workspace::fill(5, 5)];
    let mut factorization = patch.factorize(Method::Dirichlet, Basis::Bernstein, scratch)?;

    for frame in 0..5 {
        patch.set_point(0, 2, [0.0, 2.0, frame as f32])?;
        factorization.fill(&mut patch)?;
        println!("frame {frame}: the centre is at height {:.4}", patch.evaluate(0.5, 0.5)?[2]);
    }
    Ok(())
}
