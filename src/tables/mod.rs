//! The constants that build.rs integrates, one set for each degree and precision.
//!
//! Everything is stored in the *modal* basis. Mode 0 is the constant, mode 1 the ramp
//! whose control values run evenly from −1 to 1, and the rest vanish at both ends: they
//! are the generalised eigenvectors of the interior stiffness and mass at θ = (2, 2).
//! Mode k is even or odd about t = ½ as k is.

use crate::vector::LANES;

/// Square matrices are row-major, with `degree + 1` rows.
#[derive(Debug)]
pub struct Tables<T: 'static> {
    pub degree: u8,
    /// Row k: the control values of mode k.
    pub to_points: &'static [T],
    /// Row i: the modal coefficients of control point i.
    pub to_modes: &'static [T],
    /// Gram matrices for the derivative orders (0, 0), (1, 1), (2, 2) and (2, 0).
    pub bernstein: [&'static [[T; 1]]; 4],
    /// Bernstein rows against GT columns, as coefficients of `Weights`.
    pub mixed: [&'static [[T; 2]]; 2],
    /// GT against GT, as coefficients of `Weights`. Empty at degree 1.
    pub gt: [&'static [[T; 4]]; 4],
    /// The rule on which area is minimised.
    pub coarse: Sampled<T>,
    /// The rule that checks each step of that minimisation.
    pub fine: Blocked<T>,
}

/// The Bernstein modes at the nodes of a Gauss rule.
#[derive(Debug)]
pub struct Sampled<T: 'static> {
    pub weights: &'static [T],
    /// For each node, each mode's value and slope.
    pub modes: &'static [[T; 2]],
}

/// [`Sampled`] in blocks of nodes. The last block is padded with zeros.
#[derive(Debug)]
pub struct Blocked<T: 'static> {
    pub weights: &'static [[T; LANES]],
    pub modes: &'static [[[T; LANES]; 2]],
}

/// The degree-3 GT tables by value, so that the compiler folds them into the code.
pub struct Cubic<T> {
    pub mass: [[[T; 4]; 4]; 4],
    pub stiffness: [[[T; 4]; 4]; 4],
    /// Control value 1 of the even and of the odd interior mode.
    pub second_point: [T; 2],
}

// Integrals can come out as π/4 and the like.
#[allow(clippy::approx_constant)]
pub mod single {
    use super::{Blocked, Cubic, Sampled, Tables};
    include!(concat!(env!("OUT_DIR"), "/tables_f32.rs"));
}

#[allow(clippy::approx_constant)]
pub mod double {
    use super::{Blocked, Cubic, Sampled, Tables};
    include!(concat!(env!("OUT_DIR"), "/tables_f64.rs"));
}
