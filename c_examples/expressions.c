/* An exact circle from a centre and a radius in doubles, its highest point, and the greatest x + y on it. */
#include "check.h"

typedef biroot_expression *Expression;
typedef biroot_status Binary(biroot_context *, const biroot_expression *, const biroot_expression *, Expression *);

static biroot_context *context;

static Expression variable(const char *name) {
    Expression made;
    check(context, biroot_expression_variable(context, name, &made));
    return made;
}

static Expression number(double value) {
    biroot_real *real;
    Expression made;
    check(context, biroot_real_from_double(context, value, &real));
    check(context, biroot_expression_from_real(context, real, &made));
    biroot_real_free(real);
    return made;
}

/* These two free their operands, so that calls can be nested. */
static Expression apply(Binary *operation, Expression first, Expression second) {
    Expression made;
    check(context, operation(context, first, second, &made));
    biroot_expression_free(first);
    biroot_expression_free(second);
    return made;
}

static Expression square(Expression base) {
    Expression made;
    check(context, biroot_expression_pow(context, base, 2, 1, &made));
    biroot_expression_free(base);
    return made;
}

/* The function that is zero on the circle, and negative inside it. */
static Expression circle(double x, double y, double radius) {
    Expression across = square(apply(biroot_expression_sub, variable("x"), number(x)));
    Expression up = square(apply(biroot_expression_sub, variable("y"), number(y)));
    return apply(biroot_expression_sub, apply(biroot_expression_add, across, up), square(number(radius)));
}

static biroot_system *is_zero(const biroot_expression *function) {
    biroot_system *equation;
    Expression zero = number(0);
    check(context, biroot_expression_compare(context, function, BIROOT_EQUAL, zero, &equation));
    biroot_expression_free(zero);
    return equation;
}

/* Frees the number. */
static void print(const char *title, biroot_real *real) {
    biroot_text *digits;
    check(context, biroot_real_to_decimal(context, real, 20, &digits));
    printf("%s: %s\n", title, biroot_text_data(digits));
    biroot_text_free(digits);
    biroot_real_free(real);
}

int main(void) {
    context = biroot_context_new();
    Expression f = circle(0.1, 0.2, 0.3), slope;
    biroot_real *x, *y, *value;

    /* The tangent is level where the derivative by x is zero. The higher of the two points comes last. */
    check(context, biroot_expression_derivative(context, f, "x", &slope));
    biroot_system *on_circle = is_zero(f), *level = is_zero(slope), *both;
    biroot_solutions *points;
    check(context, biroot_system_both(context, on_circle, level, &both));
    check(context, biroot_system_solve(context, both, &points));
    check(context, biroot_solutions_point(context, points, 1, &x, &y));
    print("the highest point has x", x);
    print("and y", y);

    Expression sum = apply(biroot_expression_add, variable("x"), variable("y"));
    biroot_optimum outcome;
    check(context, biroot_expression_maximize(context, sum, on_circle, &outcome, &value, &x, &y));
    if (outcome == BIROOT_OPTIMUM_ATTAINED) {
        const biroot_real *point[] = {x, y};
        print("the greatest x + y", value);
        check(context, biroot_expression_value(context, f, "x,y", point, 2, &value));
        print("the circle's function there", value);
    } else {
        biroot_real_free(value);
    }

    biroot_real_free(x);
    biroot_real_free(y);
    biroot_solutions_free(points);
    biroot_system_free(on_circle);
    biroot_system_free(level);
    biroot_system_free(both);
    biroot_expression_free(f);
    biroot_expression_free(slope);
    biroot_expression_free(sum);
    biroot_context_free(context);
    return 0;
}
