//! What is kept of a DXF file: its unit, its hidden layers, its blocks and its entities.

use crate::host::drawing::unit::Unit;
use crate::host::formats::dxf::clips::Filters;
use crate::host::formats::dxf::entities::{Shape, shape, vertex};
use crate::host::formats::dxf::groups::{Place, Record, Records, Value};
use crate::host::formats::text::excerpt;
use crate::host::geometry::space::Point;
use crate::host::limits;
use crate::host::message::Message;
use std::collections::HashMap;
use std::sync::Arc;

/// The codes of $INSUNITS that have a unit here.
#[rustfmt::skip]
const UNITS: [(u8, &str); 14] = [
    (1, "inch"), (2, "foot"), (3, "mile"), (4, "mm"), (5, "cm"), (6, "m"), (7, "km"), (8, "microinch"),
    (9, "mil"), (10, "yard"), (12, "nm"), (13, "um"), (14, "dm"), (21, "usft"),
];

pub struct Entity {
    pub kind: String,
    pub place: Place,
    pub layer: Arc<str>,
    pub is_invisible: bool,
    pub is_on_paper: bool,
    /// A fault counts only if the entity is shown.
    pub shape: Result<Shape, Message>,
}

#[derive(Default)]
pub struct Block {
    pub base: Point,
    /// Its entities are in another file.
    pub is_external: bool,
    pub entities: Vec<Entity>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Hidden {
    Off,
    /// This hides all of a block that is inserted on it, whatever the layers inside.
    Frozen,
    /// It is shown on the screen, but not plotted.
    Unplotted,
}

/// Names are in upper case, since DXF tells none apart by it.
#[derive(Default)]
pub struct Sections {
    pub unit: Option<Unit>,
    pub warnings: Vec<String>,
    pub hidden: HashMap<String, Hidden>,
    pub blocks: HashMap<String, Block>,
    pub entities: Vec<Entity>,
    pub filters: Filters,
}

impl Entity {
    fn of(record: &Record<'_>, shape: Result<Shape, Message>) -> Self {
        let (kind, layer) = (record.kind.clone(), record.name(8).into());
        Self {
            kind,
            place: record.place,
            layer,
            is_invisible: record.has(60, 1),
            is_on_paper: record.has(67, 1),
            shape,
        }
    }

    pub fn name(&self) -> String {
        format!("the {} at {}", self.kind, self.place)
    }

    pub fn layer_name(&self) -> String {
        excerpt(&self.layer, 40)
    }
}

impl Sections {
    fn read_unit(&mut self, header: &Record<'_>) {
        let is_name = |group: &(i32, Value<'_>)| matches!(group, (9, Value::Text(name)) if name == "$INSUNITS");
        let code = header
            .groups
            .windows(2)
            .find(|pair| is_name(&pair[0]))
            .and_then(|pair| pair[1].1.number().ok());
        if let Some(code) = code.filter(|&code| code != 0.0) {
            self.unit = UNITS
                .iter()
                .find(|unit| f64::from(unit.0) == code)
                .and_then(|unit| Unit::named(unit.1));
            self.warnings.extend(
                self.unit
                    .is_none()
                    .then(|| format!("its unit, $INSUNITS {code}, is not known, and is left out")),
            );
        }
    }

    fn read_layer(&mut self, layer: &Record<'_>) {
        let is_off = layer.number(62, 1.0).is_ok_and(|colour| colour < 0.0);
        let is_unplotted = layer.number(290, 1.0) == Ok(0.0);
        let states = [
            (layer.has(70, 1), Hidden::Frozen),
            (is_off, Hidden::Off),
            (is_unplotted, Hidden::Unplotted),
        ];
        let hidden = states.into_iter().find_map(|(holds, state)| holds.then_some(state));
        self.hidden.extend(hidden.map(|hidden| (layer.name(2).to_uppercase(), hidden)));
    }

    pub fn read(mut records: Records<'_>) -> Result<Self, Message> {
        let (mut all, mut section, mut count) = (Self::default(), String::new(), 0);
        // CAD programs never plot this layer, whatever its table says.
        all.hidden.insert("DEFPOINTS".into(), Hidden::Unplotted);
        let (mut block, mut next) = (None::<(String, Block)>, records.next()?);
        while let Some(record) = next {
            let mut vertices = Ok(Vec::new());
            next = records.next()?;
            while let Some(part) =
                next.take_if(|next| ["VERTEX", "ATTRIB", "SEQEND"].contains(&next.kind.as_str()))
            {
                if part.kind == "VERTEX" {
                    vertices = vertices.and_then(|mut all: Vec<_>| {
                        vertex(&part).map(|own| all.extend(own)).map(|()| all)
                    });
                }
                next = records.next()?;
            }
            count += 1;
            if count > limits::DXF_ENTITIES {
                return Err(format!(
                    "{}: the entities are past the limit of {}",
                    record.place,
                    limits::DXF_ENTITIES
                )
                .into());
            }
            match (section.as_str(), record.kind.as_str()) {
                (_, "SECTION") => {
                    section = record.name(2).to_uppercase();
                    all.read_unit(&record);
                }
                (_, "ENDSEC") => section.clear(),
                ("TABLES", "LAYER") => all.read_layer(&record),
                ("BLOCKS", "BLOCK") => {
                    let base = record
                        .point(10, [0.0; 3])
                        .map_err(|cause| format!("the BLOCK at {} {cause}", record.place))?;
                    block = Some((
                        record.name(2).to_uppercase(),
                        Block { base, is_external: record.has(70, 4), entities: Vec::new() },
                    ));
                }
                ("OBJECTS", _) => all.filters.read(&record),
                ("BLOCKS", "ENDBLK") => all.blocks.extend(block.take()),
                ("BLOCKS" | "ENTITIES" | "", _) => {
                    let list =
                        block.as_mut().map_or(&mut all.entities, |(_, block)| &mut block.entities);
                    list.push(Entity::of(
                        &record,
                        vertices.and_then(|vertices| shape(&record, vertices)),
                    ));
                }
                _ => {}
            }
        }
        Ok(all)
    }
}
