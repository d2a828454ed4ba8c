//! How far pressure has moved a film.

use crate::film::nets::Nets;
use crate::numeric::frame::Frame;
use crate::numeric::geometry::fraction;
use crate::numeric::real::Real;
use crate::numeric::vector::Vector;
use crate::patch::bezier::Bezier;
use crate::patch::nearest::Nearest;

/// Halvings of the step in the search for the summit. The height is then good to its square.
/// A chosen bound on the work.
const HALVINGS: usize = 12;
/// Moves of that search, over all step sizes. A chosen bound on the work.
const MOST_MOVES: usize = 64;

/// The greatest distance of a point of `nets` from the film `rest`.
pub fn greatest_rise<T: Real>(nets: Nets<'_, T>, rest: Nets<'_, T>, frame: Frame<T>) -> T {
    // A point within `known` of the rest cannot be the summit, which spares most searches.
    let height = |net: Bezier<'_, T>, [u, v]: [T; 2], known: T| {
        let mut search = Nearest::new(frame, net.partials(frame, u, v).point, known);
        search.visit_all(rest.iter());
        search.best.distance
    };
    let starts = || (0..9).map(|k| [k / 3, k % 3].map(|k| T::from_count(2 * k + 1) / T::of(6.0)));
    let highest_start = |net: Bezier<'_, T>, known: T| {
        starts().fold((known, None), |best, place| {
            let height = height(net, place, best.0);
            if height > best.0 { (height, Some(place)) } else { best }
        })
    };
    let mut summit = nets.iter().fold(T::ZERO, |most, net| highest_start(net, most).0);
    // The starts are a third of a patch apart, so a higher summit may lie between lower ones.
    let foothills = summit * T::of(0.8);
    for net in nets.iter() {
        let (mut top, Some(mut place)) = highest_start(net, foothills) else { continue };
        let (mut step, mut halvings) = (T::of(1.0 / 6.0), 0);
        for _ in 0..MOST_MOVES {
            let near = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]]
                .map(|way| place.plus_scaled(step, way.map(T::of)).map(fraction));
            match near
                .into_iter()
                .map(|next| (height(net, next, top), next))
                .find(|(height, _)| *height > top)
            {
                Some(higher) => (top, place) = higher,
                // What is left to gain falls as the square of the step.
                None if halvings == HALVINGS
                    || top * (T::ONE + T::of(4.0) * step * step) < summit =>
                {
                    break;
                }
                None => (step, halvings) = (step * T::of(0.5), halvings + 1),
            }
        }
        summit = top.at_least(summit);
    }
    summit * frame.unit
}
