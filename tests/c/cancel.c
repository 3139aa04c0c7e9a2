/* Cancellation and the time limit stop every job, in each phase that it reports, and the context works afterwards.
 *
 * Nothing here needs a job to be slow: one that ends first is run again. The delay is measured in the working
 * thread's processor time, which other processes do not stretch. */
#include "test.h"

#include <pthread.h>
#include <unistd.h>

#include "work_clock.h"

/* An emulated processor is many times slower. Wine runs on the real one. */
#if defined(EMULATED) && !defined(_WIN32)
#define SLOWDOWN 30
#else
#define SLOWDOWN 1
#endif
#define DELAY_ALLOWED (0.1 * SLOWDOWN)
/* A loop that does not poll is late every time. A virtual machine that was paused is late once. */
#define ATTEMPTS 3
/* The processor time after which a job is cancelled even if the awaited phase has not come. */
#define PATIENCE 0.3
#define FIRST_LIMIT 0.01
#define NO_PHASE (-1)

#define FIRST_SURFACE "(x + 2*y - 3*z + 1)^9 + (5*x*y - z^2 + 7)^4 = 11*x^9"
#define SECOND_SURFACE "(3*x - y + z - 2)^9 + (y*z + 4*x^2 - 3)^4 = 13*y^9"
#define THIRD_SURFACE "(2*x + 5*y + z + 3)^9 - (x*z - 6*y^2 + 1)^4 = 17*z^9"

static biroot_context *context;

/* Each job is sized to last longer than the delay allowed, so that a loop that does not poll would show. */
enum {
    AUTO, GRID, M_RUR, G_RUR, LARGE, SHEAR, ROOTS, STURM, TOPOLOGY, SAMPLE, SEQUENCE, REFINE, SUM, PARSE, BATCH,
    SUBDIVISION, ARRANGEMENT, CURVE, PICTURE, SPACE, CLASSIFY_LINE, CLASSIFY_PLANE, JOBS
};
static biroot_poly *f, *g, *mid_f, *mid_g, *big_f, *big_g, *tangent, *crossed, *long_poly;
static biroot_system *region, *pair, *crowded, *surfaces, *curve, *surface;

static biroot_status run(int job) {
    static const biroot_system *systems[20000];
    biroot_solutions *solutions = NULL;
    biroot_roots *roots = NULL;
    biroot_topology *topology = NULL;
    biroot_sequence *sequence = NULL;
    biroot_batch *batch = NULL;
    biroot_classification *counts = NULL;
    biroot_poly *out = NULL;
    biroot_real *a = NULL, *sum = NULL;
    biroot_text *text = NULL;
    int32_t dimension;
    biroot_status status;
    OK(biroot_context_set_algorithm(context, job <= G_RUR ? job : BIROOT_ALGORITHM_AUTO));
    OK(biroot_context_set_isolator(context, job == STURM ? BIROOT_ISOLATOR_STURM : BIROOT_ISOLATOR_AUTO));
    OK(biroot_context_set_subdivision(context, job >= SUBDIVISION));
    switch (job) {
    case SUBDIVISION:
        status = biroot_solve(context, big_f, big_g, &solutions);
        status = status ? status : biroot_solutions_refine(context, solutions, 200000);
        break;
    case ARRANGEMENT: {
        static char text[300 * 40];
        biroot_system *circles = NULL;
        biroot_arrangement *arrangement = NULL;
        for (int i = 0, end = 0; i < 300; i++) end += sprintf(text + end, "(x-%d)^2+(y-%d)^2=%d;", i, i * i % 101, 90000 + i);
        status = biroot_system_parse(context, text, &circles);
        status = status ? status : biroot_system_arrangement(context, circles, &arrangement);
        biroot_arrangement_free(arrangement), biroot_system_free(circles);
        break;
    }
    case CURVE: {
        static char text[5001 * 16];
        biroot_path *path = NULL;
        int end = sprintf(text, "bezier(");
        for (int i = 0; i <= 5000; i++) end += sprintf(text + end, "(%d, %d)%c", i, i * i % 7, i < 5000 ? ',' : ')');
        status = biroot_path_parse(context, text, &path);
        biroot_path_free(path);
        break;
    }
    case PICTURE:
        status = biroot_poly_parse(context, "x*y - 1", &out);
        status = status ? status : biroot_poly_topology(context, out, &topology);
        status = status ? status : biroot_topology_svg(context, topology, "-1e999999,1e999999,-1,1", &text);
        break;
    case SPACE: status = biroot_system_solve(context, surfaces, &solutions); break;
    case CLASSIFY_LINE: status = biroot_system_classify(context, curve, "z", &counts); break;
    case CLASSIFY_PLANE: status = biroot_system_classify(context, surface, "y,z", &counts); break;
    case LARGE: status = biroot_solve(context, big_f, big_g, &solutions); break;
    case SHEAR: status = biroot_system_solve(context, crowded, &solutions); break;
    case ROOTS:
    case STURM: status = biroot_poly_roots(context, long_poly, &roots); break;
    case TOPOLOGY: status = biroot_poly_topology(context, crossed, &topology); break;
    case SAMPLE: status = biroot_system_sample(context, region, &dimension, &solutions); break;
    case SEQUENCE: status = biroot_sequence_sturm_habicht(context, mid_f, mid_g, BIROOT_VARIABLE_Y, &sequence); break;
    case PARSE: status = biroot_poly_parse(context, "(3*x + 5*y + 7)^700", &out); break;
    case REFINE:
        status = biroot_real_parse(context, "root(x^101 - 3*x^7 - 5, 1)", &a);
        status = status ? status : biroot_real_to_decimal(context, a, 1000000, &text);
        break;
    case SUM:
        status = biroot_real_parse(context, "root(x^101 - 3*x^7 - 5, 1)", &a);
        status = status ? status : biroot_real_parse(context, "root(x^99 - 7*x^5 - 11, 1)", &sum);
        if (!status) {
            biroot_real *b = sum;
            status = biroot_real_add(context, a, b, &sum);
            biroot_real_free(b);
        }
        break;
    case BATCH:
        for (int i = 0; i < 20000; i++) systems[i] = pair;
        status = biroot_solve_batch(context, systems, 20000, 53, &batch);
        break;
    default:
        status = biroot_solve(context, f, tangent, &solutions);
        status = status ? status : biroot_solutions_refine(context, solutions, 200000);
    }
    biroot_solutions_free(solutions), biroot_roots_free(roots), biroot_topology_free(topology);
    biroot_sequence_free(sequence), biroot_batch_free(batch), biroot_poly_free(out), biroot_text_free(text);
    biroot_real_free(a), biroot_real_free(sum), biroot_classification_free(counts);
    return status;
}

