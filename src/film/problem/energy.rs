//! The energy of a whole mesh: its area at unit tension, plus its loads.

use crate::film::mesh::element::Element;
use crate::film::mesh::quads::Mesh;
use crate::film::problem::area::Area;
use crate::film::problem::freedom::remove_reactions;
use crate::film::problem::load::{Code, Load};
use crate::film::problem::stiffness::Stiffness;
use crate::film::problem::term::{Bending, Term};
use crate::film::settings::{FilmSettings, MAX_LOADS};
use crate::film::wire::path::Outline;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;

#[derive(Clone, Copy, Debug, Default)]
pub struct Totals<T> {
    pub area: T,
    /// Of the loads.
    pub potential: T,
}

impl<T: Real> Totals<T> {
    pub fn energy(self) -> T {
        self.area + self.potential
    }

    /// Of the energy: 8 ulps, by trial.
    pub fn rounding(self) -> T {
        T::of(8.0) * T::epsilon() * (self.area + self.potential.abs())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Problem<T: Real> {
    /// Each with its full magnitude, in the wire's frame.
    loads: [Option<(Code<T>, T)>; MAX_LOADS],
    /// The share of every load that is applied.
    pub load_factor: T,
}

impl<T: Real> Problem<T> {
    /// With no load applied yet.
    pub fn new(settings: &FilmSettings<T>, frame: Frame<T>) -> Self {
        let loads = settings.loads.map(|named| {
            let (code, magnitude) = (Code::of(named?.code)?, named?.magnitude);
            Some((code, code.0.to_local(magnitude, frame)))
        });
        Self { loads, load_factor: T::ZERO }
    }

    pub fn full_loads(&self) -> impl Iterator<Item = (&'static dyn Load<T>, T)> {
        self.loads.iter().flatten().map(|&(code, magnitude)| (code.0, magnitude))
    }

    pub fn applied_loads(&self) -> impl Iterator<Item = (&'static dyn Load<T>, T)> {
        let applied = self.full_loads().filter(|_| self.load_factor != T::ZERO);
        applied.map(|(load, magnitude)| (load, magnitude * self.load_factor))
    }

    /// No film holds a larger load factor.
    pub fn limit(&self, outline: &Outline<T>) -> T {
        self.full_loads().fold(T::infinity(), |least, (load, size)| {
            (load.limit(outline) / size.abs()).at_most(least)
        })
    }

    pub fn has_loads(&self) -> bool {
        self.full_loads().next().is_some()
    }

    pub fn is_loaded(&self) -> bool {
        self.applied_loads().next().is_some()
    }

    pub fn is_fully_loaded(&self) -> bool {
        !self.has_loads() || self.load_factor == T::ONE
    }

    /// With the nodes moved by `steps`, if there are any. Each face keeps its own area.
    pub fn measure(&self, mesh: &mut Mesh<'_, T>, steps: Option<&[[T; 3]]>) -> Totals<T> {
        let mut element = Element::new(mesh.nodal);
        let [mut sums, mut lost] = [[T::ZERO; 2]; 2];
        for face in mesh.faces.ids() {
            element.load(mesh, face);
            steps.inspect(|steps| element.displace(steps));
            let area = Area.value(T::ONE, &element);
            let potentials = self.applied_loads().map(|(load, size)| load.value(size, &element));
            mesh.faces.update(face, |face| face.area = area);
            // Over thousands of faces, plain rounding would hide a step's gain (Kahan, 1965).
            let term = [area, potentials.fold(T::ZERO, T::add)].minus(lost);
            (lost, sums) = (sums.plus(term).minus(sums).minus(term), sums.plus(term));
        }
        Totals { area: sums[0], potential: sums[1] }
    }

    /// The energy's downhill gradient, in the directions in which each node may move.
    #[inline(never)]
    pub fn write_forces(&self, mesh: &Mesh<'_, T>, forces: &mut [[T; 3]]) {
        let mut element = Element::new(mesh.nodal);
        forces.fill([T::ZERO; 3]);
        for face in mesh.faces.ids() {
            element.load(mesh, face);
            Area.add_forces(T::ONE, &element, forces);
            self.applied_loads().for_each(|(load, size)| load.add_forces(size, &element, forces));
        }
        remove_reactions(mesh, forces);
    }

    /// See [`Term::add_hessian`].
    pub fn write_hessian(
        &self,
        element: &Element<T>,
        bending: Option<Bending<'_, T>>,
        stiffness: &mut Stiffness<'_, T>,
    ) {
        stiffness.clear();
        Area.add_hessian(T::ONE, element, bending, stiffness);
        for (load, size) in self.applied_loads() {
            load.add_hessian(size, element, bending, stiffness);
        }
    }
}
