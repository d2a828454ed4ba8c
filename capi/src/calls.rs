//! Each call once, for both precisions.
//!
//! # Safety
//! All share one contract: a pointer that is not null points to as many values as its
//! length says, and nothing else writes to them during the call.

use crate::codes::{
    self, GTP_BASIS_BERNSTEIN, GTP_OPTIMIZER_NEWTON, GTP_OPTIMIZER_NEWTON_WARM, GTP_OPTIMIZER_SWARM,
};
use crate::memory::Loans;
use crate::status::GtpStatus;
use crate::types::{GtpAreaReport, GtpPatch, GtpTuned};
use gt_plateau::optimize::SwarmSettings;
use gt_plateau::{AreaSettings, Basis, Mask, Newton, PatchIn, Problem, Real, Shape, Swarm};

type Outcome<V = ()> = Result<V, GtpStatus>;

impl<T: Real> GtpPatch<T> {
    fn basis(&self) -> Outcome<Basis<T>> {
        match codes::family(self.basis)? {
            None => Ok(Basis::Bernstein),
            Some(family) => Ok(family.at(Shape::new(self.shape)?)),
        }
    }

    /// The length is checked first, so that a wrong one is never followed.
    fn with_points<S: AsRef<[[T; 3]]>>(
        &self,
        lend: impl FnOnce(usize) -> Outcome<S>,
    ) -> Outcome<PatchIn<T, S>> {
        let degree = [codes::degree(self.m)?, codes::degree(self.n)?];
        let count = (degree[0].get() + 1) * (degree[1].get() + 1);
        if self.points_len != 3 * count {
            return Err(GtpStatus::WrongLength);
        }
        Ok(PatchIn::from_storage(degree, lend(count)?)?)
    }

    /// The net as a Bézier patch, to change.
    unsafe fn net<'a>(&self, loans: &mut Loans) -> Outcome<PatchIn<T, &'a mut [[T; 3]]>> {
        // SAFETY: the module's contract.
        self.with_points(|count| unsafe { loans.write(self.points.cast(), count) })
    }

    /// The patch in its own basis, to read.
    unsafe fn surface<'a>(
        patch: *const Self,
        loans: &mut Loans,
    ) -> Outcome<PatchIn<T, &'a [[T; 3]]>> {
        // SAFETY: the module's contract.
        let patch = unsafe { loans.read(patch, 1) }?.first().ok_or(GtpStatus::BadBuffer)?;
        // SAFETY: the module's contract.
        let mut surface =
            patch.with_points(|count| unsafe { loans.read(patch.points.cast(), count) })?;
        surface.set_basis(patch.basis()?)?;
        Ok(surface)
    }

    unsafe fn problem(&self, method: u32, loans: &mut Loans) -> Outcome<Problem> {
        let (method, m, n) = (codes::method(method)?, self.m as usize, self.n as usize);
        if self.is_free.is_null() && self.is_free_len == 0 {
            return Ok(method.into());
        }
        if self.is_free_len != self.points_len / 3 {
            return Err(GtpStatus::WrongLength);
        }
        // SAFETY: the module's contract.
        let flags = unsafe { loans.read(self.is_free, self.is_free_len) }?;
        let is_free =
            |i: usize, j: usize| flags.get(i * (n + 1) + j).is_some_and(|&flag| flag != 0);
        Ok(method.with_mask(Mask::from_fn(m, n, is_free)?))
    }
}

pub unsafe fn solve<T: Real>(
    patch: *mut GtpPatch<T>,
    method: u32,
    (start, len): (*mut T, usize),
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (patch, workspace) = unsafe { (loans.one(patch)?, loans.workspace(start, len)?) };
    // SAFETY: the module's contract.
    let (mut net, problem) = unsafe { (patch.net(loans)?, patch.problem(method, loans)?) };
    Ok(net.fill_in(problem, patch.basis()?, workspace)?)
}

