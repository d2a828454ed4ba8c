//! A closed boundary from loose curves.
//!
//! The curves are first given a direction and an order that depend on their coordinates
//! alone. Every later choice is deterministic, so the result cannot depend on how they came.

use crate::basis::degree::{self, MAX_ORDER};
use crate::basis::functions::{Blend, combine};
use crate::basis::tables::Tabulated;
use crate::curve::polygon::{Curve, elevate};
use crate::error::Error;
use crate::numeric::checks::check_tolerance;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{head, head_mut};
use crate::numeric::vector::{Vector, cross};
use core::{array::from_fn, iter::zip, mem::swap};

/// Ends typed with six digits still meet.
pub(crate) const JOIN_TOLERANCE: f64 = 1e-5;

/// Three or four Bézier curves joined into the four sides of a patch.
///
/// - The curves may come in any order and direction: the net is the same to the bit.
/// - The normal follows the loop's vector area, signed so that its largest component is
///   positive. Over a loop in a horizontal plane it points up.
/// - With three curves, the side collapsed to a point is opposite the shortest. To choose
///   another corner, add it as a fourth curve of one point.
///
/// ```
/// use gt_plateau::{Basis, Boundary, Curve, Method, Patch};
///
/// let boundary = Boundary::new(&[
///     Curve::bezier(&[[0.0, 0.0, 0.0], [2.0, 0.0, 0.0]])?,
///     Curve::bezier(&[[0.0, 2.0, 0.0], [0.0, 0.0, 0.0]])?,
///     Curve::bezier(&[[0.0, 2.0, 0.0], [1.5, 1.5, 1.0], [2.0, 0.0, 0.0]])?,
/// ])?;
/// let mut sail = Patch::<f64, 4, 4>::from_boundary(&boundary)?;
/// sail.fill(Method::Dirichlet, Basis::Bernstein)?;
/// assert!(sail.normal(0.5, 0.5)?[2] > 0.0);
/// # Ok::<(), gt_plateau::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Boundary<T> {
    /// Head to tail, anticlockwise about the normal.
    sides: [Curve<T, 3>; 4],
    /// What each was. The point that closes a triangle was no curve.
    sources: [Option<Placement>; 4],
    /// Whether the first must run along u.
    is_in_order: bool,
}

/// Two are equal if they give the same net, however their curves came.
impl<T: PartialEq> PartialEq for Boundary<T> {
    fn eq(&self, other: &Self) -> bool {
        self.sides == other.sides && self.is_in_order == other.is_in_order
    }
}

/// The curve that a side of a patch was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// Its place in the list given.
    pub curve: usize,
    /// Whether its control points are in the net in reverse order.
    pub is_reversed: bool,
}

/// A curve with its place in the caller's list.
#[derive(Clone, Copy)]
struct Side<T> {
    curve: Curve<T, 3>,
    index: u8,
    is_reversed: bool,
}

impl<T: Real> Side<T> {
    fn reverse(&mut self) {
        self.curve.reverse();
        self.is_reversed = !self.is_reversed;
    }
}

impl<T: Real> Curve<T, 3> {
    /// The first and the last point, or the other way round.
    fn ends(&self, reversed: bool) -> [[T; 3]; 2] {
        let (first, last) = (self.points[0], self.points().last().copied().unwrap_or_default());
        if reversed { [last, first] } else { [first, last] }
    }

    fn reverse(&mut self) {
        let points = self.points_mut();
        let (front, back) = points.split_at_mut_checked(points.len() / 2).unwrap_or_default();
        zip(front, back.iter_mut().rev()).for_each(|(a, b)| swap(a, b));
    }

    fn legs(&self) -> impl Iterator<Item = (&[T; 3], &[T; 3])> {
        zip(self.points(), self.points().iter().skip(1))
    }

    fn polygon_length(&self) -> T {
        self.legs().fold(T::ZERO, |sum, (a, b)| sum + b.minus(*a).length())
    }

    fn single(point: [T; 3]) -> Self {
        Self {
            points: from_fn(|k| if k == 0 { point } else { [T::ZERO; 3] }),
            degree: 0,
            theta: None,
        }
    }
}

