/* Spans the wave boundary three ways, on a host or a microcontroller. */

#include <stdio.h>
#include <stdlib.h>

#include "gt_plateau.h"

static float workspace[1280]; /* At least gtp_workspace_len(GTP_JOB_LEAST_AREA, 6, 6). */
static float film_points[7 * 7 * 3];
static float wave_points[4 * 4 * 3] = {
    0, 0, 0,  2, 0, 2, 4, 0, -2, 6, 0, 0,
    0, 2, 2,  0, 0, 0, 0, 0, 0,  6, 2, 2,
    0, 4, -2, 0, 0, 0, 0, 0, 0,  6, 4, -2,
    0, 6, 0,  2, 6, 2, 4, 6, -2, 6, 6, 0,
};

#define LEN(array) (sizeof(array) / sizeof((array)[0]))

static void check(GtpStatus status) {
    if (status != GTP_STATUS_OK) {
        printf("error: %s\n", gtp_status_message(status));
        exit(EXIT_FAILURE);
    }
}

/* The references come from NumPy and Surface Evolver. */
static void report(const char *name, float found, float reference) {
    printf("%s %.4f\n", name, (double)found);
    if (!(found > reference - 1e-3f && found < reference + 1e-3f)) {
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    GtpPatchF32 wave = {.points = wave_points, .points_len = LEN(wave_points), .m = 3, .n = 3};
    GtpPatchF32 film = {.points = film_points, .points_len = LEN(film_points), .m = 6, .n = 6};

    float area;
    check(gtp_solve_f32(&wave, GTP_METHOD_DIRICHLET, workspace, LEN(workspace)));
    check(gtp_area_f32(&wave, &area));
    report("Dirichlet area", area, 38.156811f);

    GtpAreaReportF32 least;
    check(gtp_elevate_f32(&wave, &film));
    check(gtp_least_area_f32(&film, 1e-6f, 100, workspace, LEN(workspace), &least));
    report("least area", least.area, 37.999849f);

    GtpTunedF32 tuned;
    wave.basis = GTP_BASIS_GT;
    check(gtp_tune_f32(&wave, GTP_METHOD_DIRICHLET, GTP_OPTIMIZER_NEWTON, 0, NULL, 0, &tuned));
    report("tuned shape", wave.shape[0], 0.870556f);
    report("tuned energy", tuned.energy, 37.439561f);

    float centre[3], normal[3];
    check(gtp_evaluate_f32(&wave, 0.5f, 0.5f, centre, normal));
    report("centre x", centre[0], 3.0f);
    return EXIT_SUCCESS;
}
