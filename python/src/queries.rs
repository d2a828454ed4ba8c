//! The library's queries on one patch, put to the patches of a film whose boxes allow it.

use crate::host::geometry::nearby::Boxes;
use crate::host::geometry::surface::Surface;
use crate::host::geometry::space::{Frame, Point, along, box_around, difference, direction, dot, width_of};
use gt_plateau::Hit;

/// A point, its distance, and the normal there, which is NaN if it has none.
type Answer = (Point, f64, Point);

pub struct Patches<'a> {
    all: &'a [Surface],
    frame: Frame,
    boxes: Boxes,
}

impl<'a> Patches<'a> {
    pub fn new(all: &'a [Surface]) -> Self {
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
    ) -> Answer {
        (point, distance, self.all[patch].normal(u, v).unwrap_or([f64::NAN; 3]))
    }

    pub fn nearest(&self, point: Point) -> Option<Answer> {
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

    pub fn ray(&self, origin: Point, way: Point) -> Option<Answer> {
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
