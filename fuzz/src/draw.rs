//! From the fuzzer's bytes to numbers and nets.

use arbitrary::Arbitrary;
use gt_plateau::{Degree, Error, PatchIn, Real};

pub type AnyPatch<T> = PatchIn<T, Vec<[T; 3]>>;

pub trait Scalar: Real {
    fn with_bits(bits: u64) -> Self;
    fn bits(self) -> u64;
}

impl Scalar for f32 {
    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits as u32)
    }
    fn bits(self) -> u64 {
        self.to_bits().into()
    }
}

impl Scalar for f64 {
    fn with_bits(bits: u64) -> Self {
        Self::from_bits(bits)
    }
    fn bits(self) -> u64 {
        self.to_bits()
    }
}

/// A number for a range: mostly in it, but also at its very edges, or anything at all.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Number {
    Inside(u16),
    Edge { is_upper: bool, ulps: i8 },
    Raw(u64),
}

impl Number {
    pub fn around<T: Scalar>(self, lower: f64, upper: f64) -> T {
        match self {
            Self::Inside(step) => T::of(lower + (upper - lower) * f64::from(step) / 65535.0),
            Self::Edge { is_upper, ulps } => {
                let edge = T::of(if is_upper { upper } else { lower });
                T::with_bits(edge.bits().wrapping_add_signed(i64::from(ulps % 3)))
            }
            Self::Raw(bits) => T::with_bits(bits),
        }
    }
}

/// Where a small grid of whole numbers is put in space.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Placing {
    Plain,
    Stretched { decades: [i8; 3], offset: i32 },
    Raw { scale: u64, offset: u64 },
}

impl Placing {
    pub fn place<T: Scalar>(self, point: [i8; 3]) -> [T; 3] {
        std::array::from_fn(|c| {
            let x = T::of(point[c].into());
            match self {
                Self::Plain => x * T::of(0.1),
                Self::Stretched { decades, offset } => {
                    x * T::of(10_f64.powi((decades[c] % 8).into())) + T::of(offset.into())
                }
                Self::Raw { scale, offset } => x * T::with_bits(scale) + T::with_bits(offset),
            }
        })
    }
}

#[derive(Arbitrary, Debug)]
pub struct Net {
    degree: [u8; 2],
    placing: Placing,
    /// One coordinate of any bits.
    stray: Option<(u8, u64)>,
    /// Repeated to fill the net.
    points: Vec<[i8; 3]>,
}

impl Net {
    pub fn degree(&self) -> [usize; 2] {
        self.degree.map(|degree| 1 + usize::from(degree) % 10)
    }

    /// `None` if the points are refused, as they may be only with cause.
    pub fn patch<T: Scalar>(&self) -> Option<AnyPatch<T>> {
        let [m, n] = self.degree();
        let drawn = self.points.iter().copied().cycle().chain(std::iter::repeat([0; 3]));
        let mut points: Vec<[T; 3]> =
            drawn.take((m + 1) * (n + 1)).map(|point| self.placing.place(point)).collect();
        if let Some((index, bits)) = self.stray {
            let flat = points.as_flattened_mut();
            flat[usize::from(index) % flat.len()] = T::with_bits(bits);
        }
        match patch([m, n], points.clone()) {
            Ok(patch) => return Some(patch),
            Err(Error::NonFinitePoint { row, column }) => {
                assert!(points[row * (n + 1) + column].iter().any(|x| !x.is_finite()))
            }
            Err(error) => {
                assert!(error == Error::Overflow && largest(&points) > T::max_value().widen() / 1e5)
            }
        }
        None
    }
}

pub fn patch<T: Real>(degree: [usize; 2], points: Vec<[T; 3]>) -> Result<AnyPatch<T>, Error> {
    PatchIn::from_storage([Degree::new(degree[0])?, Degree::new(degree[1])?], points)
}

pub fn largest<T: Real>(points: &[[T; 3]]) -> f64 {
    points.as_flattened().iter().fold(0.0, |most, x| x.widen().abs().max(most))
}

/// Full of NaN, since what a workspace holds must never matter.
pub fn scratch<T: Real>(len: usize) -> Vec<T> {
    vec![T::nan(); len]
}
