//! Surfaces that have no edges of their own, as far as their rims need (ISO 10303-42).

use crate::host::formats::step::read::entities::{Entity, Field};
use crate::host::formats::step::read::geometry::{Geometry, knots};
use crate::host::formats::step::read::placement::{read_direction, read_pose};
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{Point, along, cross, difference, direction, dot, multiple};
use crate::host::limits;
use crate::host::message::Message;
use std::f64::consts::{FRAC_PI_2, TAU};

const SPLINES: [&str; 5] = [
    "B_SPLINE_SURFACE",
    "B_SPLINE_SURFACE_WITH_KNOTS",
    "BEZIER_SURFACE",
    "UNIFORM_SURFACE",
    "QUASI_UNIFORM_SURFACE",
];
/// Samples that stand for a curve in a surface's parameters.
const SAMPLES: usize = 128;

enum Form {
    /// A curve in v for each control point in u, and a curve in u for each in v.
    Spline([Vec<Spline>; 2]),
    /// u runs along the curve, and v along `step`.
    Extruded { curve: Carrier, step: Point },
    /// u is the angle about the unit vector `axis`, and v runs along the curve.
    Revolved { curve: Carrier, origin: Point, axis: Point },
}

pub struct Surface {
    form: Form,
    /// Of u and of v, where it has bounds.
    ranges: [Option<[f64; 2]>; 2],
    /// What a file's u and v are multiplied by: the radians in its unit, for an angle.
    scales: [f64; 2],
}

fn spline(entity: &Entity<'_>, geometry: Geometry) -> Result<Form, Message> {
    let own = |place: usize| entity.own("B_SPLINE_SURFACE", 1, place);
    let points = own(2).each(|row| row.each(|field| geometry.point(field)))?;
    let counts = [points.len(), points.first().map_or(0, Vec::len)];
    let weights = match entity.is("RATIONAL_B_SPLINE_SURFACE") {
        true => {
            entity.own("RATIONAL_B_SPLINE_SURFACE", 8, 0).each(|row| row.each(Field::number))?
        }
        false => points.iter().map(|row| vec![1.0; row.len()]).collect(),
    };
    if counts[1] == 0
        || weights.len() != counts[0]
        || points
            .iter()
            .map(Vec::len)
            .chain(weights.iter().map(Vec::len))
            .any(|width| width != counts[1])
    {
        return Err(entity.fault("needs rows of one length, and a weight for each point"));
    }
    let curves = |axis: usize| {
        let degree = own(axis).number()? as usize;
        let listed =
            [axis, 2 + axis].map(|place| entity.own("B_SPLINE_SURFACE_WITH_KNOTS", 8, place));
        let knots = knots(entity, "SURFACE", listed, degree, counts[axis])?;
        let curve = |line: usize| {
            let places = (0..counts[axis]).map(|k| if axis == 0 { [k, line] } else { [line, k] });
            let (points, weights) = places.map(|[i, j]| (points[i][j], weights[i][j])).unzip();
            Spline::new(degree, points, weights, knots.clone())
                .map_err(|cause| entity.fault(&cause))
        };
        (0..counts[1 - axis]).map(curve).collect::<Result<Vec<_>, Message>>()
    };
    Ok(Form::Spline([curves(1)?, curves(0)?]))
}

/// A plane, or a surface of revolution of a line or a circle.
fn elementary(entity: &Entity<'_>, geometry: Geometry) -> Result<Form, Message> {
    let Pose { origin, axes: [x, y, z] } =
        geometry.pose.after(read_pose(&entity.field(1).entity()?)?);
    let number = |place: usize| entity.field(place).number();
    let circle = |center: Point, radius: f64| Carrier::Conic {
        center,
        axes: [x, z].map(|axis| multiple(axis, radius)),
    };
    let curve = match entity.kind() {
        "PLANE" => return Ok(Form::Extruded { curve: Carrier::Line { origin, step: x }, step: y }),
        "CYLINDRICAL_SURFACE" => Carrier::Line { origin: along(origin, x, number(2)?), step: z },
        "CONICAL_SURFACE" => Carrier::Line {
            origin: along(origin, x, number(2)?),
            step: along(z, x, libm::tan(number(3)? * geometry.angle)),
        },
        "SPHERICAL_SURFACE" => circle(origin, number(2)?),
        _ => circle(along(origin, x, number(2)?), number(3)?),
    };
    Ok(Form::Revolved { curve, origin, axis: direction(z).unwrap_or_default() })
}

