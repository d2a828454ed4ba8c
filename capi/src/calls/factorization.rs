//! A factorisation that is kept, for many boundaries.

use crate::codes::{GTP_JOB_SOLVE, basis_code};
use crate::memory::Loans;
use crate::room::Room;
use crate::status::{GtpStatus, Outcome};
use crate::types::GtpPatch;
use gt_plateau::{Factorization, Real};

/// A factored system, which lives in the workspace that it was given.
pub struct GtpFactorization<T: Real + 'static> {
    /// None once a later call has failed in the same workspace.
    factorization: Option<Factorization<T, &'static mut [T]>>,
    /// The scalars that it holds, which no other buffer may overlap.
    scalars: (*const T, usize),
}

pub unsafe fn factorize<T: Real + 'static>(
    patch: *const GtpPatch<T>,
    method: u32,
    start: *mut T,
    len: usize,
    result: *mut *mut GtpFactorization<T>,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (surface, result) = unsafe { (GtpPatch::surface(patch, loans)?, loans.needed(result)?) };
    // SAFETY: `surface` has checked the pointer.
    let (problem, need) =
        unsafe { ((*patch).problem(method, loans)?, (*patch).need(GTP_JOB_SOLVE)) };
    let mut room = Room::new(loans, start, len)?;
    // SAFETY: the module's contract.
    let (home, workspace) = unsafe { (room.take_one()?, room.scalars(need)) };
    let scalars = (workspace.as_ptr(), workspace.len());
    let kept = home.write(GtpFactorization { factorization: None, scalars });
    kept.factorization = Some(surface.factorize(problem, surface.basis(), workspace)?);
    result.write(kept);
    Ok(())
}

pub unsafe fn refill<T: Real + 'static>(
    kept: *mut GtpFactorization<T>,
    patch: *mut GtpPatch<T>,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (kept, patch) = unsafe { (loans.one(kept)?, loans.one(patch)?) };
    loans.reserve(kept.scalars)?;
    // SAFETY: the module's contract.
    let mut net = unsafe { patch.net(loans) }?;
    kept.factorization.as_mut().ok_or(GtpStatus::Overwritten)?.fill(&mut net)?;
    patch.basis = basis_code(net.basis());
    patch.shape = net.basis().shape().map_or(patch.shape, |shape| shape.parameters());
    Ok(())
}
