//! What is asked of a film, and one that was found.

use crate::film::settings::{FilmReport, Shortfall};
use crate::host::drawing::strokes::{Joining, Name};
use crate::host::drawing::walls::Contact;
use crate::host::drawing::wire::Wire;
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::nearby::closest_pairs;
use crate::host::geometry::queries::Queries;
use crate::host::geometry::space::{Point, along, diagonal_of};
use crate::host::geometry::surface::Surface;
use crate::host::message::{Term, message};
use crate::host::model::face::TrimmedFace;
use crate::host::model::label::Label;
use crate::host::model::pattern::Pattern;
use crate::host::model::reactions::{Course, Loading, Reaction, reactions};
use crate::host::model::recipe::Precision;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::patch::net::PatchIn;
use std::iter::zip;
use std::sync::{Arc, OnceLock};

/// `None` leaves the kernel's default.
#[derive(Clone, Copy, Debug)]
pub struct FilmRecipe {
    pub tolerance: Option<f64>,
    pub distance: Option<f64>,
    /// The bytes of the workspace, for the best film that it holds.
    pub memory: Option<usize>,
    pub joining: Joining,
    pub prestress: f64,
    pub pressure: f64,
    pub weight: f64,
    pub volume: Option<f64>,
}

impl FilmRecipe {
    pub fn has_liquid(self) -> bool {
        self.pressure != 0.0 || self.weight != 0.0 || self.volume.is_some()
    }
}

/// The liquid or gas behind a film.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Liquid {
    /// Its pressure at z = 0.
    pub pressure: f64,
    /// How much less the pressure is for each unit of height.
    pub weight: f64,
    /// Its volume, unless a loop has no lid.
    pub volume: Option<f64>,
    /// How far it lifts the film, if the wire also holds a film without it.
    pub rise: Option<f64>,
}

/// A cable as it hangs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cable {
    /// Its two ends.
    pub anchors: [Point; 2],
    /// The point that is furthest from its chord.
    pub apex: Point,
    /// Its tension, in the units of the prestress times a length.
    pub tension: f64,
    /// Its length.
    pub length: f64,
    /// The distance of the apex from the chord, as a fraction of the chord.
    pub sag: f64,
    /// Its force on each anchor.
    pub pulls: [Point; 2],
}

impl Cable {
    pub(crate) fn course(&self) -> [Point; 3] {
        [self.anchors[0], self.apex, self.anchors[1]]
    }
}

/// Where a film has come from, which its messages and its one face need.
#[derive(Debug)]
pub struct Origin {
    /// What messages call it.
    pub whose: String,
    pub wire: Wire,
    /// Whether its loops were chosen among those of the input.
    pub is_chosen: bool,
    pub label: Arc<Label>,
    /// How it may be solved again, if no face can follow it as it is.
    pub finer: Option<FilmRecipe>,
}

impl Origin {
    pub fn chosen_loops(&self) -> Vec<usize> {
        if self.is_chosen { self.wire.loops() } else { Vec::new() }
    }
}

/// What a stored film holds beyond the report, so that its queries give the kernel's bits.
#[derive(Clone, Copy, Debug)]
pub struct KernelFacts {
    pub precision: Precision,
    pub frame: Frame<f64>,
    pub steps: u32,
}

impl KernelFacts {
    pub fn new<T: Real>(frame: Frame<T>, steps: u32) -> Self {
        let precision =
            if size_of::<T>() == size_of::<f32>() { Precision::F32 } else { Precision::F64 };
        Self { precision, frame: Frame::at(frame.origin.map(T::widen), frame.unit.widen()), steps }
    }
}

