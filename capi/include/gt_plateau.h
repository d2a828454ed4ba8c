/* The C interface to gt-plateau. cbindgen writes this file from capi/src.
 *
 * Nothing is allocated and nothing is kept between calls. Every length counts scalars.
 * A call that does not return GTP_STATUS_OK has changed nothing but its workspace.
 */

#ifndef GT_PLATEAU_H
#define GT_PLATEAU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * An ordinary Bezier patch.
 */
#define GTP_BASIS_BERNSTEIN 0

/**
 * The trigonometric basis. Its sides are not the Bezier curves of their control points.
 */
#define GTP_BASIS_GT 1

/**
 * A blend of both whose sides are the Bezier curves. Only for `GTP_METHOD_DIRICHLET`.
 */
#define GTP_BASIS_TB_COONS 2

/**
 * Least Dirichlet energy, an upper bound on area.
 */
#define GTP_METHOD_DIRICHLET 0

/**
 * Least Laplacian defect.
 */
#define GTP_METHOD_QUASI_HARMONIC 1

/**
 * Least thin-plate energy.
 */
#define GTP_METHOD_BENDING 2

/**
 * Least twist: the Coons patch.
 */
#define GTP_METHOD_COONS 3

/**
 * The harmonic Bezier net, read in the patch's basis.
 */
#define GTP_METHOD_HARMONIC 4

/**
 * Newton's method from the centre of the box.
 */
#define GTP_OPTIMIZER_NEWTON 0

/**
 * Newton's method from the patch's present shape.
 */
#define GTP_OPTIMIZER_NEWTON_WARM 1

/**
 * The particle swarm: 50 particles, on the stack, for 100 iterations.
 */
#define GTP_OPTIMIZER_SWARM 2

/**
 * `gtp_solve` without `is_free`.
 */
#define GTP_JOB_SOLVE 0

/**
 * `gtp_solve` with `is_free`.
 */
#define GTP_JOB_MASKED_SOLVE 1

/**
 * `gtp_tune` without `is_free`.
 */
#define GTP_JOB_TUNE 2

/**
 * `gtp_tune` with `is_free`.
 */
#define GTP_JOB_MASKED_TUNE 3

/**
 * `gtp_least_area`.
 */
#define GTP_JOB_LEAST_AREA 4

/**
 * How a call ended. A later release may add values.
 */
enum GtpStatus
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  /**
   * Done.
   */
  GTP_STATUS_OK = 0,
  /**
   * A pointer that is needed is null.
   */
  GTP_STATUS_NULL_POINTER = 1,
  /**
   * A pointer is not aligned for its type, or two buffers overlap.
   */
  GTP_STATUS_BAD_BUFFER = 2,
  /**
   * `points_len` or `is_free_len` does not suit the bidegree.
   */
  GTP_STATUS_WRONG_LENGTH = 3,
  /**
   * The workspace is shorter than `gtp_workspace_len` says.
   */
  GTP_STATUS_WORKSPACE_TOO_SMALL = 4,
  /**
   * The degree is outside 1 to 10, is 1 in a GT basis, or was left out of this build.
   */
  GTP_STATUS_UNSUPPORTED_DEGREE = 5,
  /**
   * A code is unknown, or a tolerance or a target bidegree is out of range.
   */
  GTP_STATUS_INVALID_ARGUMENT = 6,
  /**
   * A coordinate is NaN or infinite.
   */
  GTP_STATUS_NON_FINITE_POINT = 7,
  /**
   * A shape parameter is not between 0.5 and 3.5.
   */
  GTP_STATUS_SHAPE_OUT_OF_RANGE = 8,
  /**
   * u or v is not between 0 and 1.
   */
  GTP_STATUS_PARAMETER_OUT_OF_RANGE = 9,
  /**
   * The operation is not defined in the patch's basis.
   */
  GTP_STATUS_WRONG_BASIS = 10,
  /**
   * The fixed points leave the surface undetermined.
   */
  GTP_STATUS_UNDETERMINED = 11,
  /**
   * Rounding in this precision would spoil the answer.
   */
  GTP_STATUS_ILL_CONDITIONED = 12,
  /**
   * A coordinate or a result is too large for this precision.
   */
  GTP_STATUS_OVERFLOW = 13,
  /**
   * The surface has no normal there.
   */
  GTP_STATUS_DEGENERATE = 14,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum GtpStatus GtpStatus;
