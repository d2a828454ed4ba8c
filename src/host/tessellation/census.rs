//! What a writer must know of a mesh before its first byte.

use crate::host::geometry::space::{Point, dot, facet_normal};
use crate::host::meter::{Cancelled, Meter};
use crate::host::observer::{Observer, Stage};
use crate::host::tessellation::solid::{Facet, Mesh};
use rayon::prelude::*;

/// Rounding has spoilt a triangle if it tilts it by more than this cosine, 2.6°.
const LEVEL: f64 = 0.999;

#[derive(Clone, Copy, Default)]
pub struct Census {
    pub triangles: usize,
    pub with_area: usize,
    /// Those that keep three different corners in f32.
    pub in_single: usize,
    /// Those that f32 tilts or flattens.
    pub spoilt: usize,
    /// A place where the offset has turned a triangle over.
    pub overturned: Option<Point>,
}

/// The corners in f32, unless two become one. Leaving such a triangle out opens no hole.
pub fn in_single(facet: &Facet) -> Option<[[f32; 3]; 3]> {
    let [a, b, c] = facet.corners.map(|corner| corner.map(|x| x as f32));
    (a != b && b != c && c != a).then_some([a, b, c])
}

impl Census {
    pub fn of(mesh: &Mesh<'_>, observer: &dyn Observer) -> Result<Self, Cancelled> {
        let meter = Meter::new(observer, Stage::Meshing, mesh.part_count());
        let of_part = |part: usize| {
            let _task = meter.task()?;
            let mut census = Self::default();
            let count = |facet: Facet| {
                census = census.and(Self::of_one(&facet));
                Ok(())
            };
            Ok(mesh.each_facet_of(part, count).map_or_else(|_| Self::default(), |()| census))
        };
        let parts = (0..mesh.part_count()).into_par_iter().map(of_part);
        let census = parts.try_reduce(Self::default, |a, b| Ok(a.and(b)))?;
        meter.finish().map(|()| census)
    }

    fn of_one(facet: &Facet) -> Self {
        let single = in_single(facet);
        let rounded = single.and_then(|corners| facet_normal(corners.map(|p| p.map(f64::from))));
        let cosine = |other: Option<Point>| Some(dot(facet.normal?, other?));
        Self {
            triangles: 1,
            with_area: facet.normal.is_some().into(),
            in_single: single.is_some().into(),
            spoilt: (facet.normal.is_some() && cosine(rounded).is_none_or(|c| c < LEVEL)).into(),
            overturned: cosine(facet.parent).filter(|&c| c <= 0.0).map(|_| facet.corners[0]),
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            triangles: self.triangles + other.triangles,
            with_area: self.with_area + other.with_area,
            in_single: self.in_single + other.in_single,
            spoilt: self.spoilt + other.spoilt,
            overturned: self.overturned.or(other.overturned),
        }
    }
}
