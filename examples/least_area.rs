//! The soap film on three loose curves, one of them fitted to probe points.

use gt_plateau::{AreaSettings, Boundary, Curve, Error, Patch, Spacing};

fn main() -> Result<(), Error> {
    let probes =
        [[4.0, 0.0, 0.0], [3.3, 1.2, 1.2], [2.3, 2.3, 1.9], [1.2, 3.3, 2.1], [0.0, 4.0, 2.0]];
    let fit = Curve::fit(&probes, 3, Spacing::Free)?;
    println!("the fitted side misses the probes by at most {:.4}", fit.max_residual);

    let boundary = Boundary::new(&[
        Curve::bezier(&[[0.0, 0.0, 0.0], [4.0, 0.0, 0.0]])?,
        Curve::bezier(&[[0.0, 4.0, 2.0], [-0.6, 2.0, 0.0], [0.0, 0.0, 0.0]])?,
        fit.curve,
    ])?;
    let mut film = Patch::<f64, 6, 6>::from_boundary(&boundary)?;
    let report = film.minimize_area(AreaSettings::default())?;
    println!(
        "area {:.5}, from {:.5}, in {} iterations",
        report.area, report.start_area, report.iterations
    );
    println!("converged: {}, mean curvature left: {:.4}", report.converged, report.mean_curvature);
    Ok(())
}
