//! Hits and meshes, which a patch and a film give alike.

use crate::calls::film::{Finished, GtpFilm};
use crate::memory::{Loans, cleared, triples};
use crate::status::{GtpStatus, Outcome};
use crate::types::{GtpHit, GtpMesh, GtpPatch};
use gt_plateau::{Error, Hit, MeshSize, PatchIn, Real};

type Buffers<'a, T> = (&'a mut [[T; 3]], &'a mut [[T; 3]], &'a mut [[u32; 3]]);
type Found<T> = Result<Option<Hit<T>>, Error>;

/// What C holds, and can ask of.
pub trait Target<T>: Sized {
    type Surface<'a>;
    unsafe fn open<'a>(target: *const Self, loans: &mut Loans) -> Outcome<Self::Surface<'a>>;
    fn height(surface: &Self::Surface<'_>, x: T, y: T) -> Found<T>;
    fn ray(surface: &Self::Surface<'_>, origin: [T; 3], direction: [T; 3]) -> Found<T>;
    fn nearest(surface: &Self::Surface<'_>, point: [T; 3]) -> Found<T>;
    fn mesh_size(surface: &Self::Surface<'_>, cells: u16) -> Result<MeshSize, Error>;
    fn write_mesh(
        surface: &Self::Surface<'_>,
        cells: u16,
        buffers: Buffers<'_, T>,
    ) -> Result<MeshSize, Error>;
}

macro_rules! target {
    ($held:ident, $open:ident, $surface:ty) => {
        impl<T: Real + 'static> Target<T> for $held<T> {
            type Surface<'a> = $surface;
            unsafe fn open<'a>(
                target: *const Self,
                loans: &mut Loans,
            ) -> Outcome<Self::Surface<'a>> {
                // SAFETY: the module's contract.
                unsafe { Self::$open(target, loans) }
            }
            fn height(surface: &Self::Surface<'_>, x: T, y: T) -> Found<T> {
                surface.height(x, y)
            }
            fn ray(surface: &Self::Surface<'_>, origin: [T; 3], direction: [T; 3]) -> Found<T> {
                surface.ray(origin, direction)
            }
            fn nearest(surface: &Self::Surface<'_>, point: [T; 3]) -> Found<T> {
                surface.nearest(point).map(Some)
            }
            fn mesh_size(surface: &Self::Surface<'_>, cells: u16) -> Result<MeshSize, Error> {
                surface.mesh_size(cells)
            }
            fn write_mesh(
                surface: &Self::Surface<'_>,
                cells: u16,
                to: Buffers<'_, T>,
            ) -> Result<MeshSize, Error> {
                surface.write_mesh(cells, to.0, to.1, to.2)
            }
        }
    };
}

target!(GtpPatch, surface, PatchIn<T, &'a [[T; 3]]>);
target!(GtpFilm, finished, &'a Finished<T>);

/// `query` is given the points, each of three scalars.
unsafe fn ask<T: Real, Q: Target<T>, const N: usize>(
    target: *const Q,
    given: [*const T; N],
    result: *mut GtpHit<T>,
    query: impl FnOnce(&Q::Surface<'_>, [[T; 3]; N]) -> Found<T>,
) -> Outcome {
    let (loans, mut points) = (&mut Loans::default(), [[T::zero(); 3]; N]);
    for (point, start) in points.iter_mut().zip(given) {
        // SAFETY: the module's contract. It is copied at once, so it may overlap anything.
        *point = *unsafe { Loans::default().read(start.cast(), 1) }?
            .first()
            .ok_or(GtpStatus::BadBuffer)?;
    }
    // SAFETY: the module's contract.
    let (surface, result) = unsafe { (Q::open(target, loans)?, loans.needed(result)?) };
    let zero = T::zero();
    result.write(match query(&surface, points)? {
        Some(Hit { patch, parameters, point, distance, .. }) => {
            GtpHit { point, parameters, distance, patch: patch as u32, found: true }
        }
        None => GtpHit {
            point: [zero; 3],
            parameters: [zero; 2],
            distance: zero,
            patch: 0,
            found: false,
        },
    });
    Ok(())
}

pub unsafe fn height<T: Real, Q: Target<T>>(
    target: *const Q,
    x: T,
    y: T,
    result: *mut GtpHit<T>,
) -> Outcome {
    // SAFETY: the module's contract.
    unsafe { ask(target, [], result, |surface, []| Q::height(surface, x, y)) }
}

pub unsafe fn ray<T: Real, Q: Target<T>>(
    target: *const Q,
    origin: *const T,
    direction: *const T,
    result: *mut GtpHit<T>,
) -> Outcome {
    // SAFETY: the module's contract.
    unsafe {
        ask(target, [origin, direction], result, |surface, [from, way]| Q::ray(surface, from, way))
    }
}

pub unsafe fn nearest<T: Real, Q: Target<T>>(
    target: *const Q,
    point: *const T,
    result: *mut GtpHit<T>,
) -> Outcome {
    // SAFETY: the module's contract.
    unsafe { ask(target, [point], result, |surface, [point]| Q::nearest(surface, point)) }
}

pub unsafe fn mesh<T: Real, Q: Target<T>>(
    target: *const Q,
    cells: u16,
    mesh: *mut GtpMesh<T>,
) -> Outcome {
    let loans = &mut Loans::default();
    // SAFETY: the module's contract.
    let (surface, mesh) = unsafe { (Q::open(target, loans)?, loans.one(mesh)?) };
    let MeshSize { vertices, triangles: faces, .. } = Q::mesh_size(&surface, cells)?;
    // SAFETY: the module's contract.
    let (points, normals, triangles) = unsafe {
        (
            loans.blank(mesh.points.cast(), triples(mesh.points_len)?)?,
            loans.blank(mesh.normals.cast(), triples(mesh.normals_len)?)?,
            loans.blank(mesh.triangles.cast(), triples(mesh.triangles_len)?)?,
        )
    };
    if !(points.is_empty() && normals.is_empty() && triangles.is_empty()) {
        if points.len() < vertices
            || triangles.len() < faces
            || (1..vertices).contains(&normals.len())
        {
            return Err(GtpStatus::MeshTooLarge);
        }
        let [points, normals] =
            [points, normals].map(|buffer| cleared(buffer, vertices, [T::zero(); 3]));
        Q::write_mesh(&surface, cells, (points, normals, cleared(triangles, faces, [0; 3])))?;
    }
    (mesh.vertex_count, mesh.triangle_count) = (vertices, faces);
    Ok(())
}
