//! From the entities of curves and edges to the curves of a wire.

use crate::input::step::carrier::Carrier;
use crate::input::step::entities::{Entity, Field};
use crate::input::step::pose::{Pose, read_direction, read_point};
use crate::input::step::spline::Spline;
use crate::input::step::syntax::Value;
use crate::model::limits;
use crate::model::source::{Point, Side};
use crate::model::space::{distance, multiple, width_of};

/// The highest that OpenCASCADE writes.
const SPLINE_DEGREE: usize = 25;
const SPLINES: [&str; 5] = [
    "B_SPLINE_CURVE",
    "B_SPLINE_CURVE_WITH_KNOTS",
    "BEZIER_CURVE",
    "UNIFORM_CURVE",
    "QUASI_UNIFORM_CURVE",
];
/// Curves that hold their shape in space as a first attribute.
const WRAPPERS: [&str; 5] =
    ["TRIMMED_CURVE", "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE"];
/// An edge may miss its vertex by this share of its length, and is then drawn to it.
const VERTEX_SLACK: f64 = 1e-2;

/// Reads the curves of one placed representation.
#[derive(Clone, Copy)]
pub struct Geometry {
    pub pose: Pose,
    /// The radians in the unit of angle.
    pub angle: f64,
}

impl Geometry {
    pub fn point(&self, field: Field<'_, '_>) -> Result<Point, String> {
        read_point(field).map(|point| self.pose.place(point))
    }

    /// The curve under any trims, and whether they reverse it.
    fn carrier(&self, curve: &Entity<'_>, depth: usize) -> Result<(Carrier, bool), String> {
        if let Some(name) =
            WRAPPERS.iter().find(|name| curve.is(name)).filter(|_| depth < limits::STEP_DEPTH)
        {
            let (carrier, is_reversed) =
                self.carrier(&curve.own(name, 1, 0).entity()?, depth + 1)?;
            let turns = *name == "TRIMMED_CURVE" && !curve.own(name, 1, 3).flag()?;
            return Ok((carrier, is_reversed != turns));
        }
        let carrier = match curve.kind() {
            "LINE" => {
                let vector = curve.field(2).entity()?;
                let step = multiple(read_direction(vector.field(1))?, vector.field(2).number()?);
                Carrier::Line { origin: self.point(curve.field(1))?, step: self.pose.turn(step) }
            }
            "CIRCLE" | "ELLIPSE" => {
                let (pose, is_circle) = (self.pose.after(Pose::read(curve.field(1))?), curve.is("CIRCLE"));
                let radii = [curve.field(2).number()?, curve.field(if is_circle { 2 } else { 3 }).number()?];
                if radii.iter().any(|&radius| radius <= 0.0) {
                    return Err(curve.fault("needs a radius above 0"));
                }
                Carrier::Conic { center: pose.origin, axes: [0, 1].map(|k| multiple(pose.axes[k], radii[k])), is_circle }
            }
            _ if curve.is("POLYLINE") || SPLINES.iter().any(|name| curve.is(name)) => Carrier::Spline(self.spline(curve)?),
            _ => return Err(curve.fault("cannot be used; export it as a line, a polyline, a circle, an ellipse or a B-spline")),
        };
        Ok((carrier, false))
    }

    fn spline(&self, curve: &Entity<'_>) -> Result<Spline, String> {
        let (degree, points) = match curve.is("POLYLINE") {
            true => (1, curve.field(1)),
            false => (
                curve.own("B_SPLINE_CURVE", 1, 0).number()? as usize,
                curve.own("B_SPLINE_CURVE", 1, 1),
            ),
        };
        let points = points.each(|field| self.point(field))?;
        let count = points.len();
        if !(1..=SPLINE_DEGREE).contains(&degree)
            || !(degree + 1..=limits::CURVE_POINTS).contains(&count)
        {
            let most = limits::CURVE_POINTS;
            return Err(curve.fault(&format!(
                "needs a degree from 1 to {SPLINE_DEGREE}, and more points than that, up to {most}"
            )));
        }
        let weights = match curve.is("RATIONAL_B_SPLINE_CURVE") {
            true => curve.own("RATIONAL_B_SPLINE_CURVE", 6, 0).each(Field::number)?,
            false => vec![1.0; count],
        };
        if weights.len() != count || weights.iter().any(|&weight| weight <= 0.0) {
            return Err(curve.fault("needs a weight above 0 for each point"));
        }
        let knots = knots(curve, degree, count)?;
        let spline = Spline { degree, points: points.into_iter().zip(weights).collect(), knots };
        curve.spend(spline.trim_cost()).map(|()| spline)
    }

    fn locate(curve: &Entity<'_>, carrier: &Carrier, point: Point) -> Result<f64, String> {
        if let Carrier::Spline(spline) = carrier {
            if let Some(end) = spline.range().into_iter().find(|&t| spline.point_at(t) == point) {
                return Ok(end);
            }
            curve.spend(spline.search_cost() / 16)?;
        }
        Ok(carrier.parameter_of(point))
    }

