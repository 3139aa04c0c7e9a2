/* What the C tests share. A test prints nothing unless it fails. */
#ifndef TEST_H
#define TEST_H
#define _GNU_SOURCE

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <biroot.h>

#define FAIL(...) (fprintf(stderr, "%s:%d: ", __FILE__, __LINE__), fprintf(stderr, __VA_ARGS__), exit(1))
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s\n", #condition))

/* These need a variable named `context`. */
#define EXPECT(expected, call)                                                                                         \
    do {                                                                                                               \
        biroot_status status_ = (call);                                                                                \
        if (status_ != (expected))                                                                                     \
            FAIL("%s gave %s: %s\n", #call, biroot_status_name(status_), biroot_context_message(context));             \
    } while (0)
#define OK(call) EXPECT(BIROOT_OK, call)
#define REFUSED(expected, call, cause)                                                                                 \
    do {                                                                                                               \
        EXPECT(expected, call);                                                                                        \
        if (!strstr(biroot_context_message(context), cause))                                                           \
            FAIL("%s does not mention %s\n", biroot_context_message(context), cause);                                  \
    } while (0)

/* These compare a handle with text, and free it. */
#define TEXT_IS(text, expected)                                                                                        \
    do {                                                                                                               \
        biroot_text *text_ = (text);                                                                                   \
        if (strcmp(biroot_text_data(text_), expected) != 0 || biroot_text_length(text_) != strlen(expected))           \
            FAIL("%s should be %s\n", biroot_text_data(text_), expected);                                              \
        biroot_text_free(text_);                                                                                       \
    } while (0)
#define POLY_IS(poly, expected) TEXT_IS(poly_into_text(context, poly), expected)

static inline biroot_text *poly_into_text(biroot_context *context, biroot_poly *poly) {
    biroot_text *text;
    OK(biroot_poly_to_text(context, poly, &text));
    biroot_poly_free(poly);
    return text;
}

static inline biroot_poly *poly(biroot_context *context, const char *text) {
    biroot_poly *value;
    OK(biroot_poly_parse(context, text, &value));
    return value;
}

static inline biroot_real *real(biroot_context *context, const char *text) {
    biroot_real *value;
    OK(biroot_real_parse(context, text, &value));
    return value;
}

static inline biroot_system *relations(biroot_context *context, const char *text) {
    biroot_system *value;
    OK(biroot_system_parse(context, text, &value));
    return value;
}

static inline biroot_expression *expression(biroot_context *context, const char *text) {
    biroot_expression *value;
    OK(biroot_expression_parse(context, text, &value));
    return value;
}

/* Whether a number is the one that the text gives, or is NULL where the text is. Frees the number. */
static inline int real_is(biroot_context *context, biroot_real *found, const char *expected) {
    int32_t sign = found != NULL || expected != NULL;
    if (found != NULL && expected != NULL) {
        biroot_real *wanted = real(context, expected);
        OK(biroot_real_compare(context, found, wanted, &sign));
        biroot_real_free(wanted);
    }
    biroot_real_free(found);
    return sign == 0;
}

/* A polynomial with every term up to a total degree and seeded 16-bit coefficients, in one or two variables. */
static inline biroot_poly *dense(biroot_context *context, int variables, uint32_t degree, uint64_t seed) {
    size_t count = 0, room = (degree + 1) * (variables == 2 ? degree + 1 : 1);
    uint32_t *xs = malloc(room * sizeof *xs), *ys = malloc(room * sizeof *ys);
    int64_t *coefficients = malloc(room * sizeof *coefficients);
    CHECK(xs && ys && coefficients);
    for (uint32_t i = 0; i <= degree; i++) {
        for (uint32_t j = 0; j <= (variables == 2 ? degree - i : 0); j++, count++) {
            seed = seed * 6364136223846793005u + 1442695040888963407u;
            xs[count] = i, ys[count] = j, coefficients[count] = (int64_t)(seed >> 48) - 32768;
        }
    }
    biroot_poly *value;
    OK(biroot_poly_from_int64(context, xs, ys, coefficients, count, &value));
    free(xs), free(ys), free(coefficients);
    return value;
}

static inline uint64_t mix(uint64_t hash, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) hash = (hash ^ ((const unsigned char *)bytes)[i]) * 1099511628211u;
    return hash;
}

