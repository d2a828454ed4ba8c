//! The entities of a file by number. Each is parsed again when it is needed, so that memory
//! follows the wire and not the file.

use crate::host::formats::step::read::syntax::{Record, Scanner, Value};
use crate::host::formats::text::excerpt;
use crate::host::limits;
use crate::host::message::Message;
use std::cell::Cell;
use std::collections::BTreeMap;

/// Bytes that may be parsed again, beyond ten times the file. Entities that use each other many
/// times over could otherwise take any time.
const SPARE_WORK: usize = 64 << 20;

pub struct Entities<'a> {
    text: &'a str,
    /// Where each one's records start.
    starts: BTreeMap<u64, usize>,
    /// Those with "REPRESENTATION" in a name, from which all geometry is reached.
    pub structure: Vec<u64>,
    pub invisibilities: Vec<u64>,
    /// In order.
    pub mapped_items: Vec<u64>,
    work_left: Cell<usize>,
}

pub struct Entity<'a> {
    pub file: &'a Entities<'a>,
    pub id: u64,
    records: Vec<Record<'a>>,
}

/// One attribute, which knows its entity for the sake of errors.
#[derive(Clone, Copy)]
pub struct Field<'e, 'a> {
    owner: &'e Entity<'a>,
    pub value: &'e Value<'a>,
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text[..offset].matches('\n').count()
}

impl<'a> Entities<'a> {
    pub fn index(text: &'a str) -> Result<Self, Message> {
        let work_left = Cell::new(text.len().saturating_mul(10).saturating_add(SPARE_WORK));
        let mut all = Self {
            text,
            starts: BTreeMap::new(),
            structure: Vec::new(),
            invisibilities: Vec::new(),
            mapped_items: Vec::new(),
            work_left,
        };
        let mut scanner = Scanner::new(text);
        match all.scan(&mut scanner) {
            Ok(()) => {
                all.mapped_items.sort_unstable();
                Ok(all)
            }
            Err(cause) => {
                Err(Message::on_line(line_at(text, text.len() - scanner.rest.len()), cause))
            }
        }
    }

    fn scan(&mut self, scanner: &mut Scanner<'a>) -> Result<(), Message> {
        if scanner.keyword() != "ISO-10303-21" {
            return Err("a STEP file starts with ISO-10303-21;".into());
        }
        loop {
            scanner.demand(';')?;
            if !scanner.takes('#') {
                let keyword = scanner.keyword();
                scanner.skip_blanks();
                match keyword {
                    "" => return Err(scanner.unexpected("an entity").into()),
                    "END-ISO-10303-21" => return Ok(()),
                    _ if scanner.rest.starts_with('(') => _ = scanner.list(0)?,
                    _ => {}
                }
                continue;
            }
            let id = scanner.number()?;
            scanner.demand('=')?;
            if self.starts.insert(id, self.text.len() - scanner.rest.len()).is_some() {
                return Err(format!("#{id} is defined twice").into());
            }
            if self.starts.len() > limits::STEP_ENTITIES {
                return Err(format!(
                    "the entities are past the limit of {}",
                    limits::STEP_ENTITIES
                )
                .into());
            }
            match &scanner.records()?[..] {
                [only] if only.name == "INVISIBILITY" => self.invisibilities.push(id),
                [only] if only.name == "MAPPED_ITEM" => self.mapped_items.push(id),
                records
                    if records.iter().any(|record| {
                        record.name.contains("REPRESENTATION") && !record.name.ends_with("_ITEM")
                    }) =>
                {
                    self.structure.push(id)
                }
                _ => {}
            }
        }
    }

    pub fn get(&'a self, id: u64) -> Result<Entity<'a>, Message> {
        let start = *self
            .starts
            .get(&id)
            .ok_or_else(|| format!("#{id} is used, but is not in the file"))?;
        let mut scanner = Scanner::new(&self.text[start..]);
        let entity = Entity { file: self, id, records: scanner.records()? };
        entity.spend(self.text.len() - start - scanner.rest.len()).map(|()| entity)
    }
}

impl<'a> Entity<'a> {
    /// Its name. Of a complex entity, the most telling one.
    pub fn kind(&self) -> &'a str {
        let names = || self.records.iter().map(|record| record.name);
        let is_general =
            |name: &&str| name.contains("REPRESENTATION_ITEM") || name.starts_with("BOUNDED_");
        names().find(|name| !is_general(name)).or(names().next()).unwrap_or("")
    }

    pub fn is(&self, name: &str) -> bool {
        self.records.iter().any(|record| record.name == name)
    }

    pub fn name(&self) -> String {
        format!("#{} {}", self.id, excerpt(self.kind(), 60))
    }

    /// A sentence about it, with its place.
    pub fn fault(&self, predicate: &str) -> Message {
        let line = line_at(self.file.text, self.file.starts[&self.id]);
        Message::on_line(line, format!("{} {predicate}", self.name()))
    }

    /// Counts work on it, in units of about one byte parsed.
    pub fn spend(&self, work: usize) -> Result<(), Message> {
        let left = self.file.work_left.get().checked_sub(work);
        left.map(|left| self.file.work_left.set(left)).ok_or_else(|| {
            self.fault("is past the limit of work for one file; export the wire alone")
        })
    }

    /// An attribute of a simple entity, from 0.
    pub fn field(&self, place: usize) -> Field<'_, 'a> {
        self.own("", 0, place)
    }

    /// An attribute that `name` declares at `place`. A simple entity has it after `inherited` others.
    pub fn own(&self, name: &str, inherited: usize, place: usize) -> Field<'_, 'a> {
        let value = match &self.records[..] {
            [only] => only.values.get(inherited + place),
            several => several
                .iter()
                .find(|record| record.name == name)
                .and_then(|record| record.values.get(place)),
        };
        Field { owner: self, value: value.unwrap_or(&Value::Unset) }
    }
}

impl<'e, 'a> Field<'e, 'a> {
    fn lacks<R>(self, what: &str) -> Result<R, Message> {
        Err(self.owner.fault(&format!("lacks {what}")))
    }

    pub fn number(self) -> Result<f64, Message> {
        match *self.value {
            Value::Number(number) if number.is_finite() => Ok(number),
            _ => self.lacks("a finite number"),
        }
    }

    pub fn id(self) -> Result<u64, Message> {
        match *self.value {
            Value::Reference(id) => Ok(id),
            _ => self.lacks("a reference to another entity"),
        }
    }

    pub fn entity(self) -> Result<Entity<'a>, Message> {
        self.owner.file.get(self.id()?)
    }

    pub fn is_set(self) -> bool {
        !matches!(self.value, Value::Unset)
    }

    /// A string or an enumeration. Anything else is empty.
    pub fn word(self) -> &'a str {
        match *self.value {
            Value::Word(word) | Value::Text(word) => word,
            _ => "",
        }
    }

    pub fn flag(self) -> Result<bool, Message> {
        match self.word() {
            "T" => Ok(true),
            "F" => Ok(false),
            _ => self.lacks("a direction, .T. or .F."),
        }
    }

    /// Each item of a list, through `read`.
    pub fn each<R>(self, read: impl FnMut(Self) -> Result<R, Message>) -> Result<Vec<R>, Message> {
        match self.value {
            Value::List(values) => {
                values.iter().map(|value| Self { value, ..self }).map(read).collect()
            }
            _ => self.lacks("a list"),
        }
    }
}
