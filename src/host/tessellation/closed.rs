//! The closed body of the liquid behind each film.

use crate::host::cap::body::Body;
use crate::host::error::{Error, ErrorKind};
use crate::host::geometry::space::{Point, cross, difference, dot, facet_normal, width_of};
use crate::host::message::message;
use crate::host::model::film::SolvedFilm;
use crate::host::tessellation::skin::{Node, Skin};
use std::collections::HashSet;
use std::io::Result;

fn stays_open() -> Error {
    ErrorKind::Write.because(message!("the walls that the film touches and the lids of its loops do not close the liquid; leave out {.closed}"))
}

/// Each film is a part, and so is each of its wetted faces and lids.
#[derive(Default)]
pub struct ClosedSkin {
    nodes: Vec<Node>,
    parts: Vec<Vec<[usize; 3]>>,
}

impl ClosedSkin {
    /// Adds a film with its mesh.
    pub fn add(&mut self, film: &SolvedFilm, skin: &dyn Skin) -> Result<()> {
        let (mut points, mut normals): (Vec<Point>, Vec<Point>) =
            skin.vertices().map(|node| (node.point, node.normal)).unzip();
        let (mut surface, mut rim) = (Vec::new(), Vec::new());
        for part in 0..skin.part_count() {
            skin.each_triangle(part, &mut |nodes| {
                surface.push(nodes.map(|node| node.index as usize));
                Ok(())
            })?;
            rim.extend(skin.free_edges(part).map(|ends| ends.map(|node| node.index as usize)));
        }
        let (gap, own) = (2.0 * film.wire_deviation + 1e-6 * width_of(&points), points.len());
        let walls = film.touched().map(|contact| contact.wall.clone()).collect();
        let covers = Body { points: &mut points, normals: &normals, walls, gap }.close(&rim);
        let mut parts: Vec<_> =
            [surface].into_iter().chain(covers.ok_or_else(stays_open)?).collect();
        let sides: HashSet<_> =
            parts.iter().flatten().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        if sides.iter().any(|&[a, b]| !sides.contains(&[b, a])) {
            return Err(stays_open().into());
        }
        let cone = |triangle: &[usize; 3]| {
            let [a, b, c] = triangle.map(|k| difference(points[k], points[0]));
            dot(a, cross(b, c))
        };
        // A negative volume lies in front of its film.
        if parts.iter().flatten().map(cone).sum::<f64>() < 0.0 {
            parts.iter_mut().flatten().for_each(|triangle| triangle.reverse());
            normals.iter_mut().flatten().for_each(|part| *part = -*part);
        }
        normals.resize(points.len(), [0.0; 3]);
        for triangle in parts.iter().flatten() {
            let normal = facet_normal(triangle.map(|k| points[k])).unwrap_or_default();
            triangle.iter().filter(|&&k| k >= own).for_each(|&k| normals[k] = normal);
        }
        let first = self.nodes.len();
        parts.iter_mut().flatten().flatten().for_each(|corner| *corner += first);
        let node = |((point, normal), index)| Node { index, point, normal, mitre: 1.0 };
        self.nodes.extend(points.into_iter().zip(normals).zip(first as u32..).map(node));
        self.parts.extend(parts);
        Ok(())
    }
}

impl Skin for &ClosedSkin {
    fn part_name(&self) -> &'static str {
        "face"
    }

    fn part_count(&self) -> usize {
        self.parts.len()
    }

    fn vertex_count(&self) -> usize {
        self.nodes.len()
    }

    fn vertices(&self) -> Box<dyn Iterator<Item = Node> + '_> {
        Box::new(self.nodes.iter().copied())
    }

    fn each_triangle(
        &self,
        part: usize,
        visit: &mut dyn FnMut([Node; 3]) -> Result<()>,
    ) -> Result<()> {
        self.parts[part]
            .iter()
            .try_for_each(|triangle| visit(triangle.map(|corner| self.nodes[corner])))
    }

    fn free_edges(&self, _: usize) -> Box<dyn Iterator<Item = [Node; 2]> + '_> {
        Box::new(std::iter::empty())
    }

    fn keeps_slivers(&self, _: usize) -> bool {
        true
    }
}
