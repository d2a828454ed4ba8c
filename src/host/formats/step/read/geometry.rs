//! From the entities of curves and edges to the curves of a wire.

use crate::host::formats::step::read::entities::{Entity, Field};
use crate::host::formats::step::read::placement::{read_direction, read_point, read_pose};
use crate::host::formats::step::read::syntax::Value;
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{Point, distance, multiple, reach, width_of};
use crate::host::limits;
use crate::host::message::Message;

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
/// Vertices that differ by this fraction of their coordinates are one point, written twice.
const ROUNDING: f64 = 1e-10;

/// Reads the curves of one placed representation.
#[derive(Clone, Copy)]
pub struct Geometry {
    pub pose: Pose,
    /// The radians in the unit of angle.
    pub angle: f64,
    /// Points within it are the same.
    pub uncertainty: f64,
}

/// A curve, and the parameters of its ends if it has any.
pub type Bounded = (Carrier, Option<[f64; 2]>);

impl Geometry {
    pub fn point(&self, field: Field<'_, '_>) -> Result<Point, Message> {
        read_point(field).map(|point| self.pose.place(point))
    }

    /// For a curve in the parameters of a surface, which nothing places or scales.
    pub fn in_parameters(self) -> Self {
        Self { pose: Pose::scaling(1.0), uncertainty: 0.0, ..self }
    }

    /// The curve under any trims, and whether they reverse it. `None` for a kind that is not read.
    fn carrier(
        &self,
        curve: &Entity<'_>,
        depth: usize,
    ) -> Result<Option<(Carrier, bool)>, Message> {
        if let Some(name) = WRAPPERS.iter().find(|name| curve.is(name)) {
            if depth > limits::NESTING {
                return Err(curve.fault("holds itself, or is nested too deeply"));
            }
            let turns = *name == "TRIMMED_CURVE" && !curve.own(name, 1, 3).flag()?;
            let inner = self.carrier(&curve.own(name, 1, 0).entity()?, depth + 1)?;
            return Ok(inner.map(|(carrier, is_reversed)| (carrier, is_reversed != turns)));
        }
        let conic = |second: usize| {
            let pose = self.pose.after(read_pose(&curve.field(1).entity()?)?);
            let sizes = [curve.field(2).number()?, curve.field(second).number()?];
            match sizes.iter().any(|&size| size == 0.0 || (size < 0.0 && !curve.is("PARABOLA"))) {
                true => Err(curve.fault("needs a radius above 0")),
                false => Ok((pose.origin, [0, 1].map(|k| multiple(pose.axes[k], sizes[k])))),
            }
        };
        let carrier = match curve.kind() {
            "LINE" => {
                let vector = curve.field(2).entity()?;
                let step = multiple(read_direction(vector.field(1))?, vector.field(2).number()?);
                Carrier::Line { origin: self.point(curve.field(1))?, step: self.pose.turn(step) }
            }
            "CIRCLE" => conic(2).map(|(center, axes)| Carrier::Conic { center, axes })?,
            "ELLIPSE" => conic(3).map(|(center, axes)| Carrier::Conic { center, axes })?,
            "PARABOLA" => conic(2).map(|(vertex, axes)| Carrier::Parabola { vertex, axes })?,
            "HYPERBOLA" => conic(3).map(|(center, axes)| Carrier::Hyperbola { center, axes })?,
            _ if curve.is("POLYLINE") || SPLINES.iter().any(|name| curve.is(name)) => {
                Carrier::Spline(self.spline(curve)?)
            }
            _ => return Ok(None),
        };
        Ok(Some((carrier, false)))
    }

    fn spline(&self, curve: &Entity<'_>) -> Result<Spline, Message> {
        let (degree, points) = match curve.is("POLYLINE") {
            true => (1, curve.field(1)),
            false => (
                curve.own("B_SPLINE_CURVE", 1, 0).number()? as usize,
                curve.own("B_SPLINE_CURVE", 1, 1),
            ),
        };
        let points = points.each(|field| self.point(field))?;
        let weights = match curve.is("RATIONAL_B_SPLINE_CURVE") {
            true => curve.own("RATIONAL_B_SPLINE_CURVE", 6, 0).each(Field::number)?,
            false => Vec::new(),
        };
        let listed = [0, 1].map(|place| curve.own("B_SPLINE_CURVE_WITH_KNOTS", 6, place));
        let knots = knots(curve, "CURVE", listed, degree, points.len())?;
        let spline =
            Spline::new(degree, points, weights, knots).map_err(|cause| curve.fault(&cause))?;
        curve.spend(spline.trim_cost()).map(|()| spline)
    }

    fn locate(&self, curve: &Entity<'_>, carrier: &Carrier, point: Point) -> Result<f64, Message> {
        if let Carrier::Spline(spline) = carrier {
            let [start, end] = spline.range().map(|t| (distance(spline.point_at(t), point), t));
            let (miss, t) = if start.0 <= end.0 { start } else { end };
            if miss <= self.uncertainty.min(VERTEX_SLACK * spline.width()) {
                return Ok(t);
            }
            curve.spend(spline.search_cost() / 16)?;
        }
        Ok(carrier.parameter_of(point))
    }