fn swept(entity: &Entity<'_>, geometry: Geometry) -> Result<Option<Surface>, Message> {
    let (swept, way) = (entity.field(1).entity()?, entity.field(2).entity()?);
    let Some((curve, range)) = geometry.bounded_carrier(&swept)? else { return Ok(None) };
    let form = if entity.is("SURFACE_OF_REVOLUTION") {
        let axis =
            if way.field(2).is_set() { read_direction(way.field(2))? } else { [0.0, 0.0, 1.0] };
        Form::Revolved {
            curve,
            origin: geometry.point(way.field(1))?,
            axis: direction(geometry.pose.turn(axis)).unwrap_or_default(),
        }
    } else {
        Form::Extruded {
            curve,
            step: geometry
                .pose
                .turn(multiple(read_direction(way.field(1))?, way.field(2).number()?)),
        }
    };
    Ok(Some(Surface::new(form, range, geometry.angle)))
}

impl Surface {
    /// `range` is that of a swept curve.
    fn new(form: Form, range: Option<[f64; 2]>, angle: f64) -> Self {
        let scale =
            |curve: &Carrier| if matches!(curve, Carrier::Conic { .. }) { angle } else { 1.0 };
        let (ranges, scales) = match &form {
            Form::Spline([in_v, in_u]) => {
                ([in_u, in_v].map(|curves| Some(curves[0].range())), [1.0; 2])
            }
            Form::Extruded { curve, .. } => ([range.or(curve.whole()), None], [scale(curve), 1.0]),
            Form::Revolved { curve, .. } => {
                ([Some([0.0, TAU]), range.or(curve.whole())], [angle, scale(curve)])
            }
        };
        Self { form, ranges, scales }
    }

    /// `None` for an entity that is no surface of a kind that is read.
    pub fn read(
        entity: &Entity<'_>,
        geometry: Geometry,
        depth: usize,
    ) -> Result<Option<Self>, Message> {
        let whole =
            |form: Form, range: Option<[f64; 2]>| Some(Self::new(form, range, geometry.angle));
        Ok(match entity.kind() {
            _ if SPLINES.iter().any(|kind| entity.is(kind)) => {
                whole(spline(entity, geometry)?, None)
            }
            "PLANE" | "CYLINDRICAL_SURFACE" | "CONICAL_SURFACE" | "TOROIDAL_SURFACE" => {
                whole(elementary(entity, geometry)?, None)
            }
            "SPHERICAL_SURFACE" => {
                whole(elementary(entity, geometry)?, Some([-FRAC_PI_2, FRAC_PI_2]))
            }
            "SURFACE_OF_REVOLUTION" | "SURFACE_OF_LINEAR_EXTRUSION" => swept(entity, geometry)?,
            "RECTANGULAR_TRIMMED_SURFACE" if depth < limits::NESTING => {
                let Some(mut basis) = Self::read(&entity.field(1).entity()?, geometry, depth + 1)?
                else {
                    return Ok(None);
                };
                for axis in 0..2 {
                    let mut range = [
                        entity.field(2 + 2 * axis).number()?,
                        entity.field(3 + 2 * axis).number()?,
                    ];
                    range.rotate_left(usize::from(!entity.field(6 + axis).flag()?));
                    basis.ranges[axis] = Some(range.map(|t| t * basis.scales[axis]));
                }
                Some(basis)
            }
            _ => None,
        })
    }

