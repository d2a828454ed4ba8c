//! The symbols for `double`, written out because cbindgen does not expand macros.
//! Their safety contract is that of [`calls`].

use crate::calls;
use crate::status::{GtpStatus, status};
use crate::types::{GtpAreaReport, GtpPatch, GtpTuned};

/// `gtp_solve_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_solve_f64(
    patch: *mut GtpPatch<f64>,
    method: u32,
    workspace: *mut f64,
    workspace_len: usize,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::solve(patch, method, (workspace, workspace_len)) })
}

/// `gtp_tune_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_tune_f64(
    patch: *mut GtpPatch<f64>,
    method: u32,
    optimizer: u32,
    seed: u64,
    workspace: *mut f64,
    workspace_len: usize,
    result: *mut GtpTuned<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        calls::tune(patch, method, (optimizer, seed), (workspace, workspace_len), result)
    })
}

/// `gtp_least_area_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_least_area_f64(
    patch: *mut GtpPatch<f64>,
    tolerance: f64,
    iterations: u32,
    workspace: *mut f64,
    workspace_len: usize,
    result: *mut GtpAreaReport<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        calls::least_area(patch, (tolerance, iterations), (workspace, workspace_len), result)
    })
}

/// `gtp_elevate_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_elevate_f64(
    patch: *const GtpPatch<f64>,
    target: *mut GtpPatch<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::elevate(patch, target) })
}

/// `gtp_evaluate_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_evaluate_f64(
    patch: *const GtpPatch<f64>,
    u: f64,
    v: f64,
    point: *mut f64,
    normal: *mut f64,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::evaluate(patch, [u, v], point, normal) })
}

/// `gtp_area_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_area_f64(patch: *const GtpPatch<f64>, area: *mut f64) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::area(patch, area) })
}
