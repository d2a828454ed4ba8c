//! The job that closes the holes of a mesh.

use crate::host::cap::assemble::{add_caps, pinches};
use crate::host::cap::close::{Plan, cap_holes};
use crate::host::cap::closure::{Identity, closure_of};
use crate::host::cap::holes::Holes;
use crate::host::drawing::strokes::Joining;
use crate::host::error::{Error, ErrorKind};
use crate::host::formats::mesh::capped::fits_single;
use crate::host::formats::readers;
use crate::host::geometry::polygons::Polygons;
use crate::host::jobs::cap_warnings::warnings;
use crate::host::jobs::input::Input;
use crate::host::jobs::output::Output;
use crate::host::jobs::selection::check_loop_numbers;
use crate::host::jobs::setters::setters;
use crate::host::message::{Job, Message, message};
use crate::host::meter::unmeasured;
use crate::host::model::capped::{Capped, Hole, OpenLoop, Reason};
use crate::host::model::label::Label;
use crate::host::observer::{Observer, Stage};
use crate::host::ranges;
use crate::host::wording::counted;
use std::collections::BTreeSet;

/// The options of [`cap`].
#[derive(Clone, Debug, Default)]
pub struct CapOptions {
    loops: Vec<u32>,
    max_length: Option<f64>,
    fair: bool,
    bridges: Vec<Vec<u32>>,
    weld: bool,
    join_tolerance: Option<f64>,
    for_output: Option<Output>,
}

impl CapOptions {
    setters! {
        /// Caps only these loops, even the outer edge of a sheet. They are numbered from 1, the
        /// longest first.
        list loops: u32,
        /// Leaves the loops that are longer than this.
        optional max_length: f64,
        /// Makes each cap continue the slope and the curvature round its hole. By default a cap has
        /// the least area.
        plain fair: bool,
        /// Merges the vertices of seams and hairline cracks that are within the join tolerance.
        plain weld: bool,
        /// Vertices count as one if they miss by less than this fraction of the size. The default
        /// is 1e-5.
        optional join_tolerance: f64,
        /// The output that the result is meant for. The job then finds what would stop those files
        /// before it spends any work. It writes nothing itself.
        optional for_output: Output,
    }

    /// Joins these loops with one cap, such as a tube between two. Each call adds a cap.
    #[must_use]
    pub fn bridge(mut self, loops: impl IntoIterator<Item = u32>) -> Self {
        self.bridges.push(loops.into_iter().collect());
        self
    }

    fn check(&self) -> Result<(), Error> {
        let mut bridged = self.bridges.concat();
        bridged.sort_unstable();
        if self.bridges.iter().any(|bridge| bridge.len() < 2)
            || bridged.contains(&0)
            || bridged.windows(2).any(|pair| pair[0] == pair[1])
        {
            let cause = message!(
                "each {.bridge} needs the numbers of two loops or more, from 1, and no loop may be in two"
            );
            return Err(ErrorKind::Option.because(cause));
        }
        check_loop_numbers(&self.loops)?;
        ranges::LENGTH.check_option("max_length", self.max_length)?;
        ranges::TOLERANCE.check_option("join_tolerance", self.join_tolerance)
    }

    /// The holes to cap, and those to leave.
    fn choose(&self, holes: Vec<Hole>) -> Result<(Vec<Hole>, Vec<OpenLoop>), Error> {
        let is_absent = |number: &&u32| holes.iter().all(|hole| hole.number != **number as usize);
        if let Some(absent) = self.loops.iter().chain(self.bridges.iter().flatten()).find(is_absent)
        {
            return Err(ErrorKind::Wire.because(message!(
                "there is no hole {}: it has {}; see {}",
                absent.to_string(),
                counted(holes.len(), "hole"),
                Job::Loops
            )));
        }
        let is_chosen =
            |hole: &Hole| self.loops.is_empty() || self.loops.contains(&(hole.number as u32));
        let mut chosen = Vec::new();
        let mut left = Vec::new();
        for hole in holes {
            let mut leave =
                |reason| left.push(OpenLoop { number: hole.number, length: hole.length, reason });
            match self.max_length {
                _ if self.bridges.iter().any(|bridge| bridge.contains(&(hole.number as u32))) => {
                    chosen.push(hole)
                }
                _ if !is_chosen(&hole) => leave(Reason::NotChosen),
                Some(most) if hole.length > most => leave(Reason::TooLong),
                _ => chosen.push(hole),
            }
        }
        Ok((chosen, left))
    }

