//! One patch, in `float`.

use crate::calls::factorization::{self, GtpFactorization};
use crate::calls::{curves, patch as calls};
use crate::status::{GtpStatus, status};
use crate::types::{
    GtpAreaReport, GtpCondition, GtpCurve, GtpDerivatives, GtpFold, GtpPatch, GtpTuned,
};

/// Solves for the free points by a `GTP_METHOD_`, in the patch's basis and at its shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_solve_f32(
    patch: *mut GtpPatch<f32>,
    method: u32,
    workspace: *mut f32,
    workspace_len: usize,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::solve(patch, method, (workspace, workspace_len)) })
}

/// Finds the shape of least energy by a `GTP_OPTIMIZER_`, stores it in the patch, and solves
/// there. The basis must not be Bernstein. Only the swarm reads `seed`. `result` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_tune_f32(
    patch: *mut GtpPatch<f32>,
    method: u32,
    optimizer: u32,
    seed: u64,
    workspace: *mut f32,
    workspace_len: usize,
    result: *mut GtpTuned<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        calls::tune(patch, method, (optimizer, seed), (workspace, workspace_len), result)
    })
}

/// Moves the interior to the least area on the Bezier boundary, and makes the basis Bernstein.
/// It stops once an iteration gains less than `tolerance`, relatively; 1e-6 suits most uses.
/// Raise the degree by about 3 first. `is_free` must be null, and `result` may be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_least_area_f32(
    patch: *mut GtpPatch<f32>,
    tolerance: f32,
    iterations: u32,
    workspace: *mut f32,
    workspace_len: usize,
    result: *mut GtpAreaReport<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        calls::least_area(patch, (tolerance, iterations), (workspace, workspace_len), result)
    })
}

/// Writes the same Bezier surface into `target`, at its higher or equal bidegree. The points
/// of `target` must be finite beforehand, as zeros are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_elevate_f32(
    patch: *const GtpPatch<f32>,
    target: *mut GtpPatch<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::elevate(patch, target) })
}

/// Writes the point at (u, v), and the unit normal unless `normal` is null: 3 scalars each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_evaluate_f32(
    patch: *const GtpPatch<f32>,
    u: f32,
    v: f32,
    point: *mut f32,
    normal: *mut f32,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::evaluate(patch, [u, v], point, normal) })
}

/// Writes the true area of the patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_area_f32(patch: *const GtpPatch<f32>, area: *mut f32) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::area(patch, area) })
}

/// `gtp_solve` for a surface that passes through given points. Bending suits that best.
/// The workspace needs `gtp_through_workspace_len` scalars.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_solve_through_f32(
    patch: *mut GtpPatch<f32>,
    method: u32,
    conditions: *const GtpCondition<f32>,
    condition_count: usize,
    workspace: *mut f32,
    workspace_len: usize,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe {
        calls::solve_through(patch, method, conditions, condition_count, workspace, workspace_len)
    })
}

/// The point at (u, v), with its first and second derivatives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_derivatives_f32(
    patch: *const GtpPatch<f32>,
    u: f32,
    v: f32,
    result: *mut GtpDerivatives<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::derivatives(patch, u, v, result) })
}

/// Whether the patch folds over itself, and where.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_fold_f32(
    patch: *const GtpPatch<f32>,
    result: *mut GtpFold<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { calls::fold(patch, result) })
}

/// Writes three or four loose curves, Bezier or samples, as the sides of the patch, at its
/// bidegree. They may be in any order and direction. A `join_tolerance` of 0 means 1e-5.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_span_f32(
    curves: *const GtpCurve<f32>,
    curve_count: usize,
    join_tolerance: f32,
    patch: *mut GtpPatch<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { curves::span(curves, curve_count, join_tolerance, patch) })
}

/// Fits a Bezier curve to samples in space. `points_len` is 3 * (degree + 1). `max_residual` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_fit_f32(
    samples: *const f32,
    samples_len: usize,
    points: *mut f32,
    points_len: usize,
    max_residual: *mut f32,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { curves::fit(samples, samples_len, points, points_len, max_residual) })
}

/// Factors the system of this patch's bidegree, basis, shape and free points, for `gtp_refill`.
/// It lives in the workspace until you use that for something else, and needs no freeing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_factorize_f32(
    patch: *const GtpPatch<f32>,
    method: u32,
    workspace: *mut f32,
    workspace_len: usize,
    result: *mut *mut GtpFactorization<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { factorization::factorize(patch, method, workspace, workspace_len, result) })
}

/// Solves for the free points by a kept factorisation, and gives the patch that one's basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_refill_f32(
    kept: *mut GtpFactorization<f32>,
    patch: *mut GtpPatch<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { factorization::refill(kept, patch) })
}
