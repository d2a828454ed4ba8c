//! The plane that some curves lie in.

use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{
    Point, cross, diagonal_of, difference, direction, distance, dot, multiple, norm, perpendicular,
    reach,
};

/// A conic is tried at so many points, beside those that define it.
const SAMPLES: u32 = 8;

/// Points that all lie in a plane if the curve does, and otherwise do not.
pub fn witnesses(side: &Side) -> Vec<Point> {
    let path = matches!(side, Side::Arc(_) | Side::Circle { .. }).then(|| Path::of(side)).flatten();
    let samples =
        (0..SAMPLES).filter_map(|k| Some(path.as_ref()?.at(f64::from(k) / f64::from(SAMPLES))));
    side.points().iter().copied().chain(samples).collect()
}

pub fn greatest(points: &[Point], measure: impl Fn(Point) -> f64) -> Point {
    points.iter().copied().max_by(|&a, &b| measure(a).total_cmp(&measure(b))).unwrap_or_default()
}

/// The unit normal of the plane through the first point and two that are far from it.
pub fn normal_through(points: &[Point]) -> Option<Point> {
    let first = *points.first()?;
    let way = direction(difference(greatest(points, |point| distance(point, first)), first))?;
    let across = |point: Point| cross(way, difference(point, first));
    direction(across(greatest(points, |point| norm(across(point)))))
}

pub struct Plane {
    /// From the plane's own coordinates, in which its curves have a size near 1 and z is 0. The
    /// largest component of its normal is positive, as that of a film is.
    pub to_world: Pose,
    to_local: Pose,
    /// The length of one of its own units.
    pub unit: f64,
    /// The largest distance of its curves from it.
    pub warp: f64,
}

impl Plane {
    /// `None` unless the curves are within this fraction of their size of one plane.
    pub fn of<'a>(sides: impl Iterator<Item = &'a Side>, flatness: f64) -> Option<Self> {
        let points: Vec<Point> = sides.flat_map(witnesses).collect();
        let normal = normal_through(&points)?;
        let leading = normal.into_iter().find(|part| part.abs() == reach(normal))?;
        let normal = multiple(normal, leading.signum());
        let origin = points[0];
        let warp = points
            .iter()
            .map(|&point| dot(difference(point, origin), normal).abs())
            .fold(0.0, f64::max);
        let size = diagonal_of(&points);
        // A power of two scales without rounding.
        let unit = libm::exp2(libm::floor(libm::log2(size)));
        let x = perpendicular(normal);
        let rigid = Pose { origin, axes: [x, cross(normal, x), normal] };
        let to_world = rigid.after(Pose::scaling(unit));
        let to_local =
            Pose::scaling(1.0 / unit).after(Pose { origin: [0.0; 3], ..rigid }.inverse());
        (warp <= flatness * size && (unit * unit).is_normal()).then_some(Self {
            to_world,
            to_local,
            unit,
            warp,
        })
    }

    /// The curve in the plane's own coordinates.
    pub fn local_path(&self, side: &Side) -> Option<Path> {
        // The origin is taken off first, so that a curve far from the world's keeps its digits.
        let shift = Pose { origin: multiple(self.to_world.origin, -1.0), ..Pose::scaling(1.0) };
        let mut near = side.clone();
        near.points_mut().iter_mut().for_each(|point| *point = shift.place(*point));
        if let Side::Circle { center, .. } = &mut near {
            *center = shift.place(*center);
        }
        let Path { carrier, range } = Path::of(&near)?;
        Some(Path { carrier: carrier.placed(&self.to_local), range })
    }
}
