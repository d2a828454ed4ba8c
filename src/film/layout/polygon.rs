//! The ends of the segments as one polygon. Bridges, each crossed both ways, join the loops.

use crate::film::wire::segments::Segment;
use crate::numeric::real::Real;
use crate::numeric::records::{Table, record};
use crate::numeric::vector::Vector;

record! {
    /// A corner of the polygon, with the side that leaves it.
    pub struct Corner<T> {
        /// The segment that starts here.
        pub segment: usize,
        /// 0 if the side is that segment. Otherwise it is the bridge of this number.
        pub bridge: usize,
        pub point: [T; 3],
        pub loop_id: usize,
        /// The wire's direction along the side at its two ends. A bridge has none.
        pub tangents: [[T; 3]; 2],
        /// The half-edge along the side.
        pub half: usize,
    }
}

/// A second bridge at one corner could cross the first, so its square counts this many times.
const SHARED_END: f64 = 100.0;

pub fn corner_count(segments: usize, loops: usize) -> usize {
    segments + 2 * (loops - 1)
}

/// Joins each loop by the shortest bridge to those joined so far, as Prim's algorithm does.
pub fn write_polygon<T: Real>(
    segments: &mut Table<'_, T, Segment<T>>,
    loops: usize,
    corners: &mut Table<'_, T, Corner<T>>,
) {
    add_loop(segments, 0, corners);
    for bridge in 1..loops {
        let (mut least, mut place, mut entry) = (T::infinity(), 0, 0);
        for (position, corner) in corners.iter().enumerate() {
            let before = corners.get(position.checked_sub(1).unwrap_or(corners.len() - 1));
            let factor = if corner.bridge + before.bridge > 0 { T::of(SHARED_END) } else { T::ONE };
            for (index, segment) in
                segments.iter().enumerate().filter(|(_, segment)| !segment.is_marked)
            {
                let gap = segment.ends[0].minus(corner.point);
                if factor * gap.dot(gap) < least {
                    (least, place, entry) = (factor * gap.dot(gap), position, index);
                }
            }
        }
        let crossing =
            |corner: Corner<T>| Corner { bridge, tangents: Default::default(), ..corner };
        let old = corners.len();
        corners.push(crossing(corners.get(place)));
        add_loop(segments, entry, corners);
        corners.push(crossing(corners.get(old + 1)));
        // Turn the new corners into their place.
        let new = corners.len();
        [[place, old], [old, new], [place, new]]
            .into_iter()
            .for_each(|[from, to]| corners.reverse(from, to));
    }
    segments.update_all(|segment| segment.is_marked = false);
}

/// Adds a loop from the segment `first` on, and marks its segments.
fn add_loop<T: Real>(
    segments: &mut Table<'_, T, Segment<T>>,
    first: usize,
    corners: &mut Table<'_, T, Corner<T>>,
) {
    let mut index = first;
    while !segments.get(index).is_marked {
        let Segment { ends, loop_id, tangents, .. } = segments.get(index);
        corners.push(Corner {
            segment: index,
            bridge: 0,
            point: ends[0],
            loop_id,
            tangents,
            half: 0,
        });
        segments.update(index, |segment| segment.is_marked = true);
        index = segments.beside(index, true);
    }
}
