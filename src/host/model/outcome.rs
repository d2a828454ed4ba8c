//! What a job has found, in the one form that every writer takes.

use crate::host::drawing::unit::Unit;
use crate::host::geometry::surface::Surface;
use crate::host::model::capped::Capped;
use crate::host::model::film::SolvedFilm;
use crate::host::model::label::Label;
use crate::host::model::loop_list::LoopList;
use crate::host::model::sampled::SampledCurve;
use crate::host::model::solution::SolvedPatch;

/// The result of any job. A reference to one converts into this, so it seldom needs naming.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Outcome<'a> {
    /// Films on wires.
    Films(&'a [SolvedFilm]),
    /// Patches, by one method or by several.
    Patches(&'a [SolvedPatch]),
    /// A curve at each of its shapes.
    Curves(&'a [SampledCurve]),
    /// A mesh with its caps.
    Capped(&'a Capped),
    /// The loops of an input.
    Loops(&'a LoopList),
}

impl<'a> Outcome<'a> {
    /// The unit of its lengths, if the input states one.
    pub fn unit(self) -> Option<&'a Unit> {
        self.labels().first()?.unit.as_ref()
    }

    /// One for each of its parts.
    pub(crate) fn labels(self) -> Vec<&'a Label> {
        match self {
            Self::Films(all) => all.iter().map(|film| &*film.origin.label).collect(),
            Self::Patches(all) => all.iter().map(|patch| &*patch.label).collect(),
            Self::Curves(all) => all.iter().map(|curve| &curve.label).collect(),
            Self::Capped(capped) => vec![&capped.label],
            Self::Loops(list) => vec![&list.label],
        }
    }

    pub(crate) fn surfaces(self) -> Vec<&'a Surface> {
        match self {
            Self::Patches(all) => all.iter().map(|one| &one.surface).collect(),
            Self::Films(all) => all.iter().flat_map(|film| &film.patches).collect(),
            Self::Curves(_) | Self::Capped(_) | Self::Loops(_) => Vec::new(),
        }
    }
}

macro_rules! from_one_or_many {
    ($($variant:ident($part:ty)),*) => {$(
        impl<'a> From<&'a $part> for Outcome<'a> {
            fn from(one: &'a $part) -> Self {
                Self::$variant(std::slice::from_ref(one))
            }
        }

        impl<'a> From<&'a [$part]> for Outcome<'a> {
            fn from(all: &'a [$part]) -> Self {
                Self::$variant(all)
            }
        }

        impl<'a> From<&'a Vec<$part>> for Outcome<'a> {
            fn from(all: &'a Vec<$part>) -> Self {
                Self::$variant(all)
            }
        }
    )*};
}

from_one_or_many!(Films(SolvedFilm), Patches(SolvedPatch), Curves(SampledCurve));

impl<'a> From<&'a Capped> for Outcome<'a> {
    fn from(capped: &'a Capped) -> Self {
        Self::Capped(capped)
    }
}

impl<'a> From<&'a LoopList> for Outcome<'a> {
    fn from(list: &'a LoopList) -> Self {
        Self::Loops(list)
    }
}