impl<T: Real> Boundary<T> {
    /// Joins corners that miss by up to 1e-5 of the loop's size.
    ///
    /// # Errors
    /// [`Error::CurveCount`] unless there are three or four, [`Error::WrongBasis`] for a GT
    /// curve, and [`Error::OpenCorner`] for a wider gap.
    pub fn new(curves: &[Curve<T, 3>]) -> Result<Self, Error> {
        Self::with_tolerance(curves, T::of(JOIN_TOLERANCE))
    }

    /// Joins, at their midpoint, corners that miss by up to `tolerance` times the diagonal
    /// of the box around the control points. A wider gap gives [`Error::OpenCorner`].
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::InvalidSetting`] for the tolerance.
    pub fn with_tolerance(curves: &[Curve<T, 3>], tolerance: T) -> Result<Self, Error> {
        Self::join(curves, tolerance, false)
    }

    /// Keeps the order given, so that the net's indices stay with the curves as they move.
    ///
    /// The first curve is the side v = 0, with u along its own direction. The others follow it
    /// round the loop, in either direction each. With three, the side u = 0 is a point.
    /// `tolerance` is as in [`with_tolerance`](Self::with_tolerance).
    ///
    /// ```
    /// use gt_plateau::{Boundary, Curve, Patch};
    ///
    /// let [a, b, c, d] = [[5.0, 5.0, 0.0], [5.0, 0.0, 0.0], [0.0, 0.0, 0.0], [0.0, 5.0, 1.0]];
    /// let sides = [Curve::bezier(&[a, b])?, Curve::bezier(&[c, b])?, Curve::bezier(&[c, d])?, Curve::bezier(&[d, a])?];
    /// let patch = Patch::<f64, 1, 1>::from_boundary(&Boundary::in_order(&sides, 1e-5)?)?;
    /// assert_eq!(patch.points(), [a, d, b, c]);
    /// # Ok::<(), gt_plateau::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`with_tolerance`](Self::with_tolerance).
    pub fn in_order(curves: &[Curve<T, 3>], tolerance: T) -> Result<Self, Error> {
        Self::join(curves, tolerance, true)
    }

    fn join(curves: &[Curve<T, 3>], tolerance: T, is_in_order: bool) -> Result<Self, Error> {
        check_tolerance(tolerance)?;
        let (count, last) = match curves {
            [_, _, last] | [_, _, _, last] => (curves.len(), *last),
            _ => return Err(Error::CurveCount { found: curves.len() }),
        };
        if curves.iter().any(|curve| curve.theta.is_some()) {
            return Err(Error::WrongBasis);
        }
        let size = diagonal(curves);
        let mut all: [_; 4] = from_fn(|k| Side {
            curve: curves.get(k).copied().unwrap_or(last),
            index: k as u8,
            is_reversed: false,
        });
        let sides = head_mut(&mut all, count);
        let speck = size * tolerance.at_most(T::of(JOIN_TOLERANCE));
        if !is_in_order {
            sort(sides, speck);
        }
        chain(sides, is_in_order);
        close_corners(sides, size * tolerance, speck)?;
        if count == 3 {
            add_apex(&mut all, is_in_order);
        }
        if !is_in_order && !faces_forward(&from_fn(|k| all[k].curve)) {
            all.iter_mut().for_each(Side::reverse);
            all.swap(1, 3);
        }
        let source = |side: Side<T>| {
            Some(Placement { curve: side.index.into(), is_reversed: side.is_reversed })
                .filter(|source| source.curve < count)
        };
        Ok(Self {
            sides: from_fn(|k| all[k].curve),
            sources: from_fn(|k| source(all[k])),
            is_in_order,
        })
    }

    /// The least bidegree that holds the curves: the higher degree first, unless the boundary
    /// is [in order](Self::in_order).
    pub fn degree(&self) -> [usize; 2] {
        let [m, n] = self.degree_from(0);
        if self.is_in_order { [m, n] } else { [m.max(n), m.min(n)] }
    }

