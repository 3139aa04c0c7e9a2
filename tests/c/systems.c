/* Systems, solutions and batches through the C ABI. */
#include "test.h"

static biroot_context *context;
static biroot_solutions *solutions;
static biroot_poly *out;
static biroot_text *text;

static void making(void) {
    biroot_system *system = relations(context, "v^2 = u, u >= 1/2"), *copy;
    biroot_comparison comparison;
    CHECK(biroot_system_count(system) == 2);
    OK(biroot_system_variable(context, system, BIROOT_VARIABLE_X, &text));
    TEXT_IS(text, "u");
    OK(biroot_system_relation(context, system, 1, &out, &comparison));
    CHECK(comparison == BIROOT_GREATER_EQUAL);

    /* A polynomial that came out of an inequality is an equation to biroot_solve. */
    biroot_poly *axis = poly(context, "y");
    OK(biroot_solve(context, out, axis, &solutions));
    CHECK(biroot_solutions_count(solutions) == 1);
    biroot_solutions_free(solutions), biroot_poly_free(axis);
    POLY_IS(out, "x - 1/2");

    OK(biroot_system_store(context, system, &text));
    OK(biroot_system_load(context, biroot_text_data(text), &copy));
    biroot_text_free(text), biroot_system_free(system);
    OK(biroot_system_to_text(context, copy, &text));
    TEXT_IS(text, "v^2 - u = 0\nu - 1/2 >= 0");
    REFUSED(BIROOT_ERROR_INFINITE_SOLUTIONS, biroot_system_solve(context, copy, &solutions), "curve, on v^2 - u");
    biroot_system_free(copy);

    const uint8_t utf16[] = {0xff, 0xfe, 'x', 0, 0xb2, 0, 0x64, 0x22, 'y', 0};
    OK(biroot_system_parse_bytes(context, utf16, sizeof utf16, &system));
    OK(biroot_system_to_text(context, system, &text));
    TEXT_IS(text, "x^2 - y <= 0");
    biroot_system_free(system);

    OK(biroot_system_new(context, NULL, NULL, 0, &system));
    REFUSED(BIROOT_ERROR_INFINITE_SOLUTIONS, biroot_system_solve(context, system, &solutions), "region");
    OK(biroot_system_store(context, system, &text));
    OK(biroot_system_load(context, biroot_text_data(text), &copy));
    CHECK(biroot_system_count(copy) == 0);
    biroot_text_free(text), biroot_system_free(system), biroot_system_free(copy);
}

static void each_comparison(void) {
    /* The points have x = -2, -1, 0, 1, 2, 3, 4: four with x > 0, one with x = 0 and two with x < 0. */
    biroot_poly *abscissas = poly(context, "x*(x^2 - 1)*(x^2 - 4)*(x - 3)*(x - 4)");
    biroot_poly *polys[] = {abscissas, poly(context, "y"), poly(context, "x")};
    const size_t counts[] = {[BIROOT_EQUAL] = 1,      [BIROOT_NOT_EQUAL] = 6, [BIROOT_LESS] = 2,
                             [BIROOT_LESS_EQUAL] = 3, [BIROOT_GREATER] = 4,   [BIROOT_GREATER_EQUAL] = 5};
    for (biroot_comparison last = 0; last < 6; last++) {
        biroot_system *system;
        const biroot_comparison comparisons[] = {BIROOT_EQUAL, BIROOT_EQUAL, last};
        OK(biroot_system_new(context, (const biroot_poly *const *)polys, comparisons, 3, &system));
        OK(biroot_system_solve(context, system, &solutions));
        CHECK(biroot_solutions_count(solutions) == counts[last]);
        biroot_solutions_free(solutions), biroot_system_free(system);
    }
    for (int i = 0; i < 3; i++) biroot_poly_free(polys[i]);
}

