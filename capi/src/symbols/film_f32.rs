//! Films, in `float`.

use crate::calls::film::{self, GtpFilm};
use crate::fault::GtpFault;
use crate::status::{GtpStatus, status};
use crate::types::{GtpCurve, GtpFilmReport, GtpFilmSettings, GtpPatch};

/// Finds the soap film on closed loops of curves, in any order and direction. The film lives in
/// the workspace, which must then stay in place and untouched; it needs no freeing. `settings`
/// and `fault` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_solve_f32(
    curves: *const GtpCurve<f32>,
    curve_count: usize,
    settings: *const GtpFilmSettings<f32>,
    workspace: *mut f32,
    workspace_len: usize,
    film: *mut *mut GtpFilm<f32>,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        film::begin(true, (curves, curve_count), settings, (workspace, workspace_len), film, fault)
    })
}

/// As `gtp_film_solve`, but it only checks the wire, and leaves the work to `gtp_film_step`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_start_f32(
    curves: *const GtpCurve<f32>,
    curve_count: usize,
    settings: *const GtpFilmSettings<f32>,
    workspace: *mut f32,
    workspace_len: usize,
    film: *mut *mut GtpFilm<f32>,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        film::begin(false, (curves, curve_count), settings, (workspace, workspace_len), film, fault)
    })
}

/// Takes one step. Call it until `is_finished`. `fault` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_step_f32(
    film: *mut GtpFilm<f32>,
    is_finished: *mut bool,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::step(film, is_finished, fault) })
}

/// Follows a wire that has moved, from the last film. It may have no more curves than the first
/// wire had. After a failure the film is as it was. `fault` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_move_f32(
    film: *mut GtpFilm<f32>,
    curves: *const GtpCurve<f32>,
    curve_count: usize,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::move_to(film, curves, curve_count, fault) })
}

/// The film's area, its accuracy, and its count of patches.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_report_f32(
    film: *const GtpFilm<f32>,
    result: *mut GtpFilmReport<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::report(film, result) })
}

/// Copies one patch into `points`, and describes it in `result`. 363 scalars hold any patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_patch_f32(
    film: *const GtpFilm<f32>,
    index: u32,
    points: *mut f32,
    points_len: usize,
    result: *mut GtpPatch<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::patch(film, index, points, points_len, result) })
}
