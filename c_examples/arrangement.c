/* The faces of two circles and a line, the cell that holds a point, and an edge as a polyline. */
#include "check.h"

enum { CURVES = 3, ROOM = 4096 };

static void print_face(biroot_context *context, const biroot_arrangement *arrangement, size_t face) {
    biroot_real *x, *y;
    double a, b;
    int32_t bounded, signs[CURVES];
    size_t holes, curves, sides;
    check(context, biroot_arrangement_face(context, arrangement, face, &x, &y, &bounded, &holes));
    check(context, biroot_real_to_double(context, x, &a));
    check(context, biroot_real_to_double(context, y, &b));
    check(context, biroot_arrangement_face_signs(context, arrangement, face, signs, CURVES, &curves));
    /* Without room for it, a list gives only its length. */
    check(context, biroot_arrangement_face_boundary(context, arrangement, face, 0, NULL, 0, &sides));
    printf("%s face around (%g, %g) with %zu sides, signs ", bounded ? "bounded" : "unbounded", a, b, sides);
    for (size_t k = 0; k < curves; k++) putchar(signs[k] < 0 ? '-' : '+');
    putchar('\n');
    biroot_real_free(x);
    biroot_real_free(y);
}

static size_t locate(biroot_context *context, const biroot_arrangement *arrangement, const char *a, const char *b) {
    static const char *const kinds[] = {"a vertex", "an edge", "a face"};
    biroot_real *x, *y;
    int32_t dimension;
    size_t cell;
    check(context, biroot_real_parse(context, a, &x));
    check(context, biroot_real_parse(context, b, &y));
    check(context, biroot_arrangement_locate(context, arrangement, x, y, &dimension, &cell));
    printf("(%s, %s) is in %s\n", a, b, kinds[dimension]);
    biroot_real_free(x);
    biroot_real_free(y);
    return cell;
}

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_system *curves;
    biroot_arrangement *arrangement;
    biroot_topology *graph;
    check(context, biroot_system_parse(context, "(x + 3)^2 + y^2 = 25, (x - 3)^2 + y^2 = 25, y = 4", &curves));
    check(context, biroot_system_arrangement(context, curves, &arrangement));
    check(context, biroot_arrangement_graph(context, arrangement, &graph));
    printf("%zu vertices, %zu edges, %zu faces\n", biroot_topology_vertex_count(graph), biroot_topology_edge_count(graph),
           biroot_arrangement_face_count(arrangement));

    print_face(context, arrangement, locate(context, arrangement, "1/2", "root(x^2 - 2, 2)"));
    locate(context, arrangement, "0", "4");

    static double coordinates[ROOM];
    size_t total, edge = locate(context, arrangement, "3", "5");
    check(context, biroot_arrangement_edge_polyline(context, arrangement, edge, 0.01, "", coordinates, ROOM, &total));
    if (total <= ROOM) {
        printf("it runs from (%g, %g) to (%g, %g)\n", coordinates[0], coordinates[1], coordinates[total - 2],
               coordinates[total - 1]);
    }

    biroot_topology_free(graph);
    biroot_arrangement_free(arrangement);
    biroot_system_free(curves);
    biroot_context_free(context);
    return 0;
}
