//! Which shapes are a product's own, and how they hold each other.
//!
//! A file may have millions of them, so only their numbers are kept.

use crate::host::formats::step::read::entities::{Entities, Entity, Field};
use crate::host::geometry::classes::Classes;
use crate::host::message::Message;
use std::collections::{BTreeMap, BTreeSet};

const RELATION: &str = "REPRESENTATION_RELATIONSHIP";
const PLACED: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

/// What a shape is said to be the shape of.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Owner {
    Nothing,
    /// A datum, a dimension, or a property of some faces.
    Aspect,
    Product,
}

/// A placement, and the shape whose unit it is in.
#[derive(Clone, Copy)]
pub struct Placement {
    pub shape: u64,
    pub id: u64,
}

/// The child's `from` is put on the parent's `to`.
pub struct Link {
    parent: usize,
    pub child: usize,
    pub from: Placement,
    pub to: Placement,
    /// The mapped item or the relationship.
    pub id: u64,
    is_mapped: bool,
}

/// Shapes that a plain relationship ties together share their coordinates. They are one part,
/// which has the place of the first in `shapes`.
pub struct Structure {
    shapes: Vec<u64>,
    owners: Vec<Owner>,
    /// Each part with each of its shapes' places, in order.
    members: Vec<[usize; 2]>,
    /// In the order of their parents.
    links: Vec<Link>,
}

pub fn item_ids(shape: &Entity<'_>) -> Result<Vec<u64>, Message> {
    shape.own("REPRESENTATION", 0, 1).each(Field::id)
}

fn is_shape(entity: &Entity<'_>) -> bool {
    entity.kind().ends_with("SHAPE_REPRESENTATION") && !entity.kind().starts_with("CONTEXT")
}

/// What a SHAPE_DEFINITION_REPRESENTATION defines, and its shape.
fn definition(link: &Entity<'_>) -> Option<(Owner, u64, u64)> {
    let property = link.field(0).entity().ok()?;
    let defined = property.field(2).entity().ok()?;
    let is_of_product = defined.kind().starts_with("PRODUCT_DEFINITION")
        && defined.kind() != "PRODUCT_DEFINITION_SHAPE"
        || defined.kind().ends_with("OCCURRENCE");
    Some((
        if is_of_product { Owner::Product } else { Owner::Aspect },
        defined.id,
        link.field(1).id().ok()?,
    ))
}

/// A relationship that places a component, and that component's product.
fn component(link: &Entity<'_>) -> Option<[u64; 2]> {
    let usage = link.field(1).entity().ok()?.field(2).entity().ok()?;
    Some([link.field(0).id().ok()?, usage.field(4).id().ok()?])
}

impl Structure {
    pub fn of(file: &Entities<'_>) -> Result<Self, Message> {
        let (mut shapes, mut relations, mut definitions, mut components) =
            (Vec::new(), Vec::new(), Vec::new(), BTreeMap::new());
        for &id in &file.structure {
            match file.get(id)? {
                entity if is_shape(&entity) => shapes.push(id),
                entity if entity.is(RELATION) || entity.kind().ends_with(RELATION) => {
                    relations.push(id)
                }
                entity if entity.is("SHAPE_DEFINITION_REPRESENTATION") => {
                    definitions.extend(definition(&entity))
                }
                entity if entity.is("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") => {
                    components.extend(component(&entity).map(|[a, b]| (a, b)))
                }
                _ => {}
            }
        }
        shapes.sort_unstable();
        let mut all = Self {
            owners: vec![Owner::Nothing; shapes.len()],
            shapes,
            members: Vec::new(),
            links: Vec::new(),
        };
        for &(owner, _, shape) in &definitions {
            if let Some(place) = all.place(shape).filter(|&place| all.owners[place] < owner) {
                all.owners[place] = owner;
            }
        }
        // Programs disagree on which end of a relationship the component goes at.
        let defined: BTreeSet<[u64; 2]> =
            definitions.into_iter().map(|(_, product, shape)| [product, shape]).collect();
        let is_component = |relation: u64, shape: u64| {
            components.get(&relation).is_some_and(|&product| defined.contains(&[product, shape]))
        };
        let mut classes = Classes::new(all.shapes.len());
        for id in relations {
            all.relate(&file.get(id)?, &mut classes, is_component)?;
        }
        for place in 0..all.shapes.len() {
            all.link_mapped_items(file, place)?;
        }
        all.members = (0..all.shapes.len()).map(|place| [classes.leader(place), place]).collect();
        all.members.sort_unstable();
        all.links.iter_mut().for_each(|link| {
            (link.parent, link.child) = (classes.leader(link.parent), classes.leader(link.child))
        });
        all.links.sort_by_key(|link| link.parent);
        Ok(all)
    }

