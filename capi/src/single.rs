//! The symbols for `float`, written out because cbindgen does not expand macros.
//! Their safety contract is that of [`calls`].

use crate::calls;
use crate::status::{GtpStatus, status};
use crate::types::{GtpAreaReport, GtpPatch, GtpTuned};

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
