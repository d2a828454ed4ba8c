//! Levelling: a thin plate through the probed heights of a printer's bed, in millimetres.

use gt_plateau::{Basis, Condition, Error, Mask, Method, Patch, workspace};

const SIDE: f32 = 220.0;
const PROBED: [[f32; 5]; 5] = [
    [0.0, 0.04, 0.07, 0.05, -0.02],
    [0.03, 0.1, 0.14, 0.09, 0.0],
    [0.05, 0.12, 0.18, 0.11, 0.02],
    [0.02, 0.07, 0.11, 0.08, 0.03],
    [-0.04, 0.0, 0.03, 0.05, 0.06],
];

fn main() -> Result<(), Error> {
    let probe = |i: usize, j: usize| [SIDE * i as f32 / 4.0, SIDE * j as f32 / 4.0, PROBED[i][j]];
    let mut conditions = [Condition::new(0.0, 0.0, probe(0, 0))?; 25];
    for (k, condition) in conditions.iter_mut().enumerate() {
        *condition =
            Condition::new((k / 5) as f32 / 4.0, (k % 5) as f32 / 4.0, probe(k / 5, k % 5))?;
    }
    // Only the corners are held. The edges bend freely, as a real bed's do.
    let mut bed = Patch::<f32, 6, 6>::from_fn(|i, j| probe(i / 6 * 4, j / 6 * 4))?;
    let plate = Method::Bending.with_mask(Mask::from_fn(6, 6, |i, j| i % 6 != 0 || j % 6 != 0)?);
    let mut scratch = [0.0; workspace::masked_fill_through(6, 6, 25)];
    bed.fill_through(plate, Basis::Bernstein, &conditions, &mut scratch)?;

    for (x, y) in [(110.0, 110.0), (80.0, 35.0), (230.0, 10.0)] {
        match bed.height(x, y)? {
            Some(hit) => println!("at ({x}, {y}) raise the nozzle by {:.3}", hit.point[2]),
            None => println!("({x}, {y}) is off the bed"),
        }
    }
    Ok(())
}
