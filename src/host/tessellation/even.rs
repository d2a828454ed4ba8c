//! The even mesh of each film.

use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{along, direction, dot, facet_normal};
use crate::host::meter::{Cancelled, Meter};
use crate::host::model::film::SolvedFilm;
use crate::host::observer::{Observer, Stage};
use crate::host::remesh::even::{EvenMesh, even_mesh};
use crate::host::tessellation::skin::{Node, Skin};
use rayon::prelude::*;
use std::io::Result;

/// The film's own normal serves if it is within this cosine of the mesh's. At a corner of the
/// wire it may turn over within one triangle.
const AGREES: f64 = 0.95;

pub struct EvenSkin {
    parts: Vec<(EvenMesh, Vec<Node>)>,
}

fn nodes(film: &SolvedFilm, mesh: &EvenMesh) -> Vec<Node> {
    let node = |&(patch, [u, v]): &(usize, [f64; 2])| Node {
        point: film.patches[patch].evaluate(u, v).unwrap_or_default(),
        mitre: 1.0,
        ..Node::default()
    };
    let mut nodes: Vec<Node> = mesh.places.iter().map(node).collect();
    for triangle in &mesh.triangles {
        let normal = facet_normal(triangle.map(|corner| nodes[corner].point)).unwrap_or_default();
        triangle
            .iter()
            .for_each(|&corner| nodes[corner].normal = along(nodes[corner].normal, normal, 1.0));
    }
    for (node, &(patch, [u, v])) in nodes.iter_mut().zip(&mesh.places) {
        let mean = direction(node.normal).unwrap_or_default();
        node.normal = film.patches[patch]
            .normal(u, v)
            .ok()
            .filter(|&own| dot(own, mean) > AGREES)
            .unwrap_or(mean);
    }
    nodes
}

impl EvenSkin {
    pub fn new(
        films: &[SolvedFilm],
        edge_length: f64,
        observer: &dyn Observer,
    ) -> std::result::Result<Self, Cancelled> {
        let meter = Meter::new(observer, Stage::Meshing, films.len());
        let part = |film: &SolvedFilm| {
            let shell = Shell::sew(film.patches.iter().collect());
            let mut task = meter.task()?;
            let mesh = even_mesh(&shell, edge_length, |done, of| task.reach(done, of))?;
            let nodes = nodes(film, &mesh);
            Ok((mesh, nodes))
        };
        let mut parts = films.par_iter().map(part).collect::<std::result::Result<Vec<_>, _>>()?;
        parts
            .iter_mut()
            .flat_map(|(_, nodes)| nodes)
            .zip(0..)
            .for_each(|(node, index)| node.index = index);
        meter.finish().map(|()| Self { parts })
    }
}

impl Skin for &EvenSkin {
    fn part_name(&self) -> &'static str {
        "film"
    }

    fn part_count(&self) -> usize {
        self.parts.len()
    }

    fn vertex_count(&self) -> usize {
        self.parts.iter().map(|(_, nodes)| nodes.len()).sum()
    }

    fn vertices(&self) -> Box<dyn Iterator<Item = Node> + '_> {
        Box::new(self.parts.iter().flat_map(|(_, nodes)| nodes).copied())
    }

    fn each_triangle(
        &self,
        part: usize,
        visit: &mut dyn FnMut([Node; 3]) -> Result<()>,
    ) -> Result<()> {
        let (mesh, nodes) = &self.parts[part];
        mesh.triangles.iter().try_for_each(|triangle| visit(triangle.map(|corner| nodes[corner])))
    }

    fn free_edges(&self, part: usize) -> Box<dyn Iterator<Item = [Node; 2]> + '_> {
        let (mesh, nodes) = &self.parts[part];
        Box::new(mesh.rim.iter().map(|edge| edge.map(|end| nodes[end])))
    }

    fn keeps_slivers(&self, _: usize) -> bool {
        true
    }
}
