//! Points, directions and placements.

use crate::host::formats::step::read::entities::{Entity, Field};
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::space::{Point, along, cross, direction, dot};
use crate::host::message::Message;

fn coordinates(entity: &Entity<'_>, kind: &str) -> Result<Point, Message> {
    if !entity.is(kind) {
        return Err(entity.fault(&format!("cannot be used: only a {kind} can stand here")));
    }
    match entity.own(kind, 1, 0).each(Field::number)?[..] {
        [x, y] => Ok([x, y, 0.0]),
        [x, y, z] => Ok([x, y, z]),
        _ => Err(entity.fault("needs two or three coordinates")),
    }
}

pub fn read_point(field: Field<'_, '_>) -> Result<Point, Message> {
    coordinates(&field.entity()?, "CARTESIAN_POINT")
}

pub fn read_direction(field: Field<'_, '_>) -> Result<Point, Message> {
    let entity = field.entity()?;
    direction(coordinates(&entity, "DIRECTION")?).ok_or_else(|| entity.fault("has no length"))
}

pub fn read_pose(entity: &Entity<'_>) -> Result<Pose, Message> {
    let given = |place: usize| {
        Some(entity.field(place)).filter(|field| field.is_set()).map(read_direction).transpose()
    };
    let (z, x) = match entity.kind() {
        "AXIS2_PLACEMENT_3D" => (given(2)?, given(3)?),
        "AXIS2_PLACEMENT_2D" => (None, given(2)?),
        _ => return Err(entity.fault("cannot be used as a placement")),
    };
    // The defaults of ISO 10303-42.
    let z = z.unwrap_or([0.0, 0.0, 1.0]);
    let x = x.unwrap_or(if z[1] == 0.0 && z[2] == 0.0 { [0.0, 1.0, 0.0] } else { [1.0, 0.0, 0.0] });
    let x = direction(along(x, z, -dot(x, z))).ok_or_else(|| entity.fault("has parallel axes"))?;
    Ok(Pose { origin: read_point(entity.field(1))?, axes: [x, cross(z, x), z] })
}
