/* Solves an inequality, and finds the values of a parameter for which a formula holds for some y, or for every y. */
#include <math.h>

#include "check.h"

/* The nearest double, or `infinite` for an end that is NULL. Frees the number. */
static double take(biroot_context *context, biroot_real *end, double infinite) {
    double value = infinite;
    if (end != NULL) check(context, biroot_real_to_double(context, end, &value));
    biroot_real_free(end);
    return value;
}

static void show(biroot_context *context, const char *formula, biroot_quantifier quantifier) {
    biroot_system *system;
    biroot_intervals *intervals;
    biroot_text *text;
    check(context, biroot_system_parse(context, formula, &system));
    check(context, biroot_system_intervals(context, system, BIROOT_VARIABLE_X, quantifier, &intervals));
    check(context, biroot_intervals_to_text(context, intervals, &text));
    printf("%s:", biroot_text_data(text));

    for (size_t i = 0; i < biroot_intervals_count(intervals); i++) {
        biroot_real *lower, *upper;
        int32_t lower_closed, upper_closed;
        check(context, biroot_intervals_get(context, intervals, i, &lower, &upper, &lower_closed, &upper_closed));
        printf(" %c%g, ", lower_closed ? '[' : '(', take(context, lower, -INFINITY));
        printf("%g%c", take(context, upper, INFINITY), upper_closed ? ']' : ')');
    }
    printf("\n");
    biroot_text_free(text);
    biroot_intervals_free(intervals);
    biroot_system_free(system);
}

int main(void) {
    biroot_context *context = biroot_context_new();
    show(context, "(x + 2)/(x + 3) >= 0", BIROOT_EXISTS);
    show(context, "x^2 + y^2 = 2", BIROOT_EXISTS);
    show(context, "y^2 + x*y + 1 > 0", BIROOT_FOR_ALL);
    biroot_context_free(context);
    return 0;
}
