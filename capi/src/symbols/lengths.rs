//! The lengths of workspaces.

use crate::calls::factorization::GtpFactorization;
use crate::codes::{GTP_JOB_FACTORIZE, GTP_JOB_MASKED_FACTORIZE, job_len};
use crate::room::room_for;
use gt_plateau::{Condition, workspace};

/// The scalars of workspace that a `GTP_JOB_` needs at bidegree (m, n), in either precision.
/// It is 0 for an unknown job. The Dirichlet solve of a Bernstein or GT interior takes a length of 0
/// too, as does the tuning of a GT bicubic.
#[unsafe(no_mangle)]
pub extern "C" fn gtp_workspace_len(job: u32, m: u32, n: u32) -> usize {
    let is_kept = matches!(job, GTP_JOB_FACTORIZE | GTP_JOB_MASKED_FACTORIZE);
    let kept = if is_kept { room_for::<f32, GtpFactorization<f32>>(1) } else { 0 };
    job_len(job, m as usize, n as usize).saturating_add(kept)
}

/// The scalars of workspace that `gtp_solve_through` needs for `count` conditions, in either precision.
#[unsafe(no_mangle)]
pub extern "C" fn gtp_through_workspace_len(m: u32, n: u32, count: usize) -> usize {
    workspace::masked_fill_through(m as usize, n as usize, count)
        .saturating_add(room_for::<f32, Condition<f32>>(count))
}
