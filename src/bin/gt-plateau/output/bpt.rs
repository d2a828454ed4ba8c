//! Bernstein patches as .bpt, with the shortest digits that read back exactly.

use crate::solve::Solution;

pub fn text(solutions: &[Solution]) -> Result<String, String> {
    let mut text = format!("{}\n", solutions.len());
    for Solution { surface, .. } in solutions {
        let [m, n] = surface.degree();
        text += &format!("{m} {n}\n");
        text.extend(surface.points().iter().map(|[x, y, z]| format!("{x:?} {y:?} {z:?}\n")));
    }
    super::readable(text)
}
