/* Work that does not fit the context's budget, or the process's address space, is refused. GMP never aborts. */
#include "test.h"

/* Only Linux applies a limit on the address space, and not under an emulator. */
#if defined(__linux__) && !defined(EMULATED)
#define LIMITS_APPLY
#include <sys/resource.h>
#endif

static void refuse_large_work(biroot_context *context) {
    biroot_poly *f = poly(context, "x^900*y^899 + 3^9000*x^2*y - y^5 + 1");
    biroot_poly *g = poly(context, "y^900 + 5^9000*x^899*y - x^7 + 2");
    biroot_poly *line = poly(context, "3^1000*x + y + 1"), *two = poly(context, "2^64"), *out;
    biroot_solutions *solutions;
    biroot_topology *topology;
    /* A refusal comes at once. Work that starts instead must not hold up the test. */
    OK(biroot_context_set_time_limit(context, 30));
    OK(biroot_context_set_subdivision(context, 0));
    EXPECT(BIROOT_ERROR_LIMIT, biroot_poly_parse(context, "(3^1000*x + y + 1)^900", &out));
    EXPECT(BIROOT_ERROR_LIMIT, biroot_poly_pow(context, line, 900, &out));
    EXPECT(BIROOT_ERROR_LIMIT, biroot_poly_pow(context, two, UINT32_MAX, &out));
    EXPECT(BIROOT_ERROR_LIMIT, biroot_poly_resultant(context, f, g, BIROOT_VARIABLE_Y, &out));
    EXPECT(BIROOT_ERROR_LIMIT, biroot_poly_topology(context, f, &topology));
    for (biroot_algorithm algorithm = BIROOT_ALGORITHM_G_RUR; algorithm >= BIROOT_ALGORITHM_AUTO; algorithm--) {
        OK(biroot_context_set_algorithm(context, algorithm));
        EXPECT(BIROOT_ERROR_LIMIT, biroot_solve(context, f, g, &solutions));
    }
    OK(biroot_context_set_subdivision(context, 1));
    biroot_poly_free(f), biroot_poly_free(g), biroot_poly_free(line), biroot_poly_free(two);
}

/* A thousand circles that all cross. */
static void refuse_large_arrangement(biroot_context *context) {
    static char text[1000 * 40];
    biroot_arrangement *arrangement;
    for (int i = 0, end = 0; i < 1000; i++) end += sprintf(text + end, "(x-%d)^2+(y-%d)^2=%d;", i, i * i % 101, 900000 + i);
    biroot_system *circles = relations(context, text);
    REFUSED(BIROOT_ERROR_LIMIT, biroot_system_arrangement(context, circles, &arrangement), "the arrangement");
    biroot_system_free(circles);
}

/* Each system fits, and all their outcomes do not. */
static void refuse_large_batch(biroot_context *context, const char *cause) {
    enum { COUNT = 200000 };
    static const biroot_system *systems[COUNT];
    biroot_system *conics = relations(context, "x^2 + y^2 = 5, 3*x^2 - x*y + y^2/7 + x = 1");
    biroot_batch *batch;
    for (int i = 0; i < COUNT; i++) systems[i] = conics;
    REFUSED(BIROOT_ERROR_LIMIT, biroot_solve_batch(context, systems, COUNT, 53, &batch), cause);
    OK(biroot_solve_batch(context, systems, 100, 53, &batch));
    biroot_batch_free(batch), biroot_system_free(conics);
}

int main(void) {
    const uint64_t expected = exercise(2);
    biroot_context *context = biroot_context_new();
    biroot_poly *out;
    OK(biroot_context_set_memory_limit(context, 20000));
    REFUSED(BIROOT_ERROR_LIMIT, biroot_poly_parse(context, "(x + y + 1)^100", &out), "memory");
    OK(biroot_context_set_memory_limit(context, 50000000));
    biroot_poly_free(poly(context, "(x + y + 1)^100"));
    refuse_large_work(context);
    refuse_large_arrangement(context);
    OK(biroot_context_set_memory_limit(context, 60000000));
    refuse_large_batch(context, "outcomes are past the memory budget");

#ifdef LIMITS_APPLY
    const struct rlimit limit = {(rlim_t)1 << 29, (rlim_t)1 << 29};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
    OK(biroot_context_set_memory_limit(context, 0));
    refuse_large_work(context);
    refuse_large_arrangement(context);
    CHECK(exercise(2) == expected);
    refuse_large_batch(context, "outcomes would fill the memory");
#else
    CHECK(exercise(2) == expected);
#endif
    biroot_context_free(context);
    return 0;
}
