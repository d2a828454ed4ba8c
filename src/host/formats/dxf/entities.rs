//! From a record to its curves, in the coordinates of its block. An error completes a sentence
//! about the entity.

use crate::host::formats::dxf::groups::Record;
use crate::host::geometry::curves::carrier::{Carrier, SAME_ANGLE};
use crate::host::geometry::curves::interpolation;
use crate::host::geometry::curves::path::placed;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{Point, along, between, cross, difference, direction, multiple};
use crate::host::message::Message;
use std::f64::consts::{PI, TAU};

const UP: Point = [0.0, 0.0, 1.0];
// Bits of group 70.
const CLOSED: i64 = 1;
const IN_SPACE: i64 = 8;
const MESH: i64 = 16 | 64;
const FRAME_POINT: i64 = 16;

pub enum Shape {
    Curves(Vec<Side>),
    Insert(Box<Insert>),
    /// It is no curve.
    Other,
}

/// A block, in each place of a grid.
pub struct Insert {
    pub block: String,
    /// From the block's base point.
    pub pose: Pose,
    pub counts: [usize; 2],
    pub steps: [Point; 2],
    /// The handle of its own dictionary, which may hold a clip.
    pub dictionary: String,
}

/// A corner of a polyline, and the tangent of a quarter of the arc that leaves it.
type Vertex = (Point, f64);

/// The entity's own coordinate system, by the arbitrary axis algorithm of the DXF reference.
fn own_axes(record: &Record<'_>) -> Result<Pose, Message> {
    let z = direction(record.point(210, UP)?).ok_or("has an extrusion direction of no length")?;
    let is_near_z = z[0].abs().max(z[1].abs()) < 1.0 / 64.0;
    let x = direction(cross(if is_near_z { [0.0, 1.0, 0.0] } else { UP }, z)).unwrap_or_default();
    Ok(Pose { origin: [0.0; 3], axes: [x, cross(z, x), z] })
}

/// Whether a stretch of a conic is so short that it would be taken for a whole turn.
fn is_speck([from, to]: [f64; 2]) -> bool {
    let sweep = (to - from).rem_euclid(TAU);
    to - from < PI && sweep > 0.0 && sweep < 2.0 * SAME_ANGLE
}

fn arc(record: &Record<'_>, degrees: [f64; 2]) -> Result<Vec<Side>, Message> {
    let (own, radius) = (own_axes(record)?, record.number(40, 0.0)?.abs());
    let axes = [0, 1].map(|k| multiple(own.axes[k], radius));
    let conic = Carrier::Conic { center: own.place(record.point(10, [0.0; 3])?), axes };
    Ok(if radius == 0.0 || degrees[0] == degrees[1] || is_speck(degrees.map(f64::to_radians)) {
        Vec::new()
    } else {
        conic.stretch(degrees.map(f64::to_radians), 0.0)
    })
}

/// Whether the ends are a whole turn apart, but for their rounding to as few as two decimals.
fn is_whole_turn(ends @ [from, to]: [f64; 2]) -> bool {
    let has_decimals =
        |unit: &f64| ends.iter().all(|end| ((end / unit).round() - end / unit).abs() < 1e-6);
    let rounding = [1e-2, 1e-3, 1e-4].into_iter().find(has_decimals).unwrap_or(1e-5);
    ((to - from).abs() - TAU).abs() < rounding
}

fn ellipse(record: &Record<'_>) -> Result<Vec<Side>, Message> {
    let major = record.point(11, [0.0; 3])?;
    let minor = multiple(cross(own_axes(record)?.axes[2], major), record.number(40, 1.0)?);
    direction(minor).ok_or("has an axis of no length")?;
    let (from, to) = (record.number(41, 0.0)?, record.number(42, TAU)?);
    let to = if is_whole_turn([from, to]) { from + TAU } else { to };
    if is_speck([from, to]) {
        return Ok(Vec::new());
    }
    Ok(Carrier::Conic { center: record.point(10, [0.0; 3])?, axes: [major, minor] }
        .stretch([from, to], 0.0))
}

fn spline(record: &Record<'_>) -> Result<Vec<Side>, Message> {
    let (points, knots, degree) =
        (record.points(10)?, record.numbers(40)?, record.number(71, 3.0)? as usize);
    if points.is_empty() {
        let tangents = [record.point(12, [0.0; 3])?, record.point(13, [0.0; 3])?];
        return Ok(vec![interpolation::through(
            record.points(11)?,
            tangents,
            record.has(70, CLOSED),
        )?]);
    }
    let knots = if knots.is_empty() { Spline::clamped_knots(degree, points.len()) } else { knots };
    let spline = Spline::new(degree, points, record.numbers(41)?, knots)?;
    let [from, to] = spline.range();
    Ok(spline.between(from, to))
}

