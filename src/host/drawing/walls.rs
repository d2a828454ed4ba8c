//! Walls, on which a film's edge slides, and what each bears.

use crate::host::geometry::space::{
    Point, along, difference, direction, dot, multiple, norm, perpendicular,
};

/// Each direction has unit length.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plane { normal: Point },
    Sphere { radius: f64 },
    Cylinder { axis: Point, radius: f64 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Wall {
    pub name: String,
    /// On a plane, at the centre of a sphere, or on the axis of a cylinder.
    pub point: Point,
    pub form: Form,
    /// Whether the film is inside the sphere or the cylinder.
    pub holds_film: bool,
    /// In degrees.
    pub angle: f64,
}

impl Wall {
    /// How far `point` is outside the solid, and the wall's normal out of the solid there.
    pub fn clearance(&self, point: Point) -> (f64, Point) {
        let offset = difference(point, self.point);
        let (outward, radius, any) = match self.form {
            Form::Plane { normal } => return (dot(offset, normal), normal),
            Form::Sphere { radius } => (offset, radius, [0.0, 0.0, 1.0]),
            Form::Cylinder { axis, radius } => {
                (along(offset, axis, -dot(offset, axis)), radius, perpendicular(axis))
            }
        };
        let sign = if self.holds_film { -1.0 } else { 1.0 };
        (sign * (norm(outward) - radius), multiple(direction(outward).unwrap_or(any), sign))
    }

    /// Its nearest point.
    pub fn foot(&self, point: Point) -> Point {
        let (clearance, normal) = self.clearance(point);
        along(point, normal, -clearance)
    }
}

/// Some walls, and for each curve or stroke in turn, the one that it slides on.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Walls {
    pub all: Vec<Wall>,
    pub contacts: Vec<Option<usize>>,
}

impl Walls {
    pub fn under(&self, stroke: usize) -> Option<usize> {
        self.contacts.get(stroke).copied().flatten()
    }
}

/// One wall of a solved film, and what it bears.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contact {
    pub(crate) wall: Wall,
    /// The length of the film's edge on the wall. It is 0 if the film does not touch the wall.
    pub length: f64,
    /// The area that the liquid wets, where that is bounded.
    pub wetted_area: Option<f64>,
    /// The force of the film and the liquid on the wall.
    pub force: Point,
}

impl Contact {
    /// The wall's name in the input.
    pub fn name(&self) -> &str {
        &self.wall.name
    }

    /// The contact angle, in degrees.
    pub fn angle(&self) -> f64 {
        self.wall.angle
    }
}
