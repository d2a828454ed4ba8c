//! The shapes of a file, each in every place where an assembly puts it.

use crate::input::step::entities::{Entities, Entity, Field};
use crate::input::step::geometry::Geometry;
use crate::input::step::items::{Harvest, Items};
use crate::input::step::pose::Pose;
use crate::input::step::units::Units;
use crate::model::classes::Classes;
use crate::model::limits;
use crate::model::source::{Input, Source};
use std::collections::{BTreeMap, BTreeSet};

/// Shapes that a plain relationship ties together share their coordinates. They are one part.
#[derive(Default)]
struct Part {
    shapes: Vec<u64>,
    children: Vec<Child>,
}

/// The child's `from` is put on the parent's `to`, each in its own unit.
struct Child {
    part: usize,
    from: Pose,
    to: Pose,
}

struct Assembly<'a> {
    file: &'a Entities<'a>,
    parts: BTreeMap<usize, Part>,
    /// The millimetres in the unit of the result.
    unit: f64,
}

const RELATION: &str = "REPRESENTATION_RELATIONSHIP";
const PLACED: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

fn shape_items<'a>(shape: &Entity<'a>) -> Result<Vec<Entity<'a>>, String> {
    shape.own("REPRESENTATION", 0, 1).each(Field::entity)
}

fn length_unit(file: &Entities<'_>, shape: u64) -> Result<f64, String> {
    Ok(Units::of(&file.get(shape)?)?.length.millimetres)
}

/// A placement in `shape`, in millimetres.
fn placement(file: &Entities<'_>, shape: u64, field: Field<'_, '_>) -> Result<Pose, String> {
    let (pose, unit) = (Pose::read(field)?, length_unit(file, shape)?);
    Ok(Pose { origin: pose.origin.map(|x| x * unit), ..pose })
}

/// For each relationship that places a component, the shapes of that component's product.
/// Programs disagree on which end of the relationship it goes at.
fn components(structure: &[Entity<'_>]) -> BTreeSet<[u64; 2]> {
    fn of_kind<'e, 'a>(all: &'e [Entity<'a>], kind: &str) -> impl Iterator<Item = &'e Entity<'a>> {
        all.iter().filter(move |entity| entity.is(kind))
    }
    let defined = |link: &Entity<'_>| {
        Some((link.field(0).entity().ok()?.field(2).id().ok()?, link.field(1).id().ok()?))
    };
    let shapes: BTreeMap<u64, u64> =
        of_kind(structure, "SHAPE_DEFINITION_REPRESENTATION").filter_map(defined).collect();
    let component = |link: &Entity<'_>| {
        let usage = link.field(1).entity().ok()?.field(2).entity().ok()?;
        Some([link.field(0).id().ok()?, *shapes.get(&usage.field(4).id().ok()?)?])
    };
    of_kind(structure, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION").filter_map(component).collect()
}