static inline uint64_t mix_text(uint64_t hash, biroot_text *text) {
    hash = mix(hash, biroot_text_data(text), biroot_text_length(text));
    biroot_text_free(text);
    return hash;
}

/* Adds a number's double and its interval to a hash. */
static inline uint64_t mix_real(biroot_context *context, uint64_t hash, const biroot_real *value, uint32_t bits) {
    double nearest;
    biroot_text *lo, *hi;
    OK(biroot_real_to_double(context, value, &nearest));
    OK(biroot_real_interval(context, value, bits, &lo, &hi));
    return mix_text(mix_text(mix(hash, &nearest, sizeof nearest), lo), hi);
}

/* The hash of all that is read from some points, of which there must be at least one. Frees them. */
static inline uint64_t mix_points(biroot_context *context, uint64_t hash, biroot_solutions *points) {
    CHECK(biroot_solutions_count(points) > 0);
    for (size_t i = 0; i < biroot_solutions_count(points); i++) {
        biroot_real *x, *y;
        uint32_t multiplicity;
        OK(biroot_solutions_point(context, points, i, &x, &y));
        OK(biroot_solutions_multiplicity(context, points, i, &multiplicity));
        hash = mix_real(context, mix_real(context, mix(hash, &multiplicity, sizeof multiplicity), x, 100), y, 100);
        biroot_real_free(x), biroot_real_free(y);
    }
    biroot_solutions_free(points);
    return hash;
}

/* Does a little of every job, some of it on worker threads, and gives a hash of the answers. It uses no doubles. */
static inline uint64_t exercise(uint32_t threads) {
    biroot_context *context = biroot_context_new();
    biroot_solutions *points;
    uint64_t hash = 0;
    OK(biroot_context_set_threads(context, threads));

    biroot_poly *f = dense(context, 2, 15, 1), *g = dense(context, 2, 15, 2);
    OK(biroot_solve(context, f, g, &points));
    hash = mix_points(context, hash, points);

    biroot_system *singular = relations(context, "(y^2 - x^3)*(x^2 + y^2 - 2), y*(x^2 - 3*y^2 + x)");
    for (biroot_algorithm algorithm = BIROOT_ALGORITHM_G_RUR; algorithm >= BIROOT_ALGORITHM_AUTO; algorithm--) {
        OK(biroot_context_set_algorithm(context, algorithm));
        OK(biroot_system_solve(context, singular, &points));
        hash = mix_points(context, hash, points);
    }
    biroot_text *svg;
    OK(biroot_system_solve(context, singular, &points));
    OK(biroot_solutions_svg(context, points, "", &svg));
    hash = mix_text(hash, svg);
    biroot_solutions_free(points);

    int32_t dimension;
    biroot_system *region = relations(context, "x^4 + y^4 < 5, x*y > 1");
    OK(biroot_system_sample(context, region, &dimension, &points));
    hash = mix_points(context, hash, points);

    /* A root among the subnormals, and one of two that are very close. */
    biroot_real *tiny = real(context, "root(2^2100*x^2 - 3, 2)");
    biroot_real *close = real(context, "root(x^30 - 2*(99*x - 1)^2, 2)");
    hash = mix_real(context, mix_real(context, hash, tiny, 70), close, 400);

    biroot_real_free(tiny), biroot_real_free(close);
    biroot_system_free(singular), biroot_system_free(region);
    biroot_poly_free(f), biroot_poly_free(g);
    biroot_context_free(context);
    return hash;
}

#endif
