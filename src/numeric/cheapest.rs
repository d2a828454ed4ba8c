//! The cheapest triangulation of a polygon, by dynamic programming (Barequet and Sharir, 1995).

use crate::numeric::real::Real;
use crate::numeric::slices::At;

/// Fills a square `table` for a polygon of `count` corners, and says whether the whole has a finite
/// cost. Above the diagonal is the cost of each part of the polygon, and below it the apex of the
/// triangle on that part's base.
///
/// `cost` is given the table so far, a triangle, and a cost past which it may stop adding.
#[inline(always)]
pub fn triangulate<T: Real>(
    table: &mut [T],
    count: usize,
    cost: impl Fn(&[T], [usize; 3], T) -> T,
) -> bool {
    for first in (0..count - 1).rev() {
        table.put(first * count + first + 1, T::ZERO);
        for last in first + 2..count {
            let (mut least, mut best) = (T::infinity(), first + 1);
            for apex in first + 1..last {
                let parts = table.at(first * count + apex) + table.at(apex * count + last);
                if parts < least {
                    let cost = parts + cost(table, [first, apex, last], least - parts);
                    if cost < least {
                        (least, best) = (cost, apex);
                    }
                }
            }
            table.put(first * count + last, least);
            table.put(last * count + first, T::from_index(best));
        }
    }
    table.at(count - 1).is_finite()
}

/// The corner between `first` and `last` that makes a triangle with them.
#[inline(always)]
pub fn apex<T: Real>(table: &[T], count: usize, [first, last]: [usize; 2]) -> usize {
    table.at(last * count + first).to_index()
}
