//! The little dense algebra that the change of basis needs.

pub type Matrix = Vec<Vec<f64>>;

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// aᵀ · `matrix` · b.
pub fn form(matrix: &Matrix, a: &[f64], b: &[f64]) -> f64 {
    matrix.iter().zip(a).map(|(row, a)| a * dot(row, b)).sum()
}

fn combine(x: f64, a: &[f64], y: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| x * a + y * b).collect()
}

/// The generalised eigenvectors within the span of `vectors`, of unit mass and rising
/// stiffness: Gram–Schmidt in the mass, then Jacobi rotations in the stiffness.
pub fn eigenvectors(mut vectors: Matrix, stiffness: &Matrix, mass: &Matrix) -> Matrix {
    for i in 0..vectors.len() {
        for j in 0..i {
            let overlap = form(mass, &vectors[i], &vectors[j]);
            vectors[i] = combine(1.0, &vectors[i], -overlap, &vectors[j]);
        }
        let norm = libm::sqrt(form(mass, &vectors[i], &vectors[i]));
        vectors[i].iter_mut().for_each(|x| *x /= norm);
    }
    for _sweep in 0..12 {
        for i in 0..vectors.len() {
            for j in 0..i {
                let (a, b) = (vectors[i].clone(), vectors[j].clone());
                let difference = form(stiffness, &a, &a) - form(stiffness, &b, &b);
                let angle = libm::atan2(2.0 * form(stiffness, &a, &b), difference) / 2.0;
                let (sin, cos) = (libm::sin(angle), libm::cos(angle));
                vectors[i] = combine(cos, &a, sin, &b);
                vectors[j] = combine(-sin, &a, cos, &b);
            }
        }
    }
    vectors.sort_by(|a, b| form(stiffness, a, a).total_cmp(&form(stiffness, b, b)));
    vectors
}

/// Gauss–Jordan elimination with partial pivoting.
pub fn inverse(matrix: &Matrix) -> Matrix {
    let n = matrix.len();
    let mut rows = matrix.clone();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..n).map(|j| f64::from(i == j)));
    }
    for k in 0..n {
        let largest = (k..n).max_by(|&a, &b| rows[a][k].abs().total_cmp(&rows[b][k].abs()));
        rows.swap(k, largest.unwrap_or(k));
        let pivot: Vec<f64> = rows[k].iter().map(|x| x / rows[k][k]).collect();
        for row in &mut rows {
            *row = combine(1.0, row, -row[k], &pivot);
        }
        rows[k] = pivot;
    }
    rows.iter().map(|row| row[n..].to_vec()).collect()
}