/// A film on a wire, with its figures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolvedFilm {
    /// The wire's place in the input, or the number of its one loop, from 1.
    pub number: usize,
    /// The numbers of its loops, if some were chosen, or if it is one of several parts.
    pub loops: Vec<usize>,
    pub(crate) patches: Vec<Surface>,
    /// Its area.
    pub area: f64,
    /// An estimate of the relative error of the area.
    pub error_estimate: f64,
    /// An estimate of how far it lies from the true film.
    pub distance_estimate: f64,
    /// Whether it has passed every check, at the tolerance that was asked for.
    pub converged: bool,
    /// The first check that it has failed.
    pub shortfall: Option<Shortfall>,
    /// Whether more memory would have let the solve go on.
    pub cut_short: bool,
    /// It need not if only the best film in some memory was asked for.
    pub(crate) must_converge: bool,
    /// The bytes of workspace that the solve has used. A plate needs no solve, and has used none.
    pub workspace_bytes: usize,
    /// The largest distance of its edge from the wire.
    pub wire_deviation: f64,
    /// The place that contributes most to the error.
    pub worst_place: Point,
    /// The sharpest crease between two patches, in degrees.
    pub seam_angle: f64,
    /// The root mean square of its mean curvature.
    pub mean_curvature: f64,
    /// Its force per length.
    pub prestress: f64,
    /// What is behind it, if a pressure, a volume or a weight was given.
    pub liquid: Option<Liquid>,
    pub(crate) cables: Vec<Cable>,
    pub(crate) walls: Vec<Contact>,
    /// They are found when they are first asked for.
    pub(crate) reactions: OnceLock<Vec<Reaction>>,
    pub(crate) kernel: KernelFacts,
    /// What STEP holds in place of the patches.
    pub(crate) face: Option<TrimmedFace>,
    pub(crate) pattern: Option<Pattern>,
    pub(crate) is_fitted: bool,
    pub(crate) origin: Arc<Origin>,
}

impl SolvedFilm {
    /// The film with the figures of the kernel's `report`, with no load, cable or wall. It is given its
    /// sharpest crease and its mean curvature, which a report does not hold.
    pub(crate) fn reported<T: Real>(
        origin: Arc<Origin>,
        patches: Vec<Surface>,
        report: &FilmReport<T>,
        frame: Frame<T>,
        [seam_angle, mean_curvature]: [T; 2],
    ) -> Self {
        Self {
            number: origin.wire.number,
            loops: origin.chosen_loops(),
            patches,
            area: report.area.widen(),
            error_estimate: report.error_estimate.widen(),
            distance_estimate: report.distance_estimate.widen(),
            converged: report.converged,
            shortfall: report.shortfall,
            cut_short: report.cut_short,
            must_converge: true,
            workspace_bytes: report.workspace_bytes,
            wire_deviation: report.wire_deviation.widen(),
            worst_place: report.worst_place.map(T::widen),
            seam_angle: seam_angle.widen(),
            mean_curvature: mean_curvature.widen(),
            prestress: 1.0,
            liquid: None,
            cables: Vec::new(),
            walls: Vec::new(),
            reactions: OnceLock::new(),
            kernel: KernelFacts::new(frame, report.steps),
            face: None,
            pattern: None,
            is_fitted: false,
            origin,
        }
    }

    /// Its Bézier patches. There is at least one.
    pub fn patches(&self) -> &[PatchIn<f64, Vec<Point>>] {
        &self.patches
    }

    /// Its cables, in the order of the input.
    pub fn cables(&self) -> &[Cable] {
        &self.cables
    }

    /// The walls of its input, with what each bears.
    pub fn walls(&self) -> &[Contact] {
        &self.walls
    }

    /// The force with which it pulls on each rigid curve. With those on the anchors and the walls, they
    /// balance the pressure and the weight.
    pub fn reactions(&self) -> &[Reaction] {
        // The work is shared among threads, one of which might wait for this cell, so it is done outside it.
        if let Some(known) = self.reactions.get() {
            return known;
        }
        let wire = &self.origin.wire;
        let course = |(side, strand): (&Side, usize)| {
            let is_rigid =
                !matches!(side, Side::Cable { .. }) && wire.walls.under(strand).is_none();
            let path = Path::of(side).filter(|_| is_rigid)?;
            let curve =
                if let Name::Listed(k) = wire.strands[strand].stroke.name { k } else { strand };
            Some(Course { curve, points: [0.0, 0.5, 1.0].map(|share| path.at(share)) })
        };
        let courses: Vec<Course> = wire.curves().filter_map(course).collect();
        let [pressure, weight] =
            self.liquid.map_or([0.0; 2], |liquid| [liquid.pressure, liquid.weight]);
        let loading =
            Loading { pressure: pressure / self.prestress, weight: weight / self.prestress };
        let found = reactions(&self.patches, &courses, loading, self.prestress);
        self.reactions.get_or_init(|| found)
    }

