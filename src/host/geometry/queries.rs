//! The kernel's queries on one patch, put to the patches of a film whose boxes allow it.

use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::space::{
    Frame, Point, along, box_around, difference, direction, dot, width_of,
};
use crate::host::geometry::surface::Surface;
use crate::patch::query::Hit;

/// A point of a film that answers a query.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FilmHit {
    /// The point.
    pub point: Point,
    /// Its distance from the point that was given, or from the origin of the ray.
    pub distance: f64,
    /// The film's unit normal there, unless its patch is degenerate there.
    pub normal: Option<Point>,
}

/// The patches of a film, sorted into boxes for queries.
pub struct Queries<'a> {
    all: &'a [Surface],
    frame: Frame,
    boxes: Boxes,
}

impl<'a> Queries<'a> {
    pub(crate) fn new(all: &'a [Surface]) -> Self {
        let frame = Frame {
            origin: all[0].points()[0],
            unit: width_of(all.iter().flat_map(Surface::points)),
        };
        let boxes = Boxes::new(
            all.iter().map(|patch| box_around(patch.points()).map(|corner| frame.local(corner))),
        );
        Self { all, frame, boxes }
    }

    fn answer(
        &self,
        patch: usize,
        Hit { point, distance, parameters: [u, v], .. }: Hit<f64>,
    ) -> FilmHit {
        FilmHit { point, distance, normal: self.all[patch].normal(u, v).ok() }
    }

    /// The nearest point of the film. There is none for a point that is not finite.
    pub fn nearest(&self, point: Point) -> Option<FilmHit> {
        if !point.iter().all(|x| x.is_finite()) {
            return None;
        }
        let measure = |patch: usize| {
            let hit = self.all[patch].nearest(point).ok();
            (
                hit.map_or(f64::INFINITY, |hit| hit.distance / self.frame.unit),
                hit.map(|hit| (patch, hit)),
            )
        };
        let (patch, hit) = self.boxes.nearest(self.frame.local(point), measure)?.1?;
        Some(self.answer(patch, hit))
    }

    /// The first point of the film on the ray from `origin` along `way`.
    pub fn ray(&self, origin: Point, way: Point) -> Option<FilmHit> {
        if !origin.iter().all(|x| x.is_finite()) {
            return None;
        }
        // In the frame, the whole film is within 2 of the origin.
        let (start, heading) = (self.frame.local(origin), direction(way)?);
        let middle = dot(difference([0.0; 3], start), heading);
        let stretch =
            box_around(&[-2.0, 2.0].map(|reach| along(start, heading, (middle + reach).max(0.0))));
        let hits = self
            .boxes
            .near(stretch, 1e-9)
            .filter_map(|patch| Some((patch, self.all[patch].ray(origin, way).ok()??)));
        let (patch, hit) =
            hits.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance).then(a.0.cmp(&b.0)))?;
        Some(self.answer(patch, hit))
    }
}