    /// A point does not depend on the unit of angle, which files get wrong. A spline may pass one twice.
    fn trim(&self, curve: &Entity<'_>, carrier: &Carrier, place: usize) -> Result<f64, Message> {
        let given = curve.own("TRIMMED_CURVE", 1, place).each(Ok)?;
        let parameter = given.iter().find(|field| matches!(field.value, Value::Number(_)));
        let prefers_point = !matches!(carrier, Carrier::Spline(_))
            || curve.own("TRIMMED_CURVE", 1, 4).word() == "CARTESIAN";
        let point = given.iter().find(|field| matches!(field.value, Value::Reference(_)));
        match (point.filter(|_| prefers_point || parameter.is_none()), parameter) {
            (Some(&point), _) => self.locate(curve, carrier, self.point(point)?),
            (_, Some(t)) => Ok(t.number()?
                * if matches!(carrier, Carrier::Conic { .. }) { self.angle } else { 1.0 }),
            _ => Err(curve.fault("lacks a trim")),
        }
    }

    /// The curve under any trims, with its ends in rising order if it has any.
    pub fn bounded_carrier(&self, curve: &Entity<'_>) -> Result<Option<Bounded>, Message> {
        let Some((carrier, is_reversed)) = self.carrier(curve, 0)? else { return Ok(None) };
        // The outermost trim counts. That the wrappers end has just been seen.
        let mut layer = curve.file.get(curve.id)?;
        while let Some(name) =
            WRAPPERS.iter().find(|name| layer.is(name)).filter(|_| !layer.is("TRIMMED_CURVE"))
        {
            layer = layer.own(name, 1, 0).entity()?;
        }
        let mut ends = match layer.is("TRIMMED_CURVE") {
            true => Some([self.trim(&layer, &carrier, 1)?, self.trim(&layer, &carrier, 2)?]),
            false => carrier.whole(),
        };
        ends.iter_mut().for_each(|ends| ends.rotate_left(usize::from(is_reversed)));
        Ok(Some((carrier, ends)))
    }

    /// A curve that stands alone, unless it has no ends or is of a kind that is not read.
    pub fn curve(&self, curve: &Entity<'_>) -> Result<Option<Vec<Side>>, Message> {
        Ok(self
            .bounded_carrier(curve)?
            .and_then(|(carrier, ends)| Some(carrier.stretch(ends?, self.uncertainty))))
    }

    /// An EDGE_CURVE. It ends exactly at its vertices, since they are what joins it to others.
    /// It comes with how far its curve misses one of them, unless that is slight.
    pub fn edge(
        &self,
        edge: &Entity<'_>,
        is_of_face: bool,
    ) -> Result<(Vec<Side>, Option<f64>), Message> {
        let vertex = |place: usize| self.point(edge.field(place).entity()?.field(1));
        let (mut vertices, curve) = ([vertex(1)?, vertex(2)?], edge.field(3).entity()?);
        let unread = || {
            curve.fault(
                "cannot be used as an edge; export it as a line, a polyline, a conic or a B-spline",
            )
        };
        let (carrier, is_reversed) = self.carrier(&curve, 0)?.ok_or_else(unread)?;
        vertices.rotate_left(usize::from(edge.field(4).flag()? == is_reversed));
        // Within the uncertainty two vertices have no order on their curve, and the way from one to
        // the other could be taken to go all round it.
        let chord = distance(vertices[0], vertices[1]);
        if is_of_face && chord > ROUNDING * reach(vertices[0]) && chord <= self.uncertainty {
            return Ok((vec![Side::Polyline(vertices.into())], None));
        }
        let ends = [
            self.locate(&curve, &carrier, vertices[0])?,
            self.locate(&curve, &carrier, vertices[1])?,
        ];
        let miss =
            (0..2).map(|k| distance(carrier.point_at(ends[k]), vertices[k])).fold(0.0, f64::max);
        // An edge that ends where it starts is all of its curve, which may miss itself as an edge may its vertex.
        let gap = match &carrier {
            Carrier::Spline(spline) if vertices[0] == vertices[1] => VERTEX_SLACK * spline.width(),
            _ => self.uncertainty,
        };
        let mut sides = carrier.stretch(ends, gap);
        if sides.is_empty() && edge.field(1).id() == edge.field(2).id() {
            return Err(edge.fault("ends where it starts, but its curve is not closed"));
        }
        let width = width_of(sides.iter().flat_map(Side::points));
        let is_slight = matches!(sides[..], [Side::Circle { .. }])
            || miss <= self.uncertainty.max(VERTEX_SLACK * width);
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
        Ok((sides, (!is_slight).then_some(miss)))
    }
}

/// The knots as `listed` by their repeats and values, or as ISO 10303-42 implies them for the other
/// forms of a `kind`, which is CURVE or SURFACE.
pub fn knots(
    entity: &Entity<'_>,
    kind: &str,
    listed: [Field<'_, '_>; 2],
    degree: usize,
    count: usize,
) -> Result<Vec<f64>, Message> {
    let degree = degree.clamp(1, limits::SPLINE_DEGREE);
    let needed = count + degree + 1;
    Ok(if entity.is(&format!("B_SPLINE_{kind}_WITH_KNOTS")) {
        let [repeats, values] = listed.map(|field| field.each(Field::number));
        let pairs = values?.into_iter().zip(repeats?);
        pairs
            .flat_map(|(knot, times)| std::iter::repeat_n(knot, times as usize))
            .take(needed + 1)
            .collect()
    } else if entity.is(&format!("UNIFORM_{kind}")) {
        (0..needed).map(|k| k as f64 - degree as f64).collect()
    } else if entity.is(&format!("BEZIER_{kind}")) {
        (0..needed)
            .map(|k| (k.saturating_sub(1) / degree).min(count.saturating_sub(1) / degree) as f64)
            .collect()
    } else {
        Spline::clamped_knots(degree, count)
    })
}
