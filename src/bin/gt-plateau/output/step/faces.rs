//! The faces of a shell, with one edge for each seam and one vertex for each corner.

use crate::model::seams::{Edge, next_corner, on_side, side_polygon};
use crate::model::shell::Shell;
use crate::model::solution::Surface;
use crate::output::step::lines::{Id, Lines, list, logical};
use std::io::Result;

struct Faces<'a, 'b> {
    shell: &'a Shell<'a>,
    lines: &'a mut Lines<'b>,
    /// The context of every curve in (u, v).
    plane: Id,
    surfaces: Vec<Id>,
    vertices: Vec<Id>,
}

/// Writes every face, and returns them in the order of the patches.
pub fn write_faces(shell: &Shell<'_>, lines: &mut Lines<'_>) -> Result<Vec<Id>> {
    let plane = lines.add("(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))")?;
    let surfaces = shell
        .surfaces
        .iter()
        .map(|surface| spline_surface(surface, lines))
        .collect::<Result<_>>()?;
    let mut vertices = Vec::new();
    for (corner, &first) in shell.corners.iter().enumerate() {
        vertices.push(if first < corner {
            vertices[first]
        } else {
            let point = lines.point(&side_polygon(&shell.surfaces, corner)[0])?;
            lines.add(format!("VERTEX_POINT('',{point})"))?
        });
    }
    let mut faces = Faces { shell, lines, plane, surfaces, vertices };
    // Each side's edge, and whether the side runs along it.
    let mut edges: Vec<Option<(Id, bool)>> = Vec::new();
    for (side, edge) in shell.edges.iter().enumerate() {
        edges.push(match *edge {
            Edge::Collapsed => None,
            Edge::Shared(mate) if mate.side < side => {
                edges[mate.side].map(|(id, _)| (id, !mate.runs_opposite))
            }
            _ => Some((faces.edge(side)?, true)),
        });
    }
    edges.chunks(4).enumerate().map(|(patch, sides)| faces.face(patch, sides)).collect()
}

fn spline_surface(surface: &Surface, lines: &mut Lines<'_>) -> Result<Id> {
    let [m, n] = surface.degree();
    let points: Vec<Id> =
        surface.points().iter().map(|point| lines.point(point)).collect::<Result<_>>()?;
    let (net, rows, columns) = (list(points.chunks(n + 1).map(list)), m + 1, n + 1);
    lines.add(format!(
        "B_SPLINE_SURFACE_WITH_KNOTS('',{m},{n},{net},.UNSPECIFIED.,.F.,.F.,.F.,({rows},{rows}),({columns},{columns}),(0.,1.),(0.,1.),.UNSPECIFIED.)"
    ))
}

impl Faces<'_, '_> {
    fn spline<const N: usize>(&mut self, polygon: &[[f64; N]]) -> Result<Id> {
        let points: Vec<Id> =
            polygon.iter().map(|point| self.lines.point(point)).collect::<Result<_>>()?;
        let (degree, order, points) = (points.len() - 1, points.len(), list(points));
        self.lines.add(format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',{degree},{points},.UNSPECIFIED.,.F.,.F.,({order},{order}),(0.,1.),.UNSPECIFIED.)"
        ))
    }

    /// The side in (u, v), so that no reader has to find it by projection.
    fn in_parameters(&mut self, side: usize, is_backwards: bool) -> Result<Id> {
        let ends = if is_backwards { [1.0, 0.0] } else { [0.0, 1.0] };
        let line = self.spline(&ends.map(|t| on_side(side, t)))?;
        let held =
            self.lines.add(format!("DEFINITIONAL_REPRESENTATION('',({line}),{})", self.plane))?;
        self.lines.add(format!("PCURVE('',{},{held})", self.surfaces[side / 4]))
    }

    fn edge(&mut self, side: usize) -> Result<Id> {
        let curve = self.spline(&side_polygon(&self.shell.surfaces, side))?;
        let (mut kind, mut traces) = ("SURFACE_CURVE", vec![self.in_parameters(side, false)?]);
        if let Edge::Shared(mate) = self.shell.edges[side] {
            traces.push(self.in_parameters(mate.side, mate.runs_opposite)?);
            kind = if mate.side / 4 == side / 4 { "SEAM_CURVE" } else { kind };
        }
        let curve = self.lines.add(format!("{kind}('',{curve},{},.CURVE_3D.)", list(traces)))?;
        let (start, end) = (self.vertices[side], self.vertices[next_corner(side)]);
        self.lines.add(format!("EDGE_CURVE('',{start},{end},{curve},.T.)"))
    }

    fn face(&mut self, patch: usize, sides: &[Option<(Id, bool)>]) -> Result<Id> {
        let mut orient = |&(edge, is_along): &(Id, bool)| {
            self.lines.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", logical(is_along)))
        };
        let edges: Vec<Id> = sides.iter().flatten().map(&mut orient).collect::<Result<_>>()?;
        if edges.is_empty() {
            return Err(std::io::Error::other(format!(
                "the boundary of patch {} is one point",
                patch + 1
            )));
        }
        let (rim, sense) = (
            self.lines.add(format!("EDGE_LOOP('',{})", list(edges)))?,
            logical(!self.shell.flips[patch]),
        );
        let bound = self.lines.add(format!("FACE_OUTER_BOUND('',{rim},{sense})"))?;
        self.lines.add(format!("ADVANCED_FACE('',({bound}),{},{sense})", self.surfaces[patch]))
    }
}
