/* Formulas: quotients, roots and abs in text, systems joined by and, or and not, and an algebraic coefficient. */
#include "check.h"

static biroot_system *parse(biroot_context *context, const char *text) {
    biroot_system *system;
    check(context, biroot_system_parse(context, text, &system));
    return system;
}

/* Prints a number, and frees it. */
static void print(biroot_context *context, const char *before, biroot_real *real) {
    double value;
    check(context, biroot_real_to_double(context, real, &value));
    printf("%s%.6g", before, value);
    biroot_real_free(real);
}

/* Prints a list of points, and frees it. */
static void print_points(biroot_context *context, const char *title, biroot_solutions *points) {
    printf("%s:%s", title, biroot_solutions_count(points) == 0 ? " none" : "");
    for (size_t i = 0; i < biroot_solutions_count(points); i++) {
        biroot_real *x, *y;
        check(context, biroot_solutions_point(context, points, i, &x, &y));
        print(context, " (", x);
        print(context, ", ", y);
        printf(")");
    }
    printf("\n");
    biroot_solutions_free(points);
}

/* Clearing the root by hand would add the false solution 1. */
static void one_variable(biroot_context *context) {
    biroot_system *system = parse(context, "sqrt(x) = x - 2 or 1/x = 4");
    biroot_roots *roots;
    check(context, biroot_system_roots(context, system, &roots));
    printf("roots:");
    for (size_t i = 0; i < biroot_roots_count(roots); i++) {
        biroot_real *root;
        check(context, biroot_roots_get(context, roots, i, &root));
        print(context, " ", root);
    }
    printf("\n");
    biroot_roots_free(roots);
    biroot_system_free(system);
}

/* The line sqrt(2)*x - y = 0, whose slope could as well be a coordinate of an earlier solution. */
static biroot_system *line(biroot_context *context) {
    biroot_real *slope, *minus_one;
    biroot_poly *x, *y;
    biroot_system *system;
    check(context, biroot_real_parse(context, "root(x^2 - 2, 2)", &slope));
    check(context, biroot_real_from_int64(context, -1, &minus_one));
    check(context, biroot_poly_parse(context, "x", &x));
    check(context, biroot_poly_parse(context, "y", &y));
    const biroot_real *reals[] = {slope, minus_one};
    const biroot_poly *polys[] = {x, y};
    check(context, biroot_system_combination(context, reals, polys, 2, BIROOT_EQUAL, &system));
    biroot_real_free(slope);
    biroot_real_free(minus_one);
    biroot_poly_free(x);
    biroot_poly_free(y);
    return system;
}

int main(void) {
    biroot_context *context = biroot_context_new();
    one_variable(context);

    biroot_system *diamond = parse(context, "|x| + |y| = 1"), *disc = parse(context, "x^2 + y^2 <= 1");
    biroot_system *slanted = line(context), *level = parse(context, "y = 0");
    biroot_system *lines, *crossings, *outside, *escapes;
    biroot_solutions *points;
    check(context, biroot_system_either(context, slanted, level, &lines));
    check(context, biroot_system_both(context, diamond, lines, &crossings));
    check(context, biroot_system_solve(context, crossings, &points));
    print_points(context, "the diamond meets the lines", points);

    /* No point is a proof that the diamond lies in the disc. */
    check(context, biroot_system_not(context, disc, &outside));
    check(context, biroot_system_both(context, diamond, outside, &escapes));
    check(context, biroot_system_decide(context, escapes, &points));
    print_points(context, "a point of it outside the disc", points);

    biroot_topology *shape;
    check(context, biroot_system_topology(context, diamond, &shape));
    printf("its components: %zu\n", biroot_topology_component_count(shape));
    biroot_topology_free(shape);

    biroot_system *all[] = {diamond, disc, slanted, level, lines, crossings, outside, escapes};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) biroot_system_free(all[i]);
    biroot_context_free(context);
    return 0;
}
