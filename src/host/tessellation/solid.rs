//! The mesh that is written: the sheet, or a wall of some thickness around it.

use crate::host::geometry::space::{Point, along, facet_normal, multiple};
use crate::host::tessellation::skin::{Node, Skin};
use std::io::Result;

pub struct Mesh<'a> {
    pub skin: Box<dyn Skin + 'a>,
    /// Half of it lies on each side of the surface.
    pub thickness: Option<f64>,
}

pub struct Facet {
    pub indices: [u32; 3],
    pub corners: [Point; 3],
    /// `None` for a triangle without area, which only a closed mesh keeps.
    pub normal: Option<Point>,
    /// The normal of the triangle that it is an offset of.
    pub parent: Option<Point>,
}

impl Facet {
    fn new(nodes: [Node; 3], parent: Option<Point>) -> Self {
        let corners = nodes.map(|node| node.point);
        Self {
            indices: nodes.map(|node| node.index),
            corners,
            normal: facet_normal(corners),
            parent,
        }
    }
}

impl Mesh<'_> {
    pub fn part_count(&self) -> usize {
        self.skin.part_count()
    }

    pub fn vertex_count(&self) -> usize {
        self.skin.vertex_count() * if self.thickness.is_some() { 2 } else { 1 }
    }

    /// The vertex in front of `node`, and the one behind it.
    fn faces(&self, node: Node) -> [Node; 2] {
        let way = self.thickness.unwrap_or(0.0) / 2.0 * node.mitre;
        [(0, 1.0), (1, -1.0)].map(|(layer, sign)| {
            let normal = multiple(node.normal, sign);
            Node {
                index: 2 * node.index + layer,
                point: along(node.point, normal, way),
                normal,
                ..node
            }
        })
    }

    /// Every vertex, in the order of their numbers.
    pub fn vertices(&self) -> impl Iterator<Item = Node> {
        self.skin.vertices().flat_map(|node| match self.thickness {
            Some(_) => self.faces(node).into_iter().take(2),
            None => [node; 2].into_iter().take(1),
        })
    }

    pub fn each_facet_of(
        &self,
        part: usize,
        mut visit: impl FnMut(Facet) -> Result<()>,
    ) -> Result<()> {
        if self.thickness.is_none() {
            let keeps_slivers = self.skin.keeps_slivers(part);
            return self.skin.each_triangle(part, &mut |nodes| match Facet::new(nodes, None) {
                Facet { normal: None, .. } if !keeps_slivers => Ok(()),
                facet => visit(facet),
            });
        }
        self.skin.each_triangle(part, &mut |nodes| {
            let parent = facet_normal(nodes.map(|node| node.point));
            let [a, b, c] = nodes.map(|node| self.faces(node));
            visit(Facet::new([a[0], b[0], c[0]], parent))?;
            visit(Facet::new([c[1], b[1], a[1]], parent.map(|normal| multiple(normal, -1.0))))
        })?;
        self.skin.free_edges(part).try_for_each(|ends| {
            let [from, to] = ends.map(|node| self.faces(node));
            visit(Facet::new([from[0], from[1], to[1]], None))?;
            visit(Facet::new([from[0], to[1], to[0]], None))
        })
    }

    pub fn each_facet(&self, mut visit: impl FnMut(Facet) -> Result<()>) -> Result<()> {
        (0..self.part_count()).try_for_each(|part| self.each_facet_of(part, &mut visit))
    }
}