struct watch {
    biroot_phase awaited;
    double deadline, cancelled_at;
    unsigned phases_seen;
    int cancelled; /* atomic */
};

static void *watch(void *argument) {
    struct watch *plan = argument;
    biroot_phase phase = BIROOT_PHASE_IDLE;
    while (phase != plan->awaited && work_seconds() < plan->deadline) {
        uint64_t done, total;
        usleep(200);
        CHECK(biroot_context_progress(context, &phase, &done, &total) == BIROOT_OK && done <= total);
        plan->phases_seen |= 1u << phase;
    }
    biroot_context_cancel(context);
    plan->cancelled_at = work_seconds();
    __atomic_store_n(&plan->cancelled, 1, __ATOMIC_RELEASE);
    return NULL;
}

static void check_context_works(void) {
    biroot_solutions *solutions;
    OK(biroot_system_solve(context, pair, &solutions));
    CHECK(biroot_solutions_count(solutions) == 4);
    biroot_solutions_free(solutions);
}

/* Repeats a job until it is cancelled, when a phase begins or after some time. Gives the phases seen. */
static unsigned cancel(int job, biroot_phase awaited, double patience) {
    for (int attempt = 1;; attempt++) {
        struct watch plan = {.awaited = awaited, .deadline = work_seconds() + patience};
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, watch, &plan) == 0);
        biroot_status status = BIROOT_OK;
        for (int requested = 0; status == BIROOT_OK && !requested;) {
            requested = __atomic_load_n(&plan.cancelled, __ATOMIC_ACQUIRE);
            status = run(job);
        }
        const double ended = work_seconds();
        CHECK(pthread_join(thread, NULL) == 0);
        if (status != BIROOT_ERROR_CANCELLED) FAIL("job %d gave %s when cancelled\n", job, biroot_status_name(status));
        check_context_works();
        const double delay = ended - plan.cancelled_at;
        if (delay <= DELAY_ALLOWED) return plan.phases_seen;
        if (attempt == ATTEMPTS) FAIL("job %d went on for %.3f s after it was cancelled\n", job, delay);
    }
}

/* Halves the time limit until it stops the job. */
static void time_out(int job) {
    biroot_status status = BIROOT_OK;
    for (double limit = FIRST_LIMIT; status == BIROOT_OK && limit > 1e-9; limit /= 2) {
        OK(biroot_context_set_time_limit(context, limit));
        for (int attempt = 1;; attempt++) {
            const double began = work_seconds();
            status = run(job);
            const double delay = work_seconds() - began - limit;
            if (delay <= DELAY_ALLOWED) break;
            if (attempt == ATTEMPTS) FAIL("job %d went on for %.3f s after its time limit\n", job, delay);
        }
    }
    if (status != BIROOT_ERROR_TIMEOUT) FAIL("job %d gave %s when out of time\n", job, biroot_status_name(status));
    OK(biroot_context_set_time_limit(context, 0));
    check_context_works();
}

