/* The empty circle that touches three ellipses: a vertex of their Voronoi diagram.
 *
 * The unknowns are the centre (x, y) and the squared radius s. A circle touches an ellipse where the determinant of
 * their pencil, the cubic t^3 + a t^2 + b t + c, has a double root. It is outside the ellipse if that root is positive. */
#include "check.h"

static const char *const CONDITIONS =
    /* For an ellipse with the squared half-axes p and q, from whose centre the circle's is (u, v) away. */
    "a(u, v, p, q) = p + q + s - u^2 - v^2\n"
    "b(u, v, p, q) = p*q + s*(p + q) - q*u^2 - p*v^2\n"
    "disc(k, l, m) = k^2*l^2 - 4*l^3 - 4*k^3*m + 18*k*l*m - 27*m^2\n"
    "touch(u, v, p, q) = disc(a(u, v, p, q), b(u, v, p, q), s*p*q)\n"
    /* Since c > 0, the double root is positive just if a or b is negative. */
    "outside(u, v, p, q) = min(a(u, v, p, q), b(u, v, p, q))\n"
    "touch(x, y, 4, 1) = 0, outside(x, y, 4, 1) < 0\n"
    "touch(x - 8, y - 1, 1, 4) = 0, outside(x - 8, y - 1, 1, 4) < 0\n"
    "touch(x - 3, y - 7, 9, 2) = 0, outside(x - 3, y - 7, 9, 2) < 0\n"
    "s > 0";

int main(void) {
    biroot_context *context = biroot_context_new();
    biroot_system *system;
    biroot_solutions *circles;
    /* Without this, the coordinates would come in the natural order s, x, y. */
    check(context, biroot_context_set_variable_list(context, "x,y,s"));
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
