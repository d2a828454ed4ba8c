//! Which films a file holds as trimmed faces, and which as their patches.

use crate::host::formats::export::Export;
use crate::host::formats::step::write::trimmed::Placed;
use crate::host::geometry::shell::Shell;
use crate::host::model::outcome::Outcome;

pub struct Contents<'a> {
    pub faces: Vec<Placed<'a>>,
    pub patches: Shell<'a>,
}

impl<'a> Contents<'a> {
    /// A film keeps its patches if it has no face, or is sewn to one that has none.
    pub fn of(export: &Export<'a>) -> Self {
        let Outcome::Films(films) = export.outcome else {
            return Self { faces: Vec::new(), patches: Shell::sew(export.outcome.surfaces()) };
        };
        let shell = export.shell();
        let owners: Vec<usize> = films
            .iter()
            .enumerate()
            .flat_map(|(k, film)| film.patches.iter().map(move |_| k))
            .collect();
        let mut flips = vec![None; films.len()];
        for sheet in &shell.sheets {
            if sheet.iter().all(|&patch| films[owners[patch]].face.is_some()) {
                sheet.iter().for_each(|&patch| flips[owners[patch]] = Some(shell.flips[patch]));
            }
        }
        let films = || films.iter().zip(&flips);
        let quilts = films().filter(|(_, flip)| flip.is_none()).flat_map(|(film, _)| &film.patches);
        Self {
            faces: films().filter_map(|(film, &flip)| film.face.as_ref().zip(flip)).collect(),
            patches: Shell::sew(quilts.collect()),
        }
    }
}
