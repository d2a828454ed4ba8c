//! Patches sewn into sheets: one winding, with closed sheets facing outward.

use crate::host::geometry::classes::Classes;
use crate::host::geometry::seams::{Edge, Mate, find_seams, next_corner};
use crate::host::geometry::space::{Point, cross, difference, dot, width_of};
use crate::host::geometry::surface::Surface;
use std::collections::HashMap;
use std::iter::successors;

/// Cells along a patch for the sign of a volume.
const COARSE: u16 = 6;

pub struct Shell<'a> {
    pub surfaces: Vec<&'a Surface>,
    /// For each side. Every shared one is tight.
    pub edges: Vec<Edge>,
    /// For each patch, whether it is turned over.
    pub flips: Vec<bool>,
    /// For each corner of each patch, the first corner that is sewn to it.
    pub corners: Vec<usize>,
    /// The patches of each connected sheet.
    pub sheets: Vec<Vec<usize>>,
}

impl<'a> Shell<'a> {
    /// The first patch of an open sheet keeps its side up.
    pub fn sew(surfaces: Vec<&'a Surface>) -> Self {
        let (edges, flips) = (find_seams(&surfaces).0, vec![false; surfaces.len()]);
        let mut shell = Self { surfaces, edges, flips, corners: Vec::new(), sheets: Vec::new() };
        shell.wind();
        // A crack stays open, and so does the seam where a one-sided band meets its own back.
        for side in 0..shell.edges.len() {
            if let Edge::Shared(mate) = shell.edges[side]
                && !(mate.is_tight && shell.flips[mate.side / 4] == shell.mate_flip(side, mate))
            {
                shell.edges[side] = Edge::Free;
            }
        }
        shell.join_corners();
        shell
    }

    pub fn is_closed(&self, sheet: &[usize]) -> bool {
        let mut sides = sheet.iter().flat_map(|patch| &self.edges[4 * patch..4 * patch + 4]);
        !sides.any(|edge| matches!(edge, Edge::Free))
    }

    /// The free sides of each loop of the rim, in turn, for patches that are wound alike.
    pub fn free_loops(&self) -> Vec<Vec<usize>> {
        let free = || (0..self.edges.len()).filter(|&side| matches!(self.edges[side], Edge::Free));
        let mut leaving: HashMap<usize, usize> =
            free().map(|side| (self.corners[side], side)).collect();
        let mut walk = |first: usize| {
            let first = leaving.remove(&self.corners[first]);
            successors(first, |&side| leaving.remove(&self.corners[next_corner(side)])).collect()
        };
        free().map(&mut walk).filter(|sides: &Vec<usize>| !sides.is_empty()).collect()
    }

    /// The flip that lets the patch across `side` face the same way.
    fn mate_flip(&self, side: usize, mate: Mate) -> bool {
        self.flips[side / 4] == mate.runs_opposite
    }

    fn wind(&mut self) {
        let mut is_reached = vec![false; self.surfaces.len()];
        for first in 0..self.surfaces.len() {
            if std::mem::replace(&mut is_reached[first], true) {
                continue;
            }
            let (mut sheet, mut done) = (vec![first], 0);
            while let Some(&patch) = sheet.get(done) {
                for side in 4 * patch..4 * patch + 4 {
                    if let Edge::Shared(mate) = self.edges[side]
                        && !std::mem::replace(&mut is_reached[mate.side / 4], true)
                    {
                        self.flips[mate.side / 4] = self.mate_flip(side, mate);
                        sheet.push(mate.side / 4);
                    }
                }
                done += 1;
            }
            if self.is_closed(&sheet) && self.faces_inward(&sheet) {
                sheet.iter().for_each(|&patch| self.flips[patch] ^= true);
            }
            self.sheets.push(sheet);
        }
    }

    fn faces_inward(&self, sheet: &[usize]) -> bool {
        let origin = self.surfaces[sheet[0]].points()[0];
        let width = width_of(sheet.iter().flat_map(|&patch| self.surfaces[patch].points()));
        let volume = |&patch: &usize| {
            let surface = self.surfaces[patch];
            let grid = surface.grid(COARSE, COARSE).into_iter().flatten();
            let points: Vec<Point> =
                grid.map(|vertex| difference(vertex.point, origin).map(|x| x / width)).collect();
            let cone = |places: [[usize; 2]; 3]| {
                let [a, b, c] = places.map(|[i, j]| points[i * usize::from(COARSE + 1) + j]);
                dot(a, cross(b, c))
            };
            let volume: f64 = surface.triangles(COARSE).into_iter().flatten().map(cone).sum();
            if self.flips[patch] { -volume } else { volume }
        };
        sheet.iter().map(volume).sum::<f64>() < 0.0
    }

    fn join_corners(&mut self) {
        let mut classes = Classes::new(self.edges.len());
        for (side, edge) in self.edges.iter().enumerate() {
            match *edge {
                Edge::Free => {}
                Edge::Collapsed => classes.join(side, next_corner(side)),
                Edge::Shared(mate) => {
                    let mut ends = [mate.side, next_corner(mate.side)];
                    ends.rotate_left(usize::from(mate.runs_opposite));
                    classes.join(side, ends[0]);
                    classes.join(next_corner(side), ends[1]);
                }
            }
        }
        self.corners = (0..self.edges.len()).map(|corner| classes.leader(corner)).collect();
    }
}
