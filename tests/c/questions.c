/* Intervals, optima, values, factors, paths and arrays through the C ABI. */
#include "test.h"

static biroot_context *context;
static biroot_text *text;

static int is(biroot_real *found, const char *expected) { return real_is(context, found, expected); }

static biroot_intervals *where(const char *formula, biroot_variable variable, biroot_quantifier quantifier) {
    biroot_system *system = relations(context, formula);
    biroot_intervals *found;
    OK(biroot_system_intervals(context, system, variable, quantifier, &found));
    biroot_system_free(system);
    return found;
}

static biroot_text *into_text(biroot_intervals *found) {
    OK(biroot_intervals_to_text(context, found, &text));
    biroot_intervals_free(found);
    return text;
}

static void intervals(void) {
    biroot_intervals *found = where("x < -3 or x^3 = 0 or x^2 >= 2 and x > 0", BIROOT_VARIABLE_X, BIROOT_EXISTS);
    biroot_real *lower, *upper;
    int32_t lower_closed, upper_closed;
    CHECK(biroot_intervals_count(found) == 3 && biroot_intervals_count(NULL) == 0);
    OK(biroot_intervals_get(context, found, 0, &lower, &upper, &lower_closed, &upper_closed));
    CHECK(is(lower, NULL) && is(upper, "-3") && !lower_closed && !upper_closed);
    OK(biroot_intervals_get(context, found, 1, &lower, &upper, &lower_closed, &upper_closed));
    CHECK(is(lower, "0") && is(upper, "0") && lower_closed && upper_closed);
    OK(biroot_intervals_get(context, found, 2, &lower, &upper, &lower_closed, &upper_closed));
    CHECK(is(lower, "root(x^2 - 2, 2)") && is(upper, NULL) && lower_closed && !upper_closed);
    biroot_intervals_free(found);

    TEXT_IS(into_text(where("v = u^2, v < 4", BIROOT_VARIABLE_Y, BIROOT_EXISTS)), "0 <= v < 4");
    TEXT_IS(into_text(where("y^2 + x*y + 1 > 0", BIROOT_VARIABLE_X, BIROOT_FOR_ALL)), "-2 < x < 2");
    TEXT_IS(into_text(where("x < y", BIROOT_VARIABLE_X, BIROOT_EXISTS)), "0 = 0");
    TEXT_IS(into_text(where("x < y", BIROOT_VARIABLE_X, BIROOT_FOR_ALL)), "0 = 1");
}

static void optima(void) {
    const struct {
        const char *problem;
        int is_maximum;
        biroot_optimum outcome;
        const char *value, *x, *y;
    } cases[] = {
        {"3*x + 4*y, x^2 + y^2 <= 25", 0, BIROOT_OPTIMUM_ATTAINED, "-25", "-3", "-4"},
        {"3*x + 4*y, x^2 + y^2 <= 25", 1, BIROOT_OPTIMUM_ATTAINED, "25", "3", "4"},
        {"x/2, y^2 = (x - 1)^3", 0, BIROOT_OPTIMUM_ATTAINED, "1/2", "1", "0"},
        {"(x*y - 1)^2 + x^2", 0, BIROOT_OPTIMUM_APPROACHED, "0", NULL, NULL},
        {"1/x, x > 0", 1, BIROOT_OPTIMUM_UNBOUNDED, NULL, NULL, NULL},
        {"x, x^2 + y^2 < 0", 0, BIROOT_OPTIMUM_INFEASIBLE, NULL, NULL, NULL},
    };
    biroot_optimum outcome;
    biroot_real *value, *x, *y;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        biroot_system *problem = relations(context, cases[i].problem);
        OK((cases[i].is_maximum ? biroot_system_maximize : biroot_system_minimize)(context, problem, &outcome, &value,
                                                                                   &x, &y));
        CHECK(outcome == cases[i].outcome && is(value, cases[i].value) && is(x, cases[i].x) && is(y, cases[i].y));
        biroot_system_free(problem);
    }
    biroot_system *inequality = relations(context, "x < 1");
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_minimize(context, inequality, &outcome, &value, &x, &y),
            "expression");
    biroot_system_free(inequality);
}

static void values_and_powers(void) {
    biroot_real *root = real(context, "root(x^2 - 2, 2)"), *negative = real(context, "-8"), *out;
    biroot_system *quotient = relations(context, "x^2/(y + 8)");
    OK(biroot_system_value(context, quotient, negative, root, &out));
    CHECK(is(out, "root(31*x^2 - 512*x + 2048, 1)"));
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_value(context, quotient, root, negative, &out), "zero");

    OK(biroot_real_pow(context, root, -4, 1, &out));
    CHECK(is(out, "1/4"));
    OK(biroot_real_pow(context, negative, 2, 6, &out));
    CHECK(is(out, "-2"));
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_real_pow(context, negative, 1, 2, &out));
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_real_pow(context, root, 1, 0, &out), "denominator");
    biroot_real_free(root), biroot_real_free(negative), biroot_system_free(quotient);
}

