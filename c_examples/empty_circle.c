/* The empty circle that touches three ellipses: a vertex of their Voronoi diagram, found from four unknowns.
 *
 * One ellipse is x^2 + 4 (y - 4)^2 = 4, whose lowest point is (0, 3). Another is u^2 + u v + 2 v^2 = 3, with u = x - 4
 * and v = y + 1, and the third is its mirror image in the y axis. So the circle has a centre (0, c) on that axis. It has
 * the radius r, and touches the second ellipse at (p, q). */
#include "check.h"

static const char *const CONDITIONS =
    /* It reaches up to the first ellipse. This equation is linear, so it leaves three unknowns. */
    "c + r = 3, r > 0,"
    /* (p, q) is on the second ellipse and on the circle. */
    "(p - 4)^2 + (p - 4)*(q + 1) + 2*(q + 1)^2 = 3,"
    "p^2 + (q - c)^2 = r^2,"
    /* There, the circle's normal (p, q - c) is parallel to the ellipse's normal (2p + q - 7, p + 4q). */
    "p*(p + 4*q) = (q - c)*(2*p + q - 7),"
    /* The normals point against each other, so the circle is outside the ellipse. */
    "p*(2*p + q - 7) + (q - c)*(p + 4*q) < 0";

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_system *system;
    biroot_solutions *circles;
    /* Without this, the coordinates would come in the natural order c, p, q, r. */
    check(context, biroot_context_set_variable_list(context, "c,r,p,q"));
    check(context, biroot_system_parse(context, CONDITIONS, &system));
    check(context, biroot_system_solve(context, system, &circles));

    for (size_t i = 0; i < biroot_solutions_count(circles); i++) {
        for (size_t axis = 0; axis < biroot_system_variable_count(system); axis++) {
            biroot_text *name, *digits;
            biroot_real *value;
            check(context, biroot_system_variable_name(context, system, axis, &name));
            check(context, biroot_solutions_coordinate(context, circles, i, axis, &value));
            check(context, biroot_real_to_decimal(context, value, 12, &digits));
            printf("%s = %s\n", biroot_text_data(name), biroot_text_data(digits));
            biroot_text_free(name);
            biroot_text_free(digits);
            biroot_real_free(value);
        }
    }
    biroot_solutions_free(circles);
    biroot_system_free(system);
    biroot_context_free(context);
    return 0;
}
