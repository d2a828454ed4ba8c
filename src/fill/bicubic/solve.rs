//! The bicubic's fill at one shape.

use crate::basis::shape::Shape;
use crate::error::Error;
use crate::fill::bicubic::assemble::{self, Eliminated, Grams, Solved};
use crate::fill::bicubic::modes::{Points, coordinates, load, padded_last, to_inner};
use crate::fill::weights;
use crate::numeric::real::Real;
use crate::numeric::vector::{Vector, WIDTH};

/// Everything about the system that depends on the shape alone.
#[derive(Clone, Debug)]
pub struct Factored<T> {
    grams: [Grams<T>; 2],
    matrix: Eliminated<T>,
}

impl<T: Real> Factored<T> {
    #[inline(always)]
    pub fn new(shape: Shape<T>) -> Self {
        let grams = Grams::pair(&weights::of_shape(shape));
        Self { matrix: assemble::eliminated(assemble::matrix(&grams)), grams }
    }

    /// The solution is linear in the boundary, so it needs no change of unit.
    #[inline(always)]
    pub fn fill(&self, points: &mut Points<T>) -> Result<(), Error> {
        let (mut local, last) = ([[T::ZERO; WIDTH]; 4], padded_last(points));
        for c in coordinates() {
            let mut net = load(points, &last, c);
            let Solved { steps, .. } =
                assemble::solve(&self.matrix, assemble::right_side(&self.grams, &net));
            [net[2][2], net[2][3], net[3][2], net[3][3]] = steps.scaled(-T::ONE);
            let rows = [to_inner(net[0]), to_inner(net[1]), to_inner(net[2]), to_inner(net[3])];
            let column = |j: usize| to_inner([rows[0][j], rows[1][j], rows[2][j], rows[3][j]]);
            [[local[0][c], local[2][c]], [local[1][c], local[3][c]]] = [column(0), column(1)];
        }
        let place = |k: usize| points[0].plus([local[k][0], local[k][1], local[k][2]]);
        let solved = [place(0), place(1), place(2), place(3)];
        if !solved.iter().fold(true, |all, point| all & point.in_range()) {
            return Err(Error::Overflow);
        }
        [points[5], points[6], points[9], points[10]] = solved;
        Ok(())
    }
}

#[inline(never)]
pub fn fill<T: Real>(points: &mut Points<T>, shape: Shape<T>) -> Result<(), Error> {
    Factored::new(shape).fill(points)
}
