//! The structures that C sees.

/// A patch of bidegree (m, n), in the caller's memory.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct GtpPatch<T> {
    /// x, y and z of each control point. P[i][j] starts at 3 * (i * (n + 1) + j).
    /// Points that a call solves for are not read, but must be finite.
    pub points: *mut T,
    /// 3 * (m + 1) * (n + 1).
    pub points_len: usize,
    /// One byte for each point, not 0 where it is solved for. Null frees the interior.
    pub is_free: *const u8,
    /// (m + 1) * (n + 1), or 0 with a null `is_free`.
    pub is_free_len: usize,
    /// The degree in u.
    pub m: u32,
    /// The degree in v.
    pub n: u32,
    /// A `GTP_BASIS_` code.
    pub basis: u32,
    /// alpha1, alpha2, beta1 and beta2. The Bernstein basis does not read them.
    pub shape: [T; 4],
}

/// What tuning found. The shape itself goes into the patch.
#[repr(C)]
pub struct GtpTuned<T> {
    /// The method's own energy.
    pub energy: T,
    /// How often it was evaluated.
    pub evaluations: u32,
    /// Whether Newton met its tolerance. The swarm has none, and gives false.
    pub converged: bool,
}

/// How a least-area search ended.
#[repr(C)]
pub struct GtpAreaReport<T> {
    /// The area reached.
    pub area: T,
    /// The area of the Dirichlet start, which is never lower.
    pub start_area: T,
    /// The root mean square of the mean curvature that remains.
    pub mean_curvature: T,
    /// The iterations done.
    pub iterations: u32,
    /// Whether the tolerance was met.
    pub converged: bool,
}
