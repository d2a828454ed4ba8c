//! The one assembly: any method, basis, mask and bidegree, in borrowed memory.
//!
//! The energy of a modal net X is X·KX, with K a sum of Kronecker products. With A the
//! block of K on the free directions and b the part of KX along them, the least energy is
//! X·KX − bᵀA⁻¹b, reached at X − A⁻¹b.

use super::determined::is_determined;
use super::freedom::{self, Freedom, Pivots};
use super::kronecker::Kronecker;
use super::weights::Weights;
use super::{Mask, Method, Problem, gram};
use crate::basis::products;
use crate::frame::Frame;
use crate::patch::check_gt_degree;
use crate::slices::{carve, copy};
use crate::vector::Vector;
use crate::{Degree, Error, Family, Real, degree, ldl};
use core::{array::from_fn, iter::zip};

/// A validated problem. The numbers live in a workspace: see [`System::parts`].
#[derive(Clone, Debug)]
pub struct System<T: Real> {
    degree: [Degree<T>; 2],
    method: Method,
    /// `None` is the Bernstein basis.
    family: Option<Family>,
    mask: Mask,
    unknowns: usize,
    /// `None` when the interior is free.
    pivots: Option<Pivots>,
    /// What to ask for if the workspace is short.
    needed: usize,
}

/// A workspace cut up for `W` shapes at a time.
pub struct Parts<'a, T: Real, const W: usize> {
    system: &'a System<T>,
    pub freedom: Freedom<'a, T>,
    /// The modal net. It comes first in the workspace, so it outlasts a change of `W`.
    pub net: &'a mut [[T; 3]],
    grams: [&'a mut [[T; W]]; 2],
    image: &'a mut [[[T; W]; 3]],
    probe: &'a mut [[[T; W]; 1]],
    pub matrix: &'a mut [[T; W]],
    pub sides: &'a mut [[[T; W]; 3]],
    pub spare: &'a mut [T],
}

impl<T: Real> System<T> {
    /// The system that finds the net. For `Method::Harmonic` that is the Bernstein one.
    pub fn new(
        degree: [Degree<T>; 2],
        problem: &Problem,
        family: Option<Family>,
        needed: usize,
        workspace: &mut [T],
    ) -> Result<Self, Error> {
        let (method, [m, n]) = (problem.method, [degree[0].get(), degree[1].get()]);
        if family.is_some() {
            check_gt_degree([m, n])?;
        }
        if family == Some(Family::TbCoons) && method != Method::Dirichlet {
            return Err(Error::WrongBasis);
        }
        let mask = problem.mask.map_or_else(|| Mask::interior(m, n), Ok)?;
        if mask.degree() != [m, n] {
            return Err(degree::mismatch(mask.degree(), [m, n]));
        }
        let too_small = Error::WorkspaceTooSmall { needed };
        let workspace = workspace.get_mut(..needed).ok_or(too_small)?;
        let family = family.filter(|_| method != Method::Harmonic);
        let (unknowns, points) = (mask.free_count(), (m + 1) * (n + 1));
        let pivots = match problem.is_interior {
            true => None,
            false if !is_determined(&mask, method, family.is_none()) => {
                return Err(Error::Undetermined);
            }
            false => {
                let directions = workspace.get_mut(3 * points..(3 + unknowns) * points);
                Some(freedom::span(&mask, degree, directions.ok_or(too_small)?))
            }
        };
        Ok(Self { degree, method, family, mask, unknowns, pivots, needed })
    }

    /// Fixes every point, and reads the net in `family` from now on.
    pub fn freeze(&mut self, family: Family) {
        (self.family, self.unknowns, self.pivots) = (Some(family), 0, None);
    }

    pub fn size(&self) -> [usize; 2] {
        [self.degree[0].order(), self.degree[1].order()]
    }

    pub fn parts<'a, const W: usize>(
        &'a self,
        mut workspace: &'a mut [T],
    ) -> Result<Parts<'a, T, W>, Error> {
        let [height, width] = self.size();
        let (points, rest) = (height * width, &mut workspace);
        let mut cut = || {
            let net = carve(rest, points)?;
            let (freedom, probe_len) = match &self.pivots {
                None => (Freedom::Interior, 0),
                Some(pivots) => {
                    let directions = carve::<T, 1>(rest, self.unknowns * points)?.as_flattened();
                    (Freedom::Masked { directions, pivots }, points)
                }
            };
            Some(Parts {
                system: self,
                freedom,
                net,
                grams: [carve(rest, height * height)?, carve(rest, width * width)?],
                image: carve(rest, 3 * points)?.as_chunks_mut().0,
                probe: carve(rest, probe_len)?.as_chunks_mut().0,
                matrix: carve(rest, ldl::packed_len(self.unknowns))?,
                sides: carve(rest, 3 * self.unknowns)?.as_chunks_mut().0,
                spare: core::mem::take(rest),
            })
        };
        cut().ok_or(Error::WorkspaceTooSmall { needed: self.needed })
    }
}

/// What one pass over the Kronecker products computes.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    /// A, into `matrix`, and its factors.
    Factor,
    /// b, into `sides`, and the net's energy.
    Apply,
    Both,
}

