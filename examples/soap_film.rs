//! Films on a wire: a catenoid between two rings, and a cushion under pressure.

use gt_plateau::{Film, FilmError, FilmSettings, WireCurve};

fn main() -> Result<(), FilmError> {
    let mut memory = vec![0.0; 100_000];
    let ring =
        |z| WireCurve::Circle { center: [0.0, 0.0, z], normal: [0.0, 0.0, 1.0], radius: 1.0 };
    let mut tube = Film::solve(&[ring(0.0), ring(1.0)], FilmSettings::default(), &mut memory[..])?;
    for height in [1.1, 1.2, 1.3, 1.4] {
        match tube.move_to(&[ring(0.0), ring(height)]) {
            Ok(()) => println!("rings {height} apart: area {:.6}", tube.report().area),
            Err(error) => println!("rings {height} apart: {error}"),
        }
    }

    let frame =
        [[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [2.0, 2.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 0.0]];
    let cushion =
        Film::solve(&[WireCurve::Polyline(&frame)], FilmSettings::default().pressure(1.2), memory)?;
    println!("the cushion rises by {:.4}", cushion.report().rise);
    Ok(())
}
