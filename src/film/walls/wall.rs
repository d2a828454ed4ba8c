//! Walls as the caller gives them, and what is reported of each.

use crate::film::error::WallFault;
use crate::numeric::outlined::Vector;
use crate::numeric::real::Real;
use crate::numeric::records::choice;

choice! {
    pub enum Form {
        Plane,
        Sphere,
        Cylinder,
    }
}

/// The face of a solid, on which a film's edge can slide. It meets the film at its contact angle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wall<T> {
    pub(super) form: Form,
    pub(super) point: [T; 3],
    /// A plane's normal, or a cylinder's axis.
    pub(super) direction: [T; 3],
    pub(super) radius: T,
    pub(super) holds_film: bool,
    pub(super) degrees: T,
}

impl<T: Real> Wall<T> {
    /// The plane through `point`. Its `normal` points out of the solid, and may have any length. At the
    /// default angle of 90° it is a mirror.
    pub fn plane(point: [T; 3], normal: [T; 3]) -> Self {
        Self {
            form: Form::Plane,
            point,
            direction: normal,
            radius: T::ONE,
            holds_film: false,
            degrees: T::of(90.0),
        }
    }

    /// A solid ball.
    pub fn sphere(center: [T; 3], radius: T) -> Self {
        Self { form: Form::Sphere, radius, ..Self::plane(center, [T::ZERO, T::ZERO, T::ONE]) }
    }

    /// A solid rod without ends, whose `axis` passes through `point`.
    pub fn cylinder(point: [T; 3], axis: [T; 3], radius: T) -> Self {
        Self { form: Form::Cylinder, radius, ..Self::plane(point, axis) }
    }

    /// Swaps the solid and the free side, so that the film is inside a sphere or a cylinder, as in a tube.
    pub fn inside(self) -> Self {
        Self { holds_film: true, ..self }
    }

    /// The contact angle in degrees, from 0 to 180. It is measured through the liquid, which is behind the film.
    pub fn angle(self, degrees: T) -> Self {
        Self { degrees, ..self }
    }

    pub(super) fn check(&self) -> Result<(), WallFault> {
        if !(self.point.in_range() && self.direction.in_range() && [self.radius].in_range()) {
            Err(WallFault::NotFinite)
        } else if self.direction == [T::ZERO; 3] || self.radius <= T::ZERO {
            Err(WallFault::NoShape)
        } else if !(self.degrees >= T::ZERO && self.degrees <= T::of(180.0)) {
            Err(WallFault::Angle)
        } else {
            Ok(())
        }
    }
}

/// Some walls, and which curves of a wire slide on them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Walls<'a, T> {
    pub(super) walls: &'a [Wall<T>],
    pub(super) contacts: &'a [Option<usize>],
}

impl<'a, T> Walls<'a, T> {
    /// `contacts` has an entry for each curve of the wire, in its order: the index of the wall that it is on,
    /// or `None` for a rigid curve or a cable. Curves past its end are on no wall.
    ///
    /// A curve on a wall is only a first guess of the contact line. Where it meets a curve on another wall,
    /// the corner slides on both. Where it meets any other curve, the corner is fixed. A wall that no curve is
    /// on is an obstacle, which the film must not pass through.
    pub fn new(walls: &'a [Wall<T>], contacts: &'a [Option<usize>]) -> Self {
        Self { walls, contacts }
    }
}

/// One wall of a finished film.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WallReport<T> {
    /// Its place in the list of walls.
    pub wall: usize,
    /// The length of the line along which the film meets it.
    pub contact_length: T,
    /// The area of it that the liquid wets. It is `None` where the contact lines and the other walls do
    /// not bound that, as in a tube.
    pub wetted_area: Option<T>,
    /// The film's pull on it and the liquid's pressure together, in the units of the
    /// [prestress](crate::FilmSettings::prestress). Where the wetted area is not bounded, the pressure is
    /// counted on the part between the given curve and the contact line.
    pub force: [T; 3],
}
