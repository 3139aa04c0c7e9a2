/* Expressions through the C ABI. The program that tests/abi.rs writes gives each function NULL and bad text. */
#include "test.h"

typedef biroot_expression *Expression;
typedef biroot_status Binary(biroot_context *, const biroot_expression *, const biroot_expression *, Expression *);

static biroot_context *context;
static biroot_text *text;

/* Whether a number is the one that the text gives. Frees the number. */
static int is(biroot_real *found, const char *expected) {
    int32_t sign;
    biroot_real *wanted = real(context, expected);
    OK(biroot_real_compare(context, found, wanted, &sign));
    biroot_real_free(wanted), biroot_real_free(found);
    return sign == 0;
}

/* Whether the value at (x, y) is the expected one, or is no real number where that is NULL. */
static int has(const biroot_expression *function, const char *x, const char *y, const char *expected) {
    biroot_real *a = real(context, x), *b = real(context, y), *value;
    const biroot_real *point[] = {a, b};
    biroot_status status = biroot_expression_value(context, function, "x,y", point, 2, &value);
    biroot_real_free(a), biroot_real_free(b);
    if (expected == NULL)
        return status == BIROOT_ERROR_INVALID_ARGUMENT && strstr(biroot_context_message(context), "not a real number");
    OK(status);
    return is(value, expected);
}

static Expression variable(const char *name) {
    Expression made;
    OK(biroot_expression_variable(context, name, &made));
    return made;
}

/* Frees the two operands, before the result is used. */
static Expression apply(Binary *operation, Expression first, Expression second) {
    Expression made;
    OK(operation(context, first, second, &made));
    biroot_expression_free(first), biroot_expression_free(second);
    return made;
}

static Expression derivative(const char *function, const char *name) {
    Expression given = expression(context, function), made;
    OK(biroot_expression_derivative(context, given, name, &made));
    biroot_expression_free(given);
    return made;
}

/* Frees the two sides. */
static biroot_system *compare(Expression left, biroot_comparison comparison, Expression right) {
    biroot_system *made;
    OK(biroot_expression_compare(context, left, comparison, right, &made));
    biroot_expression_free(left), biroot_expression_free(right);
    return made;
}

static void leaves(void) {
    Expression made, copy;
    biroot_real *tenth;
    OK(biroot_real_from_double(context, 0.1, &tenth));
    OK(biroot_expression_from_real(context, tenth, &made));
    biroot_real_free(tenth);
    CHECK(biroot_expression_variable_count(made) == 0 && has(made, "0", "0", "3602879701896397/2^55"));
    biroot_expression_free(made);

    biroot_poly *p = poly(context, "x^2 - 3*y");
    OK(biroot_expression_from_poly(context, p, &made));
    OK(biroot_expression_clone(context, made, &copy));
    biroot_expression_free(made);
    CHECK(has(copy, "sqrt(2)", "1", "-1"));
    biroot_expression_free(copy);

    OK(biroot_context_set_variables(context, "y", "x"));
    OK(biroot_expression_from_poly(context, p, &made));
    REFUSED(BIROOT_ERROR_PARSE, biroot_expression_parse(context, "x + t", &copy), "t");
    OK(biroot_context_reset_variables(context));
    CHECK(has(made, "1", "sqrt(2)", "-1"));
    biroot_expression_free(made), biroot_poly_free(p);

    EXPECT(BIROOT_ERROR_PARSE, biroot_expression_parse(context, "x = 1", &made));
    EXPECT(BIROOT_ERROR_PARSE, biroot_expression_parse(context, "x, y", &made));
    EXPECT(BIROOT_ERROR_PARSE, biroot_expression_parse(context, "", &made));
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_expression_variable(context, "x + 1", &made));
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_expression_variable(context, "", &made));
}

static void names(void) {
    Expression sum = apply(biroot_expression_add, variable("x10"), variable("x2"));
    sum = apply(biroot_expression_mul, sum, apply(biroot_expression_sub, variable("a"), variable("x2")));
    const char *const expected[] = {"a", "x2", "x10"};
    CHECK(biroot_expression_variable_count(sum) == 3 && biroot_expression_variable_count(NULL) == 0);
    for (size_t k = 0; k < 3; k++) {
        OK(biroot_expression_variable_name(context, sum, k, &text));
        TEXT_IS(text, expected[k]);
    }
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_expression_variable_name(context, sum, 3, &text), "index");

    biroot_real *two = real(context, "2"), *three = real(context, "3"), *seven = real(context, "7"), *value;
    const biroot_real *point[] = {two, three, seven};
    OK(biroot_expression_value(context, sum, "x10, x2, a", point, 3, &value));
    CHECK(is(value, "20"));
    const biroot_status invalid = BIROOT_ERROR_INVALID_ARGUMENT;
    REFUSED(invalid, biroot_expression_value(context, sum, "x10,x2", point, 2, &value), "`a` has no value");
    REFUSED(invalid, biroot_expression_value(context, sum, "x10,x2", point, 3, &value), "2 names for 3 values");
    REFUSED(invalid, biroot_expression_value(context, sum, "a,x2,a", point, 3, &value), "two values");
    biroot_real_free(two), biroot_real_free(three), biroot_real_free(seven), biroot_expression_free(sum);
}

