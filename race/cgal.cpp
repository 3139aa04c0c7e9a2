// Times CGAL on the job named by its argument: solve, topology or arrangement.
//
// The input is a list of instances. Each is a count of polynomials, and for each a count of terms and then "i j c" for
// every term c x^i y^j. The output is the seconds of all instances together, and their solutions or faces.

#include <CGAL/config.h>

#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Gmpz.h>

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using Traits = CGAL::Arr_algebraic_segment_traits_2<CGAL::Gmpz>;
using Kernel = Traits::Algebraic_kernel_d_2;
using Poly = Traits::Polynomial_2;
using Point = Kernel::Algebraic_real_2;
using Instance = std::vector<Poly>;

constexpr int BITS = 64;

static Poly read_poly() {
    std::size_t count = 0;
    std::cin >> count;
    std::vector<std::pair<CGAL::Exponent_vector, CGAL::Gmpz>> terms;
    while (terms.size() < count) {
        int i = 0, j = 0;
        std::string coefficient;
        std::cin >> i >> j >> coefficient;
        terms.emplace_back(CGAL::Exponent_vector(i, j), CGAL::Gmpz(coefficient));
    }
    return CGAL::Polynomial_traits_d<Poly>::Construct_polynomial()(terms.begin(), terms.end());
}

static void refine(const Kernel &kernel, const Point &point) {
    kernel.approximate_relative_x_2_object()(point, BITS);
    kernel.approximate_relative_y_2_object()(point, BITS);
}

static std::size_t solve(const Kernel &kernel, const Instance &polys) {
    std::vector<std::pair<Point, Kernel::Multiplicity_type>> solutions;
    kernel.solve_2_object()(polys[0], polys[1], std::back_inserter(solutions));
    for (const auto &solution : solutions) refine(kernel, solution.first);
    return solutions.size();
}

// The points are not refined, which is less than biroot is asked for.
static std::size_t topology(const Kernel &kernel, const Instance &polys) {
    const auto curve = kernel.construct_curve_2_object()(polys[0]);
    const int events = curve.number_of_status_lines_with_event();
    std::size_t points = curve.status_line_of_interval(events).number_of_events();
    for (int index = 0; index < events; ++index) {
        points += curve.status_line_of_interval(index).number_of_events();
        points += curve.status_line_at_event(index).number_of_events();
    }
    return points;
}

static std::size_t arrangement(const Traits &traits, const Instance &polys) {
    std::vector<Traits::Curve_2> curves;
    for (const Poly &poly : polys) curves.push_back(traits.construct_curve_2_object()(poly));
    CGAL::Arrangement_2<Traits> cells(&traits);
    CGAL::insert(cells, curves.begin(), curves.end());
    return cells.number_of_faces();
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    const std::string job = argv[1];
    std::vector<Instance> instances;
    for (std::size_t count = 0; std::cin >> count;) {
        Instance &polys = instances.emplace_back();
        while (polys.size() < count) polys.push_back(read_poly());
    }

    const Traits traits;
    const Kernel &kernel = Kernel::get_static_instance();
    std::size_t found = 0;
    const auto start = std::chrono::steady_clock::now();
    for (const Instance &polys : instances) {
        found += job == "solve" ? solve(kernel, polys) : job == "topology" ? topology(kernel, polys) : arrangement(traits, polys);
    }
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::cout << time.count() << ' ' << found << '\n';
}
