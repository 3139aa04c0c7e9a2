/* A Windows program with no C runtime, which any linker can link with biroot.lib alone.
 * Its exit code is 40 more than the number of solutions. */
#include <biroot.h>

int start(void) {
    biroot_context *context = biroot_context_new();
    biroot_poly *circle, *line;
    biroot_solutions *solutions;
    if (biroot_poly_parse(context, "x^2 + y^2 - 1", &circle)) return 1;
    if (biroot_poly_parse(context, "x - y", &line)) return 1;
    if (biroot_solve(context, circle, line, &solutions)) return 1;
    return 40 + (int)biroot_solutions_count(solutions);
}
