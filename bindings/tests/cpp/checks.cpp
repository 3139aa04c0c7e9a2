// Checks of biroot.hpp. It comes before gmpxx.h to show that the order does not matter.

#include <biroot.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <limits>
#include <sstream>
#include <thread>

using namespace biroot;

static int failures = 0;

#define CHECK(...) ((__VA_ARGS__) ? void() : void((failures++, std::cerr << __LINE__ << ": " #__VA_ARGS__ "\n")))

template <class Work>
static Error error_of(Work work) {
    try {
        work();
    } catch (const Error &error) {
        return error;
    }
    return Error(BIROOT_OK, "no error");
}

static void solving() {
    for (Algorithm algorithm : {Algorithm::grid, Algorithm::m_rur, Algorithm::g_rur, Algorithm::automatic}) {
        context().set_algorithm(algorithm);
        std::vector<double> xs;
        for (const auto &[x, y, multiplicity] : solve("y - (x^2 - 2)^2", "y")) {
            xs.push_back(double(x));
            CHECK(y == 0 && multiplicity == 2);
        }
        CHECK(xs == std::vector{-std::sqrt(2), std::sqrt(2)});
    }
    Solutions right = solve(System("x^2 + y^2 = 2").where("x - y").where("x", Comparison::greater));
    CHECK(right.size() == 1 && right[0].x == 1 && right[0].y == 1);
    CHECK(solve("x^2 + y^2 < 2, x*y > 1").empty());
    Solutions split = solve_split("(x - y)*(x - 1), (x - y)*(y - 2)");
    CHECK(split.size() == 1 && split[0].y == 2);
    CHECK(split.common_factor().pow(2) == Poly("(x - y)^2"));
    CHECK(right.svg("-2,2,-2,2").find("<svg") != std::string::npos);

    auto [dimension, points] = sample("x*y > 1");
    CHECK(dimension == 2 && points.size() >= 2);
    CHECK(std::all_of(points.begin(), points.end(), [](const Solution &p) { return p.x * p.y > 1; }));
    CHECK(sample(System()).dimension == 2);

    Batch batch = solve_batch({"x^2 = 4, y = x", "x = y", "x = 3, y = 4"}, 53);
    CHECK(batch.size() == 3 && batch[0].size() == 2 && batch[2][0].y == 4);
    CHECK(error_of([&] { batch[1]; }).status() == BIROOT_ERROR_INFINITE_SOLUTIONS);
}

static void numbers() {
    Real root = roots("x^2 - 2")[1].value;  // outlives its list
    CHECK(root > 1 && 1.5 > root && root != std::sqrt(2) && root >= root && !(root < root) && -root <= 0);
    CHECK(root * root == 2 && root / root + 1 == 2 && (root - 2).sign() == -1);
    CHECK(root == Real("root(x^4 - 4, 2)") && root == Real::load(root.store()) && root == Real(root.to_string()));
    CHECK(Real(0.1) != Real("0.1") && Real(0.5f) == Real("1/2"));
    CHECK(Real(std::numeric_limits<std::uint64_t>::max()) == Real("18446744073709551615"));
    CHECK(root.poly() == Poly("x^2 - 2") && root.floor() == "1" && !root.rational());
    auto [lo, hi] = root.enclosing_doubles();
    CHECK(lo < root && root < hi && std::nextafter(lo, 2) == hi);
    std::ostringstream stream;
    stream << std::setprecision(21) << root;
    CHECK(stream.str() == "1.41421356237309504880");
    CHECK(roots("(x - 1)^3")[0].multiplicity == 3);
    CHECK(Poly("x*y - 2").sign_at(root, root) == 0 && Poly("x - 2").sign_at(root) == -1);
    CHECK(fibre_count("x^2 + y^2 - 3", root) == 2 && fibre_count("x^2 + y^2 - 3", root, 0) == 1);
    CHECK(fibre_roots("x^2 + y^2 - 3", root, std::nullopt, 0)[0].value == -1);
}

static void polynomials() {
    Poly x = Poly::x(), y = Poly::y(), f = x * x + 3 * y - 0.5;
    CHECK(f == Poly("x^2 + 3*y - 1/2") && -f != f && Poly(0).degree() == -1);
    CHECK(f.degree() == 2 && f.degree(Variable::y) == 1 && f.derivative(Variable::x) == 2 * x);
    CHECK(Poly::from_terms(f.terms()) == f && Poly::load(f.store()) == f);
    CHECK(gcd(f * x, x * y) == x && resultant(y - x, y * y - 2, Variable::y) == x * x - 2);
    context().set_variables("s", "t");
    CHECK(Poly("t") == y && x.to_string() == "s");
    context().reset_variables();
    CHECK(System::load(System("b = a").store()).variable(Variable::y) == "b");
}

static void gmp() {
    mpz_class big = (mpz_class(1) << 300) + 1;
    mpq_class third(1, 3);
    Poly f = Poly::from_terms<mpz_class>({{1, 0, 3}, {0, 0, -big}});
    Solution point = solve(f, Poly::y() - third)[0];
    CHECK(point.x.rational<mpq_class>() == mpq_class(big * third) && point.y == third && point.x < big);
    CHECK(point.x.floor<mpz_class>() == big / 3 && f.terms<mpz_class>()[1].coefficient == -big);
    auto [lo, hi] = Real("root(x^2 - 2, 2)").interval<mpq_class>(500);
    CHECK(lo * lo < 2 && hi * hi > 2 && (hi - lo) << 500 <= lo);
}