fn parts(file: &Entities<'_>) -> Result<BTreeMap<usize, Part>, String> {
    let is_relevant = |entity: &Result<Entity<'_>, String>| {
        entity
            .as_ref()
            .map_or(true, |entity| entity.kind().contains("SHAPE") || entity.is(RELATION))
    };
    let structure: Vec<_> = file
        .structure
        .iter()
        .map(|&id| file.get(id))
        .filter(is_relevant)
        .collect::<Result<_, _>>()?;
    let is_shape = |entity: &&Entity<'_>| {
        entity.kind().ends_with("SHAPE_REPRESENTATION") && !entity.kind().starts_with("CONTEXT")
    };
    let shapes: Vec<_> = structure.iter().filter(is_shape).collect();
    let places: BTreeMap<u64, usize> =
        shapes.iter().enumerate().map(|(k, shape)| (shape.id, k)).collect();
    let (mut classes, mut links, components) =
        (Classes::new(shapes.len()), Vec::new(), components(&structure));
    for relation in
        structure.iter().filter(|entity| entity.is(RELATION) || entity.kind().ends_with(RELATION))
    {
        let ends = [relation.own(RELATION, 0, 2).id()?, relation.own(RELATION, 0, 3).id()?];
        let [Some(&a), Some(&b)] = ends.map(|id| places.get(&id)) else { continue };
        if !relation.is(PLACED) {
            classes.join(a, b);
            continue;
        }
        let motion = relation.own(PLACED, 4, 0).entity()?;
        if !motion.is("ITEM_DEFINED_TRANSFORMATION") {
            return Err(motion.fault("cannot be used as a placement"));
        }
        let [first, second] = [0, 1].map(|k| placement(file, ends[k], motion.field(2 + k)));
        links.push(match components.contains(&[relation.id, ends[1]]) {
            true => (a, Child { part: b, from: second?, to: first? }),
            false => (b, Child { part: a, from: first?, to: second? }),
        });
    }
    let mut parts = BTreeMap::<usize, Part>::new();
    for (k, shape) in shapes.iter().enumerate() {
        parts.entry(classes.leader(k)).or_default().shapes.push(shape.id);
        for item in shape_items(shape)?.iter().filter(|item| item.is("MAPPED_ITEM")) {
            let map = item.field(1).entity()?;
            let source = map.field(1).id()?;
            let part = *places.get(&source).ok_or_else(|| map.fault("maps no shape"))?;
            let (from, to) =
                (placement(file, source, map.field(0))?, placement(file, shape.id, item.field(2))?);
            links.push((k, Child { part, from, to }));
        }
    }
    for (parent, child) in links {
        let child = Child { part: classes.leader(child.part), ..child };
        parts.entry(classes.leader(parent)).or_default().children.push(child);
    }
    Ok(parts)
}

impl Assembly<'_> {
    /// `pose` takes the part's millimetres to those of the whole.
    fn gather(
        &self,
        part: &Part,
        pose: Pose,
        depth: usize,
        harvest: &mut Harvest,
    ) -> Result<(), String> {
        for &id in &part.shapes {
            let shape = self.file.get(id)?;
            if depth > limits::STEP_DEPTH {
                return Err(shape.fault("holds itself, or is nested too deeply"));
            }
            let units = Units::of(&shape)?;
            // Scaled last, so that a file in one unit keeps its numbers exactly.
            let turned = Pose { origin: pose.origin.map(|x| x / self.unit), ..pose };
            let pose = turned.after(Pose::scaling(units.length.millimetres / self.unit));
            Items::read(&shape_items(&shape)?, Geometry { pose, angle: units.angle }, harvest)?;
        }
        part.children.iter().try_for_each(|Child { part, from, to }| {
            self.gather(&self.parts[part], pose.after(to.after(from.inverse())), depth + 1, harvest)
        })
    }
}

pub fn wire(text: &str) -> Result<Input, String> {
    let file = &Entities::index(text)?;
    let parts = parts(file)?;
    let placed: BTreeSet<usize> =
        parts.values().flat_map(|part| &part.children).map(|child| child.part).collect();
    let roots: Vec<usize> = parts.keys().copied().filter(|part| !placed.contains(part)).collect();
    let first =
        roots.first().ok_or("it holds no shape: no SHAPE_REPRESENTATION stands at its top")?;
    let unit = Units::of(&file.get(parts[first].shapes[0])?)?.length;
    let (assembly, mut harvest) =
        (Assembly { file, parts, unit: unit.millimetres }, Harvest::default());
    for root in &roots {
        assembly.gather(&assembly.parts[root], Pose::scaling(1.0), 0, &mut harvest)?;
    }
    let (curves, left_out) = harvest.finish();
    if curves.is_empty() {
        return Err(["it holds no curve, and no face with a free edge".into()]
            .into_iter()
            .chain(left_out)
            .collect::<Vec<String>>()
            .join("; "));
    }
    Ok(Input { unit, left_out, ..vec![Source::Curves(curves)].into() })
}