    fn plan<'a>(&self, holes: &'a [Hole]) -> Result<Plan<'a>, Error> {
        let places = |bridge: &Vec<u32>| -> Vec<usize> {
            (0..holes.len()).filter(|&k| bridge.contains(&(holes[k].number as u32))).collect()
        };
        let bridges: Vec<Vec<usize>> = self.bridges.iter().map(places).collect();
        let mut pairs = bridges.iter().flat_map(|bridge| {
            bridge
                .iter()
                .enumerate()
                .flat_map(|(k, &b)| bridge[..k].iter().map(move |&a| [&holes[a], &holes[b]]))
        });
        if let Some([a, b]) = pairs.find(|[a, b]| a.touches(b)) {
            let cause =
                format!("loops {} and {} touch, so no tube can join them", a.number, b.number);
            return Err(ErrorKind::Wire.because(cause));
        }
        Ok(Plan { holes, bridges, are_demanded: !self.loops.is_empty(), is_fair: self.fair })
    }

    /// Caps the holes that were found. The notes say what was done to the old faces.
    fn close(
        &self,
        mut mesh: Polygons,
        found: &mut Holes,
        output: &Output,
        observer: &dyn Observer,
    ) -> Result<Capped, Error> {
        let (holes, mut left) = self.choose(std::mem::take(&mut found.holes))?;
        let patches = cap_holes(&mesh, &found.welded, &self.plan(&holes)?, observer)?;
        let closed: BTreeSet<usize> =
            patches.iter().flat_map(|patch| &patch.holes).map(|hole| hole.number).collect();
        let sheets = holes.iter().filter(|hole| !closed.contains(&hole.number));
        left.extend(sheets.map(|hole| OpenLoop {
            number: hole.number,
            length: hole.length,
            reason: Reason::OuterEdge,
        }));
        left.sort_by_key(|left| left.number);
        let welded = if self.weld {
            Some(found.welded.clone())
        } else {
            pinches(&patches, &mesh, &found.welded)
        };
        if let Some(welded) = &welded {
            let faces = mesh.face_count();
            mesh.weld(welded);
            let reason = if self.weld { "along its seams" } else { "where holes touch" };
            let merged = (0..).zip(welded).filter(|(own, other)| own != *other).count();
            found.notes.extend((merged > 0).then(|| {
                format!("vertices that are stored twice {reason} are merged: {merged} of them")
            }));
            let lost = faces - mesh.face_count();
            found.notes.extend(
                (lost > 0)
                    .then(|| format!("faces that repeat a vertex are left out: {lost} of them")),
            );
        }
        let [old_vertices, old_faces] = [mesh.points.len(), mesh.face_count()];
        let caps = add_caps(&mut mesh, patches).map_err(|cause| ErrorKind::Limit.because(cause))?;
        let identity = match output.has_only_stl_meshes() {
            true => Identity::Place { is_single: fits_single(&mesh) },
            false => Identity::Number,
        };
        let closure = closure_of(&mesh, identity);
        Ok(Capped {
            mesh,
            old_vertices,
            old_faces,
            caps,
            left,
            closure,
            welded,
            label: Label::default(),
            name: String::new(),
            losses_told: Vec::new(),
        })
    }
}

/// Closes the holes of a mesh in triangles of the size of their neighbours.
///
/// A cap is a soap film unless it is asked to be fair. An island in a hole, and the nested rims at
/// the end of a pipe, get one cap that joins them.
///
/// # Errors
/// An option is out of range, the input is no mesh, or a loop that was chosen does not exist. A
/// cap that has a flaw draws a warning, and so does a mesh that is still open.
pub fn cap<'a>(
    input: impl Into<Input<'a>>,
    options: &CapOptions,
    observer: &dyn Observer,
) -> Result<Capped, Error> {
    options.check()?;
    let output = options.for_output.clone().unwrap_or_default();
    output.check(Job::Cap)?;
    let input = input.into();
    let name = input.name();
    let label = input.label();
    let mesh = unmeasured(observer, Stage::Reading, || input.read(readers::mesh, Ok))??;
    let joining = Joining { tolerance: options.join_tolerance };
    let mut found = unmeasured(observer, Stage::FindingHoles, || Holes::of(&mesh, joining))?
        .map_err(|cause| ErrorKind::Input.because(cause).about(&name))?;
    let capped =
        options.close(mesh, &mut found, &output, observer).map_err(|error| error.about(&name))?;
    let mut capped = Capped { label, name, ..capped };
    let stand_ins = capped.welded.as_deref();
    let has_seams = (0..)
        .zip(&found.welded)
        .any(|(own, &leader)| leader != stand_ins.map_or(own, |all| all[own as usize]));
    let of_input = capped.mesh.warnings.iter().cloned().chain(found.warnings).map(Message::from);
    of_input
        .chain(warnings(&capped, has_seams))
        .for_each(|warning| observer.warn(warning.about(&capped.name)));
    capped.losses_told = output.warn_of_losses(&capped, observer);
    found.notes.into_iter().for_each(|note| observer.note(Message::from(note).about(&capped.name)));
    Ok(capped)
}
