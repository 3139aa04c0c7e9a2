/* How many times a parabola meets the unit circle, for each height a of its vertex. */
#include <math.h>

#include "check.h"

/* The nearest double, or `infinite` for an end that is NULL. Frees the number. */
static double take(biroot_context *context, biroot_real *end, double infinite) {
    double value = infinite;
    if (end != NULL) check(context, biroot_real_to_double(context, end, &value));
    biroot_real_free(end);
    return value;
}

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_system *system;
    biroot_classification *counts;
    check(context, biroot_system_parse(context, "x^2 + y^2 = 1, y = 2*x^2 + a", &system));
    check(context, biroot_system_classify(context, system, "a", &counts));

    for (size_t i = 0; i < biroot_classification_cell_count(counts); i++) {
        biroot_real *lower, *upper;
        int32_t has_lower, has_upper;
        int64_t count;
        check(context, biroot_classification_cell(context, counts, i, &lower, &upper, &has_lower, &has_upper, &count));
        printf("%d for a in %c%g, ", (int)count, has_lower ? '[' : '(', take(context, lower, -INFINITY));
        printf("%g%c\n", take(context, upper, INFINITY), has_upper ? ']' : ')');
    }
    biroot_classification_free(counts);
    biroot_system_free(system);
    biroot_context_free(context);
    return 0;
}