    /// A point does not depend on the unit of angle, which files get wrong. A spline may pass one twice.
    fn trim(&self, curve: &Entity<'_>, carrier: &Carrier, place: usize) -> Result<f64, String> {
        let given = curve.own("TRIMMED_CURVE", 1, place).each(Ok)?;
        let parameter = given.iter().find(|field| matches!(field.value, Value::Number(_)));
        let prefers_point = !matches!(carrier, Carrier::Spline(_))
            || curve.own("TRIMMED_CURVE", 1, 4).word() == "CARTESIAN";
        let point = given.iter().find(|field| matches!(field.value, Value::Reference(_)));
        match (point.filter(|_| prefers_point || parameter.is_none()), parameter) {
            (Some(&point), _) => Self::locate(curve, carrier, self.point(point)?),
            (_, Some(t)) => Ok(t.number()?
                * if matches!(carrier, Carrier::Conic { .. }) { self.angle } else { 1.0 }),
            _ => Err(curve.fault("lacks a trim")),
        }
    }

    /// A curve that stands alone.
    pub fn curve(&self, curve: &Entity<'_>) -> Result<Vec<Side>, String> {
        let (carrier, is_reversed) = self.carrier(curve, 0)?;
        let mut ends = match curve.is("TRIMMED_CURVE") {
            true => [self.trim(curve, &carrier, 1)?, self.trim(curve, &carrier, 2)?],
            false => carrier.whole().ok_or_else(|| curve.fault("has no ends"))?,
        };
        ends.rotate_left(usize::from(is_reversed));
        Ok(carrier.stretch(ends))
    }

    /// An EDGE_CURVE. It ends exactly at its vertices, since they are what joins it to others.
    pub fn edge(&self, edge: &Entity<'_>) -> Result<Vec<Side>, String> {
        let vertex = |place: usize| self.point(edge.field(place).entity()?.field(1));
        let (mut vertices, curve) = ([vertex(1)?, vertex(2)?], edge.field(3).entity()?);
        let (carrier, is_reversed) = self.carrier(&curve, 0)?;
        vertices.rotate_left(usize::from(edge.field(4).flag()? == is_reversed));
        let ends = [
            Self::locate(&curve, &carrier, vertices[0])?,
            Self::locate(&curve, &carrier, vertices[1])?,
        ];
        let miss =
            (0..2).map(|k| distance(carrier.point_at(ends[k]), vertices[k])).fold(0.0, f64::max);
        let mut sides = carrier.stretch(ends);
        let width = width_of(sides.iter().flat_map(Side::points));
        if !matches!(sides[..], [Side::Circle { .. }]) && miss > VERTEX_SLACK * width {
            return Err(edge.fault("has a vertex that is not on its curve"));
        }
        if let Some(first) = sides.first_mut() {
            let start = first.points().first().copied().unwrap_or(vertices[0]);
            vertices.sort_by(|&a, &b| distance(a, start).total_cmp(&distance(b, start)));
            first.points_mut().iter_mut().take(1).for_each(|point| *point = vertices[0]);
        }
        sides
            .last_mut()
            .and_then(|side| side.points_mut().last_mut())
            .into_iter()
            .for_each(|point| *point = vertices[1]);
        Ok(sides)
    }
}

/// The knots as listed, or as ISO 10303-42 implies them for the other forms.
fn knots(curve: &Entity<'_>, degree: usize, count: usize) -> Result<Vec<f64>, String> {
    let (needed, listed) = (count + degree + 1, "B_SPLINE_CURVE_WITH_KNOTS");
    let implied = |knot: &dyn Fn(usize) -> f64| (0..needed).map(knot).collect();
    let knots: Vec<f64> = if curve.is(listed) {
        let [repeats, values] = [0, 1].map(|place| curve.own(listed, 6, place).each(Field::number));
        let pairs = values?.into_iter().zip(repeats?);
        pairs
            .flat_map(|(knot, times)| std::iter::repeat_n(knot, times as usize))
            .take(needed + 1)
            .collect()
    } else if curve.is("UNIFORM_CURVE") {
        implied(&|k| k as f64 - degree as f64)
    } else if curve.is("BEZIER_CURVE") {
        implied(&|k| (k.saturating_sub(1) / degree).min((count - 1) / degree) as f64)
    } else {
        implied(&|k| (k.clamp(degree, count) - degree) as f64)
    };
    let is_whole = knots.len() == needed && knots.is_sorted() && knots[degree] < knots[count];
    // A knot inside that is repeated more than the degree breaks the curve in two.
    let is_torn =
        |run: &[f64]| run[0] == run[degree] && knots[degree] < run[0] && run[0] < knots[count];
    if !is_whole
        || !(knots[needed - 1] - knots[0]).is_finite()
        || knots.windows(degree + 1).any(is_torn)
    {
        return Err(curve.fault(&format!(
            "needs {needed} rising knots, with none inside repeated more than {degree} times"
        )));
    }
    Ok(knots)
}
