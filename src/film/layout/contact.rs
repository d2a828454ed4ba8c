//! Whether the wire crosses or touches itself.
//!
//! Each stretch lies in a capsule about its chord. Two whose capsules meet are halved, until
//! they part or are straight to within the point tolerance.

use crate::film::error::FilmError;
use crate::film::layout::divide::{Criteria, MAX_SEGMENTS, divide};
use crate::film::memory::{Memory, Parts};
use crate::film::wire::path::{Outline, Span, Wire};
use crate::film::wire::segments::Segment;
use crate::numeric::geometry::{distance, nearest_points, unit};
use crate::numeric::real::Real;
use crate::numeric::records::Id;
use crate::numeric::vector::Vector;

/// Segments that turn by less than a right angle cannot cross themselves. Derived.
const CRITERIA: Criteria =
    Criteria { turning: 1.58, degree: None, is_halved: false, limit: MAX_SEGMENTS };
/// A sagitta is sampled, so the true one can be a little more. By trial.
const SAGITTA_MARGIN: f64 = 1.25;
/// Neighbours meet at their joint, so this share of each is left out. By trial.
const JOINT_SHARE: f64 = 1.0 / 32.0;
/// Two segments that this many capsules cannot tell apart run together. A chosen bound on the work.
const MAX_TESTS: usize = 20_000;
/// Each halving quarters a sagitta, so 16 for each segment go from its size to the point tolerance.
/// Derived.
const MAX_DEPTH: usize = 40;

pub fn check_contact<T: Real>(
    memory: &mut Memory<'_, T>,
    outline: &Outline<T>,
) -> Result<(), FilmError> {
    divide(memory, outline, CRITERIA)?;
    let Parts { wire, segments, .. } = memory.parts();
    let touch = outline.point_tolerance * T::of(0.25);
    for (id, first) in segments.entries() {
        let neighbours = [segments.before(id), segments.following(id)];
        for (other, second) in
            segments.ids().skip(id.index() + 1).map(|other| (other, segments.get(other)))
        {
            let reach = T::of(SAGITTA_MARGIN) * (first.sagitta + second.sagitta) + touch;
            let [a, b] = nearest_points(first.ends, second.ends);
            if distance(a, b) > reach {
                continue;
            }
            let (is_before, is_after) = (neighbours[0] == other, neighbours[1] == other);
            let goes_on = |from: &Segment<T>, to: &Segment<T>| {
                let heading = |segment: &Segment<T>| unit(segment.ends[1].minus(segment.ends[0]));
                from.tangents[1].dot(to.tangents[0]) > T::of(-0.5)
                    && heading(from).dot(heading(to)) > T::of(-0.1)
            };
            if (is_after && goes_on(&first, &second)) || (is_before && goes_on(&second, &first)) {
                continue;
            }
            let trimmed = |[start, end]: Span<T>, at_start: bool, at_end: bool| {
                let trim = |is_trimmed: bool| {
                    if is_trimmed { T::of(JOINT_SHARE) * (end - start) } else { T::ZERO }
                };
                [start + trim(at_start), end - trim(at_end)]
            };
            let pair = [
                trimmed(first.span, is_before, is_after),
                trimmed(second.span, is_after, is_before),
            ];
            if let Some((spans, point)) = find_contact(&wire, pair, touch) {
                let curves = spans.map(|span| wire.curve_at((span[0] + span[1]) * T::of(0.5)));
                return Err(FilmError::SelfContact {
                    curves: [curves[0].min(curves[1]), curves[0].max(curves[1])],
                    at: outline.place(point),
                });
            }
        }
    }
    Ok(())
}

fn find_contact<T: Real>(
    wire: &Wire<'_, T>,
    pair: [Span<T>; 2],
    touch: T,
) -> Option<([Span<T>; 2], [T; 3])> {
    let mut pending = heapless::Vec::<[Span<T>; 2], MAX_DEPTH>::new();
    let mut pair = pair;
    for test in 1.. {
        let [first, second] = pair.map(|span| wire.probe(span));
        let ([a, b], sagitta) = (
            nearest_points(first.ends, second.ends),
            T::of(SAGITTA_MARGIN) * (first.sagitta + second.sagitta),
        );
        if distance(a, b) > sagitta + touch {
            pair = pending.pop()?;
            continue;
        }
        let (which, mut other) = (usize::from(second.sagitta > first.sagitta), pair);
        let middle = wire.middle(pair[which], T::of(0.25));
        (pair[which][1], other[which][0]) = (middle, middle);
        if sagitta <= touch || test >= MAX_TESTS || pending.push(other).is_err() {
            return Some((pair, a));
        }
    }
    None
}
