//! Hits and meshes, in `double`.

use crate::calls::{film::GtpFilm, queries};
use crate::status::{GtpStatus, status};
use crate::types::{GtpHit, GtpMesh, GtpPatch};

/// `gtp_height_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_height_f64(
    patch: *const GtpPatch<f64>,
    x: f64,
    y: f64,
    result: *mut GtpHit<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::height(patch, x, y, result) })
}

/// `gtp_ray_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_ray_f64(
    patch: *const GtpPatch<f64>,
    origin: *const f64,
    direction: *const f64,
    result: *mut GtpHit<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::ray(patch, origin, direction, result) })
}

/// `gtp_nearest_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_nearest_f64(
    patch: *const GtpPatch<f64>,
    point: *const f64,
    result: *mut GtpHit<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::nearest(patch, point, result) })
}

/// `gtp_mesh_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_mesh_f64(
    patch: *const GtpPatch<f64>,
    cells: u16,
    mesh: *mut GtpMesh<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::mesh(patch, cells, mesh) })
}

/// `gtp_film_height_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_height_f64(
    film: *const GtpFilm<f64>,
    x: f64,
    y: f64,
    result: *mut GtpHit<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::height(film, x, y, result) })
}

/// `gtp_film_ray_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_ray_f64(
    film: *const GtpFilm<f64>,
    origin: *const f64,
    direction: *const f64,
    result: *mut GtpHit<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::ray(film, origin, direction, result) })
}

/// `gtp_film_nearest_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_nearest_f64(
    film: *const GtpFilm<f64>,
    point: *const f64,
    result: *mut GtpHit<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::nearest(film, point, result) })
}

/// `gtp_film_mesh_f32` in double precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gtp_film_mesh_f64(
    film: *const GtpFilm<f64>,
    cells: u16,
    mesh: *mut GtpMesh<f64>,
) -> GtpStatus {
    // SAFETY: the caller's contract.
    status(unsafe { queries::mesh(film, cells, mesh) })
}