    /// Which curve becomes each side of a patch of bidegree `degree`: v = 0, u = 1, v = 1 and
    /// u = 0, in that order. The collapsed side of a triangle has none.
    ///
    /// # Errors
    /// [`Error::DegreeMismatch`] if the curves need a higher bidegree.
    pub fn placements(&self, degree: [usize; 2]) -> Result<[Option<Placement>; 4], Error> {
        let first = self.first_side(degree)?;
        // The last two sides run against u and v.
        let place = |k: usize, source: Placement| Placement {
            is_reversed: source.is_reversed != (k >= 2),
            ..source
        };
        Ok(from_fn(|k| self.sources[(first + k) % 4].map(|source| place(k, source))))
    }

    /// The side that runs along u at v = 0.
    fn first_side(&self, [m, n]: [usize; 2]) -> Result<usize, Error> {
        let fits = |first: &usize| matches!(self.degree_from(*first), [p, q] if p <= m && q <= n);
        (0..if self.is_in_order { 1 } else { 2 })
            .find(fits)
            .ok_or(degree::mismatch(self.degree(), [m, n]))
    }

    /// The bidegree needed when side `first` runs along u.
    fn degree_from(&self, first: usize) -> [usize; 2] {
        from_fn(|axis| {
            self.sides[(first + axis) % 4]
                .degree
                .max(self.sides[(first + axis + 2) % 4].degree)
                .max(1)
        })
    }

    /// The control points of the four sides at bidegree (m, n), unless that is too low.
    pub(crate) fn rim(&self, [m, n]: [usize; 2]) -> Result<Rim<T>, Error> {
        let first = self.first_side([m, n])?;
        let [bottom, right, top, left] = from_fn(|k| {
            let (mut side, degree) = (self.sides[(first + k) % 4], if k % 2 == 0 { m } else { n });
            // The last two sides run against u and v.
            if k >= 2 {
                side.reverse();
            }
            elevate(head_mut(&mut side.points, degree + 1), side.degree);
            side.points
        });
        Ok(Rim { bottom, right, top, left })
    }
}

/// A patch's sides: `bottom` and `top` run along u, `left` and `right` along v.
pub(crate) struct Rim<T> {
    pub bottom: [[T; 3]; MAX_ORDER],
    pub right: [[T; 3]; MAX_ORDER],
    pub top: [[T; 3]; MAX_ORDER],
    pub left: [[T; 3]; MAX_ORDER],
}

fn diagonal<T: Real>(curves: &[Curve<T, 3>]) -> T {
    let (mut low, mut high) = ([T::infinity(); 3], [T::neg_infinity(); 3]);
    for point in curves.iter().flat_map(Curve::points) {
        (low, high) =
            (from_fn(|c| point[c].at_most(low[c])), from_fn(|c| point[c].at_least(high[c])));
    }
    high.minus(low).length()
}

/// Directs and orders the curves lexicographically. One no longer than `speck` is a point.
fn sort<T: Real>(sides: &mut [Side<T>], speck: T) {
    for side in sides.iter_mut() {
        // Adding zero turns −0 into 0, which would otherwise tie and differ.
        side.curve.points.iter_mut().for_each(|point| *point = point.plus([T::ZERO; 3]));
        if side.curve.points().iter().rev().lt(side.curve.points()) {
            side.reverse();
        }
        if side.curve.polygon_length() <= speck {
            side.curve = Curve::single(side.curve.points[0]);
        }
    }
    let mut unsorted = sides;
    while let Some((least, rest)) = unsorted.split_first_mut() {
        for other in rest.iter_mut() {
            if other.curve.points() < least.curve.points() {
                swap(least, other);
            }
        }
        unsorted = rest;
    }
}

