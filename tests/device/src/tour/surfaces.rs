use super::{Digest, number, patch, shape};
use core::hint::black_box as opaque;
use gt_plateau::{
    AreaReport, AreaSettings, Basis, Degree, Error, Family, LeastArea, Mask, Method, Patch,
    PatchIn, Real, workspace,
};

const METHODS: [Method; 5] =
    [Method::Dirichlet, Method::QuasiHarmonic, Method::Bending, Method::Coons, Method::Harmonic];

pub fn nets<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let mut small = Patch::<T, 1, 1>::new(opaque([[[T::of(0.3); 3]; 2]; 2]))?;
    small.set_point(opaque(1), opaque(0), [number(1.7); 3])?;
    digest.refusal(small.set_basis(opaque(Basis::Gt(shape()?))));
    digest.numbers(&small.point(opaque(1), opaque(0))?);
    digest.points(opaque(small).elevate::<3, 2>()?.points());

    let (degree, mut storage) =
        (opaque([Degree::of::<4>(), Degree::of::<3>()]), [[T::zero(); 3]; 20]);
    let mut borrowed = PatchIn::from_storage(degree, opaque(&mut storage[..]))?;
    patch::<T, 3, 3>()?.elevate_into(opaque(&mut borrowed))?;
    digest.count((borrowed.degree()[0] * degree[1].get()) as u64);
    digest.points(borrowed.points());
    Ok(())
}

pub fn fills<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (mut bicubic, mut uneven) = (patch::<T, 3, 3>()?, patch::<T, 4, 5>()?);
    bicubic.fill(Method::Dirichlet, Basis::Gt(shape()?))?;
    digest.points(bicubic.points());
    for method in METHODS {
        for basis in [Basis::Bernstein, Basis::Gt(shape()?)] {
            opaque(&mut uneven).fill(opaque(method), opaque(basis))?;
            digest.points(uneven.points());
        }
    }
    uneven.fill(Method::Dirichlet, opaque(Family::TbCoons).at(shape()?))?;
    digest.points(uneven.points());
    digest.numbers(&uneven.basis().shape().unwrap_or_default().parameters());
    Ok(())
}

pub fn masks<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (m, n) = opaque((3, 3));
    let (mut bicubic, mut scratch) =
        (patch::<T, 3, 3>()?, [T::zero(); workspace::masked_fill(3, 3)]);
    for (method, mask) in [
        (Method::Dirichlet, Mask::interior(m, n)?.pin(opaque(1), opaque(2))?),
        (Method::Bending, Mask::from_fn(m, n, |i, j| opaque(i == 1 && j > 0))?),
        (Method::Harmonic, Mask::between_rows(m, n)?),
        (Method::Harmonic, Mask::between_columns(m, n)?),
    ] {
        let (problem, basis) = opaque((opaque(method).with_mask(opaque(mask)), Basis::Bernstein));
        opaque(&mut bicubic).fill_in(problem, basis, opaque(&mut scratch[..]))?;
        digest.points(bicubic.points());
        let mask = opaque(mask);
        digest
            .count((mask.free_count() * mask.degree()[0] + usize::from(mask.is_free(m, n))) as u64);
    }
    // The lengths differ between targets, so they are not recorded.
    opaque([
        workspace::fill,
        workspace::masked_fill,
        workspace::tune,
        workspace::masked_tune,
        workspace::least_area,
    ]);
    Ok(())
}

pub fn reuse<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (mut bicubic, mut scratch) = (patch::<T, 3, 3>()?, [T::zero(); workspace::fill(3, 3)]);
    for method in [Method::Dirichlet, Method::Bending] {
        let basis = opaque(Basis::Gt(shape()?));
        let mut factorization =
            bicubic.factorize(opaque(method), basis, opaque(&mut scratch[..]))?;
        opaque(&mut factorization).fill(opaque(&mut bicubic))?;
        digest.points(bicubic.points());
    }
    Ok(())
}

pub fn measures<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (mut surface, u, v) = (patch::<T, 3, 3>()?, number(0.31), number(0.77));
    for basis in [Basis::Bernstein, Basis::Gt(shape()?), Basis::TbCoons(shape()?)] {
        surface.set_basis(basis)?;
        let surface = opaque(&surface);
        let (at, curvature) = (surface.partials(u, v)?, surface.curvature(u, v)?);
        digest.points(&[
            surface.evaluate(u, v)?,
            surface.normal(u, v)?,
            at.du,
            at.dv,
            at.duu,
            at.duv,
            at.dvv,
        ]);
        digest.numbers(&[
            curvature.mean,
            curvature.gaussian,
            surface.boundary_shift(),
            surface.rms_mean_curvature()?,
        ]);
        digest.numbers(&[
            surface.dirichlet_energy()?,
            surface.laplacian_defect()?,
            surface.bending_energy()?,
        ]);
        for vertex in opaque(surface.grid(opaque(2), opaque(3))?) {
            digest.points(&[vertex.point, vertex.normal.unwrap_or_default()]);
        }
    }
    let parts = opaque(&surface).coons_parts(u, v)?;
    digest.points(&[parts.r1, parts.r2, parts.t]);
    digest.numbers(&[surface.area()?, surface.area_and_fold()?.0, surface.conformality_gap()?]);
    Ok(())
}

fn record_area<T: Real>(digest: &mut Digest, report: AreaReport<T>, points: &[[T; 3]]) {
    digest.numbers(&[report.area, report.start_area, report.mean_curvature]);
    digest.count(report.iterations.into());
    digest.points(points);
}

pub fn least_area<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let mut film = patch::<T, 4, 3>()?;
    let settings = AreaSettings::default()
        .tolerance(number(1e-6))
        .iterations(opaque(8))
        .warm_start(opaque(true));
    record_area(digest, film.minimize_area(settings)?, film.points());
    Ok(())
}

pub fn stepped_area<T: Real>(digest: &mut Digest) -> Result<(), Error> {
    let (mut film, settings) = (patch::<T, 4, 5>()?, opaque(AreaSettings::default().iterations(3)));
    let mut scratch = [T::zero(); workspace::least_area(4, 5)];
    digest.refusal(film.minimize_area_in(settings, opaque(&mut scratch[..])));
    let mut search = LeastArea::new(&film, settings, opaque(&mut scratch[..]))?;
    while opaque(&mut search).step()? {}
    record_area(digest, opaque(&mut search).write(opaque(&mut film))?, film.points());
    Ok(())
}