#else
typedef int32_t GtpStatus;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

/**
 * A patch of bidegree (m, n), in the caller's memory.
 */
typedef struct {
  /**
   * x, y and z of each control point. P[i][j] starts at 3 * (i * (n + 1) + j).
   * Points that a call solves for are not read, but must be finite.
   */
  double *points;
  /**
   * 3 * (m + 1) * (n + 1).
   */
  size_t points_len;
  /**
   * One byte for each point, not 0 where it is solved for. Null frees the interior.
   */
  const uint8_t *is_free;
  /**
   * (m + 1) * (n + 1), or 0 with a null `is_free`.
   */
  size_t is_free_len;
  /**
   * The degree in u.
   */
  uint32_t m;
  /**
   * The degree in v.
   */
  uint32_t n;
  /**
   * A `GTP_BASIS_` code.
   */
  uint32_t basis;
  /**
   * alpha1, alpha2, beta1 and beta2. The Bernstein basis does not read them.
   */
  double shape[4];
} GtpPatchF64;

/**
 * What tuning found. The shape itself goes into the patch.
 */
typedef struct {
  /**
   * The method's own energy.
   */
  double energy;
  /**
   * How often it was evaluated.
   */
  uint32_t evaluations;
  /**
   * Whether Newton met its tolerance. The swarm has none, and gives false.
   */
  bool converged;
} GtpTunedF64;

/**
 * How a least-area search ended.
 */
typedef struct {
  /**
   * The area reached.
   */
  double area;
  /**
   * The area of the Dirichlet start, which is never lower.
   */
  double start_area;
  /**
   * The root mean square of the mean curvature that remains.
   */
  double mean_curvature;
  /**
   * The iterations done.
   */
  uint32_t iterations;
  /**
   * Whether the tolerance was met.
   */
  bool converged;
} GtpAreaReportF64;

/**
 * A patch of bidegree (m, n), in the caller's memory.
 */
typedef struct {
  /**
   * x, y and z of each control point. P[i][j] starts at 3 * (i * (n + 1) + j).
   * Points that a call solves for are not read, but must be finite.
   */
  float *points;
  /**
   * 3 * (m + 1) * (n + 1).
   */
  size_t points_len;
  /**
   * One byte for each point, not 0 where it is solved for. Null frees the interior.
   */
  const uint8_t *is_free;
  /**
   * (m + 1) * (n + 1), or 0 with a null `is_free`.
   */
  size_t is_free_len;
  /**
   * The degree in u.
   */
  uint32_t m;
  /**
   * The degree in v.
   */
  uint32_t n;
  /**
   * A `GTP_BASIS_` code.
   */
  uint32_t basis;
  /**
   * alpha1, alpha2, beta1 and beta2. The Bernstein basis does not read them.
   */
  float shape[4];
} GtpPatchF32;

/**
 * What tuning found. The shape itself goes into the patch.
 */
typedef struct {
  /**
   * The method's own energy.
   */
  float energy;
  /**
   * How often it was evaluated.
   */
  uint32_t evaluations;
  /**
   * Whether Newton met its tolerance. The swarm has none, and gives false.
   */
  bool converged;
} GtpTunedF32;

/**
 * How a least-area search ended.
 */
