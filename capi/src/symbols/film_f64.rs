//! Films, in `double`.

use crate::calls::film::{self, GtpFilm};
use crate::fault::GtpFault;
use crate::status::{GtpStatus, status};
use crate::types::{GtpCurve, GtpFilmReport, GtpFilmSettings, GtpPatch};

/// `gtp_film_solve_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_solve_f64(
    curves: *const GtpCurve<f64>,
    curve_count: usize,
    settings: *const GtpFilmSettings<f64>,
    workspace: *mut f64,
    workspace_len: usize,
    film: *mut *mut GtpFilm<f64>,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        film::begin(true, (curves, curve_count), settings, (workspace, workspace_len), film, fault)
    })
}

/// `gtp_film_start_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_start_f64(
    curves: *const GtpCurve<f64>,
    curve_count: usize,
    settings: *const GtpFilmSettings<f64>,
    workspace: *mut f64,
    workspace_len: usize,
    film: *mut *mut GtpFilm<f64>,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        film::begin(false, (curves, curve_count), settings, (workspace, workspace_len), film, fault)
    })
}

/// `gtp_film_step_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_step_f64(
    film: *mut GtpFilm<f64>,
    is_finished: *mut bool,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::step(film, is_finished, fault) })
}

/// `gtp_film_move_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_move_f64(
    film: *mut GtpFilm<f64>,
    curves: *const GtpCurve<f64>,
    curve_count: usize,
    fault: *mut GtpFault,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::move_to(film, curves, curve_count, fault) })
}

/// `gtp_film_report_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_report_f64(
    film: *const GtpFilm<f64>,
    result: *mut GtpFilmReport<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::report(film, result) })
}

/// `gtp_film_patch_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_patch_f64(
    film: *const GtpFilm<f64>,
    index: u32,
    points: *mut f64,
    points_len: usize,
    result: *mut GtpPatch<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { film::patch(film, index, points, points_len, result) })
}
