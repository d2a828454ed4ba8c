//! The one assembly and solve: any method, basis, mask and bidegree, in borrowed memory.
//!
//! The energy of a modal net X is X·KX, with K a sum of Kronecker products. With A the
//! block of K on the free directions and b the part of KX along them, the least energy is
//! X·KX − bᵀA⁻¹b, reached at X − A⁻¹b.

use crate::basis::functions::products;
use crate::basis::shape::Basis;
use crate::error::Error;
use crate::fill::convert::check_error;
use crate::fill::equations::Equations;
use crate::fill::freedom::Freedom;
use crate::fill::kronecker::Kronecker;
use crate::fill::layout::Regions;
use crate::fill::system::System;
use crate::fill::weights::{self, Weights};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::copy;
use crate::numeric::vector::{LanePoint, Vector, largest_coordinate};
use crate::patch::bezier::Bezier;
use core::{array::from_fn, iter::zip};

/// A system at work in its memory, on `W` shapes at a time.
pub struct Solver<'a, T: Real, const W: usize> {
    system: &'a System<T>,
    freedom: Freedom<'a, T>,
    net: &'a mut [[T; 3]],
    grams: [&'a mut [[T; W]]; 2],
    image: &'a mut [LanePoint<T, W>],
    probe: &'a mut [[[T; W]; 1]],
    equations: Equations<'a, T, W>,
    /// The size of the fixed points in their frame, or 1 if that is less.
    reach: T,
}

/// What one pass over the Kronecker products computes.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    /// A, and its factors.
    Factor,
    /// b, and the net's energy.
    Apply,
    Both,
    /// The same, with A left as it is.
    Assemble,
}

/// What a move to the least energy did.
pub struct Descent<T> {
    /// The energy lost.
    pub gain: T,
    /// The largest change of a modal coefficient.
    pub length: T,
}

impl<'a, T: Real, const W: usize> Solver<'a, T, W> {
    /// Takes up whatever net and factors `workspace` holds.
    pub fn new(system: &'a System<T>, workspace: &'a mut [T]) -> Result<Self, Error> {
        let Regions { net, directions, grams, image, probe, equations } =
            system.layout().cut(workspace).ok_or(system.too_small())?;
        let freedom = system.unknowns.freedom(directions);
        Ok(Self { system, freedom, net, grams, image, probe, equations, reach: T::ONE })
    }

    /// The modal net.
    pub fn net(&self) -> &[[T; 3]] {
        self.net
    }

    pub fn set_net(&mut self, net: &[[T; 3]]) {
        copy(net, self.net);
    }

    pub fn equations(&mut self) -> &mut Equations<'a, T, W> {
        &mut self.equations
    }

    /// Returns X·KX, or zero for `Pass::Factor`.
    pub(super) fn pass(&mut self, pass: Pass, weights: &[Weights<[T; W]>; 2]) -> [T; W] {
        let (system, size) = (self.system, self.system.order());
        let unknowns = self.equations.right_sides.len();
        let (assembles, applies) = (pass != Pass::Apply && unknowns > 0, pass != Pass::Factor);
        if assembles {
            self.equations.matrix.fill([T::ZERO; W]);
        }
        self.image.fill([[T::ZERO; W]; 3]);
        for term in system.method.terms() {
            let weight = T::of(term.weight.into());
            let weights = [from_fn(|k| weights[0][k].scaled(weight)), weights[1]];
            for rows in products(system.family) {
                for columns in products(system.family) {
                    for (axis, gram) in self.grams.iter_mut().enumerate() {
                        let pair = [rows[axis], columns[axis]];
                        system.spaces[axis].write_gram(
                            gram,
                            pair,
                            term.orders[axis],
                            &weights[axis],
                        );
                    }
                    let product = Kronecker { left: self.grams[0], right: self.grams[1], size };
                    if assembles {
                        self.freedom.assemble(product, unknowns, self.equations.matrix, self.probe);
                    }
                    if applies {
                        product.apply(self.net, self.image);
                    }
                }
            }
        }
        if assembles && pass != Pass::Assemble {
            self.equations.factor();
        }
        self.freedom.project(size, self.image, self.equations.right_sides);
        zip(&*self.net, &*self.image).fold([T::ZERO; W], |sum, (point, [x, y, z])| {
            sum.plus(x.scaled(point[0]).plus_scaled(point[1], *y).plus_scaled(point[2], *z))
        })
    }
}

