//! Which patches to turn over, so that neighbours face the same way.

use crate::model::solution::Surface;
use std::collections::HashMap;

/// A side's control points, as bits.
type Key = Vec<[u64; 3]>;

/// Each side that has a direction, with whether the patch runs along it backwards.
fn sides(surface: &Surface) -> impl Iterator<Item = (Key, bool)> {
    let [m, n] = surface.degree();
    let lines =
        [(0, n + 1, m, false), (m * (n + 1), 1, n, false), (n, n + 1, m, true), (0, 1, n, true)];
    lines.into_iter().filter_map(|(first, stride, degree, is_backwards)| {
        // Adding zero turns −0 into 0.
        let key: Key = (0..=degree)
            .map(|k| surface.points()[first + k * stride].map(|x| (x + 0.0).to_bits()))
            .collect();
        let reversed: Key = key.iter().rev().copied().collect();
        (key != reversed)
            .then(|| if key < reversed { (key, is_backwards) } else { (reversed, !is_backwards) })
    })
}

/// The first patch of each connected piece keeps its side up. Patches are neighbours if
/// they, and no third, have a side with the same control points.
pub fn flips(surfaces: &[&Surface]) -> Vec<bool> {
    let mut users: HashMap<Key, Vec<(usize, bool)>> = HashMap::new();
    for (index, surface) in surfaces.iter().enumerate() {
        sides(surface).for_each(|(key, is_backwards)| {
            users.entry(key).or_default().push((index, is_backwards))
        });
    }
    let mut flips: Vec<Option<bool>> = vec![None; surfaces.len()];
    for first in 0..surfaces.len() {
        let mut pending = vec![(first, false)];
        while let Some((index, flip)) = pending.pop() {
            if flips[index].is_some() {
                continue;
            }
            flips[index] = Some(flip);
            for (key, _) in sides(surfaces[index]) {
                if let [(a, a_way), (b, b_way)] = users[&key][..] {
                    pending.push((a + b - index, flip ^ (a_way == b_way)));
                }
            }
        }
    }
    flips.into_iter().map(|flip| flip == Some(true)).collect()
}
