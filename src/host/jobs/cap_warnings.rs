//! What a user should know of a capped mesh.

use crate::host::message::{Message, Term, message};
use crate::host::model::capped::{Cap, Capped, Flaw, Reason};
use crate::host::wording::{and_more, counted};

/// So many warnings of one kind are given one by one. A scan may have a thousand holes.
const LISTED: usize = 10;

fn flaw_of(cap: &Cap) -> Option<Message> {
    let number = cap.number.to_string();
    Some(match cap.flaw {
        Some(Flaw::NoArea { at }) => message!(
            "loop {} encloses no area: it is a T-junction or a slit near {}, and is closed with triangles of no area",
            number,
            Term::Place(at)
        ),
        Some(Flaw::TooFarApart) => message!(
            "the loops that are joined to loop {} are too far apart to hold a film, so their tube is straight",
            number
        ),
        Some(Flaw::NoFairCap) => message!(
            "no fair cap without a fold was found on loop {}, so its cap has the least area",
            number
        ),
        Some(Flaw::FairCapCuts { at }) => message!(
            "a fair cap on loop {} would cross the mesh near {}, so its cap has the least area",
            number,
            Term::Place(at)
        ),
        None if cap.converged => return None,
        None => message!(
            "the cap of loop {} is not certified as a film: it is the mesh of least area that was found",
            number
        ),
    })
}

fn first_few(all: impl Iterator<Item = Message>) -> Vec<Message> {
    let mut all: Vec<Message> = all.collect();
    let rest = all.split_off(all.len().min(LISTED - 1));
    all.extend(rest.first().map(|first| and_more(first.clone(), rest.len())));
    all
}

/// `has_seams` if welding would close some of the edges that are open.
pub fn warnings(capped: &Capped, has_seams: bool) -> Vec<Message> {
    let outer_edges =
        capped.left.iter().filter(|left| left.reason == Reason::OuterEdge).map(|left| {
            message!(
                "loop {} is left open: {}; to cap it all the same, name it in {.loops}",
                left.number.to_string(),
                left.reason.message()
            )
        });
    let cuts = capped.caps.iter().filter_map(|cap| {
        Some(message!(
            "the cap of loop {} cuts the mesh near {}",
            cap.number.to_string(),
            Term::Place(cap.cut?)
        ))
    });
    let mut all = [
        first_few(outer_edges),
        first_few(capped.caps.iter().filter_map(flaw_of)),
        first_few(cuts),
    ]
    .concat();
    if let Some(at) = capped.closure.open_at {
        let advice = match has_seams {
            true => {
                message!("; it has seams whose vertices are stored twice, which {.weld} merges")
            }
            false => Message::default(),
        };
        all.push(message!(
            "the mesh is still open along {}, as at {}{}",
            counted(capped.closure.open_edges, "edge"),
            Term::Place(at),
            advice
        ));
    }
    all
}
