//! The walls that a contact angle alone asks for: one in the plane of each loop.

use crate::host::drawing::loops::Survey;
use crate::host::drawing::strokes::{Drawing, Joining, extent_of};
use crate::host::drawing::walls::{Form, Wall};
use crate::host::drawing::wire::Wire;
use crate::host::geometry::plane::{greatest, normal_through, witnesses};
use crate::host::geometry::space::{Point, along, difference, dot, multiple};
use crate::host::message::{Message, Term, message};
use crate::host::wording::number;

/// A loop is plane to this share of the wire's size, which allows for coordinates of five digits. Chosen.
const PLANE: f64 = 1e-4;

/// It points up, or else along y or x.
fn normal_of(points: &[Point]) -> Option<Point> {
    let normal = normal_through(points)?;
    let leading = normal.into_iter().rev().find(|part| part.abs() > PLANE)?;
    Some(multiple(normal, leading.signum()))
}

/// Puts each loop on a wall in its own plane, which faces the other loops. Loops in one plane share it.
pub fn add_floors(wire: &mut Wire, angle: f64, joining: Joining) -> Result<(), Message> {
    if wire.walls.contacts.iter().any(Option::is_some) {
        return Err(message!(
            r#"it has curves on walls already; leave out {.contact_angle}, and give each wall its "angle""#
        ));
    }
    let size = extent_of(wire.sides());
    let strokes = wire.strands.iter().map(|strand| strand.stroke.clone()).collect();
    let drawing =
        Drawing { strokes, gap: joining.gap(size, 0.0).max(wire.gap), ..Drawing::default() };
    let Survey { loops, open, .. } = Survey::of(&drawing)?;
    if let Some([end, _]) = open.iter().find_map(|chain| chain.ends) {
        return Err(message!(
            "{.contact_angle} needs closed loops, and the wire is open or branches at {}",
            Term::Place(end.point)
        ));
    }
    let middle = loops
        .iter()
        .fold([0.0; 3], |sum, chain| along(sum, chain.measure.centre, 1.0 / loops.len() as f64));
    let (allowed, given) = (drawing.gap.max(PLANE * size), wire.walls.all.len());
    for (chain, k) in loops.iter().zip(1..) {
        let sides = chain.strokes.iter().flat_map(|&stroke| &drawing.strokes[stroke].sides);
        let points: Vec<Point> = sides.flat_map(witnesses).collect();
        let name = format!("loop {}", wire.strands[chain.strokes[0]].loop_number.unwrap_or(k));
        let normal = normal_of(&points)
            .ok_or(format!("the wire encloses no area: {name} is a line or a point"))?;
        let is_turned = dot(normal, difference(middle, points[0])) < -allowed;
        let form = Form::Plane { normal: multiple(normal, if is_turned { -1.0 } else { 1.0 }) };
        let wall = Wall { name, point: points[0], form, holds_film: false, angle };
        let warp = |wall: &Wall| {
            wall.clearance(greatest(&points, |point| wall.clearance(point).0.abs())).0.abs()
        };
        if warp(&wall) > allowed {
            return Err(message!(
                r#"{.contact_angle} needs plane loops, and {} is {} out of plane; give "walls" in JSON"#,
                wall.name.as_str(),
                number(warp(&wall))
            ));
        }
        let walls = &mut wire.walls;
        let shared = (given..walls.all.len()).find(|&other| warp(&walls.all[other]) <= allowed);
        walls.all.extend(shared.is_none().then_some(wall));
        chain
            .strokes
            .iter()
            .for_each(|&stroke| walls.contacts[stroke] = shared.or(Some(walls.all.len() - 1)));
    }
    Ok(())
}
