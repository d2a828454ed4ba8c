//! The numbered vertices and the triangles of the surface itself.
//!
//! Corners come first, then the vertices inside each side, then those inside each patch.

use crate::host::geometry::seams::{Edge, next_corner, on_side};
use crate::host::geometry::shell::Shell;
use crate::host::geometry::space::{Point, along, direction, dot, multiple};
use crate::host::tessellation::skin::{Node, Skin};
use std::io::Result;

/// At a crease the offset grows to keep the thickness, up to this many times.
const MITRE_LIMIT: f64 = 2.0;
/// Where a patch has no normal, the one this far towards its middle stands in.
const INSET: f64 = 1e-3;

pub struct Sheet<'a> {
    shell: &'a Shell<'a>,
    cells: usize,
    /// Each vertex that is a corner, and which of them each patch's corners are.
    corners: Vec<Node>,
    corner_of: Vec<usize>,
    /// The first vertex inside each side that has its own.
    side_starts: Vec<Option<usize>>,
    inner_start: usize,
}

impl<'a> Sheet<'a> {
    pub fn new(shell: &'a Shell<'a>, cells: u16) -> Self {
        let (cells, sides) = (usize::from(cells), 0..shell.edges.len());
        let (mut members, mut corner_of) = (Vec::<Vec<(usize, f64)>>::new(), Vec::new());
        for (corner, &first) in shell.corners.iter().enumerate() {
            let place = if first == corner { members.len() } else { corner_of[first] };
            members.resize_with(members.len().max(place + 1), Vec::new);
            members[place].push((corner, 0.0));
            corner_of.push(place);
        }
        let mut count = members.len();
        let start = |side: usize| {
            let is_owner = match shell.edges[side] {
                Edge::Shared(mate) => side < mate.side,
                edge => matches!(edge, Edge::Free),
            };
            let first = is_owner.then_some(count);
            count += if is_owner { cells - 1 } else { 0 };
            first
        };
        let side_starts = sides.map(start).collect();
        let mut sheet =
            Self { shell, cells, corners: Vec::new(), corner_of, side_starts, inner_start: count };
        sheet.corners = members.iter().enumerate().map(|(k, at)| sheet.joint(k, at)).collect();
        sheet
    }

    fn normal(&self, patch: usize, [u, v]: [f64; 2]) -> Point {
        let [inner_u, inner_v] = [u, v].map(|t| t + (0.5 - t) * INSET);
        let surface = self.shell.surfaces[patch];
        self.facing(
            patch,
            surface.normal(u, v).or_else(|_| surface.normal(inner_u, inner_v)).unwrap_or_default(),
        )
    }

    fn facing(&self, patch: usize, normal: Point) -> Point {
        if self.shell.flips[patch] { multiple(normal, -1.0) } else { normal }
    }

    /// The vertex where these places on sides meet.
    fn joint(&self, index: usize, places: &[(usize, f64)]) -> Node {
        let normals: Vec<Point> =
            places.iter().map(|&(side, t)| self.normal(side / 4, on_side(side, t))).collect();
        let normal = direction(normals.iter().fold([0.0; 3], |total, &own| along(total, own, 1.0)))
            .unwrap_or(normals[0]);
        let cosine =
            normals.iter().map(|&own| dot(own, normal)).sum::<f64>() / normals.len() as f64;
        let (side, t) = places[0];
        let [u, v] = on_side(side, t);
        let point = self.shell.surfaces[side / 4].evaluate(u, v).unwrap_or_default();
        Node { index: index as u32, point, normal, mitre: 1.0 / cosine.max(1.0 / MITRE_LIMIT) }
    }

    /// The vertex `k` cells along a side.
    fn on_rim(&self, side: usize, k: usize) -> Node {
        let share = |k: usize| k as f64 / self.cells as f64;
        let across = |is_opposite: bool| if is_opposite { self.cells - k } else { k };
        match (self.shell.edges[side], self.side_starts[side]) {
            _ if k == self.cells => self.corners[self.corner_of[next_corner(side)]],
            (Edge::Shared(mate), None) if k > 0 => {
                self.on_rim(mate.side, across(mate.runs_opposite))
            }
            (Edge::Shared(mate), Some(first)) if k > 0 => {
                let there = (mate.side, share(across(mate.runs_opposite)));
                self.joint(first + k - 1, &[(side, share(k)), there])
            }
            (_, Some(first)) if k > 0 => self.joint(first + k - 1, &[(side, share(k))]),
            _ => self.corners[self.corner_of[side]],
        }
    }

