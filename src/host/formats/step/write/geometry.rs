//! Curves and surfaces as entities.

use crate::host::formats::step::write::lines::{Id, Lines, list, real};
use crate::host::geometry::curves::carrier::Carrier;
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::space::{Point, cross, direction, distance};
use crate::host::model::face::{DEGREE, Ground};
use std::io::{Error, Result};

/// The multiplicities, and then the distinct knots.
fn knot_lists(knots: &[f64]) -> [String; 2] {
    let runs = || knots.chunk_by(|a, b| a == b);
    [list(runs().map(<[f64]>::len)), list(runs().map(|run| real(run[0])))]
}

impl Lines<'_> {
    /// The context of every curve in a surface's parameters.
    pub fn parameter_plane(&mut self) -> Result<Id> {
        self.add("(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))")
    }

    pub fn pcurve(&mut self, surface: Id, trace: Id, plane: Id) -> Result<Id> {
        let held = self.add(format!("DEFINITIONAL_REPRESENTATION('',({trace}),{plane})"))?;
        self.add(format!("PCURVE('',{surface},{held})"))
    }

    pub fn vertex(&mut self, point: Point) -> Result<Id> {
        let point = self.point(&point)?;
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    fn direction(&mut self, vector: Point, dimensions: usize) -> Result<Id> {
        let unit = direction(vector).unwrap_or_default();
        self.add(format!("DIRECTION('',{})", list(unit[..dimensions].iter().copied().map(real))))
    }

    fn placement(&mut self, origin: Point, [x, y]: [Point; 2], dimensions: usize) -> Result<Id> {
        let [x, y] = [x, y].map(|axis| direction(axis).unwrap_or_default());
        let (origin, first) = (self.point(&origin[..dimensions])?, self.direction(x, dimensions)?);
        if dimensions == 2 {
            return self.add(format!("AXIS2_PLACEMENT_2D('',{origin},{first})"));
        }
        let normal = self.direction(cross(x, y), 3)?;
        self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{normal},{first})"))
    }

    /// With 2 `dimensions`, z is left out.
    pub fn spline(
        &mut self,
        Spline { degree, points, knots }: &Spline,
        dimensions: usize,
    ) -> Result<Id> {
        let ids: Vec<Id> = points
            .iter()
            .map(|(point, _)| self.point(&point[..dimensions]))
            .collect::<Result<_>>()?;
        let [counts, knots] = knot_lists(knots);
        let (curve, knots) = (
            format!("{degree},{},.UNSPECIFIED.,.F.,.F.", list(ids)),
            format!("{counts},{knots},.UNSPECIFIED."),
        );
        if points.iter().all(|&(_, weight)| weight == 1.0) {
            return self.add(format!("B_SPLINE_CURVE_WITH_KNOTS('',{curve},{knots})"));
        }
        let weights = list(points.iter().map(|&(_, weight)| real(weight)));
        self.add(format!(
            "(BOUNDED_CURVE()B_SPLINE_CURVE({curve})B_SPLINE_CURVE_WITH_KNOTS({knots})CURVE()GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_CURVE({weights})REPRESENTATION_ITEM(''))"
        ))
    }

    /// A line's step has the length 1, and a conic is a circle.
    pub fn curve(&mut self, carrier: &Carrier, dimensions: usize) -> Result<Id> {
        match *carrier {
            Carrier::Line { origin, step } => {
                let (origin, way) =
                    (self.point(&origin[..dimensions])?, self.direction(step, dimensions)?);
                let step = self.add(format!("VECTOR('',{way},1.)"))?;
                self.add(format!("LINE('',{origin},{step})"))
            }
            Carrier::Conic { center, axes } => {
                let placement = self.placement(center, axes, dimensions)?;
                self.add(format!("CIRCLE('',{placement},{})", real(distance(axes[0], [0.0; 3]))))
            }
            Carrier::Spline(ref spline) => self.spline(spline, dimensions),
            _ => Err(Error::other("an edge is a line, a circle or a B-spline")),
        }
    }

    /// `net` has a row for each function of u.
    pub fn spline_surface(
        &mut self,
        [m, n]: [usize; 2],
        knots: &[Vec<f64>; 2],
        net: &[Point],
    ) -> Result<Id> {
        let points: Vec<Id> = net.iter().map(|point| self.point(point)).collect::<Result<_>>()?;
        let net = list(points.chunks(knots[1].len() - n - 1).map(list));
        let [[rows, u], [columns, v]] = [0, 1].map(|c| knot_lists(&knots[c]));
        self.add(format!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',{m},{n},{net},.UNSPECIFIED.,.F.,.F.,.F.,{rows},{columns},{u},{v},.UNSPECIFIED.)"
        ))
    }

    pub fn ground(&mut self, ground: &Ground) -> Result<Id> {
        match ground {
            Ground::Plane(pose) => {
                let placement = self.placement(pose.origin, [pose.axes[0], pose.axes[1]], 3)?;
                self.add(format!("PLANE('',{placement})"))
            }
            Ground::Spline { knots, net } => self.spline_surface([DEGREE; 2], knots, net),
        }
    }
}
