//! The shapes of a file's products, each in every place where an assembly puts it.

use crate::host::drawing::source::Boundaries;
use crate::host::drawing::strokes::Joining;
use crate::host::drawing::unit::Unit;
use crate::host::formats::harvest::Harvest;
use crate::host::formats::step::read::entities::Entities;
use crate::host::formats::step::read::geometry::Geometry;
use crate::host::formats::step::read::hidden::hidden;
use crate::host::formats::step::read::items::Items;
use crate::host::formats::step::read::placement::read_pose;
use crate::host::formats::step::read::structure::{Placement, Structure, item_ids};
use crate::host::formats::step::read::units::Units;
use crate::host::geometry::curves::pose::Pose;
use crate::host::limits;
use crate::host::message::Message;
use std::collections::BTreeSet;

const NOTHING: &str = "it has no curve, and no face with a free edge once its faces are sewn; if it is a closed solid, export the curves where the film should be, or the solid without the faces to be replaced";

struct Assembly<'a> {
    file: &'a Entities<'a>,
    structure: &'a Structure,
    hidden: &'a BTreeSet<u64>,
    /// That of the first shape with items, and so of the result.
    unit: Option<Option<Unit>>,
    harvest: Harvest,
    /// Whether it has met anything with a shape, wire or not.
    has_geometry: bool,
}

impl Assembly<'_> {
    /// In millimetres.
    fn pose(&self, Placement { shape, id }: Placement) -> Result<Pose, Message> {
        let (pose, unit) =
            (read_pose(&self.file.get(id)?)?, Units::of(&self.file.get(shape)?)?.millimetres());
        Ok(Pose { origin: pose.origin.map(|x| x * unit), ..pose })
    }

    fn is_shown(&mut self, id: u64) -> Result<bool, Message> {
        let is_hidden = self.hidden.contains(&id);
        if is_hidden {
            let entity = self.file.get(id)?;
            self.harvest.leave_out("hidden", || entity.fault("is left out: it is hidden"));
        }
        Ok(!is_hidden)
    }

    /// `pose` takes the part's millimetres to those of the whole.
    fn gather(&mut self, part: usize, pose: Pose, depth: usize) -> Result<(), Message> {
        let mut shapes = Vec::new();
        for id in self.structure.shapes_of(part) {
            let shape = self.file.get(id)?;
            if depth > limits::NESTING {
                return Err(shape.fault("holds itself, or is nested too deeply"));
            }
            if self.is_shown(id)? && !item_ids(&shape)?.is_empty() {
                shapes.push(id);
            }
        }
        let mut items = Items::new(self.file, self.hidden, &mut self.harvest);
        for id in shapes {
            let shape = self.file.get(id)?;
            let units = Units::of(&shape)?;
            let unit = self
                .unit
                .get_or_insert_with(|| units.length.clone())
                .as_ref()
                .map_or(1.0, |unit| unit.millimetres);
            // Scaled last, so that a file in one unit keeps its numbers exactly.
            let turned = Pose { origin: pose.origin.map(|x| x / unit), ..pose };
            let pose = turned.after(Pose::scaling(units.millimetres() / unit));
            items.read(
                &item_ids(&shape)?,
                Geometry { pose, angle: units.angle, uncertainty: units.uncertainty / unit },
            )?;
        }
        self.has_geometry |= items.finish()?;
        for link in self.structure.links_from(part) {
            if self.is_shown(link.id)? && !self.hidden.contains(&link.to.shape) {
                let motion = self.pose(link.to)?.after(self.pose(link.from)?.inverse());
                self.gather(link.child, pose.after(motion), depth + 1)?;
            }
        }
        Ok(())
    }

    fn leave_out(&mut self, part: usize) -> Result<(), Message> {
        for id in self.structure.shapes_of(part) {
            let shape = self.file.get(id)?;
            if !item_ids(&shape)?.is_empty() {
                self.harvest.leave_out("apart", || shape.fault("is left out: it is an annotation, a datum or a property, and no part of the product's own shape"));
            }
        }
        Ok(())
    }
}

pub fn wire(text: &str, joining: Joining) -> Result<Boundaries, Message> {
    let file = &Entities::index(text)?;
    let (structure, hidden) = (&Structure::of(file)?, &hidden(file)?);
    let [products, others] = structure.roots();
    if products.is_empty() && others.is_empty() {
        return Err("it holds no shape: no SHAPE_REPRESENTATION stands at its top".into());
    }
    let mut assembly = Assembly {
        file,
        structure,
        hidden,
        unit: None,
        harvest: Harvest::default(),
        has_geometry: false,
    };
    products.iter().try_for_each(|&root| assembly.gather(root, Pose::scaling(1.0), 0))?;
    let is_found = assembly.has_geometry;
    for root in others {
        if is_found {
            assembly.leave_out(root)?
        } else {
            assembly.gather(root, Pose::scaling(1.0), 0)?
        }
    }
    let mut input = assembly.harvest.finish(joining, NOTHING)?;
    if !is_found && !products.is_empty() {
        input
            .warnings
            .push("its product has no shape of its own, so every other shape in it is read".into());
    }
    Ok(Boundaries { unit: assembly.unit.flatten(), ..input })
}
