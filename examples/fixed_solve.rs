//! Fills a boundary at a given shape, and reads the surface.

use gt_plateau::{Basis, Error, Method, Patch, Shape};

fn main() -> Result<(), Error> {
    let unknown = [0.0; 3];
    let mut patch = Patch::<f32, 3, 3>::new([
        [[0.0, 0.0, 0.0], [2.0, 0.0, 2.0], [4.0, 0.0, 2.0], [6.0, 0.0, 0.0]],
        [[0.0, 2.0, 2.0], unknown, unknown, [6.0, 2.0, 2.0]],
        [[0.0, 4.0, 2.0], unknown, unknown, [6.0, 4.0, 2.0]],
        [[0.0, 6.0, 0.0], [2.0, 6.0, 2.0], [4.0, 6.0, 2.0], [6.0, 6.0, 0.0]],
    ])?;
    patch.fill(Method::Dirichlet, Basis::Gt(Shape::new([0.5, 3.5, 1.25, 2.0])?))?;

    println!("P[1][1] = {:.4?}", patch.point(1, 1)?);
    println!("centre {:.4?}, normal {:.4?}", patch.evaluate(0.5, 0.5)?, patch.normal(0.5, 0.5)?);
    println!("energy {:.4}, area {:.4}", patch.dirichlet_energy()?, patch.area()?);
    Ok(())
}
