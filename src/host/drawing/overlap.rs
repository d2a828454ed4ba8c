//! Curves that lie on each other: the edges of faces that were never sewn, and curves given twice.

use crate::host::drawing::strokes::Stroke;
use crate::host::geometry::curves::path::Path;
use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::space::{Point, distance, width_of};
use std::cell::Cell;
use std::cmp::Reverse;

/// Where a stretch is compared with another curve, as shares of it. They are uneven, so that no
/// symmetry puts them all on a curve that only crosses it.
const PROBES: [f64; 5] = [0.47, 0.06, 0.23, 0.71, 0.93];
/// In blends of two points: about ten seconds.
const MOST_WORK: usize = 2_000_000_000;
/// The work of looking at a curve at all.
const GLANCE: usize = 20;

struct Curves {
    /// Each with the place of its stroke.
    paths: Vec<(Path, usize)>,
    boxes: Boxes,
    /// Those of path k are 2k and 2k + 1.
    ends: Boxes,
    gap: f64,
    work: Cell<usize>,
}

impl Curves {
    fn new(strokes: &[Stroke], gap: f64) -> Result<Self, String> {
        let mut paths = Vec::new();
        for (k, stroke) in strokes.iter().enumerate() {
            for side in &stroke.sides {
                paths.push((
                    Path::of(side).ok_or_else(|| {
                        format!("{} is too large or too small", stroke.name_at([0.0; 3]))
                    })?,
                    k,
                ));
            }
        }
        let boxes = Boxes::new(paths.iter().map(|(path, _)| path.bounds()));
        let ends = Boxes::new(
            paths.iter().flat_map(|(path, _)| [0.0, 1.0].map(|share| [path.at(share); 2])),
        );
        Ok(Self { paths, boxes, ends, gap, work: Cell::new(0) })
    }

    fn spend(&self, work: usize) {
        self.work.set(self.work.get().saturating_add(work));
    }

    fn passes(&self, path: &Path, point: Point, reach: f64) -> Option<f64> {
        let (share, work) = path.passes(point, reach);
        self.spend(work);
        share
    }

    /// Path `own`, cut wherever another ends on it, as ranges of shares.
    fn stretches(&self, own: usize) -> Result<Vec<[f64; 2]>, String> {
        if self.work.get() > MOST_WORK {
            return Err("comparing its curves is past the limit of work for one file; export the wire alone".into());
        }
        let path = &self.paths[own].0;
        let ends = [path.at(0.0), path.at(1.0)];
        let others = self
            .ends
            .near(path.bounds(), self.gap)
            .inspect(|_| self.spend(GLANCE))
            .map(|end| self.paths[end / 2].0.at((end % 2) as f64));
        let inner = others.filter(|&point| ends.iter().all(|&end| distance(end, point) > self.gap));
        let mut cuts: Vec<f64> =
            inner.filter_map(|point| self.passes(path, point, self.gap)).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| distance(path.at(*a), path.at(*b)) <= self.gap);
        let cuts = [&[0.0], &cuts[..], &[1.0]].concat();
        Ok(cuts
            .windows(2)
            .filter(|pair| pair[0] < pair[1])
            .map(|pair| [pair[0], pair[1]])
            .collect())
    }

    /// The other paths that run along this stretch, among those of strokes that `count`.
    fn covers(
        &self,
        own: usize,
        [from, to]: [f64; 2],
        counts: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = usize> {
        let path = &self.paths[own].0;
        let probes = PROBES.map(|share| path.at(from + share * (to - from)));
        // Otherwise a short stretch would be covered by the end of its neighbour.
        let reach = self.gap.min(0.25 * width_of(&probes));
        let runs_along = move |other: &Path| {
            let is_on = |(share, point): (f64, Point)| {
                // Most twins have the same parameter, one way or the other.
                [share, 1.0 - share]
                    .into_iter()
                    .any(|share| distance(other.at(share), point) <= reach)
                    || self.passes(other, point, reach).is_some()
            };
            PROBES.into_iter().zip(probes).all(is_on)
        };
        let others = self
            .boxes
            .near([probes[0]; 2], reach)
            .inspect(|_| self.spend(GLANCE))
            .filter(move |&other| other != own);
        others.filter(move |&other| counts(self.paths[other].1) && runs_along(&self.paths[other].0))
    }
}

/// What is left of the edges of faces, once those along each stretch are sewn two by two.
pub fn sew(edges: Vec<Stroke>, gap: f64) -> Result<Vec<Stroke>, String> {
    let curves = Curves::new(&edges, gap)?;
    let (mut is_whole, mut free) = (vec![true; edges.len()], vec![Vec::new(); edges.len()]);
    for (own, &(_, edge)) in curves.paths.iter().enumerate() {
        for stretch in curves.stretches(own)? {
            let others: Vec<usize> = curves.covers(own, stretch, |_| true).collect();
            match others.len().is_multiple_of(2) && others.iter().all(|&other| other < own) {
                true => free[edge].push((own, stretch)),
                false => is_whole[edge] = false,
            }
        }
    }
    let mut left = Vec::new();
    for ((edge, is_whole), free) in edges.into_iter().zip(is_whole).zip(free) {
        let part = |(own, stretch): (usize, [f64; 2])| Stroke {
            sides: curves.paths[own].0.part(stretch),
            name: edge.name.clone(),
            layer: edge.layer.clone(),
        };
        match is_whole {
            true => left.push(edge),
            false => left.extend(free.into_iter().map(part).filter(|part| !part.sides.is_empty())),
        }
    }
    Ok(left)
}

/// The strokes to keep, and those that lie wholly on them. A closed stroke goes only for one that
/// is the same, since a panel may share every side with its neighbours.
pub fn drop_repeats(strokes: Vec<Stroke>, gap: f64) -> Result<[Vec<Stroke>; 2], String> {
    let curves = Curves::new(&strokes, gap)?;
    let mut paths = vec![Vec::new(); strokes.len()];
    curves.paths.iter().enumerate().for_each(|(own, &(_, stroke))| paths[stroke].push(own));
    let is_closed =
        |k: usize| strokes[k].ends().is_some_and(|[start, end]| distance(start, end) <= gap);
    let width = |k: usize| {
        width_of(&paths[k].iter().flat_map(|&own| curves.paths[own].0.bounds()).collect::<Vec<_>>())
    };
    let mut order: Vec<usize> = (0..strokes.len()).collect();
    order.sort_by_cached_key(|&k| (!is_closed(k), Reverse((width(k) as f32).to_bits())));
    let mut is_kept = vec![false; strokes.len()];
    for stroke in order {
        let (mut twin, is_closed) = (None, is_closed(stroke));
        'paths: for &own in &paths[stroke] {
            for stretch in curves.stretches(own)? {
                let cover = curves
                    .covers(own, stretch, |other| {
                        is_kept[other] && (!is_closed || twin.is_none_or(|twin| twin == other))
                    })
                    .next();
                twin = cover.map(|path| curves.paths[path].1);
                if twin.is_none() {
                    break 'paths;
                }
            }
        }
        is_kept[stroke] = twin.is_none();
    }
    let mut sorted = [Vec::new(), Vec::new()];
    strokes
        .into_iter()
        .zip(is_kept)
        .for_each(|(stroke, is_kept)| sorted[usize::from(!is_kept)].push(stroke));
    Ok(sorted)
}
