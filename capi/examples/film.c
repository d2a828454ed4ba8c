/* The soap film on six edges of a cube, and its height at the centre. */

#include <math.h>
#include <stdio.h>

#include "gt_plateau.h"

static float workspace[4000];

int main(void) {
    const float corners[] = {1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 1, 1, 0, 0};
    const GtpCurveF32 wire = {.kind = GTP_CURVE_POLYLINE, .points = corners, .points_len = 21};
    GtpFilmF32 *film;
    GtpFault fault;
    if (gtp_film_solve_f32(&wire, 1, NULL, workspace, 4000, &film, &fault) != GTP_STATUS_OK) {
        printf("%s\n", fault.message);
        return 1;
    }
    GtpFilmReportF32 report;
    GtpHitF32 centre;
    if (gtp_film_report_f32(film, &report) != GTP_STATUS_OK ||
        gtp_film_height_f32(film, 0.5f, 0.5f, &centre) != GTP_STATUS_OK) {
        return 1;
    }
    printf("area %.4f, height %.3f\n", (double)report.area, (double)centre.distance);
    /* Surface Evolver's area, and the height that symmetry gives. */
    return !(fabsf(report.area - 1.91889f) < 2e-4f && fabsf(centre.distance - 0.5f) < 5e-3f);
}
