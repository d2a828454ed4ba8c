//! A cap on each hole of a mesh, or on each group of rims that belong together.

use crate::host::cap::bodies::Bodies;
use crate::host::cap::collar::Incidence;
use crate::host::cap::cuts::{Cut, find_cuts};
use crate::host::cap::fair::fair;
use crate::host::cap::groups::nested;
use crate::host::cap::sheet::is_outer_edge;
use crate::host::cap::span::{Draft, LONG, Span};
use crate::host::cap::start::Rims;
use crate::host::cap::taken::Taken;
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::polygons::Polygons;
use crate::host::geometry::space::{
    Frame, Point, along, between, difference, direction, distance, dot, width_of,
};
use crate::host::message::message;
use crate::host::meter::Meter;
use crate::host::model::capped::{Flaw, Hole};
use crate::host::observer::{Observer, Stage};
use rayon::prelude::*;
use std::sync::OnceLock;

/// A long loop first gets a cap of so many triangles, which tells whether it is a hole. A rim
/// that needs more than that beside its edges alone gains nothing by it.
const GLANCE: usize = 4000;
/// A cap is as fine as its rim up to this many triangles, and then coarser inside.
const BUDGET: usize = 60_000;
/// The same for a fair cap, each of whose steps is a much larger solve.
const FAIR_BUDGET: usize = 4000;
/// A rim encloses no area if its cap's is below this times the square of its length.
const EMPTY: f64 = 1e-7;
/// A stable film between two rings has a waist of over half their length. This is well below that.
const PINCHED: f64 = 0.3;

/// What is asked of the caps.
pub struct Plan<'a> {
    pub holes: &'a [Hole],
    /// The places of the holes that each tube joins.
    pub bridges: Vec<Vec<usize>>,
    /// Whether the user has named the holes, so that none is taken for the edge of a sheet.
    pub are_demanded: bool,
    pub is_fair: bool,
}

/// One cap, which is not yet a part of the mesh.
pub struct Patch<'a> {
    pub holes: Vec<&'a Hole>,
    /// The vertices of all their rims.
    pub rim: Vec<u32>,
    pub span: Span,
    /// Beside a fair cap, the one of least area.
    fallback: Option<Span>,
    pub is_fair: bool,
    pub flaw: Option<Flaw>,
    pub cut: Option<Cut>,
}

struct Capper<'a> {
    mesh: &'a Polygons,
    taken: Taken,
    welded: &'a [u32],
    /// Only fair caps and the edges of sheets need it.
    incidence: OnceLock<Incidence<'a>>,
    is_fair: bool,
    are_demanded: bool,
}

/// Whether a tube's waist, midway between its two rims, has all but closed.
fn is_pinched(draft: &Draft<'_>, rims: &Rims, holes: &[&Hole]) -> bool {
    let [first, second] = &rims.ranges[..] else { return false };
    let centre = |range: &std::ops::Range<usize>| {
        range
            .clone()
            .fold([0.0; 3], |sum, k| along(sum, draft.mesh.point(k), 1.0 / range.len() as f64))
    };
    let [from, to] = [first, second].map(centre);
    let Some(axis) = direction(difference(to, from)) else { return false };
    let girth = |fraction: f64| {
        let height = |point: Point| dot(difference(point, between(from, to, fraction)), axis);
        let chord = |face: [usize; 3]| {
            let legs =
                [0, 1, 2].map(|k| [face[k], face[(k + 1) % 3]].map(|end| draft.mesh.point(end)));
            let crossing = |&[a, b]: &[Point; 2]| {
                ((height(a) > 0.0) != (height(b) > 0.0))
                    .then(|| between(a, b, height(a) / (height(a) - height(b))))
            };
            let mut ends = legs.iter().filter_map(crossing);
            ends.next().zip(ends.next()).map_or(0.0, |(a, b)| distance(a, b))
        };
        draft.mesh.faces().map(chord).sum::<f64>() * draft.frame.unit
    };
    (1..8).any(|k| girth(f64::from(k) / 8.0) < PINCHED * holes[0].length.min(holes[1].length))
}