    /// Its one face, once [`SolvedFilm::fit_face`] has made one.
    pub fn face(&self) -> Option<&TrimmedFace> {
        self.face.as_ref()
    }

    /// Its cutting pattern, once [`SolvedFilm::cut`] has made one.
    pub fn pattern(&self) -> Option<&Pattern> {
        self.pattern.as_ref()
    }

    /// Prepares to find nearest points and the hits of rays.
    pub fn queries(&self) -> Queries<'_> {
        Queries::new(&self.patches)
    }

    /// Why it is not the film that was asked for, if it is not. With a limit on memory and neither a
    /// tolerance nor a distance, any film is.
    pub fn fault(&self) -> Option<Error> {
        if self.converged || !self.must_converge {
            return None;
        }
        let error = format!("{:.1e}", self.error_estimate);
        let distance = format!("{:.1e}", self.distance_estimate);
        let cause = match self.shortfall {
            Some(Shortfall::Rounding) => message!(
                "the rounding of the coordinates keeps the film from converging: the area's error is about {}, and its distance from the true film up to {}. It is {} as it stands; {}",
                error,
                distance,
                Term::Given,
                self.kernel.precision.remedies_for_rounding()
            ),
            Some(Shortfall::Distance) => message!(
                "the film has not converged{}: it may lie {} from the true one. It is {} as it stands; raise {}",
                if self.cut_short { ", since the memory ran out" } else { "" },
                distance,
                Term::Given,
                if self.cut_short {
                    message!("{.memory} or {.distance}")
                } else {
                    message!("{.distance}")
                }
            ),
            Some(missed) if self.cut_short => message!(
                "the memory ran out before the film converged: {}. The area's error is about {}. It is {} as it stands; raise {.memory} or {.tolerance}",
                missed.to_string(),
                error,
                Term::Given
            ),
            _ => message!(
                "the film has not converged, in area or in shape: the area's error is about {}, most of it near {}, and the sharpest crease is {}°. It is {} as it stands; a wider {.tolerance} may accept it",
                error,
                Term::Place(self.worst_place),
                format!("{:.1}", self.seam_angle),
                Term::Given
            ),
        };
        Some(ErrorKind::NotConverged.because(cause).about(&self.origin.whose))
    }

    /// Each anchor, in the order in which the cables first reach it, with the sum of their pulls.
    pub fn anchor_forces(&self) -> Vec<(Point, Point)> {
        let ends: Vec<(Point, Point)> =
            self.cables.iter().flat_map(|cable| zip(cable.anchors, cable.pulls)).collect();
        let places: Vec<Point> = ends.iter().map(|end| end.0).collect();
        // Ends that were joined across a gap are one anchor.
        let gap = 2.5 * self.wire_deviation + 1e-9 * diagonal_of(&places);
        let mut forces: Vec<_> = ends.into_iter().map(Some).collect();
        for [a, b] in closest_pairs(&places, gap) {
            forces[a.min(b)] = forces[a.min(b)]
                .zip(forces[a.max(b)].take())
                .map(|(own, other)| (own.0, along(own.1, other.1, 1.0)));
        }
        forces.into_iter().flatten().collect()
    }

    /// The walls that its edge slides on.
    pub(crate) fn touched(&self) -> impl Iterator<Item = &Contact> + Clone {
        self.walls.iter().filter(|contact| contact.length > 0.0)
    }

    /// The degree of every patch, in both directions.
    pub fn degree(&self) -> usize {
        self.patches[0].degree()[0]
    }
}
