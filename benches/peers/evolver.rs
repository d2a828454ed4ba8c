//! Surface Evolver on the same boundary.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// The fastest that came within 1e-5 on both of the paper's boundaries, in a search over
/// grids, element orders, quadrature orders and steps.
const CELLS: usize = 4;
const SCRIPT: &str = "hessian; lagrange 2; integral_order_2d := 3; hessian; \
    lagrange 3; integral_order_2d := 5; hessian";

/// Four cubic parametric boundaries, and a flat grid of squares between them.
fn datafile(points: &[[f64; 3]]) -> Result<String, std::fmt::Error> {
    let mut text = String::new();
    for ((first, stride), number) in [(0, 4), (3, 4), (0, 1), (12, 1)].into_iter().zip(1..) {
        writeln!(text, "boundary {number} parameters 1")?;
        for (axis, c) in (1..).zip(0..3) {
            let [p, q, r, s] = [0, 1, 2, 3].map(|k| points[first + k * stride][c]);
            let [linear, square, cube] =
                [3.0 * (q - p), 3.0 * (p - 2.0 * q + r), s - p + 3.0 * (q - r)];
            writeln!(text, "x{axis}: ({p}) + p1*(({linear}) + p1*(({square}) + p1*({cube})))")?;
        }
    }
    let grid = || (0..=CELLS).flat_map(|i| (0..=CELLS).map(move |j| (i, j)));
    let id = |i: usize, j: usize| i * (CELLS + 1) + j + 1;
    let on_side = |k: usize, first: usize| {
        k.is_multiple_of(CELLS).then(|| format!("boundary {} fixed", first + k / CELLS))
    };
    text += "vertices\n";
    for (i, j) in grid() {
        let [u, v] = [i, j].map(|k| k as f64 / CELLS as f64);
        let inside = [0, 1, 2].map(|c| {
            (points[0][c] + u * (points[12][c] - points[0][c]) + v * (points[3][c] - points[0][c]))
                .to_string()
        });
        let held = on_side(j, 1)
            .map(|side| format!("{u} {side}"))
            .or(on_side(i, 3).map(|side| format!("{v} {side}")));
        writeln!(text, "{} {}", id(i, j), held.unwrap_or(inside.join(" ")))?;
    }
    text += "edges\n";
    for (a, b) in grid().filter(|&(a, _)| a < CELLS) {
        writeln!(
            text,
            "{} {} {} {}",
            2 * id(a, b),
            id(a, b),
            id(a + 1, b),
            on_side(b, 1).unwrap_or_default()
        )?;
        writeln!(
            text,
            "{} {} {} {}",
            2 * id(b, a) + 1,
            id(b, a),
            id(b, a + 1),
            on_side(b, 3).unwrap_or_default()
        )?;
    }
    text += "faces\n";
    for (i, j) in grid().filter(|&(i, j)| i < CELLS && j < CELLS) {
        writeln!(
            text,
            "{} {} {} -{} -{}",
            id(i, j),
            2 * id(i, j),
            2 * id(i + 1, j) + 1,
            2 * id(i, j + 1),
            2 * id(i, j) + 1
        )?;
    }
    Ok(text)
}

/// The seconds that the whole process took, and what it printed.
fn run(file: &Path) -> std::io::Result<(f64, String)> {
    let start = Instant::now();
    let output = Command::new("evolver").arg("-x").arg(file).stdin(Stdio::null()).output()?;
    Ok((start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stdout).into_owned()))
}

/// The least seconds of `script` on `mesh` in so many `runs`, and its area, which is NaN if it fails.
/// `None` without Evolver. Starting, reading the same file and quitting are timed apart and subtracted.
pub fn timed(mesh: &str, script: &str, runs: usize) -> std::io::Result<Option<(f64, f64)>> {
    let folder = tempfile::tempdir()?;
    let (idle, busy) = (folder.path().join("idle.fe"), folder.path().join("busy.fe"));
    for (file, script) in [(&idle, ""), (&busy, script)] {
        let ending = r#"printf "area=%.10f\n", total_area"#;
        std::fs::write(
            file,
            format!("{mesh}read\nquiet on\n{script}\nquiet off\n{ending}\nquit 0\n"),
        )?;
    }
    let printed = match run(&busy) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(None),
        outcome => outcome?.1,
    };
    let area = printed.lines().find_map(|line| line.strip_prefix("area=")?.parse().ok());
    let [mut busy_time, mut idle_time] = [f64::INFINITY; 2];
    for _ in 0..runs {
        (busy_time, idle_time) = (busy_time.min(run(&busy)?.0), idle_time.min(run(&idle)?.0));
    }
    Ok(Some((busy_time - idle_time, area.unwrap_or(f64::NAN))))
}

pub fn least_area(points: &[[f64; 3]]) -> Result<Option<(f64, f64)>, Box<dyn Error>> {
    Ok(timed(&datafile(points)?, SCRIPT, 60)?)
}
