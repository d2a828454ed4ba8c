//! One patch, in `double`.

use crate::calls::factorization::{self, GtpFactorization};
use crate::calls::{curves, patch as calls};
use crate::status::{GtpStatus, status};
use crate::types::{
    GtpAreaReport, GtpCondition, GtpCurve, GtpDerivatives, GtpFold, GtpPatch, GtpTuned,
};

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

/// `gtp_solve_through_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_solve_through_f64(
    patch: *mut GtpPatch<f64>,
    method: u32,
    conditions: *const GtpCondition<f64>,
    condition_count: usize,
    workspace: *mut f64,
    workspace_len: usize,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        calls::solve_through(patch, method, conditions, condition_count, workspace, workspace_len)
    })
}

/// `gtp_derivatives_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_derivatives_f64(
    patch: *const GtpPatch<f64>,
    u: f64,
    v: f64,
    result: *mut GtpDerivatives<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::derivatives(patch, u, v, result) })
}

/// `gtp_fold_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_fold_f64(
    patch: *const GtpPatch<f64>,
    result: *mut GtpFold<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::fold(patch, result) })
}

/// `gtp_span_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_span_f64(
    curves: *const GtpCurve<f64>,
    curve_count: usize,
    join_tolerance: f64,
    patch: *mut GtpPatch<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { curves::span(curves, curve_count, join_tolerance, patch) })
}

/// `gtp_fit_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_fit_f64(
    samples: *const f64,
    samples_len: usize,
    points: *mut f64,
    points_len: usize,
    max_residual: *mut f64,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { curves::fit(samples, samples_len, points, points_len, max_residual) })
}

/// `gtp_factorize_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_factorize_f64(
    patch: *const GtpPatch<f64>,
    method: u32,
    workspace: *mut f64,
    workspace_len: usize,
    result: *mut *mut GtpFactorization<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { factorization::factorize(patch, method, workspace, workspace_len, result) })
}

/// `gtp_refill_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_refill_f64(
    kept: *mut GtpFactorization<f64>,
    patch: *mut GtpPatch<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { factorization::refill(kept, patch) })
}