static void operations(void) {
    const struct {
        Binary *operation;
        const char *value;
    } cases[] = {{biroot_expression_add, "3*sqrt(2)"}, {biroot_expression_sub, "sqrt(2)"},
                 {biroot_expression_mul, "4"},         {biroot_expression_div, "2"},
                 {biroot_expression_min, "sqrt(2)"},   {biroot_expression_max, "sqrt(8)"}};
    Expression made, x = variable("x");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        made = apply(cases[k].operation, variable("x"), variable("y"));
        CHECK(has(made, "sqrt(8)", "sqrt(2)", cases[k].value));
        biroot_expression_free(made);
    }
    made = apply(biroot_expression_div, variable("x"), variable("x"));
    CHECK(has(made, "5", "0", "1") && has(made, "0", "0", NULL));
    biroot_expression_free(made);

    OK(biroot_expression_neg(context, x, &made));
    CHECK(has(made, "3", "0", "-3"));
    biroot_expression_free(made);
    OK(biroot_expression_abs(context, x, &made));
    CHECK(has(made, "1 - sqrt(2)", "0", "sqrt(2) - 1") && has(made, "3", "0", "3"));
    biroot_expression_free(made);
    OK(biroot_expression_pow(context, x, -2, 6, &made));
    CHECK(has(made, "-8", "0", "-1/2") && has(made, "0", "0", NULL));
    biroot_expression_free(made);
    OK(biroot_expression_pow(context, x, 3, 2, &made));
    CHECK(has(made, "4", "0", "8") && has(made, "-4", "0", NULL));
    biroot_expression_free(made), biroot_expression_free(x);
}

static void cases(void) {
    biroot_system *negative = relations(context, "x < 0"), *small = relations(context, "x < 2");
    Expression root = expression(context, "sqrt(-x)"), square = expression(context, "x^2"), made;
    const biroot_system *conditions[] = {negative, small};
    const biroot_expression *values[] = {root, square};
    OK(biroot_expression_piecewise(context, conditions, values, 2, &made));
    CHECK(has(made, "-9", "0", "3") && has(made, "3/2", "0", "9/4") && has(made, "2", "0", NULL));
    biroot_expression_free(made);
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_expression_piecewise(context, NULL, NULL, 0, &made), "one case");
    biroot_system_free(negative), biroot_system_free(small);
    biroot_expression_free(root), biroot_expression_free(square);
}

static void substitution(void) {
    Expression f = expression(context, "x/y"), y = variable("y"), next = expression(context, "x + 1"), made;
    const biroot_expression *values[] = {y, next};
    OK(biroot_expression_substitute(context, f, "x,y", values, 2, &made));
    CHECK(has(made, "2", "12", "4") && has(made, "-1", "1", NULL));
    biroot_expression_free(made);
    OK(biroot_expression_substitute(context, f, "", NULL, 0, &made));
    CHECK(has(made, "12", "2", "6"));
    biroot_expression_free(made);
    const biroot_status invalid = BIROOT_ERROR_INVALID_ARGUMENT;
    REFUSED(invalid, biroot_expression_substitute(context, f, "x", values, 2, &made), "1 names for 2 values");
    REFUSED(invalid, biroot_expression_substitute(context, f, "x,x", values, 2, &made), "two values");
    REFUSED(invalid, biroot_expression_substitute(context, f, "x/y", values, 1, &made), "x/y");
    biroot_expression_free(f), biroot_expression_free(y), biroot_expression_free(next);
}

static void derivatives(void) {
    Expression made = derivative("sqrt(x^2 + y^2)", "y"), refused;
    CHECK(has(made, "3", "4", "4/5") && has(made, "0", "0", NULL));
    biroot_expression_free(made);
    made = derivative("abs(x)/y", "x");
    CHECK(has(made, "-1", "2", "-1/2") && has(made, "0", "2", NULL));
    biroot_expression_free(made);
    made = derivative("x^2", "t");
    CHECK(has(made, "3", "0", "0"));
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_expression_derivative(context, made, "x^2", &refused), "x^2");
    biroot_expression_free(made);
}

