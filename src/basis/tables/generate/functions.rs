//! The basis functions, split into the parts that each shape parameter multiplies.

use std::f64::consts::FRAC_PI_2;

/// A value with its first and second derivative.
pub type Jet = [f64; 3];

/// GT = `Centre` + σ·`Mean` + δ·`Skew`, with σ = (θ1 + θ2)/2 − 2 and δ = (θ1 − θ2)/2.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Bernstein,
    Centre,
    Mean,
    Skew,
}

/// The `degree + 1` functions of `part` at `t`, one for each control point.
pub fn at(part: Part, degree: usize, t: f64) -> Vec<Jet> {
    let mut functions = seed(part, t);
    while functions.len() <= degree {
        let mut raised = vec![[0.0; 3]; functions.len() + 1];
        for (k, f) in functions.iter().enumerate() {
            for order in 0..3_usize {
                let product_rule = order as f64 * f[order.saturating_sub(1)];
                raised[k][order] += (1.0 - t) * f[order] - product_rule;
                raised[k + 1][order] += t * f[order] + product_rule;
            }
        }
        functions = raised;
    }
    functions
}

fn seed(part: Part, t: f64) -> Vec<Jet> {
    let (s, c, w) = (libm::sin(FRAC_PI_2 * t), libm::cos(FRAC_PI_2 * t), FRAC_PI_2);
    let sine: Jet = [s, w * c, -w * w * s];
    let cosine: Jet = [c, -w * s, -w * w * c];
    let complement = |f: Jet| [1.0 - f[0], -f[1], -f[2]];
    // (f² − f) / 2, the factor of a shape parameter.
    let bump = |f: Jet, sign: f64| {
        let tilt = f[0] - 0.5;
        [f[0] * (f[0] - 1.0) / 2.0, tilt * f[1], f[1] * f[1] + tilt * f[2]].map(|x| sign * x)
    };
    let (first, last, total) = match part {
        Part::Bernstein => return vec![[1.0, 0.0, 0.0]],
        Part::Centre => (complement(sine), complement(cosine), [1.0, 0.0, 0.0]),
        Part::Mean => (bump(sine, 1.0), bump(cosine, 1.0), [0.0; 3]),
        Part::Skew => (bump(sine, 1.0), bump(cosine, -1.0), [0.0; 3]),
    };
    let middle = [0, 1, 2].map(|order| total[order] - first[order] - last[order]);
    vec![first, middle, last]
}
