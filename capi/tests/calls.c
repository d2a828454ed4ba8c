/* Each call's answer, and each refusal, as a C caller meets them. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gt_plateau.h"

static int passed, failed;
static double points[48], before[48], work[8192];
static GtpPatchF64 patch;

static void expect(bool holds, const char *text, int line) {
    if (!holds) {
        printf("line %d: %s\n", line, text);
    }
    *(holds ? &passed : &failed) += 1;
}

static void reset(void) {
    const double heights[] = {0, 2, -2, 0};
    for (int k = 0; k < 16; k++) {
        const double point[] = {2 * (k % 4), 2 * (k / 4), heights[k / 4] + heights[k % 4]};
        memcpy(points + 3 * k, point, sizeof point);
    }
    patch = (GtpPatchF64){.points = points, .points_len = 48, .m = 3, .n = 3, .shape = {2, 2, 2, 2}};
}

#define EXPECT(holds) expect(holds, #holds, __LINE__)
#define OK(call) EXPECT((call) == GTP_STATUS_OK)
#define NEAR(found, reference, tolerance) EXPECT(fabs((found) - (reference)) < (tolerance))
#define WORK work, 8192
#define SOLVE gtp_solve_f64(&patch, GTP_METHOD_DIRICHLET, WORK)

/* After `change`, `call` gives `status` and leaves the points as they were. */
#define REFUSES(change, call, status)                                                              \
    do {                                                                                           \
        reset();                                                                                   \
        change;                                                                                    \
        memcpy(before, points, sizeof points);                                                     \
        EXPECT((call) == GTP_STATUS_##status && memcmp(before, points, sizeof points) == 0);       \
    } while (0)

/* The references are NumPy's, from tests/cases/expected.json. */
static void answers(void) {
    const double areas[] = {38.156811073, 38.185020103, 38.202570821, 42.369551556, 38.185020103};
    double area, point[3], normal[3];
    for (uint32_t method = GTP_METHOD_DIRICHLET; method <= GTP_METHOD_HARMONIC; method++) {
        reset();
        OK(gtp_solve_f64(&patch, method, work, gtp_workspace_len(GTP_JOB_SOLVE, 3, 3)));
        OK(gtp_area_f64(&patch, &area));
        NEAR(area, areas[method], 1e-7);
    }
    for (uint32_t optimizer = GTP_OPTIMIZER_NEWTON; optimizer <= GTP_OPTIMIZER_SWARM; optimizer++) {
        GtpTunedF64 tuned;
        reset();
        patch.basis = GTP_BASIS_GT;
        OK(gtp_tune_f64(&patch, GTP_METHOD_DIRICHLET, optimizer, 1, NULL, 0, &tuned));
        NEAR(tuned.energy, 37.4395611966, 1e-8);
        NEAR(patch.shape[3], 0.870556, 1e-3);
    }
    patch.basis = GTP_BASIS_TB_COONS;
    OK(gtp_tune_f64(&patch, 0, 0, 0, work, gtp_workspace_len(GTP_JOB_TUNE, 3, 3), NULL));
    EXPECT(patch.shape[0] == 3.5);

    /* At a corner the tangents are along the net's edges, (0, 2, 2) and (2, 0, 2). */
    OK(gtp_evaluate_f64(&patch, 0, 0, point, normal));
    EXPECT(point[0] == 0 && point[1] == 0 && point[2] == 0);
    NEAR(normal[0] + normal[1] - normal[2], sqrt(3), 1e-12);

    const uint8_t is_free[16] = {[6] = 1, [9] = 1, [10] = 1};
    reset();
    patch.is_free = is_free, patch.is_free_len = 16;
    OK(gtp_solve_f64(&patch, 0, work, gtp_workspace_len(GTP_JOB_MASKED_SOLVE, 3, 3)));
    EXPECT(points[3 * 5 + 2] == 4 && points[3 * 10 + 2] != -4);

    static double film_points[300];
    GtpPatchF64 film = {.points = film_points, .points_len = 300, .m = 9, .n = 9};
    GtpAreaReportF64 report;
    OK(gtp_elevate_f64(&patch, &film));
    OK(gtp_least_area_f64(&film, 1e-8, 100, work, gtp_workspace_len(GTP_JOB_LEAST_AREA, 9, 9), &report));
    NEAR(report.area, 37.999849, 4e-5);
    EXPECT(report.converged && report.area < report.start_area);
    EXPECT(gtp_elevate_f64(&film, &patch) == GTP_STATUS_INVALID_ARGUMENT);
}

static void refusals(void) {
    static const uint8_t all_free[16] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    double point[3], normal[3];
    REFUSES(, gtp_solve_f64(NULL, 0, WORK), NULL_POINTER);
    REFUSES(, gtp_solve_f64(&patch, 0, NULL, 8192), NULL_POINTER);
    REFUSES(, gtp_tune_f64(NULL, 0, 0, 0, WORK, NULL), NULL_POINTER);
    REFUSES(, gtp_least_area_f64(NULL, 0, 1, WORK, NULL), NULL_POINTER);
    REFUSES(, gtp_elevate_f64(&patch, NULL), NULL_POINTER);
    REFUSES(, gtp_evaluate_f64(&patch, 0, 0, NULL, normal), NULL_POINTER);
    REFUSES(, gtp_area_f64(&patch, NULL), NULL_POINTER);
    REFUSES(patch.points = NULL, SOLVE, NULL_POINTER);
    REFUSES(patch.is_free_len = 16, SOLVE, NULL_POINTER);
    REFUSES(, gtp_solve_f64(&patch, 0, points + 47, 1), BAD_BUFFER);
    REFUSES(, gtp_solve_f64(&patch, 0, work, SIZE_MAX), BAD_BUFFER);
    REFUSES(, gtp_solve_f64(&patch, 0, (double *)((uintptr_t)work + 1), 4096), BAD_BUFFER);
    REFUSES(, gtp_evaluate_f64(&patch, 0, 0, point, point), BAD_BUFFER);
    REFUSES(, gtp_elevate_f64(&patch, &patch), BAD_BUFFER);
    REFUSES(patch.points_len = 47, SOLVE, WRONG_LENGTH);
    REFUSES(patch.is_free = all_free, SOLVE, WRONG_LENGTH);
    REFUSES(, gtp_solve_f64(&patch, 0, work, gtp_workspace_len(GTP_JOB_SOLVE, 3, 3) - 1), WORKSPACE_TOO_SMALL);
    REFUSES(patch.m = 0, SOLVE, UNSUPPORTED_DEGREE);
    REFUSES(patch.n = UINT32_MAX, SOLVE, UNSUPPORTED_DEGREE);
    REFUSES(patch.basis = 3, SOLVE, INVALID_ARGUMENT);
    REFUSES(, gtp_solve_f64(&patch, 5, WORK), INVALID_ARGUMENT);
    REFUSES(patch.basis = GTP_BASIS_GT, gtp_tune_f64(&patch, 0, 3, 0, WORK, NULL), INVALID_ARGUMENT);
    REFUSES(, gtp_least_area_f64(&patch, NAN, 1, WORK, NULL), INVALID_ARGUMENT);
    REFUSES(points[2] = NAN, SOLVE, NON_FINITE_POINT);
    REFUSES((patch.basis = GTP_BASIS_GT, patch.shape[1] = 3.6), SOLVE, SHAPE_OUT_OF_RANGE);
    REFUSES(, gtp_evaluate_f64(&patch, 1.5, 0, point, NULL), PARAMETER_OUT_OF_RANGE);
    REFUSES(, gtp_tune_f64(&patch, 0, 0, 0, WORK, NULL), WRONG_BASIS);
    REFUSES((patch.is_free = all_free, patch.is_free_len = 16), SOLVE, UNDETERMINED);
    REFUSES(points[0] = 1e308, SOLVE, OVERFLOW);
    REFUSES(memset(points, 0, sizeof points), gtp_evaluate_f64(&patch, 0, 0, point, normal), DEGENERATE);
    EXPECT(strstr(gtp_status_message(GTP_STATUS_DEGENERATE), "normal") != NULL);
    EXPECT(strstr(gtp_status_message(-1), "unknown") != NULL);
}

int main(void) {
    answers();
    refusals();
    printf("capi: %d passed, %d failed\n", passed, failed);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