static void comparisons(void) {
    const char *const sets[] = {"t = 1", "t < 1 or t > 1", "t < 1", "t <= 1", "t > 1", "t >= 1"};
    for (biroot_comparison comparison = BIROOT_EQUAL; comparison <= BIROOT_GREATER_EQUAL; comparison++) {
        biroot_intervals *found;
        biroot_system *relation = compare(variable("t"), comparison, expression(context, "1"));
        OK(biroot_system_intervals(context, relation, BIROOT_VARIABLE_X, BIROOT_EXISTS, &found));
        OK(biroot_intervals_to_text(context, found, &text));
        TEXT_IS(text, sets[comparison]);
        biroot_intervals_free(found), biroot_system_free(relation);
    }

    /* Each relation has one of the variables, and their join has both, in natural order. */
    biroot_system *first = compare(variable("v"), BIROOT_EQUAL, expression(context, "sqrt(2)")), *both;
    biroot_system *second = compare(variable("u"), BIROOT_EQUAL, expression(context, "3"));
    biroot_solutions *points;
    biroot_real *u, *v;
    OK(biroot_system_both(context, first, second, &both));
    OK(biroot_system_solve(context, both, &points));
    OK(biroot_solutions_point(context, points, 0, &u, &v));
    CHECK(biroot_solutions_count(points) == 1 && is(u, "3") && is(v, "sqrt(2)"));
    biroot_solutions_free(points), biroot_system_free(first), biroot_system_free(second), biroot_system_free(both);
}

static void texts(void) {
    Expression f = expression(context, "min(x, y)*(x - sqrt(2))/(x - sqrt(2))"), again;
    OK(biroot_expression_to_text(context, f, &text));
    again = expression(context, biroot_text_data(text));
    CHECK(has(again, "5", "4", "4") && has(again, "sqrt(2)", "4", NULL));
    biroot_expression_free(again), biroot_text_free(text);

    biroot_system *system;
    OK(biroot_expression_store(context, f, &text));
    OK(biroot_expression_load(context, biroot_text_data(text), &again));
    CHECK(has(again, "5", "4", "4") && has(again, "sqrt(2)", "4", NULL));
    EXPECT(BIROOT_ERROR_PARSE, biroot_system_load(context, biroot_text_data(text), &system));
    biroot_expression_free(again), biroot_text_free(text), biroot_expression_free(f);

    system = relations(context, "x + y");
    OK(biroot_system_store(context, system, &text));
    REFUSED(BIROOT_ERROR_PARSE, biroot_expression_load(context, biroot_text_data(text), &again), "not an expression");
    EXPECT(BIROOT_ERROR_PARSE, biroot_expression_load(context, "x + y", &again));
    biroot_text_free(text), biroot_system_free(system);
}

static void optima(void) {
    biroot_system *problem = relations(context, "3*s + 4*t, s^2 + t^2 <= 25"), *constraints;
    Expression objective;
    biroot_optimum outcome;
    biroot_real *value, *x, *y;
    OK(biroot_system_objective(context, problem, &objective, &constraints));
    biroot_system_free(problem);
    CHECK(biroot_system_count(constraints) == 1);
    OK(biroot_expression_maximize(context, objective, constraints, &outcome, &value, &x, &y));
    CHECK(outcome == BIROOT_OPTIMUM_ATTAINED && is(value, "25") && is(x, "3") && is(y, "4"));
    OK(biroot_expression_minimize(context, objective, constraints, &outcome, &value, &x, &y));
    CHECK(outcome == BIROOT_OPTIMUM_ATTAINED && is(value, "-25") && is(x, "-3") && is(y, "-4"));
    biroot_expression_free(objective), biroot_system_free(constraints);

    objective = expression(context, "1/x");
    constraints = relations(context, "x > 0");
    OK(biroot_expression_minimize(context, objective, constraints, &outcome, &value, &x, &y));
    CHECK(outcome == BIROOT_OPTIMUM_APPROACHED && is(value, "0") && !x && !y);
    OK(biroot_expression_maximize(context, objective, constraints, &outcome, &value, &x, &y));
    CHECK(outcome == BIROOT_OPTIMUM_UNBOUNDED && !value && !x && !y);
    biroot_system_free(constraints);
    constraints = relations(context, "x = 0");
    OK(biroot_expression_minimize(context, objective, constraints, &outcome, &value, &x, &y));
    CHECK(outcome == BIROOT_OPTIMUM_INFEASIBLE && !value && !x && !y);
    biroot_expression_free(objective), biroot_system_free(constraints);

    const char *const no_objectives[] = {"x = 1", "x < 1, x + y", "x = 1 or x = 2"};
    for (size_t k = 0; k < 3; k++) {
        problem = relations(context, no_objectives[k]);
        REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_objective(context, problem, &objective, &constraints),
                "an expression");
        biroot_system_free(problem);
    }
}

int main(void) {
    context = biroot_context_new();
    leaves();
    names();
    operations();
    cases();
    substitution();
    derivatives();
    comparisons();
    texts();
    optima();
    biroot_context_free(context);
    return 0;
}