impl Capper<'_> {
    fn incidence(&self) -> &Incidence<'_> {
        self.incidence.get_or_init(|| Incidence::of(self.mesh, self.welded))
    }

    /// `None` for the outer edge of a sheet, and for rims that cannot be joined.
    fn patch<'h>(&self, holes: Vec<&'h Hole>, is_bridge: bool) -> Option<Patch<'h>> {
        let rim: Vec<u32> = holes.iter().flat_map(|hole| hole.vertices.iter().copied()).collect();
        let rims = Rims::new(holes.iter().map(|hole| hole.corners(self.mesh)));
        let is_taken = |ends: [usize; 2]| self.taken.has(ends.map(|end| rim[end]));
        let film = |budget: usize| {
            let mut draft = Draft::new(&rims, &is_taken, budget)?;
            let converged = draft.settle();
            Some((draft.span(converged), draft))
        };
        let budget = if self.is_fair { FAIR_BUDGET } else { BUDGET };
        let is_in_doubt = holes.len() == 1 && !self.are_demanded;
        let is_glance = is_in_doubt && (LONG..GLANCE / 2).contains(&rim.len());
        let (mut span, mut draft) = film(if is_glance { GLANCE } else { budget })?;
        let length: f64 = holes.iter().map(|hole| hole.length).sum();
        let is_empty = span.area / length <= EMPTY * length;
        if is_in_doubt
            && !is_empty
            && is_outer_edge(self.mesh, holes[0], &span, || self.incidence())
        {
            return None;
        }
        if is_glance && span.is_coarse {
            (span, draft) = film(budget)?;
        }
        let mut flaw =
            is_empty.then(|| Flaw::NoArea { at: between(rims.corners[0], rims.corners[1], 0.5) });
        if is_bridge && is_pinched(&draft, &rims, &holes) {
            draft = Draft::new(&rims, &is_taken, budget)?;
            draft.refine(|_| {});
            (span, flaw) = (draft.span(false), Some(Flaw::TooFarApart));
        }
        let mut fallback = None;
        let mut is_fair = false;
        if self.is_fair && !is_empty {
            is_fair = span.points.is_empty()
                || fair(&mut draft, &self.incidence().collar(&rim), self.mesh);
            match is_fair {
                true => fallback = Some(std::mem::replace(&mut span, draft.span(true))),
                false => flaw = flaw.or(Some(Flaw::NoFairCap)),
            }
        }
        Some(Patch { holes, rim, span, fallback, is_fair, flaw, cut: None })
    }
}

fn mark_cuts(
    mesh: &Polygons,
    patches: &mut [Patch<'_>],
    observer: &dyn Observer,
) -> Result<(), Error> {
    let caps: Vec<_> = patches.iter().map(|patch| (&patch.rim[..], &patch.span)).collect();
    let cuts = find_cuts(mesh, &caps, observer)?;
    patches.iter_mut().zip(cuts).for_each(|(patch, cut)| patch.cut = cut);
    Ok(())
}

/// Puts the cap of least area in the place of each fair one that crosses a face.
fn check_cuts(
    mesh: &Polygons,
    patches: &mut [Patch<'_>],
    observer: &dyn Observer,
) -> Result<(), Error> {
    mark_cuts(mesh, patches, observer)?;
    let mut has_changed = false;
    for patch in patches.iter_mut() {
        if let Some((cut, span)) =
            patch.cut.zip(patch.fallback.take()).filter(|(_, span)| !span.points.is_empty())
        {
            (patch.span, patch.is_fair, has_changed) = (span, false, true);
            patch.flaw = Some(Flaw::FairCapCuts { at: cut.at });
        }
    }
    if has_changed { mark_cuts(mesh, patches, observer) } else { Ok(()) }
}

/// The caps in the order of their loops. A hole that has none is the outer edge of a sheet.
/// `welded` has the vertex that stands for each.
pub fn cap_holes<'a>(
    mesh: &Polygons,
    welded: &[u32],
    plan: &Plan<'a>,
    observer: &dyn Observer,
) -> Result<Vec<Patch<'a>>, Error> {
    let Plan { holes, ref bridges, are_demanded, is_fair } = *plan;
    let Some(first) = holes.first() else { return Ok(Vec::new()) };
    let frame =
        Frame { origin: mesh.points[first.vertices[0] as usize], unit: width_of(&mesh.points) };
    let capper = Capper {
        mesh,
        taken: Taken::by(mesh, welded, holes),
        welded,
        incidence: OnceLock::new(),
        is_fair,
        are_demanded,
    };
    let free: Vec<&Hole> = (0..holes.len())
        .filter(|k| !bridges.iter().any(|bridge| bridge.contains(k)))
        .map(|k| &holes[k])
        .collect();
    let groups = nested(&free, mesh, &Bodies::of(mesh, welded, frame))
        .into_iter()
        .map(|group| (group.into_iter().map(|k| free[k]).collect(), false));
    let tubes = bridges.iter().map(|bridge| (bridge.iter().map(|&k| &holes[k]).collect(), true));
    let groups: Vec<(Vec<&Hole>, bool)> = groups.chain(tubes).collect();
    let meter = Meter::new(observer, Stage::Capping, groups.len());
    let run = |(group, is_bridge): (Vec<&'a Hole>, bool)| {
        let _task = meter.task()?;
        match capper.patch(group.clone(), is_bridge) {
            Some(patch) => Ok(vec![patch]),
            None if is_bridge => Err(ErrorKind::Wire.because(message!(
                "{.bridge} joins two loops, or more if the others lie within loop {}, and these do not",
                group[0].number.to_string()
            ))),
            None if group.len() == 1 => Ok(Vec::new()),
            None => Ok(group.into_iter().filter_map(|hole| capper.patch(vec![hole], false)).collect()),
        }
    };
    let patches: Vec<Result<Vec<_>, Error>> =
        groups.into_par_iter().with_max_len(1).map(run).collect();
    meter.finish()?;
    let mut patches: Vec<Patch<'_>> =
        patches.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
    patches.sort_by_key(|patch| patch.holes[0].number);
    check_cuts(mesh, &mut patches, observer).map(|()| patches)
}
