//! The rigid motions that change no energy, such as a drop's slide along a level floor.

use crate::film::walls::scene::Scene;
use crate::film::walls::wall::Form;
use crate::numeric::geometry::{perpendicular, unit};
use crate::numeric::outlined::{Vector, cross};
use crate::numeric::real::Real;
use crate::numeric::slices::{At, rolled};

/// A velocity at the origin, and then an angular velocity.
pub type Motion<T> = [T; 6];

/// A basis of some motions.
#[derive(Clone)]
pub struct Motions<T>(pub heapless::Vec<Motion<T>, 6>);

pub fn velocity<T: Real>([x, y, z, a, b, c]: Motion<T>, point: [T; 3]) -> [T; 3] {
    [x, y, z].plus(cross([a, b, c], point))
}

impl<T: Real> Motions<T> {
    /// Those that keep each wall which the film touches in its place.
    #[inline(never)]
    pub fn along_walls(scene: &Scene<'_, T>) -> Self {
        let mut motions = Self(heapless::Vec::new());
        for k in rolled(0..6) {
            motions.0.push(core::array::from_fn(|c| T::from_count(usize::from(c == k)))).ok();
        }
        for (id, wall) in scene.solids.entries() {
            if !scene.contacts.iter().any(|own| own == Some(id)) {
                continue;
            }
            let (axis, first) = (wall.axis, perpendicular(wall.axis));
            let second = cross(axis, first);
            // A motion must be at right angles to these directions at the wall's point, and turn about none of these axes.
            let (directions, axes): (&[[T; 3]], &[[T; 3]]) = match wall.form {
                Form::Plane => (&[axis], &[first, second]),
                Form::Sphere => (&[axis, first, second], &[]),
                Form::Cylinder => (&[first, second], &[first, second]),
            };
            rolled(axes).for_each(|&axis| motions.forbid_turning(axis));
            rolled(directions).for_each(|&way| motions.forbid(way, cross(wall.point, way)));
        }
        motions
    }

    /// Keeps those whose velocity at the origin along `linear`, plus their angular velocity along `angular`, is zero.
    #[inline(never)]
    pub fn forbid(&mut self, [x, y, z]: [T; 3], [a, b, c]: [T; 3]) {
        let row = [x, y, z, a, b, c];
        let rate = |motion: &Motion<T>| motion.dot(row) / motion.largest();
        let mut pivot = (0, T::ZERO);
        for (k, motion) in self.0.iter().enumerate() {
            pivot = if rate(motion).abs() > pivot.1 { (k, rate(motion).abs()) } else { pivot };
        }
        // A slope that is lost in the rounding of the input is level.
        if pivot.1 <= T::epsilon().root() * T::of(0.25) * row.largest() {
            return;
        }
        let (dropped, mut kept) = (self.0.at(pivot.0), heapless::Vec::new());
        for (_, motion) in self.0.iter().enumerate().filter(|&(k, _)| k != pivot.0) {
            kept.push(motion.plus_scaled(-motion.dot(row) / dropped.dot(row), dropped)).ok();
        }
        self.0 = kept;
    }

    fn forbid_turning(&mut self, axis: [T; 3]) {
        self.forbid([T::ZERO; 3], axis);
    }

    /// Keeps those that leave every point at its height.
    pub fn keep_level(&mut self) {
        self.forbid_tilting();
        self.forbid([T::ZERO, T::ZERO, T::ONE], [T::ZERO; 3]);
    }

    /// Whether any of them changes the height of every point alike.
    pub fn can_descend(mut self) -> bool {
        self.forbid_tilting();
        let count = self.0.len();
        self.keep_level();
        self.0.len() < count
    }

    fn forbid_tilting(&mut self) {
        self.forbid_turning([T::ONE, T::ZERO, T::ZERO]);
        self.forbid_turning([T::ZERO, T::ONE, T::ZERO]);
    }

    /// Keeps those that carry no liquid through a tube with this cross-section.
    pub fn keep_volume(&mut self, vector_area: [T; 3]) {
        self.forbid(unit(vector_area), [T::ZERO; 3]);
    }
}