static void factors(void) {
    biroot_poly *product = poly(context, "(y^4 + 1)*(4*y - 2)^3"), *both = poly(context, "x*y"), *factor;
    biroot_factors *found;
    uint32_t multiplicity;
    OK(biroot_poly_factors(context, product, &found));
    CHECK(biroot_factors_count(found) == 2);
    OK(biroot_factors_get(context, found, 0, &factor, &multiplicity));
    POLY_IS(factor, "2*y - 1");
    CHECK(multiplicity == 3);
    OK(biroot_factors_get(context, found, 1, &factor, &multiplicity));
    POLY_IS(factor, "y^4 + 1");
    CHECK(multiplicity == 1);
    biroot_factors_free(found);
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_poly_factors(context, both, &found));
    biroot_poly_free(product), biroot_poly_free(both);

    biroot_real *root = real(context, "root((x^2 - 2)*(x^5 - 7), 2)"), *minimal;
    biroot_text *lo, *hi;
    OK(biroot_real_minimal(context, root, &minimal));
    OK(biroot_real_definition(context, minimal, 1, &factor, &lo, &hi));
    POLY_IS(factor, "x^2 - 2");
    CHECK(is(minimal, "root(x^2 - 2, 2)"));
    biroot_text_free(lo), biroot_text_free(hi), biroot_real_free(root);
}

static void paths(void) {
    /* A quarter of the unit circle, and a line of which the weights change the pace. */
    const double weighted[] = {1, 0, 1, 1, 1, 1, 0, 1, 2, 2, 0, 1, 6, 0, 3}, pole[] = {0, 0, 1, 1, 1, -1};
    const size_t sizes[] = {3, 2};
    biroot_path *curves, *lines, *other;
    biroot_intersections *found;
    biroot_real *s, *t, *x, *y, *s_to, *t_to;
    size_t first, second;
    uint32_t multiplicity;
    OK(biroot_path_from_doubles(context, weighted, 1, sizes, 2, &curves));
    OK(biroot_path_parse(context, "M7,0 H3 M0,0 l1,1", &lines));
    CHECK(biroot_path_segment_count(curves) == 2 && biroot_path_segment_count(lines) == 2);
    OK(biroot_path_intersect(context, curves, lines, &found));
    biroot_path_free(curves), biroot_path_free(lines);

    CHECK(biroot_intersections_point_count(found) == 1 && biroot_intersections_overlap_count(found) == 1);
    OK(biroot_intersections_point(context, found, 0, &first, &second, &s, &t, &x, &y));
    OK(biroot_intersections_multiplicity(context, found, 0, &multiplicity));
    const char *root_of_half = "root(2*x^2 - 1, 2)";
    CHECK(first == 0 && second == 1 && multiplicity == 1 && is(s, "root(x^2 + 2*x - 1, 2)"));
    CHECK(is(t, root_of_half) && is(x, root_of_half) && is(y, root_of_half));
    OK(biroot_intersections_overlap(context, found, 0, &first, &second, &s, &s_to, &t, &t_to));
    CHECK(first == 1 && second == 0 && is(s, "1/10") && is(s_to, "1") && is(t, "1") && is(t_to, "1/4"));
    OK(biroot_intersections_to_svg(context, found, "", &text));
    CHECK(strstr(biroot_text_data(text), "<svg") != NULL);
    biroot_text_free(text), biroot_intersections_free(found);

    OK(biroot_path_parse(context, "M0,0 L2,2 V0 L0,2 Z", &other));
    OK(biroot_path_self_intersect(context, other, &found));
    CHECK(biroot_intersections_point_count(found) == 1);
    OK(biroot_intersections_point(context, found, 0, &first, &second, &s, &t, &x, &y));
    CHECK(first == 0 && second == 2 && is(s, "1/2") && is(t, "1/2") && is(x, "1") && is(y, "1"));
    biroot_intersections_free(found), biroot_path_free(other);

    OK(biroot_path_from_doubles(context, NULL, 0, NULL, 0, &other));
    CHECK(biroot_path_segment_count(other) == 0);
    biroot_path_free(other);
    REFUSED(BIROOT_ERROR_PARSE, biroot_path_parse(context, "M0,0 A1,1 0 0 0 1,1", &other), "elliptical arc");
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_path_from_doubles(context, pole, 1, &sizes[1], 1, &other));
}