static void splitting(void) {
    biroot_poly *f = poly(context, "(y - x^2)*(x^2 - 3)"), *g = poly(context, "(y - x^2)*(y - 1)^2");
    biroot_poly *probe = poly(context, "x*y"), *zero = poly(context, "0");
    uint32_t multiplicity;
    int32_t sign;
    REFUSED(BIROOT_ERROR_INFINITE_SOLUTIONS, biroot_solve(context, f, g, &solutions), "-x^2 + y");
    EXPECT(BIROOT_ERROR_INFINITE_SOLUTIONS, biroot_solve_split(context, zero, zero, &solutions));
    OK(biroot_solve_split(context, f, g, &solutions));
    biroot_poly_free(f), biroot_poly_free(g);
    OK(biroot_solutions_common_factor(context, solutions, &out));
    POLY_IS(out, "-x^2 + y");
    OK(biroot_solutions_multiplicity(context, solutions, 1, &multiplicity));
    OK(biroot_solutions_sign(context, solutions, 0, probe, &sign));
    CHECK(biroot_solutions_count(solutions) == 2 && multiplicity == 2 && sign == -1);
    OK(biroot_solutions_svg(context, solutions, "-2, 2, -1/2, 3.5", &text));
    CHECK(strstr(biroot_text_data(text), "</svg>"));
    biroot_text_free(text);
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_solutions_svg(context, solutions, "0,1,2", &text), "four");
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_solutions_svg(context, solutions, "0,1,2,2", &text), "below");
    biroot_solutions_free(solutions), biroot_poly_free(probe);

    f = poly(context, "x^2 + y^2");
    OK(biroot_solve(context, f, zero, &solutions));
    OK(biroot_solutions_multiplicity(context, solutions, 0, &multiplicity));
    CHECK(multiplicity == 0);
    OK(biroot_solutions_common_factor(context, solutions, &out));
    POLY_IS(out, "1");
    biroot_solutions_free(solutions), biroot_poly_free(f), biroot_poly_free(zero);
}

static void batches(void) {
    enum { COUNT = 60 };
    biroot_system *systems[COUNT];
    biroot_batch *batch;
    for (int i = 0; i < COUNT; i++) {
        char input[64];
        snprintf(input, sizeof input, "x^3 + y^3 - %d*x*y + 1, %d*(y - x^2)", i, i % 7);
        systems[i] = relations(context, input);
    }
    OK(biroot_context_set_threads(context, 3));
    OK(biroot_solve_batch(context, (const biroot_system *const *)systems, COUNT, 100, &batch));
    for (size_t i = 0; i < COUNT; i++) {
        if (i % 7 == 0) {
            REFUSED(BIROOT_ERROR_INFINITE_SOLUTIONS, biroot_batch_get(context, batch, i, &solutions), "curve");
        } else if (i > 2) {
            OK(biroot_batch_get(context, batch, i, &solutions));
            uint64_t together = mix_points(context, 0, solutions);
            OK(biroot_system_solve(context, systems[i], &solutions));
            CHECK(mix_points(context, 0, solutions) == together);
        }
        biroot_system_free(systems[i]);
    }
    biroot_batch_free(batch);
}

static void phase_times(void) {
    double spent, sum = 0;
    for (biroot_phase phase = BIROOT_PHASE_PROJECTION; phase <= BIROOT_PHASE_REFINEMENT; phase++) {
        OK(biroot_context_phase_seconds(context, phase, &spent));
        sum += spent;
    }
    CHECK(sum > 0);
    OK(biroot_context_reset_phase_seconds(context));
    OK(biroot_context_phase_seconds(context, BIROOT_PHASE_PROJECTION, &spent));
    CHECK(spent == 0);
}

static void notes(void) {
    biroot_system *system;
    biroot_text *first, *second;
    OK(biroot_system_parse(context, "y = (-8)^(1/3), x = 0.1(6)", &system));
    OK(biroot_context_take_notes(context, &first));
    OK(biroot_context_take_notes(context, &second));
    CHECK(strstr(biroot_text_data(first), "line 1, column 5: an odd root") == biroot_text_data(first));
    CHECK(strstr(biroot_text_data(first), "\nline 1, column 24: ") != NULL);
    CHECK(biroot_text_length(second) == 0);
    biroot_text_free(first);
    biroot_text_free(second);
    biroot_system_free(system);
}

int main(void) {
    context = biroot_context_new();
    making();
    each_comparison();
    splitting();
    batches();
    phase_times();
    notes();
    biroot_context_free(context);
    return 0;
}