pub unsafe fn tune<T: Real>(
    patch: *mut GtpPatch<T>,
    method: u32,
    (optimizer, seed): (u32, u64),
    (start, len): (*mut T, usize),
    result: *mut GtpTuned<T>,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (patch, workspace, result) =
        unsafe { (loans.one(patch)?, loans.workspace(start, len)?, loans.result(result)?) };
    // SAFETY: the module's contract.
    let (mut net, problem) = unsafe { (patch.net(loans)?, patch.problem(method, loans)?) };
    let family = codes::family(patch.basis)?.ok_or(GtpStatus::WrongBasis)?;
    let mut newton = Newton::default();
    if optimizer == GTP_OPTIMIZER_NEWTON_WARM {
        newton = newton.starting_at(Shape::new(patch.shape)?.parameters());
    }
    let tuned = match optimizer {
        GTP_OPTIMIZER_NEWTON | GTP_OPTIMIZER_NEWTON_WARM => {
            net.tune_in(problem, family, &mut newton, workspace)?
        }
        GTP_OPTIMIZER_SWARM => apart(|| {
            net.tune_in(problem, family, &mut Swarm::new(SwarmSettings::default(), seed), workspace)
        })?,
        _ => return Err(GtpStatus::InvalidArgument),
    };
    patch.shape = tuned.shape.parameters();
    if let Some(result) = result {
        let evaluations = u32::try_from(tuned.evaluations).unwrap_or(u32::MAX);
        result.write(GtpTuned { energy: tuned.energy, evaluations, converged: tuned.converged });
    }
    Ok(())
}

/// In a stack frame of its own, so that Newton does not pay for the swarm's particles.
#[inline(never)]
fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

pub unsafe fn least_area<T: Real>(
    patch: *mut GtpPatch<T>,
    (tolerance, iterations): (T, u32),
    (start, len): (*mut T, usize),
    result: *mut GtpAreaReport<T>,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (patch, workspace, result) =
        unsafe { (loans.one(patch)?, loans.workspace(start, len)?, loans.result(result)?) };
    if !patch.is_free.is_null() {
        return Err(GtpStatus::InvalidArgument);
    }
    let settings = AreaSettings::default().tolerance(tolerance).iterations(iterations);
    // SAFETY: the module's contract.
    let report = unsafe { patch.net(loans) }?.minimize_area_in(settings, workspace)?;
    patch.basis = GTP_BASIS_BERNSTEIN;
    if let Some(result) = result {
        result.write(GtpAreaReport {
            area: report.area,
            start_area: report.start_area,
            mean_curvature: report.mean_curvature,
            iterations: report.iterations,
            converged: report.converged,
        });
    }
    Ok(())
}

pub unsafe fn elevate<T: Real>(patch: *const GtpPatch<T>, target: *mut GtpPatch<T>) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (surface, target) = unsafe { (GtpPatch::surface(patch, loans)?, loans.one(target)?) };
    // SAFETY: the module's contract.
    surface.elevate_into(&mut unsafe { target.net(loans) }?)?;
    target.basis = GTP_BASIS_BERNSTEIN;
    Ok(())
}

pub unsafe fn evaluate<T: Real>(
    patch: *const GtpPatch<T>,
    [u, v]: [T; 2],
    point: *mut T,
    normal: *mut T,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (surface, point, normal) = unsafe {
        (
            GtpPatch::surface(patch, loans)?,
            loans.result(point.cast())?,
            loans.result(normal.cast())?,
        )
    };
    let (point, found) = (point.ok_or(GtpStatus::NullPointer)?, surface.evaluate(u, v)?);
    if let Some(normal) = normal {
        normal.write(surface.normal(u, v)?);
    }
    point.write(found);
    Ok(())
}

pub unsafe fn area<T: Real>(patch: *const GtpPatch<T>, area: *mut T) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (surface, area) = unsafe { (GtpPatch::surface(patch, loans)?, loans.result(area)?) };
    area.ok_or(GtpStatus::NullPointer)?.write(surface.area()?);
    Ok(())
}
