use super::films::{point, record};
use super::{Digest, number};
use core::fmt::Write;
use core::hint::black_box as opaque;
use gt_plateau::{Film, FilmError, FilmSettings, FilmSolver, Real, Wall, Walls, WireCurve};

/// A drop on a floor, and a meniscus between a tube and a ball, by each of the three calls.
pub fn walls<T: Real>(digest: &mut Digest, memory: &mut [T]) -> Result<(), FilmError> {
    let (origin, up) = (point([0.0; 3]), point([0.0, 0.0, 1.0]));
    let ring = |radius| WireCurve::Circle { center: origin, normal: up, radius: number(radius) };
    let walls = [
        Wall::plane(origin, up).angle(number(60.0)),
        Wall::cylinder(origin, up, number(2.0)).inside().angle(number(80.0)),
        Wall::sphere(origin, number(1.0)),
    ];
    let settings = FilmSettings::default().tolerance(number(1e-3));
    let (guess, floor) = ([ring(1.0)], Walls::new(opaque(&walls[..1]), opaque(&[Some(0)])));
    let liquid = settings.volume(number(1.0)).weight(number(0.5));
    let drop = Film::solve_on_walls(opaque(&guess), floor, opaque(liquid), opaque(&mut *memory))?;
    record(digest, &drop);
    for wall in opaque(&drop).walls() {
        digest.points(&[
            wall.force,
            [wall.contact_length, wall.wetted_area.unwrap_or_default(), T::zero()],
        ]);
    }
    let cramped = memory.get_mut(..8192).unwrap_or_default();
    record(digest, &FilmSolver::on_walls_within(opaque(&guess), floor, liquid, cramped)?.finish()?);
    if let Err(error) =
        Film::solve_on_walls(opaque(&guess), floor, settings.volume(number(-1.0)), &mut *memory)
    {
        write!(digest, "{error}").ok();
    }
    let around = Walls::new(opaque(&walls[1..]), opaque(&[Some(0), Some(1)]));
    let solver = FilmSolver::on_walls(
        opaque(&[ring(2.0), ring(1.0)]),
        around,
        settings.volume(number(0.0)),
        memory,
    )?;
    record(digest, &opaque(solver).finish()?);
    Ok(())
}
