//! One Bézier or GT curve, by its control polygon.

use crate::basis::degree::{self, MAX_ORDER};
use crate::basis::functions::{Blend, check_parameter, combine};
use crate::basis::shape;
use crate::error::Error;
use crate::numeric::checks::{check_point, finite};
use crate::numeric::frame::Frame;
use crate::numeric::real::Real;
use crate::numeric::slices::{copy, head, head_mut, rolled};
use crate::numeric::vector::{Vector, cross};

/// A Bézier or GT curve of degree up to 10, in `K` dimensions.
///
/// ```
/// use gt_plateau::Curve;
///
/// let arch = Curve::gt(&[[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0]], [0.5, 3.5])?;
/// assert_eq!(arch.evaluate(1.0)?, [4.0, 0.0]);
/// assert!(arch.signed_curvature(0.5)? < 0.0, "it turns clockwise");
/// # Ok::<(), gt_plateau::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve<T, const K: usize> {
    /// Zero past the degree.
    pub(super) points: [[T; K]; MAX_ORDER],
    pub(super) degree: usize,
    pub(super) theta: Option<[T; 2]>,
}

impl<T: Real, const K: usize> Curve<T, K> {
    /// The Bézier curve of 1 to 11 control points. One point is a curve of no length.
    ///
    /// # Errors
    /// [`Error::PointCount`] for no point, [`Error::UnsupportedDegree`] for too many, and
    /// [`Error::NonFiniteCurvePoint`] or [`Error::Overflow`] for a bad coordinate.
    pub fn bezier(points: &[[T; K]]) -> Result<Self, Error> {
        let degree =
            points.len().checked_sub(1).ok_or(Error::PointCount { expected: 1, found: 0 })?;
        degree::check(degree, 0)?;
        check_points(points)?;
        let mut curve = Self { points: [[T::ZERO; K]; MAX_ORDER], degree, theta: None };
        copy(points, &mut curve.points);
        Ok(curve)
    }

    /// The GT curve of 3 to 11 control points, with shape parameters (θ1, θ2) in [0.5, 3.5].
    ///
    /// # Errors
    /// Those of [`bezier`](Self::bezier), and [`Error::ShapeOutOfRange`].
    pub fn gt(points: &[[T; K]], theta: [T; 2]) -> Result<Self, Error> {
        let curve = Self::bezier(points)?;
        degree::check(curve.degree, 2)?;
        shape::check(&theta)?;
        Ok(Self { theta: Some(theta), ..curve })
    }

    /// The control points.
    pub fn points(&self) -> &[[T; K]] {
        head(&self.points, self.degree + 1)
    }

    /// One less than the number of control points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// (θ1, θ2) of a GT curve.
    pub fn shape(&self) -> Option<[T; 2]> {
        self.theta
    }

    /// The point at `t` in [0, 1].
    ///
    /// # Errors
    /// [`Error::ParameterOutOfRange`] unless `t` is in [0, 1].
    pub fn evaluate(&self, t: T) -> Result<[T; K], Error> {
        self.derivatives(t).map(|[point, _, _]| point)
    }

    /// The point at `t`, the first derivative and the second.
    ///
    /// # Errors
    /// [`Error::ParameterOutOfRange`] unless `t` is in [0, 1].
    pub fn derivatives(&self, t: T) -> Result<[[T; K]; 3], Error> {
        let ([point, first, second], frame) = self.local(t)?;
        Ok([frame.to_world(point), first.scaled(frame.unit), second.scaled(frame.unit)])
    }

    /// In a frame at the nearer end, from which that end comes out exactly.
    fn local(&self, t: T) -> Result<([[T; K]; 3], Frame<T, K>), Error> {
        check_parameter(t)?;
        let points = self.points().iter().copied();
        let frame = if t > T::of(0.5) {
            Frame::around(points.clone().rev())
        } else {
            Frame::around(points.clone())
        };
        let blend = if self.theta.is_some() { Blend::Gt } else { Blend::Bernstein };
        let functions = blend.at(self.degree, self.theta.unwrap_or([T::ZERO; 2]), t);
        Ok((combine(&functions, points.map(|point| frame.to_local(point))), frame))
    }

    /// `turn` of the unit tangent and the second derivative, over the squared speed.
    fn curvature_by(&self, t: T, turn: impl Fn([T; K], [T; K]) -> T) -> Result<T, Error> {
        let ([_, first, second], frame) = self.local(t)?;
        let speed = first.length();
        if speed <= T::of(16.0) * T::epsilon() {
            return Err(Error::Degenerate);
        }
        finite(turn(first.scaled(T::ONE / speed), second) / (speed * speed) / frame.unit)
    }

    pub(super) fn points_mut(&mut self) -> &mut [[T; K]] {
        head_mut(&mut self.points, self.degree + 1)
    }
}

impl<T: Real> Curve<T, 2> {
    /// The curvature at `t`, positive where the curve turns anticlockwise.
    ///
    /// # Errors
    /// [`Error::Degenerate`] where the curve has no tangent, and [`Error::ParameterOutOfRange`]
    /// unless `t` is in [0, 1].
    pub fn signed_curvature(&self, t: T) -> Result<T, Error> {
        self.curvature_by(t, |a, b| a[0] * b[1] - a[1] * b[0])
    }
}

impl<T: Real> Curve<T, 3> {
    /// The curvature at `t`. In space it has no sign.
    ///
    /// # Errors
    /// [`Error::Degenerate`] where the curve has no tangent, and [`Error::ParameterOutOfRange`]
    /// unless `t` is in [0, 1].
    pub fn curvature(&self, t: T) -> Result<T, Error> {
        self.curvature_by(t, |a, b| cross(a, b).length())
    }
}

pub(super) fn check_points<T: Real, const K: usize>(points: &[[T; K]]) -> Result<(), Error> {
    let mut indexed = points.iter().enumerate();
    indexed.try_for_each(|(index, &point)| check_point(point, Error::NonFiniteCurvePoint { index }))
}

/// Raises the Bézier curve of `degree` at the front of `points` until it fills them.
/// Equal points stay exactly equal, so a collapsed side stays collapsed.
pub(crate) fn elevate<T: Real, const K: usize>(points: &mut [[T; K]], degree: usize) {
    for raised in degree + 1..points.len() {
        let mut previous = [T::ZERO; K];
        for (k, point) in rolled(head_mut(points, raised + 1)).enumerate() {
            let share = T::from_count(k) / T::from_count(raised);
            let new = match k {
                0 => *point,
                _ if k == raised => previous,
                _ => point.plus_scaled(share, previous.minus(*point)),
            };
            previous = core::mem::replace(point, new);
        }
    }
}
