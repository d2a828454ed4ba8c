//! What to say when the loops of several layers nest or branch. The file does not say which
//! layers are the part, so that is judged from what drawings are usually like.

use crate::host::drawing::loops::Chain;
use crate::host::drawing::nesting::Nesting;
use crate::host::drawing::strokes::Drawing;
use crate::host::geometry::curves::side::Side;
use crate::host::geometry::space::{Point, box_around, difference};
use crate::host::message::{Message, message};
use crate::host::wording::quoted_list;
use std::collections::BTreeSet;

/// Parts of the usual names of a layer for the sheet's border, and of one for holes.
const BORDER_WORDS: [&str; 8] =
    ["BORDER", "TITLE", "SHEET", "FORMAT", "RAHMEN", "CADRE", "CARTOUCHE", "РАМКА"];
const HOLE_WORDS: [&str; 8] =
    ["HOLE", "INNER", "INSIDE", "INTERIOR", "DRILL", "CUTOUT", "BOHR", "INNEN"];
/// The long and the short side of the sheets of ISO 216 in millimetres, and of ANSI Y14.1 in inches.
const ISO_SIDES: [f64; 6] = [1189.0, 841.0, 594.0, 420.0, 297.0, 210.0];
const ANSI_SIDES: [f64; 6] = [44.0, 34.0, 22.0, 17.0, 11.0, 8.5];

/// What is said of loops that nest across layers.
pub enum Doubt {
    /// The outer loop looks like the border of the sheet, so no film is given.
    Border(Message),
    /// The inner loops look like holes, and are taken for them.
    Holes(Message),
}

fn has_word(layer: &str, words: &[&str]) -> bool {
    let name = layer.to_uppercase();
    words.iter().any(|word| name.contains(word))
}

fn sides<'a>(chain: &'a Chain, drawing: &'a Drawing) -> impl Iterator<Item = &'a Side> + Clone {
    chain.strokes.iter().flat_map(|&stroke| &drawing.strokes[stroke].sides)
}

/// Its long and its short side, if it is a rectangle along x and y.
fn rectangle(chain: &Chain, drawing: &Drawing) -> Option<[f64; 2]> {
    let corners: Vec<Point> = sides(chain, drawing).flat_map(Side::points).copied().collect();
    let [low, high] = box_around(&corners);
    let [width, height, _] = difference(high, low);
    let is_on_box = |corner: &Point| {
        (0..2).any(|c| (corner[c] - low[c]).min(high[c] - corner[c]) <= drawing.gap)
    };
    let is_rectangle = sides(chain, drawing).all(|side| matches!(side, Side::Polyline(_)))
        && corners.iter().all(is_on_box)
        && (chain.measure.length - 2.0 * (width + height)).abs()
            <= 8.0 * drawing.gap + 1e-9 * width;
    is_rectangle.then_some([width.max(height), width.min(height)])
}

fn is_sheet(size: [f64; 2]) -> bool {
    let in_inches = size.map(|side| side / 25.4);
    let is_among = |size: [f64; 2], sides: [f64; 6]| {
        sides.windows(2).any(|sheet| (0..2).all(|c| (size[c] / sheet[c] - 1.0).abs() < 2e-3))
    };
    is_among(size, ISO_SIDES) || is_among(size, ANSI_SIDES) || is_among(in_inches, ANSI_SIDES)
}

pub fn doubt_of_nesting(loops: &[&Chain], nesting: &Nesting, drawing: &Drawing) -> Option<Doubt> {
    let layers: Vec<BTreeSet<&str>> =
        loops.iter().map(|chain| drawing.layers_of(&chain.strokes)).collect();
    let pairs =
        nesting.parents.iter().enumerate().filter_map(|(inner, outer)| Some([(*outer)?, inner]));
    let across: Vec<[usize; 2]> = pairs
        .filter(|&[outer, inner]| {
            layers[outer].is_disjoint(&layers[inner]) && !layers[outer].is_empty()
        })
        .collect();
    let with_children: BTreeSet<usize> = nesting.parents.iter().flatten().copied().collect();
    let looks_like_border = |&[outer, inner]: &[usize; 2]| {
        let is_named = |k: usize, words| layers[k].iter().any(|layer| has_word(layer, words));
        let is_circle =
            || sides(loops[inner], drawing).all(|side| matches!(side, Side::Circle { .. }));
        let is_part = |size| is_sheet(size) || with_children.contains(&inner) || !is_circle();
        !is_named(inner, &HOLE_WORDS)
            && (is_named(outer, &BORDER_WORDS)
                || rectangle(loops[outer], drawing).is_some_and(is_part))
    };
    let names = |end: usize| {
        quoted_list(&across.iter().flat_map(|pair| &layers[pair[end]]).copied().collect())
    };
    let fact = message!(
        "loops on {} lie inside loops on {}",
        layer_words(names(1)),
        layer_words(names(0))
    );
    match across.iter().any(looks_like_border) {
        true => Some(Doubt::Border(message!(
            "{}, which may be the border of the sheet; choose the part's layers with {.layer}, or name them all if the inner loops are its holes",
            fact
        ))),
        false => across.first().map(|_| {
            Doubt::Holes(message!(
                "{}, and are taken for holes; if they are not, choose layers with {.layer}",
                fact
            ))
        }),
    }
}

fn layer_words((count, names): (usize, String)) -> String {
    format!("the layer{} {names}", if count == 1 { "" } else { "s" })
}

/// Advice for a wire that is open or branches, if leaving out a layer could mend that.
pub fn advice_on_chains<'a>(
    chains: impl Iterator<Item = &'a Chain>,
    drawing: &Drawing,
) -> Option<Message> {
    let layers = drawing.layers_of(chains.flat_map(|chain| &chain.strokes));
    (layers.len() > 1).then(|| {
        message!(
            "Its curves are on {}: choose among them with {.layer}",
            layer_words(quoted_list(&layers))
        )
    })
}
