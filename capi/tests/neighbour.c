/* The archive beside another one from Rust, whose unwinding must still work. */

#include "gt_plateau.h"

bool neighbour_catches_a_panic(void);

int main(void) {
    double points[12] = {0, 0, 0, 0, 1, 0, 2, 0, 0, 2, 1, 0}, area = 0;
    const GtpPatchF64 patch = {.points = points, .points_len = 12, .m = 1, .n = 1};
    gtp_area_f64(&patch, &area);
    return !(neighbour_catches_a_panic() && area > 1.999 && area < 2.001);
}
