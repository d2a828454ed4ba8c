//! The soap film on six edges of a cube.

use board::println;
use gt_plateau::{FilmError, FilmSettings, FilmSolver, WireCurve};
use static_cell::ConstStaticCell;

/// `Film::workspace_used` tells what a wire needs. This leaves a tenth to spare.
static WORKSPACE: ConstStaticCell<[f32; 3400]> = ConstStaticCell::new([0.0; _]);

/// Surface Evolver's.
const AREA: f32 = 1.918_892;

/// Whether the area is right to the default tolerance.
#[inline(never)]
pub fn hexagon() -> Result<bool, FilmError> {
    let corners = [[1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 1], [1, 0, 0]];
    let corners = corners.map(|corner| corner.map(|x| x as f32));
    let mut solver = FilmSolver::new(
        &[WireCurve::Polyline(&corners)],
        // This links no other kind of curve, and no layout for concave wires or several loops.
        FilmSettings::for_simple_frames(),
        WORKSPACE.take(),
    )?;
    while solver.step()? {
        // A control loop would do its other work here.
    }
    let film = solver.finish()?;
    let report = film.report();
    let agrees = report.converged && (report.area - AREA).abs() < 1e-4 * AREA;
    println!(
        "hexagon: film of {} patches, area {:.4}{}",
        film.nets().len(),
        report.area,
        if agrees { "" } else { " is WRONG" }
    );
    Ok(agrees)
}
