//! Points in the types of other crates, by way of `mint`.

use crate::basis::degree::MAX_ORDER;
use crate::curve::polygon::Curve;
use crate::error::Error;
use crate::numeric::real::Real;
use crate::patch::grid::Vertex;
use crate::patch::net::PatchIn;
use crate::patch::query::Hit;
use crate::sized::patch::{Patch, Supported};
use crate::sized::stack::Bidegree;
use mint::{Point3, Vector3};

impl<T: Real> Curve<T, 3> {
    /// [`bezier`](Self::bezier), from points of any crate that has `mint`.
    ///
    /// # Errors
    /// The same.
    pub fn from_mint<P: Into<Point3<T>>>(
        points: impl IntoIterator<Item = P>,
    ) -> Result<Self, Error> {
        // One too many is enough to be refused.
        let mut polygon = heapless::Vec::<[T; 3], { MAX_ORDER + 1 }>::new();
        points.into_iter().try_for_each(|point| polygon.push(point.into().into())).ok();
        Self::bezier(&polygon)
    }
}

impl<T: Real, const M: usize, const N: usize> Patch<T, M, N>
where
    Bidegree<M, N>: Supported,
{
    /// [`from_fn`](Self::from_fn), from points of any crate that has `mint`.
    ///
    /// # Errors
    /// The same.
    pub fn from_mint<P: Into<Point3<T>>>(
        mut point: impl FnMut(usize, usize) -> P,
    ) -> Result<Self, Error> {
        Self::from_fn(|i, j| point(i, j).into().into())
    }
}

impl<T: Real, S: AsRef<[[T; 3]]>> PatchIn<T, S> {
    /// [`evaluate`](Self::evaluate), as a point of any crate that has `mint`.
    ///
    /// # Errors
    /// The same.
    pub fn evaluate_as<P: From<Point3<T>>>(&self, u: T, v: T) -> Result<P, Error> {
        self.evaluate(u, v).map(|point| Point3::from(point).into())
    }

    /// [`normal`](Self::normal), as a vector of any crate that has `mint`.
    ///
    /// # Errors
    /// The same.
    pub fn normal_as<V: From<Vector3<T>>>(&self, u: T, v: T) -> Result<V, Error> {
        self.normal(u, v).map(|normal| Vector3::from(normal).into())
    }
}

impl<T> From<Hit<T>> for Point3<T> {
    fn from(hit: Hit<T>) -> Self {
        hit.point.into()
    }
}

impl<T> From<Vertex<T>> for Point3<T> {
    fn from(vertex: Vertex<T>) -> Self {
        vertex.point.into()
    }
}
