/* Threads refine, define and compare the same numbers at once, each in its own order, and all read the same bytes
 * as a thread that had them to itself. */
#include "test.h"

#include <pthread.h>
#include <sched.h>

enum { THREADS = 6, ROUNDS = 5, TASKS = 24 };
static const char *const INPUT = "(x^2 + y^2 - 3)*(y^2 - x^3 - x), (x*y - 1)*(y^2 - 2)*(x - y)";

static biroot_solutions *shared;
static uint64_t expected[TASKS];
static int started; /* atomic */

static uint64_t task(biroot_context *context, const biroot_solutions *points, size_t number) {
    const size_t count = biroot_solutions_count(points);
    biroot_real *x, *y, *other_x, *other_y;
    biroot_text *text;
    int32_t orders[2];
    OK(biroot_solutions_point(context, points, number % count, &x, &y));
    OK(biroot_solutions_point(context, points, (number * 5 + 1) % count, &other_x, &other_y));
    uint64_t hash = mix_real(context, mix_real(context, 0, x, 20 + 97 * number), y, 3000 - 120 * number);
    OK(biroot_real_compare(context, y, other_y, &orders[0]));
    OK(biroot_real_compare(context, other_x, y, &orders[1]));
    OK(biroot_real_to_text(context, y, &text));
    biroot_real_free(x), biroot_real_free(y), biroot_real_free(other_x), biroot_real_free(other_y);
    return mix_text(mix(hash, orders, sizeof orders), text);
}

static void *work(void *first) {
    biroot_context *context = biroot_context_new();
    __atomic_add_fetch(&started, 1, __ATOMIC_RELAXED);
    while (__atomic_load_n(&started, __ATOMIC_RELAXED) < THREADS) sched_yield();
    for (size_t i = 0; i < TASKS; i++) {
        size_t number = ((size_t)first + 7 * i) % TASKS;
        CHECK(task(context, shared, number) == expected[number]);
    }
    biroot_context_free(context);
    return NULL;
}

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_system *system = relations(context, INPUT);
    for (size_t number = 0; number < TASKS; number++) {
        OK(biroot_system_solve(context, system, &shared));
        expected[number] = task(context, shared, number);
        biroot_solutions_free(shared);
    }
    for (size_t round = 0; round < ROUNDS; round++) {
        pthread_t threads[THREADS];
        started = 0;
        OK(biroot_system_solve(context, system, &shared));
        for (size_t i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, work, (void *)(i * round)) == 0);
        for (size_t i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
        biroot_solutions_free(shared);
    }
    biroot_system_free(system);
    biroot_context_free(context);
    return 0;
}
