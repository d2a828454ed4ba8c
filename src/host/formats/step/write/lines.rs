//! The clear text of ISO 10303-21.

use std::fmt::{self, Display};
use std::io::{Result, Write};

/// The number of an entity.
#[derive(Clone, Copy, Default)]
pub struct Id(usize);

impl Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// Faces that hang together.
pub struct Sheet {
    pub faces: Vec<Id>,
    pub is_closed: bool,
}

pub struct Lines<'a> {
    pub file: &'a mut dyn Write,
    count: usize,
}

impl<'a> Lines<'a> {
    pub fn new(file: &'a mut dyn Write) -> Self {
        Self { file, count: 0 }
    }

    pub fn add(&mut self, entity: impl Display) -> Result<Id> {
        self.count += 1;
        writeln!(self.file, "#{}={entity};", self.count).map(|()| Id(self.count))
    }

    pub fn point(&mut self, coordinates: &[f64]) -> Result<Id> {
        self.add(format!("CARTESIAN_POINT('',{})", list(coordinates.iter().copied().map(real))))
    }

    /// Each loop has its edges, and whether it runs along each. The first is the outer one.
    pub fn face(&mut self, surface: Id, loops: &[Vec<(Id, bool)>], sense: bool) -> Result<Id> {
        let (mut bounds, sense) = (Vec::new(), logical(sense));
        for edges in loops {
            let mut orient = |&(edge, is_along): &(Id, bool)| {
                self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", logical(is_along)))
            };
            let edges: Vec<Id> = edges.iter().map(&mut orient).collect::<Result<_>>()?;
            let rim = self.add(format!("EDGE_LOOP('',{})", list(edges)))?;
            let kind = if bounds.is_empty() { "FACE_OUTER_BOUND" } else { "FACE_BOUND" };
            bounds.push(self.add(format!("{kind}('',{rim},{sense})"))?);
        }
        self.add(format!("ADVANCED_FACE('',{},{surface},{sense})", list(bounds)))
    }
}

pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}

fn logical(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// The shortest digits that read back exactly, with the point that the format demands.
pub fn real(value: f64) -> String {
    let text = format!("{value:E}");
    let text = if text.contains('.') { text } else { text.replace('E', ".E") };
    text.trim_end_matches("E0").into()
}

/// A string that stays one, whatever is in it. Punctuation that means something outside a string
/// is escaped too, since some readers look for it before they look for quotes.
pub fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || " ._-+:".contains(c) => c.to_string(),
        '\0'..='\u{ffff}' => format!(r"\X2\{:04X}\X0\", u32::from(c)),
        _ => format!(r"\X4\{:08X}\X0\", u32::from(c)),
    };
    // The format allows a string 32,769 bytes.
    format!("'{}'", text.chars().take(1000).map(escape).collect::<String>())
}