    /// Every vertex of one patch, row by row.
    fn grid(&self, patch: usize) -> impl Iterator<Item = Node> {
        let (last, first) = (self.cells, self.inner_start + patch * (self.cells - 1).pow(2));
        let places = (0..=last).flat_map(move |i| (0..=last).map(move |j| (i, j)));
        let vertices =
            self.shell.surfaces[patch].grid(last as u16, last as u16).into_iter().flatten();
        places.zip(vertices).map(move |((i, j), vertex)| match (i, j) {
            (_, 0) => self.on_rim(4 * patch, i),
            _ if i == last => self.on_rim(4 * patch + 1, j),
            _ if j == last => self.on_rim(4 * patch + 2, last - i),
            (0, _) => self.on_rim(4 * patch + 3, last - j),
            _ => Node {
                index: (first + (i - 1) * (last - 1) + j - 1) as u32,
                point: vertex.point,
                normal: match vertex.normal {
                    Some(normal) => self.facing(patch, normal),
                    None => self.normal(patch, [i, j].map(|k| k as f64 / last as f64)),
                },
                mitre: 1.0,
            },
        })
    }
}

impl Skin for Sheet<'_> {
    fn part_name(&self) -> &'static str {
        "patch"
    }

    fn part_count(&self) -> usize {
        self.shell.surfaces.len()
    }

    fn keeps_slivers(&self, patch: usize) -> bool {
        self.shell.is_closed(&[patch])
    }

    fn vertex_count(&self) -> usize {
        self.inner_start + self.shell.surfaces.len() * (self.cells - 1).pow(2)
    }

    fn vertices(&self) -> Box<dyn Iterator<Item = Node> + '_> {
        let owners = (0..self.side_starts.len()).filter(|&side| self.side_starts[side].is_some());
        let on_sides =
            owners.flat_map(move |side| (1..self.cells).map(move |k| self.on_rim(side, k)));
        let all = (0..self.shell.surfaces.len()).flat_map(|patch| self.grid(patch));
        let inner = all.filter(|node| node.index as usize >= self.inner_start);
        Box::new(self.corners.iter().copied().chain(on_sides).chain(inner))
    }

    /// It holds two rows at a time.
    fn each_triangle(
        &self,
        patch: usize,
        visit: &mut dyn FnMut([Node; 3]) -> Result<()>,
    ) -> Result<()> {
        let (width, mut nodes) = (self.cells + 1, self.grid(patch).enumerate());
        let (mut rows, mut loaded) = (vec![Node::default(); 2 * width], 0);
        for places in self.shell.surfaces[patch].triangles(self.cells as u16).into_iter().flatten()
        {
            let needed = places.iter().fold(loaded, |most, &[i, _]| most.max((i + 1) * width));
            nodes.by_ref().take(needed - loaded).for_each(|(k, node)| rows[k % (2 * width)] = node);
            loaded = needed;
            let [a, b, c] = places.map(|[i, j]| rows[i % 2 * width + j]);
            if a.index != b.index && b.index != c.index && c.index != a.index {
                visit(if self.shell.flips[patch] { [c, b, a] } else { [a, b, c] })?;
            }
        }
        Ok(())
    }

    fn free_edges(&self, patch: usize) -> Box<dyn Iterator<Item = [Node; 2]> + '_> {
        let free =
            (4 * patch..4 * patch + 4).filter(|&side| matches!(self.shell.edges[side], Edge::Free));
        let steps = if self.shell.flips[patch] { [1, 0] } else { [0, 1] };
        Box::new(free.flat_map(move |side| {
            (0..self.cells).map(move |k| steps.map(|step| self.on_rim(side, k + step)))
        }))
    }
}
