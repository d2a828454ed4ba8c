//! The Dirichlet extremal of a free interior, in the Bernstein or the GT basis, at any bidegree.
//!
//! Its system is Sylvester's equation, Ku X Mv + Mu X Kv = −B. In the vectors that make both K and M
//! diagonal, it is a division for each unknown. That costs O(degree³) and no workspace, where the
//! general kernel's factorisation costs O(degree⁶). Tests hold it to that kernel.

mod dense;
mod pencil;
mod quintic;
pub mod solve;
