//! Hits and meshes, in `float`.

use crate::calls::{film::GtpFilm, queries};
use crate::status::{GtpStatus, status};
use crate::types::{GtpHit, GtpMesh, GtpPatch};

/// The highest point of the patch above (x, y).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_height_f32(
    patch: *const GtpPatch<f32>,
    x: f32,
    y: f32,
    result: *mut GtpHit<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::height(patch, x, y, result) })
}

/// A ray's first hit on the patch. `origin` and `direction` are three scalars each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_ray_f32(
    patch: *const GtpPatch<f32>,
    origin: *const f32,
    direction: *const f32,
    result: *mut GtpHit<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::ray(patch, origin, direction, result) })
}

/// The point of the patch nearest to `point`, which is three scalars.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_nearest_f32(
    patch: *const GtpPatch<f32>,
    point: *const f32,
    result: *mut GtpHit<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::nearest(patch, point, result) })
}

/// A welded mesh of the patch, with `cells` along each side of a patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_mesh_f32(
    patch: *const GtpPatch<f32>,
    cells: u16,
    mesh: *mut GtpMesh<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::mesh(patch, cells, mesh) })
}

/// The highest point of the film above (x, y).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_height_f32(
    film: *const GtpFilm<f32>,
    x: f32,
    y: f32,
    result: *mut GtpHit<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::height(film, x, y, result) })
}

/// A ray's first hit on the film. `origin` and `direction` are three scalars each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_ray_f32(
    film: *const GtpFilm<f32>,
    origin: *const f32,
    direction: *const f32,
    result: *mut GtpHit<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::ray(film, origin, direction, result) })
}

/// The point of the film nearest to `point`, which is three scalars.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_nearest_f32(
    film: *const GtpFilm<f32>,
    point: *const f32,
    result: *mut GtpHit<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::nearest(film, point, result) })
}

/// A welded mesh of the film, with `cells` along each side of a patch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_mesh_f32(
    film: *const GtpFilm<f32>,
    cells: u16,
    mesh: *mut GtpMesh<f32>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::mesh(film, cells, mesh) })
}
