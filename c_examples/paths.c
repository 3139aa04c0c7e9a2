/* Intersects a Bezier curve from doubles with a path from SVG text. The multiplicity shows a tangent. */
#include "check.h"

/* The nearest double. Frees the number. */
static double take(biroot_context *context, biroot_real *real) {
    double value;
    check(context, biroot_real_to_double(context, real, &value));
    biroot_real_free(real);
    return value;
}

/* Prints the points and the overlaps, and frees them. */
static void print(biroot_context *context, const char *title, biroot_intersections *found) {
    size_t first, second;
    printf("%s:\n", title);
    for (size_t i = 0; i < biroot_intersections_point_count(found); i++) {
        biroot_real *s, *t, *x, *y;
        uint32_t multiplicity;
        check(context, biroot_intersections_point(context, found, i, &first, &second, &s, &t, &x, &y));
        check(context, biroot_intersections_multiplicity(context, found, i, &multiplicity));
        printf("  segments %zu and %zu meet at (%g, %g), ", first, second, take(context, x), take(context, y));
        printf("s = %g, t = %g, multiplicity %u\n", take(context, s), take(context, t), (unsigned)multiplicity);
    }
    for (size_t i = 0; i < biroot_intersections_overlap_count(found); i++) {
        biroot_real *s_from, *s_to, *t_from, *t_to;
        check(context,
              biroot_intersections_overlap(context, found, i, &first, &second, &s_from, &s_to, &t_from, &t_to));
        printf("  segments %zu and %zu overlap, ", first, second);
        printf("s from %g to %g, ", take(context, s_from), take(context, s_to));
        printf("t from %g to %g\n", take(context, t_from), take(context, t_to));
    }
    biroot_intersections_free(found);
}

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_path *arch, *frame, *loop;
    biroot_intersections *found;

    /* A quadratic curve, and then a line back to its start. */
    const double coordinates[] = {0, 0, 2, 4, 4, 0, 4, 0, 0, 0};
    const size_t sizes[] = {3, 2};
    const int32_t weighted = 0;
    check(context, biroot_path_from_doubles(context, coordinates, weighted, sizes, 2, &arch));
    check(context, biroot_path_parse(context, "M0,2 H3 V0 H2", &frame));
    check(context, biroot_path_intersect(context, arch, frame, &found));
    print(context, "the arch and the frame", found);

    check(context, biroot_path_parse(context, "M0,0 C3,2 -1,2 2,0", &loop));
    check(context, biroot_path_self_intersect(context, loop, &found));
    print(context, "the loop and itself", found);

    biroot_path_free(arch);
    biroot_path_free(frame);
    biroot_path_free(loop);
    biroot_context_free(context);
    return 0;
}
