//! Cholesky's method on a symmetric matrix whose rows are stored from their first entry to the
//! diagonal (Jennings, 1966).

use std::iter::zip;

pub struct Skyline {
    /// The first column of each row.
    firsts: Vec<usize>,
    /// Where each row begins among the values, and where the last ends.
    starts: Vec<usize>,
    values: Vec<f64>,
}

/// In four sums, which the compiler can keep side by side.
fn inner(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = zip(a, b).fold([0.0; 4], |sums, (a, b)| [0, 1, 2, 3].map(|k| sums[k] + a[k] * b[k]));
    zip(a_rest, b_rest).map(|(a, b)| a * b).chain(sums).sum()
}

impl Skyline {
    pub fn zeros(firsts: Vec<usize>) -> Self {
        let mut starts = vec![0];
        firsts
            .iter()
            .enumerate()
            .for_each(|(row, first)| starts.push(starts[row] + row + 1 - first));
        Self { values: vec![0.0; starts[firsts.len()]], firsts, starts }
    }

    /// About the products that a solve takes.
    pub fn work(&self) -> usize {
        self.starts.windows(2).map(|row| (row[1] - row[0]).pow(2) / 2).sum()
    }

    /// Adds `factor` times `entries` to a row, from `column` on. Those past the diagonal are
    /// dropped, since their mirror images stand for them.
    pub fn add(&mut self, row: usize, column: usize, factor: f64, entries: &[f64]) {
        if column <= row {
            let from = self.starts[row] + column - self.firsts[row];
            zip(&mut self.values[from..self.starts[row + 1]], entries)
                .for_each(|(value, entry)| *value += factor * entry);
        }
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.values[self.starts[row]..self.starts[row + 1]]
    }

    fn factor(&mut self) -> Option<()> {
        for (row, &first) in self.firsts.iter().enumerate() {
            let (done, rest) = self.values.split_at_mut(self.starts[row]);
            let own = &mut rest[..row + 1 - first];
            for column in first..row {
                let (other_first, end) = (self.firsts[column], self.starts[column + 1] - 1);
                let shared = column - first.max(other_first);
                let sum =
                    inner(&own[column - first - shared..column - first], &done[end - shared..end]);
                own[column - first] = (own[column - first] - sum) / done[end];
            }
            let (diagonal, before) = own.split_last_mut()?;
            *diagonal =
                Some(*diagonal - inner(before, before)).filter(|&pivot| pivot > 0.0)?.sqrt();
        }
        Some(())
    }

    /// `None` unless the matrix is positive definite.
    pub fn solve<const N: usize>(mut self, mut x: Vec<[f64; N]>) -> Option<Vec<[f64; N]>> {
        self.factor()?;
        for (row, &first) in self.firsts.iter().enumerate() {
            let (diagonal, before) = self.row(row).split_last()?;
            let sum = |c: usize| zip(before, &x[first..]).map(|(l, x)| l * x[c]).sum::<f64>();
            x[row] = std::array::from_fn(|c| (x[row][c] - sum(c)) / diagonal);
        }
        for (row, &first) in self.firsts.iter().enumerate().rev() {
            let (diagonal, before) = self.row(row).split_last()?;
            let own = x[row].map(|x| x / diagonal);
            x[row] = own;
            zip(before, &mut x[first..]).for_each(|(l, x)| (0..N).for_each(|c| x[c] -= l * own[c]));
        }
        Some(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_solves_a_ragged_system_and_refuses_an_indefinite_one() {
        let matrix = |corner: f64| {
            let mut matrix = Skyline::zeros(vec![0, 1, 0]);
            matrix.add(0, 0, 1.0, &[4.0, 0.0, 2.0]);
            matrix.add(1, 1, 1.0, &[3.0, 1.0]);
            matrix.add(2, 0, 1.0, &[2.0, 1.0, corner]);
            matrix
        };
        let x = matrix(5.0).solve(vec![[10.0], [9.0], [19.0]]).unwrap();
        zip(x, [1.0, 2.0, 3.0]).for_each(|([x], exact)| assert!((x - exact).abs() < 1e-14));
        assert!(matrix(1.0).solve(vec![[1.0]; 3]).is_none());
    }
}
