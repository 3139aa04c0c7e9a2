/* Many problems from flat arrays of doubles to flat arrays of doubles, with no handle for each answer. */
#include "check.h"

#define COUNT 4
/* Two conics have at most 2 * 2 points in common, and a quadratic curve and a line have fewer. */
#define CAPACITY (4 * COUNT)

static size_t offsets[COUNT + 1];
static biroot_status statuses[COUNT];
static double points[4 * CAPACITY];
static uint32_t multiplicities[CAPACITY];

/* Each point has `width` numbers, of which x and y are the last two. */
static void print(const char *parameter, size_t width) {
    for (size_t k = 0; k < COUNT; k++) {
        printf("%s %zu: %s", parameter, k, biroot_status_name(statuses[k]));
        for (size_t i = offsets[k]; i < offsets[k + 1]; i++) {
            const double *xy = &points[width * i + width - 2];
            printf(" (%g, %g)x%u", xy[0], xy[1], (unsigned)multiplicities[i]);
        }
        printf("\n");
    }
}

/* The unit circle, and the same circle moved by k. */
static void circles(biroot_context *context) {
    /* [system][equation][power of x][power of y] */
    double coefficients[COUNT][2][3][3] = {0};
    for (int k = 0; k < COUNT; k++) {
        for (int equation = 0; equation < 2; equation++) {
            double centre = equation * k;
            coefficients[k][equation][2][0] = 1;
            coefficients[k][equation][0][2] = 1;
            coefficients[k][equation][1][0] = -2 * centre;
            coefficients[k][equation][0][0] = centre * centre - 1;
        }
    }
    check(context, biroot_solve_arrays(context, (const double *)coefficients, 3, 3, COUNT, offsets, statuses, points,
                                       multiplicities, CAPACITY));
    print("distance", 2);
}

/* An arch of height 2, and a level line at the height k. */
static void curves(biroot_context *context) {
    const double arches[COUNT * 3 * 2] = {0, 0, 2, 4, 4, 0, 0, 0, 2, 4, 4, 0, 0, 0, 2, 4, 4, 0, 0, 0, 2, 4, 4, 0};
    const double lines[COUNT * 2 * 2] = {0, 0, 4, 0, 0, 1, 4, 1, 0, 2, 4, 2, 0, 3, 4, 3};
    const int32_t weighted = 0;
    check(context, biroot_intersect_arrays(context, arches, 3, lines, 2, weighted, COUNT, offsets, statuses, points,
                                           multiplicities, CAPACITY));
    print("height", 4);
}

int main(void) {
    biroot_context *context = biroot_context_new();
    circles(context);
    curves(context);
    biroot_context_free(context);
    return 0;
}