fn bulged(mut vertices: Vec<Vertex>, is_closed: bool, own: &Pose) -> Vec<Side> {
    vertices.extend(vertices.first().copied().filter(|_| is_closed));
    let mut sides = Vec::new();
    for pair in vertices.windows(2).filter(|pair| pair[0].0 != pair[1].0) {
        let ((start, bulge), (end, _)) = (pair[0], pair[1]);
        let middle =
            along(between(start, end, 0.5), cross(difference(end, start), UP), 0.5 * bulge);
        match sides.last_mut() {
            _ if bulge != 0.0 => sides.push(Side::Arc([start, middle, end])),
            Some(Side::Polyline(corners)) => corners.push(end),
            _ => sides.push(Side::Polyline(vec![start, end])),
        }
    }
    sides.iter().flat_map(|side| placed(side, own)).collect()
}

fn light_polyline(record: &Record<'_>) -> Result<Vec<Side>, Message> {
    let (elevation, mut vertices) = (record.number(38, 0.0)?, Vec::<Vertex>::new());
    for (code, value) in &record.groups {
        match (code, vertices.last_mut()) {
            (10, _) => vertices.push(([value.number()?, 0.0, elevation], 0.0)),
            (20, Some((point, _))) => point[1] = value.number()?,
            (42, Some((_, bulge))) => *bulge = value.number()?,
            _ => {}
        }
    }
    Ok(bulged(vertices, record.has(70, CLOSED), &own_axes(record)?))
}

/// `None` for a point of the frame of a smoothed polyline, which is not on it.
pub fn vertex(record: &Record<'_>) -> Result<Option<Vertex>, Message> {
    Ok((!record.has(70, FRAME_POINT))
        .then_some((record.point(10, [0.0; 3])?, record.number(42, 0.0)?)))
}

fn polyline(record: &Record<'_>, mut vertices: Vec<Vertex>) -> Result<Vec<Side>, Message> {
    let (is_in_space, elevation) = (record.has(70, IN_SPACE), record.number(30, 0.0)?);
    // Some programs put a plane polyline's height in its vertices.
    for (point, bulge) in &mut vertices {
        match is_in_space {
            true => *bulge = 0.0,
            false if elevation != 0.0 => point[2] = elevation,
            false => {}
        }
    }
    let own = if is_in_space { Pose::scaling(1.0) } else { own_axes(record)? };
    Ok(bulged(vertices, record.has(70, CLOSED), &own))
}

fn insert(record: &Record<'_>) -> Result<Insert, Message> {
    let (own, (sin, cos)) = (own_axes(record)?, libm::sincos(record.number(50, 0.0)?.to_radians()));
    let turned = own.after(Pose {
        origin: record.point(10, [0.0; 3])?,
        axes: [[cos, sin, 0.0], [-sin, cos, 0.0], UP],
    });
    let scaled = |axis: usize, code: i32, default: f64| {
        record.number(code, default).map(|factor| multiple(turned.axes[axis], factor))
    };
    Ok(Insert {
        block: record.name(2).to_uppercase(),
        pose: Pose {
            axes: [scaled(0, 41, 1.0)?, scaled(1, 42, 1.0)?, scaled(2, 43, 1.0)?],
            ..turned
        },
        counts: [record.number(70, 1.0)?, record.number(71, 1.0)?]
            .map(|count| (count as usize).max(1)),
        dictionary: record.text(360).to_uppercase(),
        steps: [scaled(0, 44, 0.0)?, scaled(1, 45, 0.0)?],
    })
}

/// `vertices` are those that follow a POLYLINE.
pub fn shape(record: &Record<'_>, vertices: Vec<Vertex>) -> Result<Shape, Message> {
    Ok(Shape::Curves(match record.kind.as_str() {
        "LINE" => bulged(
            vec![(record.point(10, [0.0; 3])?, 0.0), (record.point(11, [0.0; 3])?, 0.0)],
            false,
            &Pose::scaling(1.0),
        ),
        "CIRCLE" => arc(record, [0.0, 360.0])?,
        "ARC" => arc(record, [record.number(50, 0.0)?, record.number(51, 360.0)?])?,
        "ELLIPSE" => ellipse(record)?,
        "SPLINE" => spline(record)?,
        "HELIX" => spline(&record.before_subclass("AcDbHelix"))?,
        "LWPOLYLINE" => light_polyline(record)?,
        "POLYLINE" if !record.has(70, MESH) => polyline(record, vertices)?,
        "INSERT" => return Ok(Shape::Insert(Box::new(insert(record)?))),
        _ => return Ok(Shape::Other),
    }))
}
