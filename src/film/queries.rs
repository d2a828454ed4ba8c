//! Where a film is: above a point, along a ray, or nearest.

use crate::error::Error;
use crate::film::soap_film::Film;
use crate::numeric::real::Real;
use crate::patch::nearest::{Found, Nearest};
use crate::patch::query::{Hit, query_point, query_ray};

impl<T: Real, W: AsRef<[T]>> Film<T, W> {
    /// The point of the film that is nearest to `point`, on a seam or on the wire if need be.
    ///
    /// ```
    /// use gt_plateau::{Film, FilmSettings, WireCurve};
    ///
    /// let ring = WireCurve::Circle { center: [0.0, 0.0, 2.0], normal: [0.0, 0.0, 1.0], radius: 1.0 };
    /// let disc = Film::<f64, _>::solve(&[ring], FilmSettings::default(), [0.0; 4000])?;
    /// assert!((disc.nearest([4.0, 0.0, 6.0])?.distance - 5.0).abs() < 1e-6);
    /// assert!((disc.height(0.3, 0.4)?.unwrap().distance - 2.0).abs() < 1e-12);
    /// assert!(disc.ray([0.0; 3], [1.0, 0.0, 1.0])?.is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidQuery`] for a coordinate that is not a number within the limit.
    pub fn nearest(&self, point: [T; 3]) -> Result<Hit<T>, Error> {
        let mut search =
            Nearest::new(self.film.frame, query_point(self.film.frame, point)?, T::ZERO);
        search.visit_all(self.all_nets().iter());
        Ok(self.hit(search.best, Some(point)))
    }

    /// The first point of the film that the ray from `origin` meets, if any.
    ///
    /// # Errors
    /// [`Error::InvalidQuery`] as in [`nearest`](Self::nearest), or for a direction of zero.
    pub fn ray(&self, origin: [T; 3], direction: [T; 3]) -> Result<Option<Hit<T>>, Error> {
        self.cast(origin, Some(direction))
    }

    /// The highest point of the film above or below (x, y), if any.
    ///
    /// # Errors
    /// [`Error::InvalidQuery`] as in [`nearest`](Self::nearest).
    pub fn height(&self, x: T, y: T) -> Result<Option<Hit<T>>, Error> {
        self.cast([x, y, T::ZERO], None)
    }

    fn cast(&self, origin: [T; 3], direction: Option<[T; 3]>) -> Result<Option<Hit<T>>, Error> {
        let mut ray = query_ray(self.film.frame, origin, direction)?;
        self.all_nets().iter().enumerate().for_each(|(index, net)| ray.visit(index, net));
        Ok(ray.best.map(|found| self.hit(found, direction.map(|_| origin))))
    }

    fn hit(&self, Found { net, place, .. }: Found<T>, origin: Option<[T; 3]>) -> Hit<T> {
        let local = self.all_nets().get(net).partials(self.film.frame, place[0], place[1]).point;
        Hit::new(net, place, self.film.frame.to_world(local), origin)
    }
}