typedef struct {
  /**
   * The area reached.
   */
  float area;
  /**
   * The area of the Dirichlet start, which is never lower.
   */
  float start_area;
  /**
   * The root mean square of the mean curvature that remains.
   */
  float mean_curvature;
  /**
   * The iterations done.
   */
  uint32_t iterations;
  /**
   * Whether the tolerance was met.
   */
  bool converged;
} GtpAreaReportF32;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The scalars of workspace that a `GTP_JOB_` needs at bidegree (m, n), in either precision.
 * It is 0 for an unknown job. The bicubic GT Dirichlet solve and tune need none at all.
 */
size_t gtp_workspace_len(uint32_t job, uint32_t m, uint32_t n);

/**
 * `gtp_solve_f32` in double precision.
 */
GtpStatus gtp_solve_f64(GtpPatchF64 *patch,
                        uint32_t method,
                        double *workspace,
                        size_t workspace_len);

/**
 * `gtp_tune_f32` in double precision.
 */
GtpStatus gtp_tune_f64(GtpPatchF64 *patch,
                       uint32_t method,
                       uint32_t optimizer,
                       uint64_t seed,
                       double *workspace,
                       size_t workspace_len,
                       GtpTunedF64 *result);

/**
 * `gtp_least_area_f32` in double precision.
 */
GtpStatus gtp_least_area_f64(GtpPatchF64 *patch,
                             double tolerance,
                             uint32_t iterations,
                             double *workspace,
                             size_t workspace_len,
                             GtpAreaReportF64 *result);

/**
 * `gtp_elevate_f32` in double precision.
 */
GtpStatus gtp_elevate_f64(const GtpPatchF64 *patch, GtpPatchF64 *target);

/**
 * `gtp_evaluate_f32` in double precision.
 */
GtpStatus gtp_evaluate_f64(const GtpPatchF64 *patch,
                           double u,
                           double v,
                           double *point,
                           double *normal);

/**
 * `gtp_area_f32` in double precision.
 */
GtpStatus gtp_area_f64(const GtpPatchF64 *patch, double *area);

/**
 * Solves for the free points by a `GTP_METHOD_`, in the patch's basis and at its shape.
 */
GtpStatus gtp_solve_f32(GtpPatchF32 *patch,
                        uint32_t method,
                        float *workspace,
                        size_t workspace_len);

/**
 * Finds the shape of least energy by a `GTP_OPTIMIZER_`, stores it in the patch, and solves
 * there. The basis must not be Bernstein. Only the swarm reads `seed`. `result` may be null.
 */
GtpStatus gtp_tune_f32(GtpPatchF32 *patch,
                       uint32_t method,
                       uint32_t optimizer,
                       uint64_t seed,
                       float *workspace,
                       size_t workspace_len,
                       GtpTunedF32 *result);

/**
 * Moves the interior to the least area on the Bezier boundary, and makes the basis Bernstein.
 * It stops once an iteration gains less than `tolerance`, relatively; 1e-6 suits most uses.
 * Raise the degree by about 3 first. `is_free` must be null, and `result` may be.
 */
GtpStatus gtp_least_area_f32(GtpPatchF32 *patch,
                             float tolerance,
                             uint32_t iterations,
                             float *workspace,
                             size_t workspace_len,
                             GtpAreaReportF32 *result);

/**
 * Writes the same Bezier surface into `target`, at its higher or equal bidegree. The points
 * of `target` must be finite beforehand, as zeros are.
 */
GtpStatus gtp_elevate_f32(const GtpPatchF32 *patch, GtpPatchF32 *target);

/**
 * Writes the point at (u, v), and the unit normal unless `normal` is null: 3 scalars each.
 */
GtpStatus gtp_evaluate_f32(const GtpPatchF32 *patch, float u, float v, float *point, float *normal);

/**
 * Writes the true area of the patch.
 */
GtpStatus gtp_area_f32(const GtpPatchF32 *patch, float *area);

/**
 * A status in words, as a string that lasts for ever.
 */
const char *gtp_status_message(int32_t status);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* GT_PLATEAU_H */
