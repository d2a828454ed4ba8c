//! Cutting the wire into arcs.

use crate::film::arcs::Arc;
use crate::film::error::FilmError;
use crate::film::memory::{Memory, Parts, Region};
use crate::film::wire::path::{Outline, Probe, Wire};
use crate::numeric::geometry::{between, distance, off_segment};
use crate::numeric::real::Real;
use crate::numeric::records::{Table, scalars};
use crate::numeric::vector::Vector;

/// Triangulating is cubic in the arcs: this many take a few seconds.
pub const MAX_ARCS: usize = 1500;
/// Each pass halves, so more would pass the resolution of the parameter.
const MAX_PASSES: usize = 40;

/// An arc is cut if one this many times shorter is opposite it, within `FAN_REACH` of its length.
const FINER: f64 = 2.5;
const FAN_REACH: f64 = 0.7;

/// The cosine of the turn at a corner of 20°.
const WEDGE: f64 = -0.94;

/// What each arc must meet.
#[derive(Clone, Copy)]
pub struct Rule {
    /// The most that it may turn, in radians.
    pub turning: f64,
    /// The degree at which it must fit the wire.
    pub degree: Option<usize>,
    /// Whether it makes two sides, and not one.
    pub is_halved: bool,
    /// The most arcs.
    pub limit: usize,
}

/// Cuts the wire at its corners, and then until `rule` holds.
pub fn cut<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
    rule: Rule,
) -> Result<(), FilmError> {
    let runs = memory.parts().wire.pieces.iter().filter(|piece| piece.is_after_break).count();
    if runs > rule.limit {
        return Err(FilmError::TooIntricate { limit: rule.limit });
    }
    memory.resize(Region::Arcs, scalars::<T, Arc<T>>(runs))?;
    let Parts { wire, mut arcs, .. } = memory.parts();
    arcs.truncate(0);
    for piece in wire.pieces.iter() {
        if piece.is_after_break {
            arcs.push(Arc { span: piece.span, ring: piece.ring, ..Arc::default() });
        }
        arcs.update(arcs.len().wrapping_sub(1), |arc| arc.span[1] = piece.span[1]);
    }
    settle(memory, outline, rule)
}

/// Cuts the marked arcs, and then any that break `rule`.
pub fn settle<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
    rule: Rule,
) -> Result<(), FilmError> {
    for _ in 0..MAX_PASSES {
        let Parts { wire, mut arcs, .. } = memory.parts();
        arcs.update_all(|arc| {
            if !arc.is_settled {
                examine(arc, &wire, outline, rule);
            }
            // An arc that is all but a point stays as it is.
            arc.is_marked &= arc.span[0] < arc.middle
                && arc.middle < arc.span[1]
                && arc.chord() + arc.bulge > T::of(4.0) * outline.speck;
        });
        let (old, marked) = (arcs.len(), arcs.iter().filter(|arc| arc.is_marked).count());
        if marked == 0 {
            return Ok(());
        }
        if old + marked > rule.limit {
            break;
        }
        memory.resize(Region::Arcs, scalars::<T, Arc<T>>(old + marked))?;
        let (mut arcs, mut next) = (memory.parts().arcs, old + marked);
        for index in (0..old).rev() {
            let arc = arcs.get(index);
            let half = |k: usize| Arc {
                span: arc.halves()[k % 2],
                is_settled: false,
                is_marked: false,

                ..arc
            };
            next -= 1 + usize::from(arc.is_marked);
            if arc.is_marked {
                arcs.set(next + 1, half(1));
            }
            arcs.set(next, if arc.is_marked { half(0) } else { arc });
        }
    }
    Err(FilmError::TooIntricate { limit: rule.limit })
}