impl<T: Real, const W: usize> Parts<'_, T, W> {
    pub fn size(&self) -> [usize; 2] {
        self.system.size()
    }

    /// Returns X·KX, or zero for `Pass::Factor`.
    pub fn pass(&mut self, pass: Pass, weights: &[Weights<[T; W]>; 2]) -> [T; W] {
        let (system, size) = (self.system, self.size());
        let (factors, applies) = (pass != Pass::Apply && system.unknowns > 0, pass != Pass::Factor);
        if factors {
            self.matrix.fill([T::ZERO; W]);
        }
        self.image.fill([[T::ZERO; W]; 3]);
        for term in system.method.terms() {
            let weight = T::of(term.weight.into());
            let weights = [from_fn(|k| weights[0][k].scaled(weight)), weights[1]];
            for rows in products(system.family) {
                for columns in products(system.family) {
                    for (axis, gram) in self.grams.iter_mut().enumerate() {
                        let factors = [rows[axis], columns[axis]];
                        gram::write(
                            gram,
                            system.degree[axis],
                            factors,
                            term.orders[axis],
                            &weights[axis],
                        );
                    }
                    let product = Kronecker { left: self.grams[0], right: self.grams[1], size };
                    if factors {
                        self.freedom.assemble(product, system.unknowns, self.matrix, self.probe);
                    }
                    if applies {
                        product.apply(self.net, self.image);
                    }
                }
            }
        }
        if factors {
            factor(self.matrix, system.unknowns);
        }
        self.freedom.project(size, self.image, self.sides);
        zip(&*self.net, &*self.image).fold([T::ZERO; W], |sum, (point, [x, y, z])| {
            sum.plus(x.scaled(point[0]).plus_scaled(point[1], *y).plus_scaled(point[2], *z))
        })
    }
}

impl<T: Real> Parts<'_, T, 1> {
    /// [`Self::pass`] for one shape.
    pub fn run(&mut self, pass: Pass, weights: &[Weights<T>; 2]) -> Result<T, Error> {
        let [energy] = self.pass(pass, &from_fn(|axis| from_fn(|k| [weights[axis][k]])));
        if pass != Pass::Apply {
            ldl::check(self.matrix, self.system.unknowns)?;
        }
        Ok(energy)
    }

    /// Replaces b with A⁻¹b, and returns it with bᵀA⁻¹b.
    #[inline(never)]
    pub fn substitute(&mut self) -> (&[[T; 3]], T) {
        let sides = as_points(self.sides);
        let [x, y, z] = ldl::solve(self.matrix, sides);
        (sides, x + y + z)
    }

    /// Moves the net by −A⁻¹b, and returns the energy gained and the largest move.
    pub fn descend(&mut self) -> (T, T) {
        let (_, gain) = self.substitute();
        let (size, steps) = (self.size(), as_points(self.sides));
        self.freedom.subtract(size, self.net, steps);
        (gain, largest(steps))
    }

    /// Takes the net to its least energy. `first` is `Pass::Apply` if A is factored already.
    pub fn minimize(&mut self, first: Pass, weights: &[Weights<T>; 2]) -> Result<(), Error> {
        self.run(first, weights)?;
        self.descend();
        // A mask can make the system ill-conditioned past what the pivots show. A second
        // step would be zero but for rounding, so its size estimates the error.
        if let Freedom::Masked { .. } = self.freedom {
            self.run(Pass::Apply, weights)?;
            let (_, error) = self.descend();
            self.trust(error)?;
        }
        Ok(())
    }

    fn trust(&self, error: T) -> Result<(), Error> {
        let holds = error <= T::TRUSTED_ERROR * largest(self.net).at_least(T::ONE);
        if holds { Ok(()) } else { Err(Error::IllConditioned) }
    }

    /// Reads the fixed points into the modal net, and returns the frame that it is in.
    pub fn load(&mut self, points: &[[T; 3]]) -> Frame<T> {
        let marked = zip(points, self.system.mask.points());
        let frame = Frame::around(
            marked.clone().filter(|(_, (_, is_free))| !is_free).map(|(point, _)| *point),
        );
        for (local, (&point, (_, is_free))) in zip(&mut *self.net, marked) {
            *local = if is_free { [T::ZERO; 3] } else { frame.to_local(point) };
        }
        let [u, v] = self.system.degree;
        self.transform(u.0.to_modes, v.0.to_modes);
        copy(as_points(self.image), self.net);
        self.freedom.reset(self.size(), self.net);
        frame
    }

    /// Writes the free points of the modal net: all of them or, on an error, none.
    pub fn store(&mut self, frame: Frame<T>, points: &mut [[T; 3]]) -> Result<(), Error> {
        let [u, v] = self.system.degree;
        self.transform(u.0.to_points, v.0.to_points);
        // Control points far larger than the surface lose it in their own rounding.
        let reach = largest(as_points(self.image));
        self.trust(reach * T::epsilon())?;
        let (solved, mask) = (as_points(self.image), &self.system.mask);
        solved.iter_mut().for_each(|point| *point = frame.to_world(*point));
        if zip(&*solved, mask.points()).any(|(point, (_, is_free))| is_free && !point.in_range()) {
            return Err(Error::Overflow);
        }
        for ((point, solved), (_, is_free)) in zip(points, solved).zip(mask.points()) {
            if is_free {
                *point = *solved;
            }
        }
        Ok(())
    }

    fn transform(&mut self, left: &[T], right: &[T]) {
        self.image.fill([[T::ZERO]; 3]);
        let (left, right) = (left.as_chunks().0, right.as_chunks().0);
        Kronecker { left, right, size: self.size() }.apply(self.net, self.image);
    }
}

/// One copy of the factorisation for each lane count.
#[inline(never)]
pub fn factor<T: Real, const W: usize>(matrix: &mut [[T; W]], size: usize) {
    ldl::factor(matrix, size);
}

pub fn as_points<T>(lanes: &mut [[[T; 1]; 3]]) -> &mut [[T; 3]] {
    lanes.as_flattened_mut().as_flattened_mut().as_chunks_mut().0
}

fn largest<T: Real>(points: &[[T; 3]]) -> T {
    points.iter().fold(T::ZERO, |most, point| point.largest().at_least(most))
}