#define ALIKE(found, ...) CHECK(memcmp(found, __VA_ARGS__, sizeof(__VA_ARGS__)) == 0)
#define ROOT2 1.4142135623730951
/* What the outputs hold before a call. */
#define UNTOUCHED 77

static void arrays_of_systems(void) {
    /* Each polynomial has the coefficients of 1, y, x and x*y. */
    const double systems[] = {
        -2,  0, 0, 1, 0,  1, -1, 0, /* x*y = 2, y = x */
        NAN, 0, 0, 1, 0,  1, -1, 0, /* no number */
        0,   1, 1, 0, 0,  2, 2,  0, /* one line twice */
        -1,  0, 0, 1, -2, 1, 1,  0, /* x*y = 1 touches x + y = 2 */
    };
    size_t offsets[5];
    biroot_status statuses[4];
    double points[] = {UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED};
    uint32_t multiplicities[] = {UNTOUCHED, UNTOUCHED, UNTOUCHED};

    OK(biroot_solve_arrays(context, systems, 2, 2, 4, offsets, statuses, NULL, NULL, 0));
    ALIKE(offsets, (size_t[]){0, 2, 2, 2, 3});
    ALIKE(statuses,
          (biroot_status[]){BIROOT_OK, BIROOT_ERROR_INVALID_ARGUMENT, BIROOT_ERROR_INFINITE_SOLUTIONS, BIROOT_OK});

    OK(biroot_solve_arrays(context, systems, 2, 2, 4, offsets, statuses, points, multiplicities, 1));
    CHECK(offsets[4] == 3);
    ALIKE(points, (double[]){-ROOT2, -ROOT2, UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED});
    ALIKE(multiplicities, (uint32_t[]){1, UNTOUCHED, UNTOUCHED});

    OK(biroot_solve_arrays(context, systems, 2, 2, 4, offsets, statuses, points, multiplicities, 3));
    ALIKE(points, (double[]){-ROOT2, -ROOT2, ROOT2, ROOT2, 1, 1});
    ALIKE(multiplicities, (uint32_t[]){1, 1, 2});

    offsets[0] = offsets[1] = UNTOUCHED;
    biroot_context_cancel(context);
    EXPECT(BIROOT_ERROR_CANCELLED, biroot_solve_arrays(context, systems, 2, 2, 4, offsets, statuses, NULL, NULL, 0));
    CHECK(offsets[0] == UNTOUCHED);
    OK(biroot_solve_arrays(context, NULL, 2, 2, 0, offsets, NULL, NULL, NULL, 0));
    ALIKE(offsets, (size_t[]){0, UNTOUCHED});
}

static void arrays_of_curves(void) {
    const double quadratics[] = {0, 0, 1, 2, 2, 0, 0, 0, 1, NAN, 2, 0, 0, 1, 1, 1, 2, 1, 0, 1, 1, 3, 2, 1};
    const double lines[] = {0, 1, 4, 1, 0, 1, 4, 1, 0, 1, 4, 1, 0, 1, 4, 1};
    size_t offsets[5];
    biroot_status statuses[4];
    double points[12] = {[8] = UNTOUCHED};
    uint32_t multiplicities[] = {0, 0, UNTOUCHED};

    OK(biroot_intersect_arrays(context, quadratics, 3, lines, 2, 0, 4, offsets, statuses, points, multiplicities, 2));
    ALIKE(offsets, (size_t[]){0, 1, 1, 1, 3});
    ALIKE(statuses,
          (biroot_status[]){BIROOT_OK, BIROOT_ERROR_INVALID_ARGUMENT, BIROOT_ERROR_INFINITE_SOLUTIONS, BIROOT_OK});
    CHECK(points[8] == UNTOUCHED && multiplicities[2] == UNTOUCHED);

    OK(biroot_intersect_arrays(context, quadratics, 3, lines, 2, 0, 4, offsets, statuses, points, multiplicities, 3));
    ALIKE(points, (double[]){0.5, 0.25, 1, 1, 0, 0, 0, 1, 1, 0.5, 2, 1});
    ALIKE(multiplicities, (uint32_t[]){2, 1, 1});

    offsets[0] = offsets[1] = UNTOUCHED;
    OK(biroot_intersect_arrays(context, NULL, 3, NULL, 2, 0, 0, offsets, NULL, NULL, NULL, 0));
    ALIKE(offsets, (size_t[]){0, UNTOUCHED});
}

int main(void) {
    context = biroot_context_new();
    intervals();
    optima();
    values_and_powers();
    factors();
    paths();
    arrays_of_systems();
    arrays_of_curves();
    biroot_context_free(context);
    return 0;
}