static void curves() {
    Topology node = topology("y^2 - x^2*(x + 1)");
    auto singular = std::find_if(node.vertices.begin(), node.vertices.end(), [](auto &v) { return v.singular; });
    CHECK(singular != node.vertices.end() && singular->x == 0 && singular->left == 2 && singular->right == 2);
    auto leaves = [](const Edge &edge) { return std::min(edge.first, edge.second) == BIROOT_END_RIGHT; };
    CHECK(std::count_if(node.edges.begin(), node.edges.end(), leaves) == 2);
    CHECK(node.components.size() == 1 && !node.components[0].bounded && node.svg().find("<svg") != std::string::npos);
    auto rings = topology("(x^2 + y^2 - 1)*(x^2 + y^2 - 4)").components;
    CHECK(rings.size() == 2 && (rings[0].parent ? rings[0].parent == 1u && !rings[1].parent : rings[1].parent == 0u));

    Arrangement cut = arrangement("x^2 + y^2 = 4, x^2 + y^2 = 0, y = 3, 2*y = 6");
    Face disc = cut.face(cut.locate(1, Real("root(x^2 - 2, 2)")).index), around = cut.face(cut.locate(0, -3).index);
    CHECK(cut.face_count() == 3 && disc.bounded && disc.outer.size() == 2 && disc.isolated.size() == 1);
    CHECK(disc.signs == std::vector<std::int32_t>({-1, 1, -1, -1}) && disc.x * disc.x + disc.y * disc.y < 4);
    CHECK(!around.bounded && around.holes.size() == 1 && around.outer.size() == 1 && around.outer[0].reversed);
    Cell line = cut.locate(7, 3);
    CHECK(line.dimension == 1 && cut.edge_curves(line.index) == std::vector<std::size_t>({2, 3}));
    CHECK(cut.edge_faces(line.index).second == cut.locate(0, -3).index && cut.graph().vertices.size() == 3);
    CHECK(cut.polyline(line.index, 0.1, "-1,1,0,9").back() == std::pair(1.0, 3.0));
    CHECK(cut.polyline(disc.outer[0].edge, 1e-5).size() > 256);
}

static void formulas() {
    Real root = Real("root(x^2 - 2, 2)");
    System ends = System("x = -1") || "x = 2", line = "y = x";
    Solutions both = solve(ends && line), right = solve(ends && line && !System("x < 0"));
    CHECK(both.size() == 2 && both[0].y == -1 && right.size() == 1 && right[0].y == 2);
    CHECK(line.is_polynomial() && !ends.is_polynomial() && solve(ends.where("y - 3"))[1].y == 3);
    CHECK(System::load(ends.store()).to_string() == System(ends.to_string()).to_string());
    CHECK(error_of([&] { (void)(line && "s = t"); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(error_of([&] { arrangement(ends); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);

    Solutions scaled = solve(System({{root, Poly::x()}, {-1, Poly::y()}}, Comparison::equal) && "x*y = sqrt(2)");
    CHECK(scaled.size() == 2 && scaled[1].x == 1 && scaled[1].y == root);
    CHECK(solve(System({{root, "x"}}, Comparison::less) && "x^2 = 1, y = 0")[0].x == -1);

    std::optional<Solution> point = decide("x^2 + y^2 < 2, x*y > 1 or x > 1");
    CHECK(point && point->x > 1 && point->x * point->x + point->y * point->y < 2);
    CHECK(!decide("sqrt(x) < 1, x < 0") && !decide(line && !line));

    Roots quotient = roots("(x^2 - 1)/(x - 1) = 0"), folded = roots(System("abs(x) = sqrt(2)") && "x > 0");
    CHECK(quotient.size() == 1 && quotient[0].value == -1 && quotient[0].multiplicity == 1);
    CHECK(folded.size() == 1 && folded[0].value == root && folded[0].multiplicity == 0);
    CHECK(roots(Poly("x - 2")).size() == 1 && roots(std::string("x - 2")).size() == 1 && roots(3).empty());
    CHECK(error_of([] { roots("abs(x) = x"); }).status() == BIROOT_ERROR_INFINITE_SOLUTIONS);
    System alone = "solve(x^2 - 2, x)";
    CHECK(alone.variable_count() == 1 && line.variable_count() == 2 && solve(alone)[1].x == root);

    Topology diamond = topology("|x| + |y| = 5");
    CHECK(diamond.components.size() == 1 && diamond.components[0].bounded);
    CHECK(diamond.edges.size() == diamond.vertices.size() && topology(Poly("x*y - 1")).components.size() == 2);
    CHECK(error_of([] { topology("|x| + |y| < 5"); }).status() == BIROOT_ERROR_INFINITE_SOLUTIONS);
}

static void errors() {
    Error parse = error_of([] { Poly("x + sqrt(2)"); });
    CHECK(parse.status() == BIROOT_ERROR_PARSE && parse.line() == 1 && parse.column() >= 5);
    CHECK(std::string(parse.what()).find("sqrt") != std::string::npos);
    CHECK(error_of([] { Poly(std::string("x\0+1", 4)); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(error_of([] { Real(1) / 0; }).status() == BIROOT_ERROR_INVALID_ARGUMENT);

    Poly f = "x", g = "y";
    std::thread([other = context()] { other.cancel(); }).join();
    std::thread([&] { CHECK(solve(f, g).size() == 1); }).join();  // another thread, another context
    CHECK(error_of([&] { solve(f, g); }).status() == BIROOT_ERROR_CANCELLED);
    CHECK(solve(f, g).size() == 1);
}

int main() {
    for (auto group : {solving, numbers, polynomials, gmp, curves, formulas, errors}) group();
    std::cout << failures << " failures in biroot " << version() << "\n";
    return failures != 0;
}
