//! Between control points in the caller's units and a modal net in a local frame.

use crate::error::Error;
use crate::fill::kronecker::Kronecker;
use crate::fill::system::System;
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::copy;
use crate::numeric::vector::{LanePoint, Vector, as_points, largest_coordinate};
use core::iter::zip;

/// Refuses an `error` too large for a surface of the size of `net`, whose fixed points span `reach`.
pub(super) fn check_error<T: Real>(error: T, net: &[[T; 3]], reach: T) -> Result<(), Error> {
    let holds = error <= T::TRUSTED_ERROR * largest_coordinate(net).at_least(reach);
    if holds { Ok(()) } else { Err(Error::IllConditioned) }
}

impl<T: Real> System<T> {
    /// Reads every point into `net`, in `frame`.
    pub(super) fn load_all(
        &self,
        points: &[[T; 3]],
        frame: Frame<T>,
        net: &mut [[T; 3]],
        scratch: &mut [LanePoint<T, 1>],
    ) {
        zip(&mut *net, points).for_each(|(local, point)| *local = frame.to_local(*point));
        let [u, v] = self.spaces;
        copy(self.transform([u.to_modes(), v.to_modes()], net, scratch), net);
    }

    /// The control points of `net`, still in its frame.
    pub(super) fn local_points<'a>(
        &self,
        net: &[[T; 3]],
        scratch: &'a mut [LanePoint<T, 1>],
    ) -> &'a mut [[T; 3]] {
        let [u, v] = self.spaces;
        self.transform([u.to_points(), v.to_points()], net, scratch)
    }

    /// Reads the fixed points into `net`, and returns the frame that it is in.
    pub(super) fn load(
        &self,
        points: &[[T; 3]],
        net: &mut [[T; 3]],
        scratch: &mut [LanePoint<T, 1>],
    ) -> Frame<T> {
        let marked = zip(points, self.unknowns.mask().points());
        let frame = Frame::around(
            marked.clone().filter(|(_, (_, is_free))| !is_free).map(|(point, _)| *point),
        );
        for (local, (&point, (_, is_free))) in zip(&mut *net, marked) {
            *local = if is_free { [T::ZERO; 3] } else { frame.to_local(point) };
        }
        let [u, v] = self.spaces;
        copy(self.transform([u.to_modes(), v.to_modes()], net, scratch), net);
        frame
    }

    /// Writes the free points of `net`: all of them or, on an error, none.
    pub(super) fn store(
        &self,
        net: &[[T; 3]],
        frame: Frame<T>,
        points: &mut [[T; 3]],
        scratch: &mut [LanePoint<T, 1>],
    ) -> Result<(), Error> {
        let (solved, mask) = (self.local_points(net, scratch), self.unknowns.mask());
        // Control points far larger than the surface lose it in their own rounding.
        check_error(largest_coordinate(solved) * T::epsilon(), net, T::ONE)?;
        solved.iter_mut().for_each(|point| *point = frame.to_world(*point));
        if zip(&*solved, mask.points()).any(|(point, (_, is_free))| is_free && !point.in_range()) {
            return Err(Error::Overflow);
        }
        for ((point, solved), (_, is_free)) in zip(points, solved).zip(mask.points()) {
            if is_free {
                *point = *solved;
            }
        }
        Ok(())
    }

    fn transform<'a>(
        &self,
        [left, right]: [&[T]; 2],
        net: &[[T; 3]],
        image: &'a mut [LanePoint<T, 1>],
    ) -> &'a mut [[T; 3]] {
        image.fill([[T::ZERO]; 3]);
        let (left, right) = (left.as_chunks().0, right.as_chunks().0);
        Kronecker { left, right, size: self.order() }.apply(net, image);
        as_points(image)
    }
}