    fn place(&self, shape: u64) -> Option<usize> {
        self.shapes.binary_search(&shape).ok()
    }

    fn relate(
        &mut self,
        relation: &Entity<'_>,
        classes: &mut Classes,
        is_component: impl Fn(u64, u64) -> bool,
    ) -> Result<(), Message> {
        let ends = [relation.own(RELATION, 0, 2).id()?, relation.own(RELATION, 0, 3).id()?];
        let [Some(a), Some(b)] = ends.map(|id| self.place(id)) else { return Ok(()) };
        if self.owners[a] == Owner::Aspect || self.owners[b] == Owner::Aspect {
            return Ok(());
        }
        if !relation.is(PLACED) {
            classes.join(a, b);
            return Ok(());
        }
        let motion = relation.own(PLACED, 4, 0).entity()?;
        if !motion.is("ITEM_DEFINED_TRANSFORMATION") {
            return Err(motion.fault("cannot be used as a placement"));
        }
        let mut both = [
            (a, Placement { shape: ends[0], id: motion.field(2).id()? }),
            (b, Placement { shape: ends[1], id: motion.field(3).id()? }),
        ];
        both.rotate_left(usize::from(is_component(relation.id, ends[1])));
        let [(child, from), (parent, to)] = both;
        self.links.push(Link { parent, child, from, to, id: relation.id, is_mapped: false });
        Ok(())
    }

    fn link_mapped_items(&mut self, file: &Entities<'_>, parent: usize) -> Result<(), Message> {
        let shape = self.shapes[parent];
        for id in item_ids(&file.get(shape)?)?
            .into_iter()
            .filter(|id| file.mapped_items.binary_search(id).is_ok())
        {
            let item = file.get(id)?;
            let map = item.field(1).entity()?;
            let (from, to) = (
                Placement { shape: map.field(1).id()?, id: map.field(0).id()? },
                Placement { shape, id: item.field(2).id()? },
            );
            let link = self.place(from.shape).map(|child| Link {
                parent,
                child,
                from,
                to,
                id,
                is_mapped: true,
            });
            item.spend(10 * size_of::<Link>())?;
            self.links.extend(link);
        }
        Ok(())
    }

    pub fn shapes_of(&self, part: usize) -> impl Iterator<Item = u64> {
        let members = &self.members[self.members.partition_point(|member| member[0] < part)..];
        members
            .iter()
            .take_while(move |member| member[0] == part)
            .map(|member| self.shapes[member[1]])
    }

    pub fn links_from(&self, part: usize) -> impl Iterator<Item = &Link> {
        self.links[self.links.partition_point(|link| link.parent < part)..]
            .iter()
            .take_while(move |link| link.parent == part)
    }

    /// The parts at the top of the products, and then those at the top of all that is in no product.
    pub fn roots(&self) -> [Vec<usize>; 2] {
        let mut is_product = vec![false; self.shapes.len()];
        self.members
            .iter()
            .for_each(|&[part, place]| is_product[part] |= self.owners[place] == Owner::Product);
        // What places a product is an assembly, whether or not it says so. What only maps one may be a view.
        self.links
            .iter()
            .for_each(|link| is_product[link.parent] |= !link.is_mapped && is_product[link.child]);
        let mut is_held = vec![false; self.shapes.len()];
        let mut open: Vec<usize> =
            (0..self.shapes.len()).filter(|&part| is_product[part]).collect();
        while let Some(part) = open.pop() {
            open.extend(
                self.links_from(part)
                    .map(|link| link.child)
                    .filter(|&child| !std::mem::replace(&mut is_held[child], true)),
            );
        }
        self.links.iter().for_each(|link| is_held[link.child] |= !is_product[link.child]);
        let tops = || {
            self.members
                .iter()
                .filter(|[part, place]| part == place && !is_held[*part])
                .map(|member| member[0])
        };
        [true, false].map(|wanted| tops().filter(|&part| is_product[part] == wanted).collect())
    }
}
