/* The point of a parabola that is nearest to (2, 0), a value there, and the minimal polynomial of each number. */
#include "check.h"

static biroot_system *parse(biroot_context *context, const char *text) {
    biroot_system *system;
    check(context, biroot_system_parse(context, text, &system));
    return system;
}

static void print(biroot_context *context, const char *title, const biroot_real *real) {
    biroot_real *minimal;
    biroot_poly *poly;
    biroot_text *digits, *lo, *hi, *equation;
    check(context, biroot_real_to_decimal(context, real, 10, &digits));
    check(context, biroot_real_minimal(context, real, &minimal));
    check(context, biroot_real_definition(context, minimal, 1, &poly, &lo, &hi));
    check(context, biroot_poly_to_text(context, poly, &equation));
    printf("%s: %s, a root of %s\n", title, biroot_text_data(digits), biroot_text_data(equation));
    biroot_text_free(digits);
    biroot_text_free(lo);
    biroot_text_free(hi);
    biroot_text_free(equation);
    biroot_poly_free(poly);
    biroot_real_free(minimal);
}

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_optimum outcome;
    biroot_real *least, *greatest, *x, *y, *slope;

    /* The objective comes first, and the constraints follow. */
    biroot_system *problem = parse(context, "(x - 2)^2 + y^2, y = x^2"), *quotient = parse(context, "y/(x - 2)");
    check(context, biroot_system_minimize(context, problem, &outcome, &least, &x, &y));
    if (outcome == BIROOT_OPTIMUM_ATTAINED) {
        print(context, "the least squared distance", least);
        print(context, "at x", x);
        check(context, biroot_system_value(context, quotient, x, y, &slope));
        print(context, "the slope from there to (2, 0)", slope);
        biroot_real_free(slope);
    }
    biroot_real_free(least);
    biroot_real_free(x);
    biroot_real_free(y);

    /* What an outcome lacks is NULL, which may be freed. */
    check(context, biroot_system_maximize(context, problem, &outcome, &greatest, &x, &y));
    printf("the greatest: %s\n", outcome == BIROOT_OPTIMUM_UNBOUNDED ? "unbounded" : "bounded");
    biroot_real_free(greatest);
    biroot_real_free(x);
    biroot_real_free(y);

    biroot_system_free(problem);
    biroot_system_free(quotient);
    biroot_context_free(context);
    return 0;
}
