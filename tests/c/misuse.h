/* Good and bad arguments for the program that tests/abi.rs writes from the header. */
#include "test.h"

/* What an output handle holds before the call, which must overwrite it. */
#define STALE ((void *)&context)

static biroot_context *context;
static biroot_poly *the_poly, *the_f, *the_g;
static biroot_real *the_real, *the_a, *the_b, *the_at, *the_x, *the_y, *the_above, *the_below;
static biroot_system *the_system, *the_first, *the_second, *the_quotient;
static biroot_roots *the_roots;
static biroot_solutions *the_solutions;
static biroot_topology *the_topology;
static biroot_arrangement *the_arrangement;
static biroot_batch *the_batch;
static biroot_factors *the_factors;
static biroot_sequence *the_sequence;
static biroot_polys *the_list;
static biroot_system *the_bare;
static biroot_expression *the_expression;
static biroot_intervals *the_intervals;
static biroot_classification *over_a_line, *over_a_plane;
static biroot_path *the_path, *the_other;
static biroot_intersections *the_intersections;
static biroot_text *stored_poly, *stored_real, *stored_system, *stored_expression;

static const uint32_t the_x_exponents[] = {1, 0}, the_y_exponents[] = {0, 1};
static const int64_t the_int64_ts[] = {3, -4}, the_sizes[] = {1, -1};
static const int32_t the_signs[] = {1, -1};
static const uint8_t the_bytes[] = {'1', '2'};
static const double the_doubles[] = {0.5, 2}, nan_doubles[] = {1, NAN}, infinite_doubles[] = {-INFINITY, 1};
static const double the_grid[] = {1, 2, 3, 5, 7, 11, 13, 17};
static const double nan_grid[] = {1, 2, 3, 5, 7, 11, 13, NAN};
static const size_t the_counts[] = {2, 2};
static const char *const the_chars[] = {"1/2", "3"}, *const null_chars[] = {"1", NULL};
static const char *const broken_chars[] = {"1", "\x80"};
static const biroot_comparison the_comparisons[] = {BIROOT_EQUAL, BIROOT_LESS}, unknown_comparisons[] = {0, 6};
static const biroot_poly *the_polys[2], *null_polys[2];
static const biroot_real *the_reals[2], *null_reals[2];
static const biroot_system *the_systems[2], *null_systems[2];
static const biroot_expression *the_expressions[2], *null_expressions[2];

static void set_up(void) {
    context = biroot_context_new();
    the_poly = the_f = poly(context, "x^2 - 2");
    the_g = poly(context, "y^2 - x");
    the_real = the_a = the_at = the_x = the_above = real(context, "root(x^3 - 2, 1)");
    the_b = the_y = the_below = real(context, "5/2");
    the_system = the_first = the_second = relations(context, "x^2 - 2, y - x");
    the_quotient = relations(context, "x = 2/x");
    the_reals[0] = null_reals[0] = the_a, the_reals[1] = the_b;
    the_polys[0] = null_polys[0] = the_f, the_polys[1] = the_g;
    the_systems[0] = the_systems[1] = null_systems[0] = the_system;
    OK(biroot_poly_roots(context, the_f, &the_roots));
    OK(biroot_solve(context, the_f, the_g, &the_solutions));
    OK(biroot_poly_topology(context, the_g, &the_topology));
    biroot_system *circle = relations(context, "x^2 + y^2 = 2");
    OK(biroot_system_arrangement(context, circle, &the_arrangement));
    biroot_system_free(circle);
    OK(biroot_solve_batch(context, the_systems, 2, 0, &the_batch));
    OK(biroot_poly_square_free_factors(context, the_f, &the_factors));
    OK(biroot_sequence_sturm_habicht(context, the_f, the_g, BIROOT_VARIABLE_X, &the_sequence));
    OK(biroot_sequence_polys(context, the_sequence, &the_list));
    the_bare = relations(context, "x*y/(x^2 + y^2)");
    the_expression = expression(context, "x*y + 1");
    the_expressions[0] = the_expressions[1] = null_expressions[0] = the_expression;
    OK(biroot_system_intervals(context, the_system, BIROOT_VARIABLE_X, BIROOT_EXISTS, &the_intervals));
    biroot_system *quadratic = relations(context, "t^2 + a*t + b = 0");
    OK(biroot_system_classify(context, the_system, "x", &over_a_line));
    OK(biroot_system_classify(context, quadratic, "a,b", &over_a_plane));
    biroot_system_free(quadratic);
    OK(biroot_path_parse(context, "M0,0 H4 V4", &the_path));
    OK(biroot_path_parse(context, "M1,0 H2 L5,3", &the_other));
    OK(biroot_path_intersect(context, the_path, the_other, &the_intersections));
    OK(biroot_poly_store(context, the_poly, &stored_poly));
    OK(biroot_real_store(context, the_real, &stored_real));
    OK(biroot_system_store(context, the_system, &stored_system));
    OK(biroot_expression_store(context, the_expression, &stored_expression));
}

/* The context goes first, and each value before those made from it. */
static void tear_down(void) {
    biroot_context_free(context);
    biroot_poly_free(the_f), biroot_poly_free(the_g);
    biroot_real_free(the_a), biroot_real_free(the_b);
    biroot_system_free(the_system), biroot_system_free(the_quotient);
    biroot_roots_free(the_roots);
    biroot_solutions_free(the_solutions);
    biroot_topology_free(the_topology);
    biroot_arrangement_free(the_arrangement);
    biroot_batch_free(the_batch);
    biroot_factors_free(the_factors);
    biroot_sequence_free(the_sequence);
    biroot_polys_free(the_list);
    biroot_system_free(the_bare);
    biroot_expression_free(the_expression);
    biroot_intervals_free(the_intervals);
    biroot_classification_free(over_a_line), biroot_classification_free(over_a_plane);
    biroot_path_free(the_path), biroot_path_free(the_other);
    biroot_intersections_free(the_intersections);
    biroot_text_free(stored_poly), biroot_text_free(stored_real), biroot_text_free(stored_system);
    biroot_text_free(stored_expression);
}
