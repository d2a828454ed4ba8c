//! The directions in which several loops bound one surface.
//!
//! Across a strip of film, its two edges run opposite ways. So each loop is directed
//! against those that it passes closest to, and the clearest case is settled first.

use crate::film::wire::path::Wire;
use crate::numeric::geometry::between;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;

/// Samples of each loop. More change no decision, and the cost is quadratic in them.
const SAMPLES: usize = 24;

/// Calls `visit` with points spread along a loop, and the chord to the next.
fn for_each_chord<T: Real>(
    wire: &Wire<'_, T>,
    [start, end]: [usize; 2],
    visit: &mut dyn FnMut([T; 3], [T; 3]),
) {
    let point = |sample: usize| {
        let along = sample % SAMPLES * (end - start);
        let t = T::from_count(along % SAMPLES) / T::from_count(SAMPLES);
        wire.pieces.get(start + along / SAMPLES).point_and_slope(wire.points, t)[0]
    };
    let mut from = point(0);
    for to in (1..SAMPLES + 1).map(point) {
        visit(between(from, to, T::of(0.5)), to.minus(from));
        from = to;
    }
}

/// Positive if the two loops run the same way where they are close.
fn alignment<T: Real>(wire: &Wire<'_, T>, chords: &[[[T; 3]; 2]], other: [usize; 2]) -> T {
    let mut sum = T::ZERO;
    for_each_chord(wire, other, &mut |point, chord| {
        for &[own_point, own_chord] in chords {
            let gap = point.minus(own_point);
            // The chords' own lengths keep a chance near miss from deciding alone.
            let square = gap.dot(gap) + (chord.dot(chord) + own_chord.dot(own_chord)) * T::of(0.25);
            sum = sum + chord.dot(own_chord) / square;
        }
    });
    sum
}

/// The spans are not set yet, so a loop's first piece keeps its running sum there, and
/// `is_after_break` says that the loop is settled.
pub fn orient_alike<T: Real>(wire: &mut Wire<'_, T>) {
    let mut next = Some(wire.loop_from(0)).filter(|&[_, end]| end < wire.pieces.len());
    while let Some(settled) = next.take() {
        wire.pieces.update(settled[0], |piece| piece.is_after_break = true);
        let mut chords = heapless::Vec::<_, SAMPLES>::new();
        for_each_chord(wire, settled, &mut |point, chord| {
            chords.push([point, chord]).unwrap_or(())
        });
        let (mut first, mut clearest) = (0, T::ZERO);
        while first < wire.pieces.len() {
            let (range, mut piece) = (wire.loop_from(first), wire.pieces.get(first));
            if !piece.is_after_break {
                piece.span[0] = piece.span[0] + alignment(wire, &chords, range);
                wire.pieces.set(first, piece);
                if next.is_none() || piece.span[0].abs() > clearest.abs() {
                    (next, clearest) = (Some(range), piece.span[0]);
                }
            }
            first = range[1];
        }
        if let Some(range) = next.filter(|_| clearest > T::ZERO) {
            wire.reverse(range);
        }
    }
}
