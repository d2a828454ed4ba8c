//! `serde` for the types that have invariants. Each is read as plain data, and then goes
//! through its own constructor.

use crate::area::settings::AreaSettings;
use crate::basis::degree::{MAX_ORDER, mismatch};
use crate::basis::shape::Shape;
use crate::curve::polygon::Curve;
use crate::fill::mask::Mask;
use crate::film::settings::FilmSettings;
use crate::numeric::checks::check_tolerance;
use crate::numeric::real::Real;
use crate::numeric::slices::head;
use crate::patch::bezier::MAX_POINTS;
use crate::patch::net::PatchIn;
use crate::sized::patch::{Patch, Supported};
use crate::sized::stack::Bidegree;
use core::fmt;
use core::marker::PhantomData;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A list of at most `N`, with no heap.
struct Few<E, const N: usize>(heapless::Vec<E, N>);

struct FewVisitor<E, const N: usize>(PhantomData<E>);

impl<'de, E: Deserialize<'de>, const N: usize> Visitor<'de> for FewVisitor<E, N> {
    type Value = Few<E, N>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a list of at most {N}")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Self::Value, A::Error> {
        let mut all = heapless::Vec::new();
        while let Some(item) = access.next_element()? {
            all.push(item).map_err(|_| A::Error::invalid_length(N + 1, &self))?;
        }
        Ok(Few(all))
    }
}

impl<'de, E: Deserialize<'de>, const N: usize> Deserialize<'de> for Few<E, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(FewVisitor(PhantomData))
    }
}

impl<T: Real + Serialize> Serialize for Shape<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.parameters().serialize(serializer)
    }
}

impl<'de, T: Real + Deserialize<'de>> Deserialize<'de> for Shape<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Mask")]
struct PlainMask<L> {
    degree: [usize; 2],
    /// For each row, the free points as bits.
    rows: L,
}

impl Serialize for Mask {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [m, n] = self.degree();
        let rows: [u16; MAX_ORDER] = core::array::from_fn(|i| {
            (0..n + 1).fold(0, |bits, j| bits | u16::from(self.is_free(i, j)) << j)
        });
        PlainMask { degree: [m, n], rows: head(&rows, m + 1) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Mask {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PlainMask { degree: [m, n], rows: Few::<u16, MAX_ORDER>(rows) } =
            Deserialize::deserialize(deserializer)?;
        let mask = Self::from_fn(m, n, |i, j| rows.get(i).is_some_and(|bits| bits >> j & 1 == 1))
            .map_err(D::Error::custom)?;
        let fits = rows.len() == m + 1 && rows.iter().all(|bits| bits >> (n + 1) == 0);
        if fits { Ok(mask) } else { Err(D::Error::custom("the rows do not fit the bidegree")) }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Curve")]
struct PlainCurve<L, T> {
    points: L,
    shape: Option<[T; 2]>,
}

impl<T: Real + Serialize, const K: usize> Serialize for Curve<T, K>
where
    [T; K]: Serialize,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        PlainCurve { points: self.points(), shape: self.shape() }.serialize(serializer)
    }
}

impl<'de, T: Real + Deserialize<'de>, const K: usize> Deserialize<'de> for Curve<T, K>
where
    [T; K]: Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PlainCurve { points: Few::<[T; K], MAX_ORDER>(points), shape } =
            Deserialize::deserialize(deserializer)?;
        shape
            .map_or_else(|| Self::bezier(&points), |theta| Self::gt(&points, theta))
            .map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Patch")]
struct PlainPatch<L, B> {
    degree: [usize; 2],
    basis: B,
    points: L,
}

impl<T: Real + Serialize, S: AsRef<[[T; 3]]>> Serialize for PatchIn<T, S> {
    fn serialize<R: Serializer>(&self, serializer: R) -> Result<R::Ok, R::Error> {
        PlainPatch { degree: self.degree(), basis: self.basis(), points: self.points() }
            .serialize(serializer)
    }
}

impl<'de, T: Real + Deserialize<'de>, const M: usize, const N: usize> Deserialize<'de>
    for Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PlainPatch { degree, basis, points: Few::<[T; 3], MAX_POINTS>(points) } =
            Deserialize::deserialize(deserializer)?;
        let build = || {
            if degree != [M, N] {
                return Err(mismatch([M, N], degree.map(|degree| degree.min(u8::MAX.into()))));
            }
            let mut patch = Self::default();
            PatchIn::from_storage(patch.degree, points)?.elevate_into(&mut patch)?;
            patch.set_basis(basis).map(|()| patch)
        };
        build().map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "AreaSettings")]
struct PlainAreaSettings<T> {
    tolerance: T,
    iterations: u32,
    warm_start: bool,
}

impl<T: Real + Serialize> Serialize for AreaSettings<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        PlainAreaSettings {
            tolerance: self.tolerance,
            iterations: self.iterations,
            warm_start: self.is_warm,
        }
        .serialize(serializer)
    }
}

impl<'de, T: Real + Deserialize<'de>> Deserialize<'de> for AreaSettings<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PlainAreaSettings { tolerance, iterations, warm_start } =
            Deserialize::deserialize(deserializer)?;
        check_tolerance(tolerance).map_err(D::Error::custom)?;
        Ok(Self { tolerance, iterations, is_warm: warm_start })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FilmSettings")]
struct PlainFilmSettings<T> {
    tolerance: T,
    join_tolerance: T,
    pressure: T,
    // Settings that were saved without these have none of them.
    #[serde(default = "Option::default")]
    prestress: Option<T>,
    #[serde(default = "Option::default")]
    weight: Option<T>,
    #[serde(default = "Option::default")]
    volume: Option<T>,
    #[serde(default)]
    cables: bool,
}

impl<T: Real + Serialize> Serialize for FilmSettings<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { tolerance, join_tolerance, pressure, volume, .. } = *self;
        let (prestress, weight, cables) =
            (Some(self.prestress), Some(self.weight), self.kinds.cables.is_some());
        PlainFilmSettings { tolerance, join_tolerance, pressure, prestress, weight, volume, cables }
            .serialize(serializer)
    }
}

impl<'de, T: Real + Deserialize<'de>> Deserialize<'de> for FilmSettings<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let PlainFilmSettings {
            tolerance,
            join_tolerance,
            pressure,
            prestress,
            weight,
            volume,
            cables,
        } = Deserialize::deserialize(deserializer)?;
        let settings =
            Self::default().tolerance(tolerance).join_tolerance(join_tolerance).pressure(pressure);
        let settings =
            settings.prestress(prestress.unwrap_or(T::ONE)).weight(weight.unwrap_or(T::ZERO));
        let settings = volume.map_or(settings, |volume| settings.volume(volume));
        let settings = if cables { settings.and_cables() } else { settings };
        settings.check().map(|()| settings).map_err(D::Error::custom)
    }
}
