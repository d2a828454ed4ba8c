//! What a solve on walls remembers from step to step. It lies in the workspace, so that no other solve pays for it.

use crate::numeric::records::{choice, record};

choice! {
    /// The way from the first surface to the film.
    pub enum Stage {
        /// The first surface lies along a wall, where a move of its edge would change nothing. So the edge is
        /// held, and liquid is added until the film stands up from the wall.
        Inflating,
        /// The volume is reached before the weight is applied, since too large a guess could be too heavy.
        Weightless,
        Loaded,
    }
}

record! {
    pub struct Progress<T> {
        /// Whether the solve ends with the best film so far once the workspace is used up.
        pub is_within_workspace: bool,
        /// Whether there was room for only one degree over that of the first surface.
        pub is_cramped: bool,
        /// Whether no curve is on a wall. The solve is then the usual one, and the walls are only obstacles.
        pub is_untouched: bool,
        pub stage: Stage,
        /// Whether any part of the film's edge is rigid or a cable.
        pub is_anchored: bool,
        /// Whether the walls and the lids of rigid loops close the liquid.
        pub is_closed: bool,
        /// What the lids add to the volume under the film and the walls, if they are known.
        pub lids: Option<T>,
        /// The pressure at the origin's height. Under a volume it is a Lagrange multiplier.
        pub pressure: T,
        /// The pressure when the last level ended.
        pub earlier_pressure: T,
        /// Whether the surface is so near an equilibrium that its mean curvature is given by the pressure.
        pub is_near: bool,
        /// What was last added to the Hessian to give it a minimum, as a multiple of the mass matrix.
        pub shift: T,
        /// The negative pivots of the factors in memory.
        pub negative_pivots: usize,
        /// The most volume that a step may add or take, as a multiple of the area to the power 3/2, and whether
        /// the last step was held to that.
        pub stride: T,
        pub is_filling: bool,
        /// The strain of the last step, before it was shortened.
        pub strain: T,
        /// Steps with an indefinite Hessian since the surface was last at rest.
        pub unstable_steps: usize,
        /// The multiple of Newton's step that the last one was, if the next may be compared with it.
        pub relaxation: Option<T>,
        /// Slight steps in a row with an indefinite Hessian, and whether the next is to push the surface off that saddle.
        pub saddle_steps: usize,
        pub is_push_due: bool,
        /// The times that the mesh was refined because the steps were blocked.
        pub rescues: usize,
        /// The guesses that have led to no film, and whether any of them ran away.
        pub failed_guesses: usize,
        pub has_run_away: bool,
        /// The times that the guess was drawn anew from the contact lines.
        pub redrawings: usize,
        /// The degree to go on to once a surface that has not converged has been checked, or else 0.
        pub next_degree: usize,
    }
}
