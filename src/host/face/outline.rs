//! Closed polygons in the plane of a face's parameters.

use crate::host::geometry::nearby::Boxes;

pub type Uv = [f64; 2];

/// Twice the signed area of a triangle.
pub fn orientation([a, b, c]: [Uv; 3]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

pub fn apart(a: Uv, b: Uv) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The legs of all the loops of a region.
pub struct Outline {
    legs: Vec<[Uv; 2]>,
    boxes: Boxes,
}

fn bounds([a, b]: [Uv; 2]) -> [[f64; 3]; 2] {
    [[a[0].min(b[0]), a[1].min(b[1]), 0.0], [a[0].max(b[0]), a[1].max(b[1]), 0.0]]
}

impl Outline {
    pub fn new(legs: Vec<[Uv; 2]>) -> Self {
        Self { boxes: Boxes::new(legs.iter().copied().map(bounds)), legs }
    }

    /// A place where two legs cross.
    pub fn crossing(&self) -> Option<Uv> {
        let straddles = |[a, b]: [Uv; 2], [c, d]: [Uv; 2]| {
            orientation([a, b, c]) * orientation([a, b, d]) < 0.0
        };
        let is_crossed = |&&leg: &&[Uv; 2]| {
            let mut others = self.boxes.near(bounds(leg), 0.0).map(|k| self.legs[k]);
            others.any(|other| straddles(leg, other) && straddles(other, leg))
        };
        self.legs.iter().find(is_crossed).map(|leg| leg[0])
    }

    pub fn holds(&self, uv: Uv) -> bool {
        let is_to_the_right = |&[a, b]: &[Uv; 2]| {
            (a[1] <= uv[1]) != (b[1] <= uv[1]) && (orientation([a, b, uv]) > 0.0) == (a[1] < b[1])
        };
        let ray = bounds([uv, [f64::MAX, uv[1]]]);
        self.boxes.near(ray, 0.0).map(|k| self.legs[k]).filter(is_to_the_right).count() % 2 == 1
    }
}
