//! What a file says is not shown.

use crate::host::formats::step::read::entities::{Entities, Field};
use crate::host::message::Message;
use std::collections::BTreeSet;

/// The entities that an INVISIBILITY hides: itself, or through a layer or a style.
pub fn hidden(file: &Entities<'_>) -> Result<BTreeSet<u64>, Message> {
    let (mut hidden, mut open) = (BTreeSet::new(), Vec::new());
    for &id in &file.invisibilities {
        open.extend(file.get(id)?.own("INVISIBILITY", 0, 0).each(Field::id)?);
        while let Some(id) = open.pop() {
            let Some(entity) = hidden.insert(id).then(|| file.get(id).ok()).flatten() else {
                continue;
            };
            if entity.is("PRESENTATION_LAYER_ASSIGNMENT") {
                open.extend(entity.field(2).each(Field::id)?);
            } else if entity.is("STYLED_ITEM") || entity.is("OVER_RIDING_STYLED_ITEM") {
                open.extend(entity.own("STYLED_ITEM", 1, 1).id());
            }
        }
    }
    Ok(hidden)
}
