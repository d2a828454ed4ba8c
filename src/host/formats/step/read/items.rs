//! The curves in the items of one placed part.

use crate::host::formats::harvest::{Harvest, Role};
use crate::host::formats::step::read::entities::{Entities, Entity, Field};
use crate::host::formats::step::read::geometry::Geometry;
use crate::host::formats::step::read::solids;
use crate::host::formats::step::read::surface::Surface;
use crate::host::geometry::curves::side::Side;
use crate::host::limits;
use crate::host::message::Message;
use crate::host::wording::number;
use std::collections::{BTreeMap, BTreeSet};

/// These hold a list of other items after their names.
#[rustfmt::skip]
const SETS: [&str; 15] = [
    "GEOMETRIC_SET", "GEOMETRIC_CURVE_SET", "EDGE_BASED_WIREFRAME_MODEL", "CONNECTED_EDGE_SET",
    "SHELL_BASED_WIREFRAME_MODEL", "WIRE_SHELL", "EDGE_LOOP", "PATH", "SHELL_BASED_SURFACE_MODEL",
    "FACE_BASED_SURFACE_MODEL", "CONNECTED_FACE_SET", "OPEN_SHELL", "COMPOSITE_CURVE",
    "COMPOSITE_CURVE_ON_SURFACE", "COMPOUND_REPRESENTATION_ITEM",
];
const COMPOSITES: [&str; 4] =
    ["COMPOSITE_CURVE", "COMPOSITE_CURVE_ON_SURFACE", "BOUNDARY_CURVE", "OUTER_BOUNDARY_CURVE"];

pub struct Items<'a, 'h> {
    file: &'a Entities<'a>,
    hidden: &'a BTreeSet<u64>,
    harvest: &'h mut Harvest,
    /// One for each shape so far. The last is being read.
    geometries: Vec<Geometry>,
    seen: BTreeSet<u64>,
    /// How many faces run along each edge, and its place in `geometries`.
    edge_uses: BTreeMap<u64, (usize, usize)>,
    has_geometry: bool,
}

impl<'a, 'h> Items<'a, 'h> {
    pub fn new(
        file: &'a Entities<'a>,
        hidden: &'a BTreeSet<u64>,
        harvest: &'h mut Harvest,
    ) -> Self {
        Self {
            file,
            hidden,
            harvest,
            geometries: Vec::new(),
            seen: BTreeSet::new(),
            edge_uses: BTreeMap::new(),
            has_geometry: false,
        }
    }

    pub fn read(&mut self, items: &[u64], geometry: Geometry) -> Result<(), Message> {
        self.harvest.uncertainty = self.harvest.uncertainty.max(geometry.uncertainty);
        let edges = self.edge_uses.len();
        self.geometries.push(geometry);
        items.iter().try_for_each(|&id| self.item(id, geometry, 0))?;
        self.geometries
            .truncate(self.geometries.len() - usize::from(self.edge_uses.len() == edges));
        Ok(())
    }

    /// Adds the edges that only one face has. Says whether the part had any curve, face or solid.
    pub fn finish(mut self) -> Result<bool, Message> {
        for (id, (_, shape)) in
            std::mem::take(&mut self.edge_uses).into_iter().filter(|(_, (uses, _))| *uses == 1)
        {
            let edge = self.file.get(id)?;
            self.add_edge(&edge, self.geometries[shape], Role::FaceEdge)?;
        }
        Ok(self.has_geometry)
    }

    fn add(&mut self, source: &Entity<'_>, sides: Vec<Side>, role: Role) -> Result<(), Message> {
        self.has_geometry = true;
        self.harvest.add(source.name(), None, sides, role).map_err(|cause| source.fault(&cause))
    }

    fn add_edge(
        &mut self,
        edge: &Entity<'_>,
        geometry: Geometry,
        role: Role,
    ) -> Result<(), Message> {
        let (sides, miss) = geometry.edge(edge, role == Role::FaceEdge)?;
        if let Some(miss) = miss {
            self.harvest.note_miss(miss, || {
                edge.fault(&format!(
                    "has a vertex that is not on its curve, but {} away",
                    number(miss)
                ))
            });
        }
        self.add(edge, sides, role)
    }

    fn add_each(&mut self, source: &Entity<'_>, curves: Vec<Vec<Side>>) -> Result<(), Message> {
        curves.into_iter().try_for_each(|sides| self.add(source, sides, Role::FaceEdge))
    }

    fn leave_out(&mut self, item: &Entity<'_>, reason: &str) {
        self.harvest.leave_out(item.kind(), || item.fault(&format!("is left out: {reason}")));
    }