impl<T: Real> Solver<'_, T, 1> {
    /// [`Self::pass`] for one shape.
    pub(super) fn run(&mut self, pass: Pass, weights: &[Weights<T>; 2]) -> Result<T, Error> {
        let [energy] = self.pass(pass, &from_fn(|axis| from_fn(|k| [weights[axis][k]])));
        if matches!(pass, Pass::Factor | Pass::Both) {
            self.equations.check()?;
        }
        Ok(energy)
    }

    /// Moves the net by −A⁻¹b.
    pub(super) fn descend(&mut self) -> Descent<T> {
        let gain = self.equations.substitute();
        self.take_step();
        Descent { gain, length: largest_coordinate(self.equations.points()) }
    }

    /// Moves the net by minus the right-hand sides.
    pub(super) fn take_step(&mut self) {
        self.freedom.subtract(self.system.order(), self.net, self.equations.points());
    }

    /// Makes the right-hand sides the part of `image` along the free directions.
    pub(super) fn project(&mut self, image: &[LanePoint<T, 1>]) {
        self.freedom.project(self.system.order(), image, self.equations.right_sides);
    }

    /// Takes the net to its least energy. `first` is `Pass::Apply` if A is factored already.
    pub fn minimize(&mut self, first: Pass, basis: Basis<T>) -> Result<(), Error> {
        let weights = weights::of_basis(basis);
        self.run(first, &weights)?;
        self.descend();
        // A mask can make the system ill-conditioned past what the pivots show. A second
        // step would be zero but for rounding, so its size estimates the error.
        if let Freedom::Masked { .. } = self.freedom {
            self.run(Pass::Apply, &weights)?;
            check_error(self.descend().length, self.net, self.reach)?;
        }
        Ok(())
    }

    /// Lets `assemble` write the equations of an energy of its own, from the present net.
    pub fn assemble_with<R>(
        &mut self,
        assemble: impl FnOnce(&[[T; 3]], &mut Equations<'_, T, 1>) -> R,
    ) -> R {
        assemble(self.net, &mut self.equations)
    }

    /// Writes the net less the solution of the equations, and leaves the net as it is.
    pub fn write_stepped(&mut self, stepped: &mut [[T; 3]]) {
        copy(self.net, stepped);
        self.freedom.subtract(self.system.order(), stepped, self.equations.points());
    }

    /// Reads the fixed points into the modal net, and returns the frame that it is in.
    pub fn load(&mut self, points: &[[T; 3]]) -> Frame<T> {
        let frame = self.system.load(points, self.net, self.image);
        self.freedom.reset(self.system.order(), self.net);
        // No frame can scale subnormal points up to a size of 1.
        if frame.unit == T::min_positive_value() {
            self.reach = largest_coordinate(self.net).at_most(T::ONE);
        }
        frame
    }

    /// Reads all the points, the free ones too, into another modal net.
    pub fn load_all(&mut self, points: &[[T; 3]], frame: Frame<T>, net: &mut [[T; 3]]) {
        self.system.load_all(points, frame, net, self.image);
    }

    /// The control points of a modal net, in its frame.
    pub fn local_points(&mut self, net: &[[T; 3]]) -> Bezier<'_, T> {
        Bezier { points: self.system.local_points(net, self.image), order: self.system.order() }
    }

    /// Writes the free points of the modal net: all of them or, on an error, none.
    pub fn store(&mut self, frame: Frame<T>, points: &mut [[T; 3]]) -> Result<(), Error> {
        self.system.store(self.net, frame, points, self.image)
    }

    /// [`store`](Self::store) for another modal net on the same fixed points.
    pub fn store_net(
        &mut self,
        net: &[[T; 3]],
        frame: Frame<T>,
        points: &mut [[T; 3]],
    ) -> Result<(), Error> {
        self.system.store(net, frame, points, self.image)
    }
}
