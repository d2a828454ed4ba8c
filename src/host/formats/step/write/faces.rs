//! The faces of a shell, with one edge for each seam and one vertex for each corner.

use crate::host::formats::step::write::lines::{Id, Lines, Sheet, list};
use crate::host::geometry::curves::spline::Spline;
use crate::host::geometry::seams::{Edge, next_corner, on_side, side_polygon};
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::Point;
use crate::host::geometry::surface::Surface;
use std::io::Result;

struct Faces<'a, 'b> {
    shell: &'a Shell<'a>,
    lines: &'a mut Lines<'b>,
    /// The context of every curve in (u, v).
    plane: Id,
    surfaces: Vec<Id>,
    vertices: Vec<Id>,
}

/// A face for each patch.
pub fn write_sheets(shell: &Shell<'_>, lines: &mut Lines<'_>) -> Result<Vec<Sheet>> {
    let plane = lines.parameter_plane()?;
    let mut write_surface = |surface: &&Surface| {
        let knots = surface.degree().map(|degree| Spline::clamped_knots(degree, degree + 1));
        lines.spline_surface(surface.degree(), &knots, surface.points())
    };
    let surfaces = shell.surfaces.iter().map(&mut write_surface).collect::<Result<_>>()?;
    let mut vertices = Vec::new();
    for (corner, &first) in shell.corners.iter().enumerate() {
        vertices.push(if first < corner {
            vertices[first]
        } else {
            lines.vertex(side_polygon(&shell.surfaces, corner)[0])?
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
    let faces: Vec<Id> = edges
        .chunks(4)
        .enumerate()
        .map(|(patch, sides)| faces.face(patch, sides))
        .collect::<Result<_>>()?;
    let sheet = |patches: &Vec<usize>| Sheet {
        faces: patches.iter().map(|&patch| faces[patch]).collect(),
        is_closed: shell.is_closed(patches),
    };
    Ok(shell.sheets.iter().map(sheet).collect())
}

impl Faces<'_, '_> {
    fn bezier(&mut self, polygon: &[Point], dimensions: usize) -> Result<Id> {
        let (degree, points) =
            (polygon.len() - 1, polygon.iter().map(|&point| (point, 1.0)).collect());
        let knots = Spline::clamped_knots(degree, polygon.len());
        self.lines.spline(&Spline { degree, points, knots }, dimensions)
    }

    /// The side in (u, v), so that no reader has to find it by projection.
    fn in_parameters(&mut self, side: usize, is_backwards: bool) -> Result<Id> {
        let ends = if is_backwards { [1.0, 0.0] } else { [0.0, 1.0] };
        let line = self.bezier(&ends.map(|t| on_side(side, t)).map(|[u, v]| [u, v, 0.0]), 2)?;
        self.lines.pcurve(self.surfaces[side / 4], line, self.plane)
    }

    fn edge(&mut self, side: usize) -> Result<Id> {
        let curve = self.bezier(&side_polygon(&self.shell.surfaces, side), 3)?;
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
        let edges: Vec<(Id, bool)> = sides.iter().flatten().copied().collect();
        if edges.is_empty() {
            return Err(std::io::Error::other(format!(
                "the boundary of patch {} is one point",
                patch + 1
            )));
        }
        self.lines.face(self.surfaces[patch], &[edges], !self.shell.flips[patch])
    }
}