/// Puts the curves head to tail, in the arrangement whose gaps have the least sum.
fn chain<T: Real>(sides: &mut [Side<T>], is_in_order: bool) {
    const ORDERS: [[usize; 4]; 6] =
        [[0, 1, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2], [0, 2, 3, 1], [0, 3, 1, 2], [0, 3, 2, 1]];
    let count = sides.len();
    let (mut least, mut best) = (T::infinity(), (ORDERS[0], 0));
    for order in head(
        &ORDERS,
        if is_in_order {
            1
        } else if count == 3 {
            2
        } else {
            6
        },
    ) {
        // Bit k says that curve k is reversed. The first keeps its direction.
        for flips in (0..16_u8).step_by(2) {
            let ends = |k: &usize| sides.get(*k).map(|side| side.curve.ends(flips >> k & 1 == 1));
            let path = order.iter().filter_map(ends);
            let corners = zip(path.clone(), path.cycle().skip(1));
            let sum = corners
                .fold(T::ZERO, |sum, ([_, end], [start, _])| sum + start.minus(end).length());
            if sum < least {
                (least, best) = (sum, (*order, flips));
            }
        }
    }
    let (order, flips) = best;
    let arranged: [_; 4] = from_fn(|k| sides.get(order[k]).copied());
    for ((slot, side), k) in zip(sides, arranged.into_iter().flatten()).zip(order) {
        *slot = side;
        if flips >> k & 1 == 1 {
            slot.reverse();
        }
    }
}

/// Closes each corner, or names the widest if that is more than `allowed`. However much is
/// allowed, a gap of half a curve beside it is a missing side.
fn close_corners<T: Real>(sides: &mut [Side<T>], allowed: T, speck: T) -> Result<(), Error> {
    let mut corners = [[T::ZERO; 3]; 4];
    let (mut widest, mut curves, mut is_open) = (T::ZERO, [0; 2], false);
    for (corner, (before, after)) in zip(&mut corners, zip(&*sides, sides.iter().cycle().skip(1))) {
        let (end, start) = (before.curve.ends(false)[1], after.curve.points[0]);
        let gap = start.minus(end);
        let swallows = |side: &Side<T>| {
            side.curve.degree > 0 && gap.length() >= T::of(0.5) * side.curve.polygon_length()
        };
        is_open |= gap.length() > speck && (swallows(before) || swallows(after));
        if gap.length() > widest {
            (widest, curves) =
                (gap.length(), [before.index.min(after.index), before.index.max(after.index)]);
        }
        // A curve of one point is two corners at once, so it is the one to stay.
        *corner = match (before.curve.degree, after.curve.degree) {
            (0, _) => end,
            (_, 0) => start,
            _ => end.plus_scaled(T::of(0.5), gap),
        };
    }
    if widest > allowed || is_open {
        return Err(Error::OpenCorner { curves, gap: widest.widen() });
    }
    let mut start = head(&corners, sides.len()).last().copied().unwrap_or_default();
    for (Side { curve, .. }, end) in zip(sides, corners) {
        if curve.degree == 0 && start != end {
            curve.degree = 1;
        }
        if let [first, .., last] = curve.points_mut() {
            (*first, *last) = (start, end);
        }
        start = end;
    }
    Ok(())
}

/// Makes the fourth side a point. Unless the triangle is in order, its shortest side is second.
fn add_apex<T: Real>(sides: &mut [Side<T>; 4], is_in_order: bool) {
    let [a, b, c] = from_fn(|k| sides[k].curve.polygon_length());
    let shortest_second = if a <= b && a <= c { 2 } else { usize::from(c < b) };
    let turned: [_; 3] =
        from_fn(|k| sides[(if is_in_order { k } else { shortest_second + k }) % 3]);
    *sides = [
        turned[0],
        turned[1],
        turned[2],
        Side { curve: Curve::single(turned[0].curve.points[0]), ..sides[3] },
    ];
}

/// Whether the largest component of the loop's vector area is positive. Ties go to z, then y.
fn faces_forward<T: Real>(sides: &[Curve<T, 3>; 4]) -> bool {
    let frame = Frame::around(sides.iter().flat_map(Curve::points).copied());
    let mut area = [T::ZERO; 3];
    for side in sides {
        for &[t, weight] in T::GAUSS_12 {
            let functions = Blend::Bernstein.at(side.degree, [T::ZERO; 2], t);
            let [point, tangent, _] =
                combine(&functions, side.points().iter().map(|p| frame.to_local(*p)));
            area = area.plus_scaled(weight, cross(point, tangent));
        }
    }
    // A tie must not be settled by rounding, which in `f32` reaches 1e-5 here.
    let nearly_largest = area.largest() * T::of(0.9999);
    area.iter()
        .rev()
        .find(|component| component.abs() >= nearly_largest)
        .is_none_or(|&component| component >= T::ZERO)
}
