//! Sparse symmetric systems whose unknowns have places in space.
//!
//! The unknowns are ordered by nested dissection (George, 1973), and the factors L D Lᵀ are found
//! row by row along the elimination tree (Liu, 1986).

use crate::host::geometry::space::{Point, box_around};

/// A part with no more unknowns than this is not cut again.
const LEAF: usize = 12;
const ROOT: usize = usize::MAX;

/// The columns and values of each row, on both sides of the diagonal. A column may repeat.
pub type Rows = Vec<Vec<(usize, f64)>>;

/// Appends the unknowns of `part`: those of its two halves, and then those that join them.
fn dissect(
    part: &mut [usize],
    rows: &Rows,
    places: &[Point],
    is_far: &mut [bool],
    order: &mut Vec<usize>,
) {
    if part.len() <= LEAF {
        return order.extend(&*part);
    }
    let [low, high] = box_around(part.iter().map(|&k| &places[k]));
    let axis =
        (0..3).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap_or(0);
    let middle = part.len() / 2;
    part.select_nth_unstable_by(middle, |&a, &b| {
        places[a][axis].total_cmp(&places[b][axis]).then(a.cmp(&b))
    });
    let (near, far) = part.split_at_mut(middle);
    far.iter().for_each(|&k| is_far[k] = true);
    let (joining, mut near): (Vec<usize>, Vec<usize>) =
        near.iter().partition(|&&k| rows[k].iter().any(|entry| is_far[entry.0]));
    far.iter().for_each(|&k| is_far[k] = false);
    dissect(&mut near, rows, places, is_far, order);
    dissect(far, rows, places, is_far, order);
    order.extend(joining);
}

pub struct Factors {
    /// The unknowns, in the order of their elimination.
    order: Vec<usize>,
    /// The rows and values of each column of L, below its diagonal.
    columns: Vec<Vec<(u32, f64)>>,
    pivots: Vec<f64>,
}

impl Factors {
    /// `None` unless the matrix is positive definite.
    pub fn of(rows: &Rows, places: &[Point]) -> Option<Self> {
        let count = rows.len();
        let mut order = Vec::with_capacity(count);
        dissect(
            &mut (0..count).collect::<Vec<_>>(),
            rows,
            places,
            &mut vec![false; count],
            &mut order,
        );
        let mut ranks = vec![0; count];
        order.iter().enumerate().for_each(|(rank, &own)| ranks[own] = rank);
        let mut columns: Vec<Vec<(u32, f64)>> = vec![Vec::new(); count];
        let mut pivots = Vec::with_capacity(count);
        let mut parents = vec![ROOT; count];
        let mut visited_by = vec![ROOT; count];
        let mut work = vec![0.0; count];
        let mut pattern = Vec::new();
        for (row, &own) in order.iter().enumerate() {
            visited_by[row] = row;
            // Each climb of the tree is stored backward, so the whole is read from its end.
            for (mut column, value) in
                rows[own].iter().map(|&(k, value)| (ranks[k], value)).filter(|entry| entry.0 <= row)
            {
                work[column] += value;
                let start = pattern.len();
                while std::mem::replace(&mut visited_by[column], row) != row {
                    pattern.push(column);
                    parents[column] = parents[column].min(row);
                    column = parents[column];
                }
                pattern[start..].reverse();
            }
            let mut pivot = std::mem::take(&mut work[row]);
            while let Some(column) = pattern.pop() {
                let value = std::mem::take(&mut work[column]);
                columns[column]
                    .iter()
                    .for_each(|&(below, entry)| work[below as usize] -= entry * value);
                let entry = value / pivots[column];
                pivot -= entry * value;
                columns[column].push((row as u32, entry));
            }
            pivots.push(Some(pivot).filter(|&pivot| pivot > 0.0 && pivot.is_finite())?);
        }
        Some(Self { order, columns, pivots })
    }

    pub fn solve(&self, right: &[f64]) -> Vec<f64> {
        let mut x: Vec<f64> = self.order.iter().map(|&own| right[own]).collect();
        for (column, entries) in self.columns.iter().enumerate() {
            let value = x[column];
            entries.iter().for_each(|&(row, entry)| x[row as usize] -= entry * value);
        }
        for (column, entries) in self.columns.iter().enumerate().rev() {
            let below: f64 = entries.iter().map(|&(row, entry)| entry * x[row as usize]).sum();
            x[column] = x[column] / self.pivots[column] - below;
        }
        let mut solution = vec![0.0; x.len()];
        self.order.iter().zip(x).for_each(|(&own, value)| solution[own] = value);
        solution
    }
}

/// The product of two matrices, with each column of a row once.
pub fn product(left: &Rows, right: &Rows) -> Rows {
    let mut slots = vec![ROOT; right.iter().flatten().map(|entry| entry.0 + 1).max().unwrap_or(0)];
    let row = |entries: &Vec<(usize, f64)>| {
        let mut sums: Vec<(usize, f64)> = Vec::new();
        for (column, value) in entries
            .iter()
            .flat_map(|&(k, factor)| right[k].iter().map(move |entry| (entry.0, factor * entry.1)))
        {
            match sums.get_mut(slots[column]).filter(|sum| sum.0 == column) {
                Some(sum) => sum.1 += value,
                None => {
                    slots[column] = sums.len();
                    sums.push((column, value));
                }
            }
        }
        sums
    };
    left.iter().map(row).collect()
}

pub fn apply(rows: &Rows, x: &[f64]) -> Vec<f64> {
    rows.iter().map(|row| row.iter().map(|&(column, value)| value * x[column]).sum()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_inverts_the_square_of_a_grids_laplacian_and_refuses_a_negative_matrix() {
        let places: Vec<Point> =
            (0..400).map(|k| [f64::from(k / 20), f64::from(k % 20), 0.0]).collect();
        let row = |own: usize| {
            let is_next = |&k: &usize| {
                (0..2).map(|c| (places[k][c] - places[own][c]).abs()).sum::<f64>() == 1.0
            };
            (0..400).filter(is_next).map(|k| (k, -1.0)).chain([(own, 4.0)]).collect()
        };
        let laplacian: Rows = (0..400).map(row).collect();
        let exact: Vec<f64> = (0..400).map(|k| f64::from(k * k % 17)).collect();
        let right = apply(&laplacian, &apply(&laplacian, &exact));
        let found = Factors::of(&product(&laplacian, &laplacian), &places).unwrap().solve(&right);
        assert!(found.iter().zip(exact).all(|(found, exact)| (found - exact).abs() < 1e-9));
        assert!(Factors::of(&vec![vec![(0, -1.0)]], &places).is_none());
    }
}
