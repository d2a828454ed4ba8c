//! The entries of `{"walls": {...}}`, and the curves that are on them.

use crate::host::drawing::walls::{Form, Wall, Walls};
use crate::host::formats::json::curves::AnyPoint;
use crate::host::formats::text::excerpt;
use crate::host::geometry::space::{Point, direction, multiple};
use crate::host::limits;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::fmt;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Plane {
    point: AnyPoint,
    normal: AnyPoint,
    inside: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sphere {
    #[serde(alias = "centre")]
    center: AnyPoint,
    radius: f64,
    inside: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Cylinder {
    point: AnyPoint,
    axis: AnyPoint,
    radius: f64,
    inside: Option<bool>,
}

/// "inside" may stand in the shape, or beside it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keyed {
    plane: Option<Plane>,
    sphere: Option<Sphere>,
    cylinder: Option<Cylinder>,
    inside: Option<bool>,
    angle: Option<f64>,
}

/// A wall that has no name yet.
#[derive(Deserialize)]
#[serde(try_from = "Keyed")]
struct Entry(Wall);

impl TryFrom<Keyed> for Entry {
    type Error = String;

    fn try_from(Keyed { plane, sphere, cylinder, inside, angle }: Keyed) -> Result<Self, String> {
        let unit =
            |vector: Point, name: &str| direction(vector).ok_or(format!("its {name} is zero"));
        let positive = |radius: f64| {
            Some(radius).filter(|&radius| radius > 0.0).ok_or("its radius must be above 0")
        };
        let (point, form, own) = match (plane, sphere, cylinder) {
            (Some(Plane { point, normal, inside }), None, None) => {
                (point, Form::Plane { normal: unit(normal.0, "normal")? }, inside)
            }
            (None, Some(Sphere { center, radius, inside }), None) => {
                (center, Form::Sphere { radius: positive(radius)? }, inside)
            }
            (None, None, Some(Cylinder { point, axis, radius, inside })) => (
                point,
                Form::Cylinder { axis: unit(axis.0, "axis")?, radius: positive(radius)? },
                inside,
            ),
            _ => return Err(r#"a wall has exactly one of "plane", "sphere" and "cylinder""#.into()),
        };
        if own.is_some() && inside.is_some() {
            return Err(r#""inside" is given twice"#.into());
        }
        let (holds_film, angle) = (own.or(inside).unwrap_or(false), angle.unwrap_or(90.0));
        if !(0.0..=180.0).contains(&angle) {
            return Err(format!("its contact angle is {angle}, and must be from 0 to 180 degrees"));
        }
        let (form, holds_film) = match form {
            Form::Plane { normal } if holds_film => {
                (Form::Plane { normal: multiple(normal, -1.0) }, false)
            }
            _ => (form, holds_film),
        };
        Ok(Self(Wall { name: String::new(), point: point.0, form, holds_film, angle }))
    }
}

/// In the order of the file.
#[derive(Default)]
pub struct Named(pub Vec<Wall>);

impl<'de> Visitor<'de> for Named {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"walls by name, such as {"floor": {"plane": {...}}}"#)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut access: A) -> Result<Self, A::Error> {
        while let Some((name, Entry(wall))) = access.next_entry::<String, Entry>()? {
            if self.0.iter().any(|other| other.name == name) {
                return Err(A::Error::custom(format!(
                    "two walls are named `{}`",
                    excerpt(&name, 40)
                )));
            }
            if self.0.len() == limits::WALLS {
                return Err(A::Error::custom(format!(
                    "the walls are past the limit of {}",
                    limits::WALLS
                )));
            }
            self.0.push(Wall { name, ..wall });
        }
        Ok(self)
    }
}

impl<'de> Deserialize<'de> for Named {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl Named {
    /// `names` has the wall that each curve is on.
    pub fn under(self, names: &[Option<String>]) -> Result<Walls, String> {
        let find = |curve: usize, name: &String| {
            self.0.iter().position(|wall| wall.name == *name).ok_or_else(|| {
                let known: Vec<String> =
                    self.0.iter().map(|wall| format!("`{}`", wall.name)).collect();
                let known =
                    if known.is_empty() { "none".into() } else { excerpt(&known.join(", "), 200) };
                format!(
                    r#"curve [{curve}] is on an unknown wall, `{}`; "walls" has {known}"#,
                    excerpt(name, 40)
                )
            })
        };
        let contacts = names
            .iter()
            .enumerate()
            .map(|(curve, name)| name.as_ref().map(|name| find(curve, name)).transpose());
        Ok(Walls { contacts: contacts.collect::<Result<_, _>>()?, all: self.0 })
    }
}
