//! The items of `{"curves": [...]}`.

use crate::film::wire::curve::Tautness;
use crate::host::formats::json::arrays::{Array, Coordinates, ensure, within_degree};
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::Point;
use crate::host::limits;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use std::fmt;

const ONE_KIND: &str = r#"a curve has exactly one of "polyline", "samples", "arc", "circle" and "points", or is a "cable""#;

/// `[x, y]` stands for `[x, y, 0]`.
#[derive(Clone, Copy, Deserialize)]
#[serde(from = "Coordinates<2>")]
pub struct AnyPoint(pub Point);

impl From<Coordinates<2>> for AnyPoint {
    fn from(Coordinates(xs): Coordinates<2>) -> Self {
        Self([xs[0], xs[1], xs.get(2).copied().unwrap_or(0.0)])
    }
}

/// A list no longer than the limit.
pub struct Bounded<E>(pub Vec<E>);

impl<'de, E: Deserialize<'de>> Deserialize<'de> for Bounded<E> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let so_far = |all: &[E]| {
            ensure(all.len() <= limits::CURVE_POINTS, || {
                format!("the list is past the limit of {}", limits::CURVE_POINTS)
            })
        };
        deserializer
            .deserialize_seq(Array { expected: "a list", so_far, whole: &|_| Ok(()) })
            .map(Self)
    }
}

impl Bounded<AnyPoint> {
    pub fn points(self) -> Vec<Point> {
        self.0.into_iter().map(|point| point.0).collect()
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Circle {
    #[serde(alias = "centre")]
    center: AnyPoint,
    normal: Option<AnyPoint>,
    radius: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keyed {
    samples: Option<Bounded<AnyPoint>>,
    polyline: Option<Bounded<AnyPoint>>,
    arc: Option<Bounded<AnyPoint>>,
    circle: Option<Circle>,
    points: Option<Bounded<AnyPoint>>,
    weights: Option<Bounded<f64>>,
    knots: Option<Bounded<f64>>,
    degree: Option<usize>,
    cable: Option<Bounded<AnyPoint>>,
    tension: Option<f64>,
    sag: Option<f64>,
    length: Option<f64>,
    on: Option<String>,
}

impl Keyed {
    fn into_side(self) -> Result<Side, &'static str> {
        let Self {
            samples,
            polyline,
            arc,
            circle,
            points,
            weights,
            knots,
            degree,
            cable,
            tension,
            sag,
            length,
            on: _,
        } = self;
        let given: Vec<_> =
            [tension.map(Tautness::Tension), sag.map(Tautness::Sag), length.map(Tautness::Length)]
                .into_iter()
                .flatten()
                .collect();
        let cable = match (cable, &given[..]) {
            (None, []) => None,
            (None, _) => return Err(r#""tension", "sag" and "length" go with "cable""#),
            (Some(ends), &[tautness]) => Some(Side::Cable {
                ends: ends
                    .points()
                    .try_into()
                    .map_err(|_| "a cable takes two points: its anchors")?,
                tautness,
            }),
            _ => return Err(r#"a cable has exactly one of "tension", "sag" and "length""#),
        };
        if points.is_none() && (weights.is_some() || knots.is_some()) {
            return Err(r#""weights" and "knots" go with "points""#);
        }
        if points.is_none() && samples.is_none() && degree.is_some() {
            return Err(r#""degree" goes with "points" or "samples""#);
        }
        let numbers = |list: Option<Bounded<f64>>| list.map_or_else(Vec::new, |list| list.0);
        Ok(match (samples, polyline, arc, circle, points) {
            (None, None, None, None, None) => return cable.ok_or(ONE_KIND),
            _ if cable.is_some() => return Err(ONE_KIND),
            (Some(samples), None, None, None, None) => {
                Side::Samples { points: samples.points(), degree }
            }
            (None, Some(corners), None, None, None) => Side::Polyline(corners.points()),
            (None, None, Some(arc), None, None) => Side::Arc(arc.points().try_into().map_err(
                |_| "an arc takes three points: its start, one on the way, and its end",
            )?),
            (None, None, None, Some(Circle { center, normal, radius }), None) => Side::Circle {
                center: center.0,
                normal: normal.map_or([0.0, 0.0, 1.0], |normal| normal.0),
                radius,
            },
            (None, None, None, None, Some(points)) => {
                let (points, weights, knots) = (points.points(), numbers(weights), numbers(knots));
                let implied = if knots.is_empty() {
                    points.len()
                } else {
                    knots.len().saturating_sub(points.len())
                };
                Side::Nurbs {
                    points,
                    weights,
                    knots,
                    degree: degree.unwrap_or(implied.saturating_sub(1)),
                }
            }
            _ => return Err(ONE_KIND),
        })
    }
}

/// A curve, and the name of the wall that it is on.
pub struct Listed(pub Side, pub Option<String>);

struct SideVisitor;

impl<'de> Visitor<'de> for SideVisitor {
    type Value = Listed;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"control points, or a curve such as {"samples": [...]}"#)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<Listed, A::Error> {
        let whole =
            |points: &[AnyPoint]| ensure(!points.is_empty(), || "a curve needs a point".into());
        let array = Array {
            expected: "control points",
            so_far: |points| within_degree(points),
            whole: &whole,
        };
        let points = Bounded(SeqAccessDeserializer::new(access).deserialize_seq(array)?).points();
        Ok(Listed(Side::Bezier(points), None))
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<Listed, A::Error> {
        let mut keyed = Keyed::deserialize(MapAccessDeserializer::new(access))?;
        let wall = keyed.on.take();
        Ok(Listed(keyed.into_side().map_err(A::Error::custom)?, wall))
    }
}

impl<'de> Deserialize<'de> for Listed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(SideVisitor)
    }
}
