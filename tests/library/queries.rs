//! Nearest points, rays and heights, against brute force on fine meshes.

use crate::support::*;
use gt_plateau::*;

pub type Point = [f64; 3];

/// Triangles within `gap` of a surface.
pub struct Facets {
    pub points: Vec<Point>,
    pub triangles: Vec<[u32; 3]>,
    pub gap: f64,
}

fn minus(a: Point, b: Point) -> Point {
    [0, 1, 2].map(|c| a[c] - b[c])
}

fn volume(a: Point, b: Point, c: Point) -> f64 {
    (0..3).map(|k| a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])).sum()
}

impl Facets {
    /// The share of `direction` to the first triangle, and whether the ray meets it steeply.
    fn first_hit(&self, origin: Point, direction: Point) -> Option<(f64, bool)> {
        let hit = |triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|k| minus(self.points[k as usize], origin));
            let shares =
                [volume(b, c, direction), volume(c, a, direction), volume(a, b, direction)];
            let sum: f64 = shares.iter().sum();
            let is_steep =
                sum.abs() > 0.2 * distance(a, b) * distance(a, c) * squared(direction).sqrt();
            (shares.iter().all(|share| share * sum > 0.0) && volume(a, b, c) / sum > 0.0)
                .then(|| (volume(a, b, c) / sum, is_steep))
        };
        self.triangles.iter().filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// `nearest` and `ray` are the surface's own.
    pub fn check(
        &self,
        random: &mut Random,
        nearest: impl Fn(Point) -> Hit<f64>,
        ray: impl Fn(Point, Point) -> Option<Hit<f64>>,
        rounding: f64,
    ) {
        for _ in 0..25 {
            let on_surface = self.points[random.pick(0, self.points.len() - 1)];
            let (shake, reach) = (random.point(), [0.02, 0.3, 3.0][random.pick(0, 2)]);
            let origin = [0, 1, 2].map(|c| on_surface[c] + reach * shake[c]);
            let found = nearest(origin);
            assert_below((found.distance - distance(found.point, origin)).abs(), rounding);
            assert_below(
                found.distance,
                self.points
                    .iter()
                    .map(|point| distance(*point, origin))
                    .fold(f64::INFINITY, f64::min)
                    + rounding,
            );

            // Toward a vertex it must hit, by then. Those include the seams and edges.
            let toward = minus(on_surface, origin);
            let hit = ray(origin, toward).expect("a ray at a point of the surface hits it");
            let length = squared(toward).sqrt();
            assert_below(hit.distance, length + 1e3 * rounding);
            assert_below(
                distance(
                    hit.point,
                    [0, 1, 2].map(|c| origin[c] + toward[c] * hit.distance / length),
                ),
                10.0 * rounding,
            );
            let direction = random.point();
            if let Some((share, true)) = self.first_hit(origin, direction) {
                // The facets can overhang a curved edge by their gap.
                let expected = [0, 1, 2].map(|c| origin[c] + share * direction[c]);
                let is_on_edge =
                    nearest(expected).parameters.iter().any(|&t| !(0.02..0.98).contains(&t));
                let hit = ray(origin, direction).map_or(f64::INFINITY, |hit| hit.distance);
                assert!(is_on_edge || hit <= distance(origin, expected) + 6.0 * self.gap);
            }
        }
    }
}

fn check<T: Real>(input: &AnyPatch, random: &mut Random, rounding: f64) {
    let (surface, size) = (cast::<f64, T>(input), input.mesh_size(48).unwrap());
    let mut facets = Facets {
        points: vec![[0.0; 3]; size.vertices],
        triangles: vec![[0; 3]; size.triangles],
        gap: 5e-3,
    };
    cast::<T, f64>(&surface)
        .write_mesh(48, &mut facets.points, &mut [], &mut facets.triangles)
        .unwrap();
    let exact = |hit: Hit<T>| {
        let mut wide = input.nearest([0.0; 3]).unwrap();
        (wide.point, wide.distance, wide.parameters) =
            (hit.point.map(T::widen), hit.distance.widen(), hit.parameters.map(T::widen));
        assert_eq!(surface.evaluate(hit.parameters[0], hit.parameters[1]), Ok(hit.point));
        wide
    };
    let nearest = |point: Point| exact(surface.nearest(point.map(T::of)).unwrap());
    facets.check(
        random,
        nearest,
        |origin, direction| {
            surface.ray(origin.map(T::of), direction.map(T::of)).unwrap().map(exact)
        },
        rounding,
    );
}

#[test]
fn queries_on_rough_patches_agree_with_brute_force() {
    let mut random = Random::new(160);
    for round in 0..18 {
        let mut input = random.any_net(if round % 3 == 0 { 10 } else { 5 });
        input
            .set_basis(
                [Basis::Bernstein, Basis::Gt(random.shape()), Basis::TbCoons(random.shape())]
                    [round % 3],
            )
            .unwrap();
        check::<f64>(&input, &mut random, 1e-9);
        if round % 3 == 0 {
            check::<f32>(&input, &mut random, 2e-5);
        }
    }
}

#[test]
fn a_height_is_the_highest_and_there_is_none_off_the_patch() {
    // A sheet that comes back over itself: x = 4u(1 − u), z = u.
    let roll: AnyPatch = patch(2, 1, |i, j| [[0.0, 2.0, 0.0][i], j as f64, i as f64 / 2.0]);
    for (x, y) in [(0.75, 0.5), (0.0, 0.0), (0.19, 1.0), (1.0, 0.3)] {
        assert_below(
            (roll.height(x, y).unwrap().unwrap().distance - (1.0 + (1.0_f64 - x).sqrt()) / 2.0)
                .abs(),
            1e-7,
        );
    }
    assert_eq!((roll.height(1.000001, 0.5), roll.height(0.5, -1e-9)), (Ok(None), Ok(None)));
}

#[test]
fn a_ray_within_the_surface_hits_its_edge() {
    let plate: AnyPatch = patch(3, 3, |i, j| [i as f64, j as f64, 0.0]);
    assert_below(
        distance(
            plate.ray([5.0, 2.0, 0.0], [-1.0, -0.25, 0.0]).unwrap().unwrap().point,
            [3.0, 1.5, 0.0],
        ),
        1e-7,
    );
    for (origin, direction) in
        [([f64::NAN; 3], [1.0; 3]), ([0.0; 3], [0.0; 3]), ([1e200; 3], [1.0; 3])]
    {
        assert_eq!(plate.ray(origin, direction), Err(Error::InvalidQuery));
    }
}