    /// The curve on which parameter `axis` is `value`.
    fn isocurve(&self, axis: usize, value: f64) -> Carrier {
        match (&self.form, axis) {
            (Form::Spline(curves), _) => {
                let points = curves[1 - axis]
                    .iter()
                    .map(|curve| curve.weighted_at(curve.settled(value)))
                    .collect();
                Carrier::Spline(Spline { points, ..curves[axis][0].clone() })
            }
            (Form::Extruded { curve, step }, 0) => {
                Carrier::Line { origin: curve.point_at(value), step: *step }
            }
            (Form::Extruded { curve, step }, _) => {
                curve.clone().placed(&Pose { origin: multiple(*step, value), ..Pose::scaling(1.0) })
            }
            (&Form::Revolved { ref curve, origin, axis }, 0) => {
                curve.clone().placed(&Pose::rotation(origin, axis, value))
            }
            (&Form::Revolved { ref curve, origin, axis }, _) => {
                let point = curve.point_at(value);
                let center = along(origin, axis, dot(difference(point, origin), axis));
                let out = difference(point, center);
                Carrier::Conic { center, axes: [out, cross(axis, out)] }
            }
        }
    }

    /// In blends, for one isocurve.
    fn cost(&self) -> usize {
        match &self.form {
            Form::Spline(curves) => {
                curves.iter().map(|curves| curves.len() * curves[0].degree.pow(2)).sum()
            }
            Form::Extruded { curve: Carrier::Spline(curve), .. }
            | Form::Revolved { curve: Carrier::Spline(curve), .. } => {
                curve.points.len() + curve.degree.pow(2)
            }
            _ => 1,
        }
    }

    /// In blends, for cutting one isocurve of each direction to its range.
    fn trim_cost(&self) -> usize {
        match &self.form {
            Form::Spline(curves) => curves.iter().map(|curves| curves[0].trim_cost()).sum(),
            Form::Extruded { curve: Carrier::Spline(curve), .. }
            | Form::Revolved { curve: Carrier::Spline(curve), .. } => curve.trim_cost(),
            _ => 1,
        }
    }

    /// Its four sides, unless it has no bounds. Those of a closed surface lie on each other.
    pub fn rim(&self, entity: &Entity<'_>) -> Result<Option<Vec<Vec<Side>>>, Message> {
        let [Some(u), Some(v)] = self.ranges else { return Ok(None) };
        entity.spend(4 * self.cost() + 2 * self.trim_cost())?;
        let sides = [(0, u[0], v), (0, u[1], v), (1, v[0], u), (1, v[1], u)];
        let is_pole = |curve: &Carrier| matches!(curve, Carrier::Conic { axes, .. } if direction(cross(axes[0], axes[1])).is_none());
        let side = |(axis, value, range)| {
            Some(self.isocurve(axis, value))
                .filter(|curve| !is_pole(curve))
                .map(|curve| curve.stretch(range, 0.0))
        };
        Ok(Some(sides.into_iter().filter_map(side).collect()))
    }

    /// Curves in its parameters, as samples in space.
    pub fn lift(&self, entity: &Entity<'_>, sides: &[Side]) -> Result<Vec<Side>, Message> {
        let legs = sides.iter().flat_map(|side| match side {
            Side::Polyline(corners) => {
                corners.windows(2).map(|leg| Side::Polyline(leg.to_vec())).collect()
            }
            _ => vec![side.clone()],
        });
        let lifted = |side: Side| {
            let steps = SAMPLES * (side.points().len() / 4).max(1);
            entity.spend(steps.saturating_mul(self.cost() + 100))?;
            let path = Path::of(&side).ok_or_else(|| entity.fault("is too large or too small"))?;
            let sample = |k: usize| {
                let [u, v, _] = path.at(k as f64 / steps as f64);
                self.isocurve(0, u * self.scales[0]).point_at(v * self.scales[1])
            };
            Ok(Side::Samples { points: (0..=steps).map(sample).collect(), degree: None })
        };
        legs.map(lifted).collect()
    }
}
