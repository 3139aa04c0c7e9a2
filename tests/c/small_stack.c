/* Everything runs on a thread with a 256 KB stack: deep brackets, long numbers, deep subdivisions, long chains. */
#include "test.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

enum { STACK_BYTES = 256 * 1024 };

static void deep_brackets(biroot_context *context) {
    enum { DEPTH = 2000 };
    static char text[4 * DEPTH + 2];
    char *end = (char *)memset(text, '(', DEPTH) + DEPTH;
    *end++ = 'x';
    for (int i = 0; i < DEPTH; i++) end += sprintf(end, "+1)");
    POLY_IS(poly(context, text), "x + 2000");
}

/* GMP takes its scratch space from the stack up to some size. */
static void long_numbers(biroot_context *context) {
    biroot_solutions *points;
    biroot_text *digits;
    biroot_system *system = relations(context, "3^31000*x - 5^21000, y^2 - 2");
    OK(biroot_system_solve(context, system, &points));
    CHECK(biroot_solutions_count(points) == 2);
    biroot_poly_free(poly(context, "(3^631000*x - 5^430000*y)^2/7^350000"));
    biroot_real *root = real(context, "root(x^2 - 2, 2)");
    OK(biroot_real_to_decimal(context, root, 100000, &digits));
    CHECK(biroot_text_length(digits) == 100001 && strncmp(biroot_text_data(digits), "1.414213562373", 14) == 0);
    biroot_text_free(digits), biroot_real_free(root), biroot_solutions_free(points), biroot_system_free(system);
}

static void close_roots(biroot_context *context) {
    biroot_poly *p = poly(context, "(x^2 - 2)*(x^2 - 2 - 1/2^5000)");
    for (biroot_isolator isolator = BIROOT_ISOLATOR_STURM; isolator >= BIROOT_ISOLATOR_AUTO; isolator--) {
        biroot_roots *roots;
        OK(biroot_context_set_isolator(context, isolator));
        OK(biroot_poly_roots(context, p, &roots));
        CHECK(biroot_roots_count(roots) == 4);
        biroot_roots_free(roots);
    }
    biroot_poly_free(p);
}

/* Each number is made from the last, so any link between them would be followed this deep. */
static void long_chain(biroot_context *context) {
    biroot_real *sum = real(context, "root(x^2 - 2, 2)"), *one = real(context, "1"), *next;
    biroot_text *floor;
    for (int i = 0; i < 5000; i++) {
        OK(biroot_real_add(context, sum, one, &next));
        biroot_real_free(sum);
        sum = next;
    }
    OK(biroot_real_floor(context, sum, &floor));
    TEXT_IS(floor, "5001");
    biroot_real_free(sum), biroot_real_free(one);
}

/* Each operand is irrational, so every step is recorded. A round of four adds sqrt(2) - sqrt(3). */
static void long_chain_of_operations(biroot_context *context) {
    typedef biroot_status Operation(biroot_context *, const biroot_real *, const biroot_real *, biroot_real **);
    Operation *const operations[] = {biroot_real_add, biroot_real_mul, biroot_real_div, biroot_real_sub};
    biroot_real *two = real(context, "sqrt(2)"), *three = real(context, "sqrt(3)"), *last = real(context, "0"), *next;
    biroot_text *digits;
    for (int i = 0; i < 100000; i++) {
        OK(operations[i % 4](context, last, i % 4 == 0 ? two : three, &next));
        biroot_real_free(last);
        last = next;
    }
    biroot_real_free(two), biroot_real_free(three);
    OK(biroot_real_to_decimal(context, last, 25, &digits));
    TEXT_IS(digits, "-7945.931129894556118143940");
    biroot_real_free(last);
}

/* A deep expression is differentiated and evaluated before it is freed. */
static void long_expression(biroot_context *context) {
    biroot_expression *step = expression(context, "1/x"), *last = expression(context, "x"), *next;
    for (int i = 0; i < 20000; i++) {
        OK(biroot_expression_sub(context, last, step, &next));
        biroot_expression_free(last);
        last = next;
    }
    biroot_real *two = real(context, "2"), *slope;
    const biroot_real *point[] = {two};
    biroot_text *exact;
    OK(biroot_expression_derivative(context, last, "x", &next));
    OK(biroot_expression_value(context, next, "x", point, 1, &slope));
    OK(biroot_real_to_rational(context, slope, &exact));
    TEXT_IS(exact, "5001");
    biroot_real_free(two), biroot_real_free(slope);
    biroot_expression_free(step), biroot_expression_free(last), biroot_expression_free(next);
}

static void *work(void *expected) {
    CHECK(exercise(1) == *(uint64_t *)expected);
    biroot_context *context = biroot_context_new();
    OK(biroot_context_set_threads(context, 1));
    deep_brackets(context);
    long_numbers(context);
    close_roots(context);
    long_chain(context);
    long_chain_of_operations(context);
    long_expression(context);
    biroot_context_free(context);
    return NULL;
}

#ifdef _WIN32
static DWORD WINAPI start(void *expected) { return work(expected) != NULL; }

/* Without the flag, the size would only be what is committed at first. */
static void work_on_small_stack(uint64_t *expected) {
    HANDLE thread = CreateThread(NULL, STACK_BYTES, start, expected, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    CHECK(thread && WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0);
}
#else
static void work_on_small_stack(uint64_t *expected) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0);
    CHECK(pthread_create(&thread, &attributes, work, expected) == 0 && pthread_join(thread, NULL) == 0);
}
#endif

int main(void) {
    uint64_t expected = exercise(2);
    work_on_small_stack(&expected);
    return 0;
}
