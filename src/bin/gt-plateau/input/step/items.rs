//! The curves in the items of representations.

use crate::input::step::entities::{Entity, Field};
use crate::input::step::geometry::Geometry;
use crate::model::limits;
use crate::model::source::{Point, Side};
use crate::model::space::{distance, width_of};
use std::collections::{BTreeMap, BTreeSet};

/// Faces that were never sewn share an edge if two agree within this share of their width.
const SAME_EDGE: f64 = 1e-6;

/// What a whole file has given so far.
#[derive(Default)]
pub struct Harvest {
    loose: Vec<Side>,
    free_edges: Vec<Side>,
    points: usize,
    /// For each kind that is left out, a sentence on the first, and their count.
    left_out: BTreeMap<String, (String, usize)>,
}

/// One placed representation, being read.
pub struct Items<'h> {
    harvest: &'h mut Harvest,
    geometry: Geometry,
    seen: BTreeSet<u64>,
    /// How many faces run along each edge.
    edge_uses: BTreeMap<u64, usize>,
}

fn is_same(a: &Side, b: &Side) -> bool {
    let (p, q) = (a.points(), b.points());
    if p.len() != q.len() || std::mem::discriminant(a) != std::mem::discriminant(b) {
        return false;
    }
    let agree = |near: f64, other: &mut dyn Iterator<Item = &Point>| {
        p.iter().zip(other).all(|(&x, &y)| distance(x, y) <= near)
    };
    match (a, b) {
        (Side::Circle { .. }, _) => a == b,
        _ => {
            let near = SAME_EDGE * width_of([&p[0], &p[p.len() / 2], &p[p.len() - 1]]);
            agree(near, &mut q.iter()) || agree(near, &mut q.iter().rev())
        }
    }
}

impl Harvest {
    fn add(
        &mut self,
        source: &Entity<'_>,
        sides: Vec<Side>,
        is_of_face: bool,
    ) -> Result<(), String> {
        for side in sides {
            if !side.is_finite() {
                return Err(source.fault("has a point that is not finite"));
            }
            self.points += side.points().len();
            match self.free_edges.iter().position(|other| is_of_face && is_same(other, &side)) {
                Some(twin) => _ = self.free_edges.swap_remove(twin),
                None if is_of_face => self.free_edges.push(side),
                None => self.loose.push(side),
            }
            if self.loose.len() + self.free_edges.len() > limits::CURVES
                || self.points > limits::WIRE_POINTS
            {
                let (curves, points) = (limits::CURVES, limits::WIRE_POINTS);
                return Err(source
                    .fault(&format!("is past the limit of {curves} curves and {points} points")));
            }
        }
        Ok(())
    }

    fn leave_out(&mut self, item: &Entity<'_>, reason: &str) {
        let first = || (item.fault(&format!("is left out: {reason}")), 0);
        self.left_out.entry(item.kind().into()).or_insert_with(first).1 += 1;
    }

    /// The curves, and a sentence on each kind of entity that was left out.
    pub fn finish(mut self) -> (Vec<Side>, Vec<String>) {
        // Some programs write a face's edges a second time, as curves.
        self.free_edges.retain(|edge| !self.loose.iter().any(|curve| is_same(curve, edge)));
        self.loose.append(&mut self.free_edges);
        let sentence = |(first, count): (String, usize)| match count {
            1 => first,
            _ => format!("{first} (and {} more like it)", count - 1),
        };
        (self.loose, self.left_out.into_values().map(sentence).collect())
    }
}

impl<'h> Items<'h> {
    pub fn read(
        items: &[Entity<'_>],
        geometry: Geometry,
        harvest: &'h mut Harvest,
    ) -> Result<(), String> {
        let mut reader =
            Self { harvest, geometry, seen: BTreeSet::new(), edge_uses: BTreeMap::new() };
        items.iter().try_for_each(|item| reader.item(item, 0))?;
        for (&id, _) in reader.edge_uses.iter().filter(|(_, uses)| **uses == 1) {
            let edge = items[0].file.get(id)?;
            reader.harvest.add(&edge, geometry.edge(&edge)?, true)?;
        }
        Ok(())
    }

    fn item(&mut self, item: &Entity<'_>, depth: usize) -> Result<(), String> {
        if depth > limits::STEP_DEPTH {
            return Err(item.fault("is nested too deeply"));
        }
        if !self.seen.insert(item.id) {
            return Ok(());
        }
        let mut inside = |field: Field<'_, '_>| self.item(&field.entity()?, depth + 1);
        match item.kind() {
            "GEOMETRIC_SET"
            | "GEOMETRIC_CURVE_SET"
            | "COMPOSITE_CURVE"
            | "EDGE_BASED_WIREFRAME_MODEL"
            | "CONNECTED_EDGE_SET"
            | "SHELL_BASED_WIREFRAME_MODEL"
            | "WIRE_SHELL"
            | "EDGE_LOOP"
            | "PATH"
            | "SHELL_BASED_SURFACE_MODEL"
            | "FACE_BASED_SURFACE_MODEL"
            | "CONNECTED_FACE_SET"
            | "OPEN_SHELL" => _ = item.field(1).each(inside)?,
            "COMPOSITE_CURVE_SEGMENT"
            | "REPARAMETRISED_COMPOSITE_CURVE_SEGMENT"
            | "ORIENTED_OPEN_SHELL"
            | "ORIENTED_FACE" => inside(item.field(2))?,
            "ORIENTED_EDGE" => inside(item.field(3))?,
            "ADVANCED_FACE" | "FACE_SURFACE" | "FACE" => {
                _ = item.field(1).each(|bound| self.bound(&bound.entity()?.field(1).entity()?))?
            }
            "EDGE_CURVE" => self.harvest.add(item, self.geometry.edge(item)?, false)?,
            // These place things, and have no shape of their own.
            "AXIS2_PLACEMENT_3D" | "AXIS2_PLACEMENT_2D" | "MAPPED_ITEM" => {}
            "CARTESIAN_POINT" | "VERTEX_POINT" | "VERTEX_SHELL" | "VERTEX_LOOP" => {
                self.harvest.leave_out(item, "a point is no part of a wire")
            }
            "CLOSED_SHELL" | "MANIFOLD_SOLID_BREP" | "BREP_WITH_VOIDS" | "FACETED_BREP" => {
                self.harvest.leave_out(item, "a closed shape has no free edge")
            }
            _ => self.harvest.add(item, self.geometry.curve(item)?, false)?,
        }
        Ok(())
    }

    fn bound(&mut self, rim: &Entity<'_>) -> Result<(), String> {
        match rim.kind() {
            "EDGE_LOOP" => {
                for edge in rim.field(1).each(|oriented| oriented.entity()?.field(3).id())? {
                    *self.edge_uses.entry(edge).or_default() += 1;
                }
            }
            "POLY_LOOP" => {
                let corners = rim.field(1).each(|corner| self.geometry.point(corner))?;
                let legs = corners.iter().zip(corners.iter().cycle().skip(1));
                self.harvest.add(
                    rim,
                    legs.map(|(&a, &b)| Side::Polyline(vec![a, b])).collect(),
                    true,
                )?;
            }
            // The tip of a cone.
            "VERTEX_LOOP" => {}
            _ => return Err(rim.fault("cannot be used as the bound of a face")),
        }
        Ok(())
    }
}
