//! How good a film each size of workspace holds in `f32`, on the families of ordinary jobs.
//!
//!     cargo bench --bench memory
//!
//! It prints the table of docs/firmware.md. Nothing is timed, so every machine prints the same.

#[allow(dead_code)]
#[path = "../tests/ordinary/mod.rs"]
mod ordinary;

use gt_plateau::{Film, FilmError};
use ordinary::{FAMILIES, Family, Job, TARGETS};

const SEEDS: u32 = 100;

/// The area to 1e-6, by the other solve and in `f64`.
fn true_area(family: Family, seed: u32) -> Result<f64, FilmError> {
    let job = Job::<f64>::new(family, seed);
    Ok(Film::solve(&job.wire(), job.settings(), vec![0.0; 1 << 23])?.report().area)
}

fn main() -> Result<(), FilmError> {
    let headings =
        TARGETS.map(|(bytes, target)| format!("within {target:e} in {} KB", bytes >> 10));
    println!("| family | {} |\n| --- | ---: | ---: | ---: |", headings.join(" | "));
    let mut worst_ratio: f64 = 0.0;
    for family in FAMILIES {
        let mut errors = TARGETS.map(|_| Vec::new());
        for seed in 0..SEEDS {
            let (job, truth) = (Job::<f32>::new(family, seed), true_area(family, seed)?);
            for (errors, (bytes, _)) in errors.iter_mut().zip(TARGETS) {
                let workspace = vec![f32::NAN; bytes / size_of::<f32>()];
                let film = Film::solve_within(&job.wire(), job.settings(), workspace);
                errors.push(film.map(|film| film.report()).map_or(f64::INFINITY, |report| {
                    let error = (f64::from(report.area) / truth - 1.0).abs();
                    worst_ratio =
                        worst_ratio.max((error - 1e-6) / f64::from(report.error_estimate));
                    error
                }));
            }
        }
        let cells = errors.iter().zip(TARGETS).map(|(errors, (_, target))| {
            let met = errors.iter().filter(|&&error| error <= target).count();
            let worst = errors.iter().copied().fold(0.0, f64::max);
            format!("{}%; worst {worst:.0e}", 100 * met / errors.len())
        });
        let name = format!("{family:?}").to_lowercase();
        println!("| {name} | {} |", cells.collect::<Vec<_>>().join(" | "));
    }
    println!("\nThe true error is at most {worst_ratio:.1} times the estimate.");
    Ok(())
}