    fn item(&mut self, id: u64, geometry: Geometry, depth: usize) -> Result<(), Message> {
        if !self.seen.insert(id) {
            return Ok(());
        }
        let item = &self.file.get(id)?;
        if depth > limits::NESTING {
            return Err(item.fault("is nested too deeply"));
        }
        let is_hidden = self.hidden.contains(&id);
        let mut inside = |field: Field<'_, '_>| self.item(field.id()?, geometry, depth + 1);
        match item.kind() {
            // These place things, or only repeat the shape.
            "AXIS2_PLACEMENT_3D" | "AXIS2_PLACEMENT_2D" | "MAPPED_ITEM" => {}
            _ if is_hidden => {
                self.has_geometry = true;
                self.harvest.leave_out("hidden", || item.fault("is left out: it is hidden"));
            }
            kind if SETS.contains(&kind) => _ = item.own(kind, 1, 0).each(inside)?,
            "COMPOSITE_CURVE_SEGMENT"
            | "REPARAMETRISED_COMPOSITE_CURVE_SEGMENT"
            | "ORIENTED_OPEN_SHELL"
            | "ORIENTED_FACE" => inside(item.field(2))?,
            "ORIENTED_EDGE" => inside(item.field(3))?,
            "ADVANCED_FACE" | "FACE_SURFACE" | "FACE" => {
                self.has_geometry = true;
                item.field(1)
                    .each(|bound| self.bound(&bound.entity()?.field(1).entity()?, geometry))?;
            }
            "EDGE_CURVE" => self.add_edge(item, geometry, Role::Loose)?,
            "CURVE_BOUNDED_SURFACE" => self.bounded_surface(item, geometry)?,
            "CARTESIAN_POINT" | "VERTEX_POINT" | "VERTEX_SHELL" | "VERTEX_LOOP" => {
                self.leave_out(item, "a point is no part of a wire")
            }
            kind if solids::KINDS.contains(&kind) => {
                self.has_geometry = true;
                let judged = solids::faces(item)
                    .and_then(|faces| Ok((solids::has_free_edge(self.file, &faces)?, faces)));
                match judged {
                    Ok((true, faces)) => faces
                        .into_iter()
                        .try_for_each(|face| self.item(face, geometry, depth + 1))?,
                    Ok((false, _)) => {
                        self.harvest.has_closed_solid = true;
                        self.leave_out(item, "a closed shape has no free edge");
                    }
                    Err(cause) => {
                        self.leave_out(item, &format!("its edges cannot be followed ({cause})"))
                    }
                }
            }
            kind if kind.contains("TESSELLATED") || kind.contains("TRIANGULATED") => self
                .leave_out(item, "it is a tessellation, which is read only from STL, PLY or OBJ"),
            _ => self.curve_or_surface(item, geometry)?,
        }
        Ok(())
    }

    fn curve_or_surface(&mut self, item: &Entity<'_>, geometry: Geometry) -> Result<(), Message> {
        if let Some(surface) = Surface::read(item, geometry, 0)? {
            match surface.rim(item)? {
                Some(rim) => self.add_each(item, rim)?,
                None => self.leave_out(item, "it has no bounds"),
            }
        } else {
            match standalone(item, geometry)? {
                Some(sides) => self.add(item, sides, Role::Loose)?,
                None => self.leave_out(item, "it has no ends, or is of a kind that cannot be used"),
            }
        }
        Ok(())
    }

    fn bounded_surface(&mut self, item: &Entity<'_>, geometry: Geometry) -> Result<(), Message> {
        if item.field(3).word() == "T" {
            let basis = item.field(1).entity()?;
            let rim = Surface::read(&basis, geometry, 0)?
                .map(|surface| surface.rim(&basis))
                .transpose()?
                .flatten();
            self.add_each(
                item,
                rim.ok_or_else(|| basis.fault("cannot be used as the outer bound of a surface"))?,
            )?;
        }
        item.field(2).each(|boundary| self.boundary(&boundary.entity()?, geometry, 0)).map(drop)
    }

    fn boundary(
        &mut self,
        curve: &Entity<'_>,
        geometry: Geometry,
        depth: usize,
    ) -> Result<(), Message> {
        if depth < limits::NESTING && COMPOSITES.iter().any(|kind| curve.is(kind)) {
            let segments = curve.own("COMPOSITE_CURVE", 1, 0);
            return segments
                .each(|segment| {
                    self.boundary(&segment.entity()?.field(2).entity()?, geometry, depth + 1)
                })
                .map(drop);
        }
        let sides = standalone(curve, geometry)?
            .ok_or_else(|| curve.fault("cannot be used as the bound of a surface"))?;
        self.add(curve, sides, Role::FaceEdge)
    }

    fn bound(&mut self, rim: &Entity<'_>, geometry: Geometry) -> Result<(), Message> {
        match rim.kind() {
            "EDGE_LOOP" => {
                for edge in rim.field(1).each(|oriented| oriented.entity()?.field(3).id())? {
                    self.edge_uses.entry(edge).or_insert((0, self.geometries.len() - 1)).0 += 1;
                }
            }
            "POLY_LOOP" => {
                let corners = rim.field(1).each(|corner| geometry.point(corner))?;
                let legs = corners.iter().zip(corners.iter().cycle().skip(1));
                self.add_each(
                    rim,
                    legs.map(|(&a, &b)| vec![Side::Polyline(vec![a, b])]).collect(),
                )?;
            }
            // The tip of a cone.
            "VERTEX_LOOP" => {}
            _ => return Err(rim.fault("cannot be used as the bound of a face")),
        }
        Ok(())
    }
}

/// A curve with ends, in space or in the parameters of a surface.
fn standalone(curve: &Entity<'_>, geometry: Geometry) -> Result<Option<Vec<Side>>, Message> {
    if !(curve.is("PCURVE") || curve.is("BOUNDED_PCURVE")) {
        return geometry.curve(curve);
    }
    let Some(surface) = Surface::read(&curve.own("PCURVE", 1, 0).entity()?, geometry, 0)? else {
        return Ok(None);
    };
    let holder = curve.own("PCURVE", 1, 1).entity()?;
    let Some(flat) = holder.own("REPRESENTATION", 0, 1).each(Field::id)?.pop() else {
        return Ok(None);
    };
    geometry
        .in_parameters()
        .curve(&curve.file.get(flat)?)?
        .map(|sides| surface.lift(curve, &sides))
        .transpose()
}
