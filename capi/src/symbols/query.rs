//! Hits and meshes.

use crate::calls::{film::GtpFilm, queries};
use crate::symbols::export::{export, in_each_precision};
use crate::types::{GtpHit, GtpMesh, GtpPatch};

macro_rules! symbols {
    ($T:ident) => {
        export! {
            $T:
            /// The highest point of the patch above (x, y).
            fn gtp_height(patch: *const GtpPatch<$T>, x: $T, y: $T, result: *mut GtpHit<$T>)
                = queries::height(patch, x, y, result);

            /// A ray's first hit on the patch. `origin` and `direction` are three scalars each.
            fn gtp_ray(
                patch: *const GtpPatch<$T>,
                origin: *const $T,
                direction: *const $T,
                result: *mut GtpHit<$T>,
            )
                = queries::ray(patch, origin, direction, result);

            /// The point of the patch nearest to `point`, which is three scalars.
            fn gtp_nearest(patch: *const GtpPatch<$T>, point: *const $T, result: *mut GtpHit<$T>)
                = queries::nearest(patch, point, result);

            /// A welded mesh of the patch, with `cells` along each side of a patch.
            fn gtp_mesh(patch: *const GtpPatch<$T>, cells: u16, mesh: *mut GtpMesh<$T>)
                = queries::mesh(patch, cells, mesh);

            /// The highest point of the film above (x, y).
            fn gtp_film_height(film: *const GtpFilm<$T>, x: $T, y: $T, result: *mut GtpHit<$T>)
                = queries::height(film, x, y, result);

            /// A ray's first hit on the film. `origin` and `direction` are three scalars each.
            fn gtp_film_ray(
                film: *const GtpFilm<$T>,
                origin: *const $T,
                direction: *const $T,
                result: *mut GtpHit<$T>,
            )
                = queries::ray(film, origin, direction, result);

            /// The point of the film nearest to `point`, which is three scalars.
            fn gtp_film_nearest(film: *const GtpFilm<$T>, point: *const $T, result: *mut GtpHit<$T>)
                = queries::nearest(film, point, result);

            /// A welded mesh of the film, with `cells` along each side of a patch.
            fn gtp_film_mesh(film: *const GtpFilm<$T>, cells: u16, mesh: *mut GtpMesh<$T>)
                = queries::mesh(film, cells, mesh);
        }
    };
}

in_each_precision!(symbols);