/* In a batch, the time limit fails the slow system alone. */
static void time_out_in_batch(void) {
    biroot_system *slow;
    biroot_batch *batch;
    biroot_solutions *solutions;
    OK(biroot_system_new(context, (const biroot_poly *[]){big_f, big_g}, (biroot_comparison[]){0, 0}, 2, &slow));
    OK(biroot_context_set_time_limit(context, 0.5));
    OK(biroot_solve_batch(context, (const biroot_system *[]){slow, pair}, 2, 0, &batch));
    REFUSED(BIROOT_ERROR_TIMEOUT, biroot_batch_get(context, batch, 0, &solutions), "0.5 seconds");
    OK(biroot_batch_get(context, batch, 1, &solutions));
    OK(biroot_context_set_time_limit(context, 0));
    biroot_solutions_free(solutions), biroot_batch_free(batch), biroot_system_free(slow);
}

static void *give_up(void *unused) {
    sleep(600);
    fputs("a job did not end, or did not report a phase\n", stderr);
    _exit(1);
    return unused;
}

int main(void) {
    pthread_t watchdog;
    CHECK(pthread_create(&watchdog, NULL, give_up, NULL) == 0 && pthread_detach(watchdog) == 0);
    start_work_clock();
    context = biroot_context_new();
    f = dense(context, 2, 9, 1), g = dense(context, 2, 6, 2);
    mid_f = dense(context, 2, 30, 6), mid_g = dense(context, 2, 30, 7);
    big_f = dense(context, 2, 100, 3), big_g = dense(context, 2, 100, 4), long_poly = dense(context, 1, 30000, 5);
    /* f + g^2 touches f wherever it meets it. */
    biroot_poly *square;
    OK(biroot_poly_mul(context, g, g, &square));
    OK(biroot_poly_add(context, f, square, &tangent));
    OK(biroot_poly_mul(context, mid_f, g, &crossed));
    const biroot_poly *borders[] = {mid_f, mid_g, tangent};
    OK(biroot_system_new(context, borders, (biroot_comparison[]){2, 4, 3}, 3, &region));
    /* Its multiple solutions share their abscissas and their ordinates. */
    crowded = relations(context, "(x^9 - 5*x^3 + 1)^2 + (y^9 - 7*y^3 + 1)^3,"
                                 "(x^9 - 5*x^3 + 1)^3 - (y^9 - 7*y^3 + 1)^2");
    pair = relations(context, "x^4 + y^4 = 3, x*y = 1");
    surface = relations(context, FIRST_SURFACE);
    curve = relations(context, FIRST_SURFACE "," SECOND_SURFACE);
    surfaces = relations(context, FIRST_SURFACE "," SECOND_SURFACE "," THIRD_SURFACE);

    /* With no call running, a request waits for the next one, however often it is made. */
    biroot_context_cancel(context);
    biroot_context_cancel(context);
    OK(biroot_context_set_threads(context, 1));
    EXPECT(BIROOT_ERROR_CANCELLED, run(AUTO));
    check_context_works();

    for (int job = 0; job < JOBS; job++) {
        OK(biroot_context_set_threads(context, 1 + job % 2));
        const unsigned phases = cancel(job, NO_PHASE, PATIENCE);
        for (biroot_phase phase = BIROOT_PHASE_PROJECTION; phase <= BIROOT_PHASE_REFINEMENT; phase++) {
            if (phases >> phase & 1) cancel(job, phase, PATIENCE);
        }
        if (job != BATCH) time_out(job);
    }
    /* Each phase is reported: only the watchdog ends a wait for one that is not. */
    cancel(LARGE, BIROOT_PHASE_PROJECTION, INFINITY);
    cancel(ROOTS, BIROOT_PHASE_ISOLATION, INFINITY);
    cancel(GRID, BIROOT_PHASE_MATCHING, INFINITY);
    cancel(SHEAR, BIROOT_PHASE_MULTIPLICITIES, INFINITY);
    cancel(AUTO, BIROOT_PHASE_REFINEMENT, INFINITY);
    time_out_in_batch();

    biroot_poly_free(f), biroot_poly_free(g), biroot_poly_free(mid_f), biroot_poly_free(mid_g);
    biroot_poly_free(big_f), biroot_poly_free(big_g);
    biroot_poly_free(square), biroot_poly_free(tangent), biroot_poly_free(crossed), biroot_poly_free(long_poly);
    biroot_system_free(region), biroot_system_free(pair), biroot_system_free(crowded);
    biroot_system_free(surface), biroot_system_free(curve), biroot_system_free(surfaces);
    biroot_context_free(context);
    return 0;
}
