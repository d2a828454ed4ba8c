//! The arrays of the JSON formats. Each is checked as it is read, so an error has its line,
//! and nothing nests deeper than the format does.

use crate::basis::degree::MAX_DEGREE;
use crate::host::drawing::source::Net;
use crate::host::geometry::space::Point;
use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};
use std::fmt;

const MAX_POINTS: usize = MAX_DEGREE + 1;

pub type Check = Result<(), String>;

/// An array with a check after each element, and another at its end.
pub struct Array<'a, E> {
    pub expected: &'static str,
    pub so_far: fn(&[E]) -> Check,
    pub whole: &'a dyn Fn(&[E]) -> Check,
}

impl<'de, E: Deserialize<'de>> Visitor<'de> for Array<'_, E> {
    type Value = Vec<E>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Vec<E>, A::Error> {
        let mut elements = Vec::new();
        while let Some(element) = access.next_element()? {
            elements.push(element);
            (self.so_far)(&elements).map_err(A::Error::custom)?;
        }
        (self.whole)(&elements).map_err(A::Error::custom)?;
        Ok(elements)
    }
}

pub fn ensure(holds: bool, cause: impl FnOnce() -> String) -> Check {
    if holds { Ok(()) } else { Err(cause()) }
}

pub fn within_degree<E>(points: &[E]) -> Check {
    ensure(points.len() <= MAX_POINTS, || {
        format!(
            "the degree is above {MAX_DEGREE}: at most {MAX_POINTS} control points go in a line"
        )
    })
}

fn spans_a_side<E>(points: &[E]) -> Check {
    ensure(points.len() >= 2, || "the degree is below 1: a net needs two rows of two points".into())
}

/// `LEAST` to three coordinates.
pub struct Coordinates<const LEAST: usize>(pub Vec<f64>);

impl<'de, const LEAST: usize> Deserialize<'de> for Coordinates<LEAST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let array = Array {
            expected: "a point [x, y, z]",
            so_far: |xs| {
                ensure(xs.len() <= 3, || {
                    r#"a point has more than 3 coordinates; weights go in {"points": [...], "weights": [...]}, and a decimal comma must be a point"#.into()
                })
            },
            whole: &|xs| {
                ensure(xs.len() >= LEAST, || {
                    format!("a point needs {LEAST} coordinates, not {}", xs.len())
                })
            },
        };
        deserializer.deserialize_seq(array).map(Self)
    }
}

#[derive(Deserialize)]
#[serde(from = "Coordinates<3>")]
struct SpacePoint(Point);

impl From<Coordinates<3>> for SpacePoint {
    fn from(Coordinates(xs): Coordinates<3>) -> Self {
        Self([xs[0], xs[1], xs[2]])
    }
}

/// A row that must be as wide as the first, if there has been one.
struct Row {
    width: Option<usize>,
}

impl<'de> DeserializeSeed<'de> for Row {
    type Value = Vec<Option<SpacePoint>>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let whole = |points: &[Option<SpacePoint>]| {
            let (found, width) = (points.len(), self.width.unwrap_or(points.len()));
            ensure(found == width, || {
                format!("the net is ragged: this row has {found} points, but the first has {width}")
            })?;
            spans_a_side(points)
        };
        deserializer.deserialize_seq(Array {
            expected: "a row of points",
            so_far: within_degree,
            whole: &whole,
        })
    }
}

struct NetVisitor;

impl<'de> Visitor<'de> for NetVisitor {
    type Value = Net;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("rows of points")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Net, A::Error> {
        let mut rows = Vec::new();
        while let Some(row) = access.next_element_seed(Row { width: rows.first().map(Vec::len) })? {
            rows.push(row);
            within_degree(&rows).map_err(A::Error::custom)?;
        }
        spans_a_side(&rows).map_err(A::Error::custom)?;
        let degree = [rows.len() - 1, rows[0].len() - 1];
        Ok(Net {
            degree,
            points: rows.into_iter().flatten().map(|point| point.map(|point| point.0)).collect(),
        })
    }
}

impl<'de> Deserialize<'de> for Net {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(NetVisitor)
    }
}

/// The control points of one GT curve.
pub fn polygon<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<Coordinates<2>>, D::Error> {
    deserializer.deserialize_seq(Array {
        expected: "control points",
        so_far: |points: &[Coordinates<2>]| {
            let is_alike = points[points.len() - 1].0.len() == points[0].0.len();
            ensure(is_alike, || "the points mix two coordinates with three".into())
                .and(within_degree(points))
        },
        whole: &|points| {
            ensure(points.len() >= 3, || "a GT curve needs at least 3 control points".into())
        },
    })
}
