/* Systems in three variables or more, and counts over parameters, through the C ABI. */
#include "test.h"

static biroot_context *context;
static biroot_text *text;

static void coordinates_are(const biroot_solutions *points, size_t index, const char *const *expected, size_t count) {
    biroot_real *value;
    for (size_t axis = 0; axis < count; axis++) {
        OK(biroot_solutions_coordinate(context, points, index, axis, &value));
        CHECK(real_is(context, value, expected[axis]));
    }
    CHECK(biroot_solutions_coordinate_count(points) == count);
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_solutions_coordinate(context, points, index, count, &value));
}

static void three_variables(void) {
    biroot_system *system = relations(context, "z*y = 2, y*a = 1, a*z = 4");
    CHECK(biroot_system_variable_count(system) == 3);
    for (size_t axis = 0; axis < 3; axis++) {
        OK(biroot_system_variable_name(context, system, axis, &text));
        TEXT_IS(text, ((const char *[]){"a", "y", "z"})[axis]);
    }
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_variable_name(context, system, 3, &text));

    biroot_solutions *points;
    uint32_t multiplicity;
    biroot_real *first, *second;
    OK(biroot_system_solve(context, system, &points));
    CHECK(biroot_solutions_count(points) == 2);
    coordinates_are(points, 0, (const char *[]){"-sqrt(2)", "-1/sqrt(2)", "-sqrt(8)"}, 3);
    OK(biroot_solutions_point(context, points, 1, &first, &second));
    CHECK(real_is(context, first, "sqrt(2)") && real_is(context, second, "1/sqrt(2)"));
    OK(biroot_solutions_multiplicity(context, points, 1, &multiplicity));
    CHECK(multiplicity == 1);
    biroot_solutions_free(points), biroot_system_free(system);

    system = relations(context, "x^2 + y^2 + z^2 <= 4, z >= 2");
    OK(biroot_system_decide(context, system, &points));
    coordinates_are(points, 0, (const char *[]){"0", "0", "2"}, 3);
    biroot_solutions_free(points), biroot_system_free(system);

    biroot_intervals *found;
    system = relations(context, "x^2 + y^2 + a*x*y >= 0");
    OK(biroot_system_intervals(context, system, BIROOT_VARIABLE_X, BIROOT_FOR_ALL, &found));
    OK(biroot_intervals_to_text(context, found, &text));
    TEXT_IS(text, "-2 <= a <= 2");
    biroot_intervals_free(found), biroot_system_free(system);
}

static void lists_of_variables(void) {
    biroot_solutions *points;
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_context_set_variable_list(context, "x"));
    EXPECT(BIROOT_ERROR_INVALID_ARGUMENT, biroot_context_set_variable_list(context, "x,y,x"));
    OK(biroot_context_set_variable_list(context, "z, w, y, x"));
    biroot_system *system = relations(context, "x^3 = 1, y^3 = 8, z^3 = 27, x + y + z + w = 10");
    OK(biroot_system_solve(context, system, &points));
    coordinates_are(points, 0, (const char *[]){"3", "4", "2", "1"}, 4);
    biroot_solutions_free(points), biroot_system_free(system);

    system = relations(context, "x^2 = 2, y^2 = 2, z^2 = 2, w^2 = 2");
    REFUSED(BIROOT_ERROR_LIMIT, biroot_system_solve(context, system, &points), "three");
    biroot_system_free(system);
    OK(biroot_context_reset_variables(context));
}

static biroot_classification *classify(const char *formula, const char *parameters) {
    biroot_system *system = relations(context, formula);
    biroot_classification *counts;
    OK(biroot_system_classify(context, system, parameters, &counts));
    biroot_system_free(system);
    return counts;
}

/* The second value is NULL for one parameter. */
static int64_t count_at(const biroot_classification *counts, const char *first, const char *second) {
    biroot_real *a = real(context, first), *b = second ? real(context, second) : NULL;
    int64_t count;
    OK(biroot_classification_count_at(context, counts, (const biroot_real *[]){a, b}, b ? 2 : 1, &count));
    biroot_real_free(a), biroot_real_free(b);
    return count;
}

/* Frees the classification. */
static void draw(biroot_classification *counts) {
    OK(biroot_classification_to_svg(context, counts, "-3,3,-3,3", &text));
    CHECK(strstr(biroot_text_data(text), "<path") && strstr(biroot_text_data(text), "</svg>"));
    biroot_text_free(text), biroot_classification_free(counts);
}

static void one_parameter(void) {
    const struct {
        const char *lower, *upper;
        int32_t closed;
        int64_t count;
    } cells[] = {{NULL, "0", 0, 1}, {"0", "0", 1, -1}, {"0", NULL, 0, 3}};
    biroot_classification *counts = classify("a*x*(x^2 - a) = 0", "a");
    CHECK(biroot_classification_cell_count(counts) == 3);
    CHECK(biroot_classification_boundary_count(counts) == 0 && biroot_classification_face_count(counts) == 0);
    for (size_t i = 0; i < 3; i++) {
        biroot_real *lower, *upper;
        int32_t lower_closed, upper_closed;
        int64_t count;
        OK(biroot_classification_cell(context, counts, i, &lower, &upper, &lower_closed, &upper_closed, &count));
        CHECK(real_is(context, lower, cells[i].lower) && real_is(context, upper, cells[i].upper));
        CHECK(lower_closed == cells[i].closed && upper_closed == cells[i].closed && count == cells[i].count);
    }
    CHECK(count_at(counts, "sqrt(2)", NULL) == 3 && count_at(counts, "0", NULL) == -1);
    draw(counts);
}

static void two_parameters(void) {
    biroot_classification *counts = classify("t^3 + p*t + q = 0", "q,p");
    biroot_poly *boundary;
    CHECK(biroot_classification_cell_count(counts) == 0 && biroot_classification_boundary_count(counts) == 1);
    CHECK(biroot_classification_face_count(counts) == 2);
    OK(biroot_classification_boundary(context, counts, 0, &boundary));
    for (size_t i = 0; i < 2; i++) {
        biroot_real *q, *p;
        int64_t count;
        int32_t sign;
        OK(biroot_classification_face(context, counts, i, &q, &p, &count));
        OK(biroot_poly_sign_at_point(context, boundary, q, p, &sign));
        CHECK(sign != 0 && count == (sign < 0 ? 3 : 1));
        biroot_real_free(q), biroot_real_free(p);
    }
    POLY_IS(boundary, "4*y^3 + 27*x^2");
    CHECK(count_at(counts, "0", "-1") == 3 && count_at(counts, "2", "-3") == 2 && count_at(counts, "0", "0") == 1);
    draw(counts);
}

static void bad_parameters(void) {
    biroot_system *system = relations(context, "a^2 = b");
    biroot_classification *counts;
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_classify(context, system, "c", &counts), "not among");
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_classify(context, system, "a,a", &counts), "different");
    REFUSED(BIROOT_ERROR_INVALID_ARGUMENT, biroot_system_classify(context, system, "a,b", &counts), "no unknown");
    biroot_system_free(system);
}

int main(void) {
    context = biroot_context_new();
    three_variables();
    lists_of_variables();
    one_parameter();
    two_parameters();
    bad_parameters();
    biroot_context_free(context);
    return 0;
}