fn examine<T: Real>(arc: &mut Arc<T>, wire: &Wire<'_, T>, outline: &Outline<T>, rule: Rule) {
    let Probe { ends, bulge, turning } = wire.probe(arc.span);
    let tangents = [0, 1].map(|end| wire.tangent(arc.span, end, outline.speck));
    *arc = Arc {
        ends,
        tangents,
        bulge,
        middle: wire.middle(arc.span, T::of(0.2)),
        is_settled: true,
        ..*arc
    };
    let fits = |degree: usize| match rule.is_halved {
        true => arc.halves().iter().all(|&half| wire.fits(half, degree, outline)),
        false => wire.fits(arc.span, degree, outline),
    };
    if turning > T::of(rule.turning) || !rule.degree.is_none_or(fits) {
        // A joint is where the wire is least smooth, so cut at one if there is any.
        (arc.is_marked, arc.middle) = (true, wire.middle(arc.span, T::of(0.5)));
    }
}

/// Marks each arc that bulges by more than `shares[0]` of its distance from the rest of the
/// wire, or is longer than `shares[1]` times it. Says whether there is any.
pub fn mark_crowded<T: Real>(arcs: &mut Table<'_, T, Arc<T>>, shares: [f64; 2]) -> bool {
    let mut has_marked = false;
    for index in 0..arcs.len() {
        let (arc, neighbours) =
            (arcs.get(index), [arcs.beside(index, false), arcs.beside(index, true)]);
        let needed = (arc.bulge / T::of(shares[0])).at_least(arc.chord() / T::of(shares[1]));
        // Only the far side of the film crowds an arc, and that runs the other way.
        let (middle, heading) =
            (between(arc.ends[0], arc.ends[1], T::of(0.5)), arc.ends[1].minus(arc.ends[0]));
        let is_crowding = |other: Arc<T>| {
            // Opposite a much shorter arc, a long one would be the base of a fan of slivers.
            let is_finer = shares[1].is_finite() && other.chord() * T::of(FINER) < arc.chord();
            off_segment(middle, other.ends)
                < if is_finer { needed.at_least(arc.chord() * T::of(FAN_REACH)) } else { needed }
                && (other.ring != arc.ring
                    || other.ends[1].minus(other.ends[0]).dot(heading) < T::ZERO)
        };
        if needed > T::ZERO
            && (0..arcs.len())
                .any(|k| k != index && !neighbours.contains(&k) && is_crowding(arcs.get(k)))
        {
            arcs.update(index, |arc| arc.is_marked = true);
            has_marked = true;
        }
    }
    has_marked
}

/// At a very sharp corner, marks the longer arc to be cut at the length of the shorter. The
/// diagonal between their ends then runs across the wedge, and not along it.
pub fn mark_lopsided<T: Real>(wire: &Wire<'_, T>, arcs: &mut Table<'_, T, Arc<T>>) {
    for after in 0..arcs.len() {
        let pair = [arcs.beside(after, false), after];
        let chords = pair.map(|arc| arcs.get(arc).chord());
        let longer = usize::from(chords[1] > chords[0]);
        let (arc, wanted) = (arcs.get(pair[longer]), chords[1 - longer]);
        let is_curved = pair.iter().any(|&arc| arcs.get(arc).bulge > T::ZERO);
        if arcs.straightness(after) > T::of(WEDGE)
            || !is_curved
            || arc.chord() < T::of(1.1) * wanted
        {
            continue;
        }
        // The share of the arc from the corner, to a thousandth.
        let (mut low, mut high, along) =
            (T::ZERO, T::ONE, |share: T| if longer == 1 { share } else { T::ONE - share });
        for _ in 0..10 {
            let share = (low + high) * T::of(0.5);
            let is_short =
                distance(wire.point(arc.span, along(share)), arc.ends[1 - longer]) < wanted;
            *(if is_short { &mut low } else { &mut high }) = share;
        }
        let [middle] = between([arc.span[0]], [arc.span[1]], along(high));
        arcs.set(pair[longer], Arc { middle, is_marked: true, ..arc });
    }
}
