//! Where a part or a block is put.

use crate::host::geometry::space::{Point, along, cross, distance, dot, multiple};

/// Axes that are square and equal to within this share leave a circle a circle.
const SIMILAR: f64 = 1e-12;

/// An affine map.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    pub origin: Point,
    pub axes: [Point; 3],
}

/// Whether two semi-axes are those of a circle.
pub fn is_round([a, b]: [Point; 2]) -> bool {
    let [p, q] = [a, b].map(|axis| distance(axis, [0.0; 3]));
    (p - q).abs() <= SIMILAR * p && dot(a, b).abs() <= SIMILAR * p * q
}

impl Pose {
    pub fn scaling(factor: f64) -> Self {
        Self {
            origin: [0.0; 3],
            axes: [[factor, 0.0, 0.0], [0.0, factor, 0.0], [0.0, 0.0, factor]],
        }
    }

    /// About the unit vector `axis` through `origin`, by Rodrigues' formula.
    pub fn rotation(origin: Point, axis: Point, angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        let turned = |way: Point| {
            along(
                along(multiple(way, cos), cross(axis, way), sin),
                axis,
                dot(axis, way) * (1.0 - cos),
            )
        };
        Self {
            origin: along(origin, turned(origin), -1.0),
            axes: Self::scaling(1.0).axes.map(turned),
        }
    }

    pub fn turn(&self, vector: Point) -> Point {
        (0..3).fold([0.0; 3], |total, k| along(total, self.axes[k], vector[k]))
    }

    pub fn place(&self, point: Point) -> Point {
        along(self.origin, self.turn(point), 1.0)
    }

    /// First `inner`, and then this.
    pub fn after(&self, inner: Self) -> Self {
        Self { origin: self.place(inner.origin), axes: inner.axes.map(|axis| self.turn(axis)) }
    }

    /// Of a placement, which has no scale.
    pub fn inverse(&self) -> Self {
        let axes = [0, 1, 2].map(|c| self.axes.map(|axis| axis[c]));
        Self { origin: multiple(self.axes.map(|axis| dot(axis, self.origin)), -1.0), axes }
    }
}
