//! Shape parameters, and the spaces of surfaces that they select.

use crate::error::Error;
use crate::numeric::real::Real;
use crate::optimize::objective::Bounds;

pub(crate) const LOWEST: f64 = 0.5;
pub(crate) const HIGHEST: f64 = 3.5;

/// The shape parameters (α1, α2, β1, β2), each in [0.5, 3.5]. The first pair goes with u.
///
/// The default is the centre of that box, 2 four times.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shape<T>([T; 4]);

impl<T: Real> Shape<T> {
    /// Checks that each parameter is in range.
    ///
    /// # Errors
    /// [`Error::ShapeOutOfRange`] names the first that is not.
    #[inline]
    pub fn new(parameters: [T; 4]) -> Result<Self, Error> {
        check(&parameters).map(|()| Self(parameters))
    }

    /// (α1, α2, β1, β2).
    #[inline]
    pub fn parameters(self) -> [T; 4] {
        self.0
    }

    #[inline]
    pub(crate) fn pairs(self) -> [[T; 2]; 2] {
        let [a1, a2, b1, b2] = self.0;
        [[a1, a2], [b1, b2]]
    }
}

impl<T: Real> Default for Shape<T> {
    fn default() -> Self {
        Self([T::of(2.0); 4])
    }
}

#[inline]
pub(crate) fn admits<T: Real>(parameter: T) -> bool {
    (parameter >= T::of(LOWEST)) & (parameter <= T::of(HIGHEST))
}

#[inline]
pub(crate) fn check<T: Real>(parameters: &[T]) -> Result<(), Error> {
    match parameters.iter().position(|&parameter| !admits(parameter)) {
        Some(index) => Err(Error::ShapeOutOfRange { index }),
        None => Ok(()),
    }
}

/// How a control net is read as a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(bound(
        serialize = "T: Real + serde::Serialize",
        deserialize = "T: Real + serde::Deserialize<'de>"
    ))
)]
pub enum Basis<T> {
    /// An ordinary Bézier patch.
    Bernstein,
    /// The generalised trigonometric basis. Its sides pass through the corners but are
    /// not the Bézier curves of their control points: see
    /// [`boundary_shift`](crate::PatchIn::boundary_shift).
    Gt(Shape<T>),
    /// R1 + R2 − T, a blend of both bases whose sides are the Bézier curves at any shape.
    TbCoons(Shape<T>),
}

impl<T: Real> Basis<T> {
    /// The shape parameters, which the Bernstein basis lacks.
    #[inline]
    pub fn shape(self) -> Option<Shape<T>> {
        match self {
            Self::Bernstein => None,
            Self::Gt(shape) | Self::TbCoons(shape) => Some(shape),
        }
    }

    #[inline]
    pub(crate) fn family(self) -> Option<Family> {
        match self {
            Self::Bernstein => None,
            Self::Gt(_) => Some(Family::Gt),
            Self::TbCoons(_) => Some(Family::TbCoons),
        }
    }
}

/// A basis whose shape is still to be chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Family {
    /// [`Basis::Gt`] at any shape.
    Gt,
    /// [`Basis::TbCoons`] at any shape.
    TbCoons,
}

impl Family {
    /// The member with this shape.
    #[inline]
    pub fn at<T>(self, shape: Shape<T>) -> Basis<T> {
        match self {
            Self::Gt => Basis::Gt(shape),
            Self::TbCoons => Basis::TbCoons(shape),
        }
    }
}

/// The box of all shapes.
#[inline]
pub(crate) fn shape_bounds<T: Real>() -> Bounds<T, 4> {
    Bounds { lower: [T::of(LOWEST); 4], upper: [T::of(HIGHEST); 4] }
}
