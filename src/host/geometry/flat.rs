//! Arithmetic on points and polygons in a plane.

/// A point or a vector of the plane. As a turn, it is the cosine and the sine.
pub type Flat = [f64; 2];

pub fn turned([x, y]: Flat, [cosine, sine]: Flat) -> Flat {
    [cosine * x - sine * y, sine * x + cosine * y]
}

pub fn inverse([cosine, sine]: Flat) -> Flat {
    [cosine, -sine]
}

pub fn step(from: Flat, to: Flat) -> Flat {
    [to[0] - from[0], to[1] - from[1]]
}

pub fn length([x, y]: Flat) -> f64 {
    (x * x + y * y).sqrt()
}

/// The direction of a vector, or that of x if it has none.
pub fn heading_of(vector: Flat) -> Flat {
    if length(vector) > 0.0 { vector.map(|x| x / length(vector)) } else { [1.0, 0.0] }
}

pub fn cross(a: Flat, b: Flat) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub fn moved(from: Flat, way: Flat, amount: f64) -> Flat {
    [from[0] + amount * way[0], from[1] + amount * way[1]]
}

/// Positive if it runs anticlockwise.
pub fn signed_area(polygon: &[Flat]) -> f64 {
    let fan =
        polygon.windows(2).map(|leg| cross(step(polygon[0], leg[0]), step(polygon[0], leg[1])));
    0.5 * fan.sum::<f64>()
}

/// The lowest and the highest corner of its box.
pub fn bounds(polygon: &[Flat]) -> [Flat; 2] {
    let grow = |[low, high]: [Flat; 2], at: &Flat| {
        [[0, 1].map(|c| low[c].min(at[c])), [0, 1].map(|c| high[c].max(at[c]))]
    };
    polygon.iter().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], grow)
}
