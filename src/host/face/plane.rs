//! A flat film as a trimmed plane.

use crate::host::face::edges::Directed;
use crate::host::face::trim::{Trim, vertices};
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::pose::Pose;
use crate::host::geometry::space::{
    Frame, Point, along, cross, difference, direction, dot, multiple, perpendicular,
};
use crate::host::geometry::surface::Surface;
use crate::host::model::face::{Ground, TrimEdge, TrimmedFace};

/// A film is flat within this share of its size, which allows for a tilted one in `f32`.
const FLAT: f64 = 1e-6;

pub struct Plane {
    /// Its third axis is the film's normal.
    pose: Pose,
    /// The furthest that the film can be from it, and where.
    deviation: (f64, Point),
}

impl Plane {
    pub fn of(patches: &[Surface], frame: Frame) -> Option<Self> {
        let mut area = [0.0; 3];
        for patch in patches {
            let points: Vec<Point> =
                patch.points().iter().map(|&point| frame.local(point)).collect();
            let rows: Vec<&[Point]> = points.chunks(patch.degree()[1] + 1).collect();
            for (pair, k) in
                rows.windows(2).flat_map(|pair| (1..pair[0].len()).map(move |k| (pair, k)))
            {
                let diagonals = [
                    difference(pair[1][k], pair[0][k - 1]),
                    difference(pair[0][k], pair[1][k - 1]),
                ];
                area = along(area, cross(diagonals[0], diagonals[1]), 1.0);
            }
        }
        let (normal, origin) = (direction(area)?, patches[0].points()[0]);
        // A patch lies within the hull of its control points.
        let heights = patches
            .iter()
            .flat_map(Surface::points)
            .map(|&point| (dot(difference(point, origin), normal).abs(), point));
        let deviation = heights.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let x = perpendicular(normal);
        let pose = Pose { origin, axes: [x, cross(normal, x), normal] };
        (deviation.0 <= FLAT * frame.unit).then_some(Self { pose, deviation })
    }

    /// A circle in a plane of STEP can only run anticlockwise.
    fn anticlockwise(&self, (edge, is_along): &Directed) -> Directed {
        match edge.carrier {
            Carrier::Conic { center, axes: [a, b] }
                if dot(cross(a, b), self.pose.axes[2]) < 0.0 =>
            {
                let (sine, cosine) = libm::sincos(edge.range[1]);
                let axes =
                    [along(multiple(a, cosine), b, sine), along(multiple(a, sine), b, -cosine)];
                (Path { carrier: Carrier::Conic { center, axes }, range: edge.range }, !is_along)
            }
            _ => (edge.clone(), *is_along),
        }
    }

    pub fn face(&self, loops: &[Vec<Directed>], frame: Frame) -> TrimmedFace {
        let onto_plane = self.pose.inverse();
        let trimmed = |edges: &Vec<Directed>| {
            let edge = |(edge, start): (&Directed, Point)| {
                let (curve, is_along) = self.anticlockwise(edge);
                let trace =
                    Path { carrier: curve.carrier.clone().placed(&onto_plane), range: curve.range };
                TrimEdge { curve, trace, is_along, start }
            };
            edges.iter().zip(vertices(edges)).map(edge).collect()
        };
        let trim = Trim::new(loops.iter().map(trimmed).collect(), frame.unit, |[u, v]| {
            self.pose.place([u, v, 0.0])
        });
        TrimmedFace {
            ground: Ground::Plane(self.pose),
            loops: trim.loops,
            deviation: self.deviation.0,
            edge_tolerance: trim.gap,
            size: frame.unit,
            tightest_bend: None,
            shortfall: None,
        }
    }
}
