//! Any walls give an error, or a film that lies on them and bears its load.

use crate::draw::{Number, Scalar};
use arbitrary::Arbitrary;
use audit::{audit, between};
use gt_plateau::{Film, FilmError, FilmSettings, FilmSolver, Wall, Walls, WireCurve};

type Point = [f64; 3];

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Form {
    Plane,
    Sphere,
    Cylinder,
}

/// A wall through the start of a curve, so that many guesses are near their walls.
#[derive(Arbitrary, Debug)]
pub struct Drawn {
    form: Form,
    curve: u8,
    /// `None` stands for z.
    direction: Option<[i8; 3]>,
    radius: Number,
    is_inside: bool,
    angle: Number,
    /// The curves that are on it, a bit for each.
    curves: u16,
}

/// A wall's numbers as the solve has them.
struct Placed {
    form: Form,
    point: Point,
    axis: Point,
    radius: f64,
    sign: f64,
    angle: f64,
}

impl Placed {
    fn new<T: Scalar>(drawn: &Drawn, wire: &[WireCurve<'_, T>]) -> Self {
        let given = drawn.direction.unwrap_or([0, 0, 1]).map(f64::from);
        let axis = given.map(|x| T::of(x / between(given, [0.0; 3]).max(1.0)).widen());
        let radius = drawn.radius.around::<T>(0.0, 12.0).widen();
        let (point, radius) = match wire.get(usize::from(drawn.curve) % wire.len().max(1)) {
            Some(WireCurve::Circle { center, radius: own, .. }) => {
                (*center, if drawn.curve < 128 { own.widen() } else { radius })
            }
            Some(WireCurve::Polyline(points)) => (points[0], radius),
            _ => ([T::zero(); 3], radius),
        };
        let (sign, angle) =
            (if drawn.is_inside { -1.0 } else { 1.0 }, drawn.angle.around::<T>(0.0, 180.0).widen());
        Self { form: drawn.form, point: point.map(T::widen), axis, radius, sign, angle }
    }

    fn wall<T: Scalar>(&self) -> Wall<T> {
        let (point, axis, radius) =
            (self.point.map(T::of), self.axis.map(T::of), T::of(self.radius));
        let wall = match self.form {
            Form::Plane => Wall::plane(point, axis),
            Form::Sphere => Wall::sphere(point, radius),
            Form::Cylinder => Wall::cylinder(point, axis, radius),
        };
        if self.sign < 0.0 { wall.inside() } else { wall }.angle(T::of(self.angle))
    }

    fn distance(&self, point: Point) -> f64 {
        let height: f64 = (0..3).map(|c| (point[c] - self.point[c]) * self.axis[c]).sum();
        match self.form {
            Form::Plane => height,
            Form::Sphere => between(point, self.point) - self.radius,
            Form::Cylinder => {
                between(point, [0, 1, 2].map(|c| self.point[c] + height * self.axis[c]))
                    - self.radius
            }
        }
        .abs()
    }

    fn is_sound(&self) -> bool {
        let has_axis = self.axis != [0.0; 3] || matches!(self.form, Form::Sphere);
        let has_radius =
            (self.radius > 0.0 && self.radius < 1e15) || matches!(self.form, Form::Plane);
        has_axis
            && has_radius
            && (0.0..=180.0).contains(&self.angle)
            && self.point.iter().all(|x| x.abs() < 1e15)
    }
}

/// Solves on the walls, and gives the film if there is one.
pub fn check<T: Scalar>(
    drawn: &[Drawn],
    wire: &[WireCurve<'_, T>],
    (settings, volume): (FilmSettings<T>, Option<T>),
    (scalars, is_within): (usize, bool),
) -> Option<Film<T, Vec<T>>> {
    let placed: Vec<Placed> = drawn.iter().take(4).map(|own| Placed::new(own, wire)).collect();
    let walls: Vec<Wall<T>> = placed.iter().map(Placed::wall).collect();
    let contacts: Vec<_> = (0..wire.len())
        .map(|k| drawn.iter().position(|own| own.curves >> (k % 16) & 1 == 1))
        .collect();
    let start = if is_within { FilmSolver::on_walls_within } else { FilmSolver::on_walls };
    let film = match start(wire, Walls::new(&walls, &contacts), settings, vec![T::nan(); scalars])
        .and_then(FilmSolver::finish)
    {
        Ok(film) => film,
        Err(error) => {
            match error {
                FilmError::BadWall { wall, .. } => assert!(!placed[wall].is_sound()),
                FilmError::NeedsVolume => assert!(volume.is_none() && !contacts.contains(&None)),
                FilmError::RunsOff { wall } => assert!(contacts.contains(&Some(wall))),
                FilmError::Wicks { walls, .. } => {
                    assert!(walls.iter().all(|&wall| contacts.contains(&Some(wall))))
                }
                _ => assert!(!error.to_string().is_empty()),
            }
            return None;
        }
    };
    let (report, audit) = (film.report(), audit(&film));
    assert_eq!(film.walls().len(), walls.len());
    for wall in film.walls() {
        let numbers = [wall.contact_length, wall.wetted_area.unwrap_or_default()];
        assert!(numbers.iter().chain(&wall.force).all(|x| x.is_finite()), "{wall:?}");
        assert!(contacts.contains(&Some(wall.wall)) || wall.contact_length == T::zero());
    }
    let furthest = audit
        .patches
        .iter()
        .flat_map(|patch| patch.points().as_flattened())
        .fold(0.0, |most: f64, x| most.max(x.abs()));
    for edge in audit.free.iter().filter(|_| !contacts.contains(&None)) {
        let point = edge.evaluate(0.37).unwrap();
        let rounding = |wall: &Placed| {
            256.0 * T::epsilon().widen() * furthest.max(between(wall.point, [0.0; 3]))
        };
        let is_on = |wall: &Placed| {
            wall.distance(point)
                <= 1.5 * report.wire_deviation.widen() + 1e-8 * audit.reach + rounding(wall)
        };
        assert!(placed.iter().any(is_on), "{point:?} is on no wall");
    }
    Some(film)
}
