//! Films.

use crate::calls::film::{self, GtpFilm};
use crate::fault::GtpFault;
use crate::symbols::export::{export, in_each_precision};
use crate::types::{
    GtpCable, GtpCurve, GtpFilmMemory, GtpFilmReport, GtpFilmSettings, GtpLoads,
    GtpMembraneSettings, GtpPatch,
};
use gt_plateau::FilmSolver;

macro_rules! symbols {
    ($T:ident) => {
        export! {
            $T:
            /// Finds the soap film on closed loops of curves, in any order and direction. The film lives in
            /// the workspace, which must then stay in place and untouched; it needs no freeing. `settings`
            /// and `fault` may be null.
            fn gtp_film_solve(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpFilmSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::new, true), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_film_solve`, but it only checks the wire, and leaves the work to `gtp_film_step`.
            fn gtp_film_start(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpFilmSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::new, false), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_film_solve`, for sails on cables and for drops. Only a program that calls it, or
            /// `gtp_membrane_start`, links those.
            fn gtp_membrane_solve(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpMembraneSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::new, true), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_membrane_solve`, but it only checks the wire, and leaves the work to `gtp_film_step`.
            fn gtp_membrane_start(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpMembraneSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::new, false), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_film_solve`, but it gives the best film that the workspace holds. It needs far less
            /// memory, and takes longer. `gtp_film_memory` says whether the film was cut short.
            fn gtp_film_solve_within(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpFilmSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::within, true), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_film_solve_within`, but it leaves the work to `gtp_film_step`.
            fn gtp_film_start_within(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpFilmSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::within, false), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_film_solve_within`, for sails on cables and for drops.
            fn gtp_membrane_solve_within(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpMembraneSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::within, true), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// As `gtp_membrane_solve_within`, but it leaves the work to `gtp_film_step`.
            fn gtp_membrane_start_within(
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                settings: *const GtpMembraneSettings<$T>,
                workspace: *mut $T,
                workspace_len: usize,
                film: *mut *mut GtpFilm<$T>,
                fault: *mut GtpFault,
            )
                = film::begin((FilmSolver::within, false), (curves, curve_count), settings, (workspace, workspace_len), film, fault);

            /// Takes one step. Call it until `is_finished`. `fault` may be null.
            fn gtp_film_step(film: *mut GtpFilm<$T>, is_finished: *mut bool, fault: *mut GtpFault)
                = film::step(film, is_finished, fault);

            /// Follows a wire that has moved, from the last film. It may have no more curves than the first
            /// wire had. After a failure the film is as it was. `fault` may be null.
            fn gtp_film_move(
                film: *mut GtpFilm<$T>,
                curves: *const GtpCurve<$T>,
                curve_count: usize,
                fault: *mut GtpFault,
            )
                = film::move_to(film, curves, curve_count, fault);

            /// The film's area, its accuracy, and its count of patches.
            fn gtp_film_report(film: *const GtpFilm<$T>, result: *mut GtpFilmReport<$T>)
                = film::report(film, result);

            /// How far the film may lie from the true one, in the wire's unit.
            fn gtp_film_distance_estimate(film: *const GtpFilm<$T>, result: *mut $T)
                = film::distance_estimate(film, result);

            /// The workspace that the film used, and which condition of `converged` it misses.
            fn gtp_film_memory(film: *const GtpFilm<$T>, result: *mut GtpFilmMemory)
                = film::memory(film, result);

            /// The film's pressure and volume, and its count of cables.
            fn gtp_film_loads(film: *const GtpFilm<$T>, result: *mut GtpLoads<$T>)
                = film::loads(film, result);

            /// One cable's tension, length, sag and pulls. Cables are in the order of the curves.
            fn gtp_film_cable(film: *const GtpFilm<$T>, index: u32, result: *mut GtpCable<$T>)
                = film::cable(film, index, result);

            /// Copies one patch into `points`, and describes it in `result`. 363 scalars hold any patch.
            fn gtp_film_patch(
                film: *const GtpFilm<$T>,
                index: u32,
                points: *mut $T,
                points_len: usize,
                result: *mut GtpPatch<$T>,
            )
                = film::patch(film, index, points, points_len, result);
        }
    };
}

in_each_precision!(symbols);
