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

template <class Exponent, class = void>
constexpr bool is_exponent = false;
template <class Exponent>
constexpr bool is_exponent<Exponent, std::void_t<decltype(Real(2).pow(Exponent()))>> = true;
static_assert(is_exponent<int> && is_exponent<unsigned> && !is_exponent<double> && !is_exponent<float>);

static void closed_forms() {
    Real root = Real(2).pow(1, 2);
    CHECK(root == Real("root(x^2 - 2, 2)") && root.pow(-4) == 0.25 && Real(-8).pow(2, 6) == -2);
    CHECK(error_of([] { Real(-1).pow(1, 2); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(error_of([] { Real(2).pow(1, -3); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(Real("root((x^2 - 2)*(x^5 - 7), 2)").minimal_polynomial() == Poly("x^2 - 2"));

    using Factors = std::vector<std::pair<Poly, std::uint32_t>>;
    CHECK(Poly("(y^2 + 1)*(4*y - 2)^3").factors() == Factors({{"2*y - 1", 3}, {"y^2 + 1", 1}}));
    CHECK(Poly(5).factors().empty() && error_of([] { Poly("x*y").factors(); }).status() != BIROOT_OK);

    CHECK(System("x^2/(1 + y)").value_at(root, 3) == 0.5);
    CHECK(error_of([] { System("x/y").value_at(1, 0); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
}

static void questions() {
    Intervals found = intervals("x^2 > 2 or x = 0");
    CHECK(found.size() == 3 && !found[0].lower && found[0].upper == -Real(2).pow(1, 2) && !found[0].upper_closed);
    CHECK(found[1].lower == 0 && found[1].upper == 0 && found[1].lower_closed && !found[2].upper);
    CHECK(intervals(found.to_string()).to_string() == found.to_string() && intervals("x^2 < 0").empty());
    CHECK(intervals("y = x^2, y < 4", Variable::y).to_string() == "0 <= y < 4");
    CHECK(intervals("y^2 + x*y + 1 > 0", Variable::x, Quantifier::for_all).to_string() == "-2 < x < 2");

    auto [status, value, x, y] = maximize("3*s + 4*t, s^2 + t^2 <= 25");
    CHECK(status == Optimum::attained && value == 25 && x == 3 && y == 4);
    CHECK(minimize(System().where(Poly::x() * 0.5) && "x^2 + y^2 = 4").value == -1);
    Optimum far = minimize("(x*y - 1)^2 + x^2"), none = minimize("x, x^2 < 0"), endless = minimize("x*y");
    CHECK(far.status == Optimum::approached && far.value == 0 && !far.x && !far.y);
    CHECK(none.status == Optimum::infeasible && !none.value && endless.status == Optimum::unbounded && !endless.value);
    CHECK(error_of([] { minimize("x < 1"); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
}

template <class T, class = void>
constexpr bool is_ordered_against_a_number = false;
template <class T>
constexpr bool is_ordered_against_a_number<T, std::void_t<decltype(std::declval<T>() < 1)>> = true;
// So `0 < x < 1`, `if (x == y)` and a letter as a number do not compile.
static_assert(is_ordered_against_a_number<Expression> && !is_ordered_against_a_number<System>);
static_assert(!std::is_constructible_v<bool, System> && !std::is_constructible_v<Expression, char>);

static void expressions() {
    const Expression x = Expression::variable("x"), y = Expression::variable("y");
    const Real root("sqrt(2)");
    auto at = [](const Expression &f, const Real &a, const Real &b) { return f.value_at({{"x", a}, {"y", b}}); };
    auto is_refused = [](auto work) { return error_of(work).status() == BIROOT_ERROR_INVALID_ARGUMENT; };

    CHECK(at(root * x - y / 4 + 0, root, 2) == 1.5 && at(-x.pow(-2, 3), 8, 0) == -0.25);
    CHECK(at(abs(x) + sqrt(y), -1, 9) == 4 && at(min(x, y), 1, 2) == 1 && at(max(x, 3), 1, 2) == 3);
    CHECK(at(x * mpq_class(1, 3) + Poly::y() + "1/x", 3, 5) == mpq_class(19, 3));
    CHECK(Expression(0.1).value_at({}) == 0.1 && Expression(0.1).value_at({}) != Real("0.1"));
    CHECK(Expression(std::numeric_limits<std::int64_t>::min()).value_at({}) == Real("-2^63"));
    CHECK((y * Expression::variable("a") + x).variables() == std::vector<std::string>({"a", "x", "y"}));
    CHECK(at((x / y).substitute({{"x", y}, {"y", x + 1}}), 2, 12) == 4 && at(x.substitute({{"x", "y"}}), 1, 2) == 2);
    CHECK(at(sqrt(x * x + y * y).derivative("y"), 3, 4) == mpq_class(4, 5));

    Expression ramp = Expression::piecewise({{x < 0, 0}, {x <= 1, x * x}});
    CHECK(at(ramp, -1, 0) == 0 && at(ramp, 0.5, 0) == 0.25 && is_refused([&] { at(ramp, 2, 0); }));
    std::ostringstream written;
    written << x / x;
    for (const Expression &again : {Expression(written.str()), Expression::load((x / x).store())}) {
        CHECK(at(again, 3, 0) == 1 && is_refused([&] { at(again, 0, 0); }));
    }

    CHECK(is_refused([&] { (x + y).value_at({{"x", 1}}); }) && is_refused([&] { x.value_at({{"x,y", 1}}); }));
    CHECK(is_refused([&] { x.derivative("2*x"); }) && is_refused([] { Expression::variable("x y"); }));
    CHECK(is_refused([&] { x.pow(1, 0); }) && is_refused([&] { x + std::nan(""); }));
    CHECK(error_of([] { Expression("x = 1"); }).status() == BIROOT_ERROR_PARSE);
}

static void formulas_of_expressions() {
    const Expression u = Expression::variable("u"), v = Expression::variable("v");
    CHECK(intervals(0 < u && u <= 1).to_string() == "0 < u <= 1");
    CHECK(intervals(u >= 2 || u < -1).to_string() == intervals(!(u < 2) || -1 > u).to_string());
    CHECK(roots(u * u == 4 && u != 2).size() == 1);

    // In doubles, 0.1 + 0.2 is rounded up, and this line would miss the circle.
    System circle = (u - 0.7).pow(2) + (v - 0.1).pow(2) == Expression(0.2).pow(2);
    Solutions touching = solve(circle && v == Real(0.1) + 0.2);
    CHECK(touching.size() == 1 && touching[0].x == 0.7 && touching[0].multiplicity == 2);
    CHECK(solve(circle && v == 0.1 + 0.2).empty());

    Optimum top = maximize(v, circle);
    CHECK(top.status == Optimum::attained && top.value == touching[0].y && top.x == 0.7);
    CHECK(minimize("3*s + 4*t", "s^2 + t^2 <= 25").value == -25);
    CHECK(minimize((u - 1).pow(2) + (v - 2).pow(2)).y == 2 && maximize(Poly::x()).status == Optimum::unbounded);
    CHECK(minimize(1 / u, u > 0).status == Optimum::approached);
    CHECK(error_of([] { minimize("x = 1"); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
}

static void paths() {
    Path arch = Path::bezier({{0, 0}, {1, 2}, {2, 0}});
    Path corner = Path::from_segments({{{4, 4}, {4, 1}}, {{4, 1}, {0, 1}}});
    Intersections touch = intersect(arch, corner);
    CHECK(corner.segment_count() == 2 && touch.points.size() == 1 && touch.overlaps.empty());
    auto [segments, s, t, x, y, multiplicity] = touch.points.at(0);
    CHECK(segments.first == 0 && segments.second == 1 && s == 0.5 && t == 0.75);
    CHECK(x == 1 && y == 1 && multiplicity == 2);
    CHECK(touch.svg("-1,5,-1,5").find("<svg") != std::string::npos);

    Path quarter_circle = Path::bezier({{1, 0}, {1, 1}, {0, 1, 2}});
    CHECK(intersect(quarter_circle, "M0,0 L1,1").points.at(0).x == Real(0.5).pow(1, 2));
    Overlap shared = intersect("M0,0 H4", std::string("M5,0 H1")).overlaps.at(0);
    CHECK(shared.s.first == 0.25 && shared.s.second == 1 && shared.t.first == 1 && shared.t.second == 0.25);
    CHECK(intersect("M0,0 L2,2 V0 L0,2").points.at(0).segments.second == 2);
    CHECK(error_of([] { Path("M0,0 A1,1 0 0 0 1,1"); }).status() == BIROOT_ERROR_PARSE);
    CHECK(error_of([] { Path::bezier({{0, NAN}, {1, 1}}); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
}

static void arrays() {
    // x*y = 2 with x = y, a system with a NaN, and x = 1 with y = 3.
    Table solved = solve_arrays({-2, 0, 0, 1, 0, 1, -1, 0, NAN, 0, 0, 1, 0, 1, 0, 0, -1, 0, 1, 0, -3, 1, 0, 0}, 2, 2);
    CHECK(solved.offsets == std::vector<std::size_t>({0, 2, 2, 3}));
    CHECK(solved.points == std::vector<double>({-std::sqrt(2), -std::sqrt(2), std::sqrt(2), std::sqrt(2), 1, 3}));
    CHECK(solved.multiplicities == std::vector<std::uint32_t>({1, 1, 1}));
    CHECK(solved.statuses == std::vector<biroot_status>({BIROOT_OK, BIROOT_ERROR_INVALID_ARGUMENT, BIROOT_OK}));
    CHECK(solve_arrays({}, 3, 3).offsets == std::vector<std::size_t>({0}));
    CHECK(error_of([] { solve_arrays({1, 2, 3, 4}, 2, 2); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(error_of([] { solve_arrays({1, 2}, 0, 2); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);

    Table met = intersect_arrays({0, 0, 1, 2, 2, 0}, 3, {4, 1, 0, 1}, 2);
    CHECK(met.points == std::vector<double>({0.5, 0.75, 1, 1}) && met.multiplicities.at(0) == 2);
    CHECK(intersect_arrays({1, 0, 1, 1, 1, 1, 0, 1, 2}, 3, {0, 0, 1, 1, 1, 1}, 2, true).points.at(2) == std::sqrt(0.5));
    // A curve that is one point has the degree 0, so the first call has no room for the answer.
    CHECK(intersect_arrays({1, 1}, 1, {0, 0, 4, 4}, 2).points.at(1) == 0.25);
    CHECK(error_of([] { intersect_arrays({0, 0, 1, 1}, 2, {}, 2); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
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

static void notes() {
    context().take_notes();
    System("y = (-8)^(1/3), x = 0.1(6)");
    std::vector<std::string> taken = context().take_notes();
    CHECK(taken.size() == 2 && taken.at(0).find("odd root") != std::string::npos);
    CHECK(taken.at(1).rfind("line 1, column 24", 0) == 0);
    CHECK(context().take_notes().empty());
}

static void more_variables() {
    System system = "x^2 + y^2 + z^2 = 6, x*y = z, x = 1";
    CHECK(system.variables() == std::vector<std::string>({"x", "y", "z"}) && system.variable_count() == 3);
    const Real root = Real("5/2").pow(1, 2);
    Solutions found = solve(system);
    CHECK(found.size() == 2 && found[0].coordinates == std::vector<Real>({1, -root, -root}));
    CHECK(found[1].x == 1 && found[1].y == root && found[1].multiplicity == 1);
    CHECK(solve_batch({"x - 1, y - 2", system})[1][1].coordinates.at(2) == root);
    CHECK(solve("x - 1", "y - 2")[0].coordinates == std::vector<Real>({1, 2}));
    CHECK(System("solve(t^2 = 3, t)").variables().size() == 2);
    CHECK(decide("x^2 + y^2 + z^2 <= 4, z >= 2")->coordinates == std::vector<Real>({0, 0, 2}));
    CHECK(!decide("x^2 + y^2 + z^2 < 3, x*y*z > 1"));
    CHECK(intervals("x^2 + y^2 + z^2 < 4").to_string() == "-2 < x < 2");

    context().set_variables({"w", "c", "b", "a"});
    System ordered = "a^2 = 1, a > 0, b - 2*a = 0, c - 3*a = 0, w - 4*a = 0";
    context().reset_variables();
    CHECK(ordered.variables() == std::vector<std::string>({"w", "c", "b", "a"}));
    CHECK(solve(ordered)[0].coordinates == std::vector<Real>({4, 3, 2, 1}));
    for (const std::vector<std::string> &names : {std::vector<std::string>{"a"}, {"a", "b", "a"}, {"a,b", "c"}}) {
        CHECK(error_of([&] { context().set_variables(names); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    }
}

static void bindings_of_a_solution() {
    Solution made{1, 2, 3};
    auto &[x, y, multiplicity] = made;
    x = 5;
    CHECK(made.x == 5 && &y == &made.y && multiplicity == 3 && made.coordinates.at(1) == 2);
    const auto [first, second, count] = *decide("x = 7, y = 8");
    static_assert(std::is_same_v<decltype(first), const Real> && std::is_same_v<decltype(count), const std::uint32_t>);
    CHECK(first == 7 && second == 8);
}

static void classifying() {
    Classification line = classify("a*x*(x^2 - a) = 0", {"a"});
    CHECK(line.cells.size() == 3 && line.boundary.empty() && line.faces.empty());
    auto [below, one] = line.cells.at(0);
    CHECK(!below.lower && below.upper == Real(0) && !below.upper_closed && one == 1u);
    CHECK(line.cells.at(1).interval.lower_closed && !line.cells.at(1).count && line.cells.at(2).count == 3u);
    CHECK(line.count_at({Real("sqrt(2)")}) == 3u && !line.count_at({0}));

    Classification plane = classify("t^2 + a*t + b = 0", {"b", "a"});
    const Poly discriminant = "y^2 - 4*x";
    CHECK(plane.cells.empty() && plane.boundary.size() == 1 && plane.faces.size() == 2);
    CHECK(plane.boundary.at(0) == discriminant || plane.boundary.at(0) == -discriminant);
    for (const auto &[b, a, count] : plane.faces) CHECK(count == (discriminant.sign_at(b, a) > 0 ? 2u : 0u));
    CHECK(plane.count_at({1, 2}) == 1u && plane.count_at({2, 1}) == 0u);
    CHECK(line.svg().find("<svg") != std::string::npos && plane.svg("-3,3,-3,3") != plane.svg());
    CHECK(error_of([&] { plane.count_at({1}); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(error_of([] { classify("x^2 = a", {"q"}); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
    CHECK(error_of([] { classify("x^2 = a", {}); }).status() == BIROOT_ERROR_INVALID_ARGUMENT);
}

int main() {
    for (auto group : {solving, numbers, polynomials, gmp, curves, formulas, errors}) group();
    for (auto group : {closed_forms, questions, paths, arrays, notes}) group();
    for (auto group : {expressions, formulas_of_expressions}) group();
    for (auto group : {more_variables, bindings_of_a_solution, classifying}) group();
    std::cout << failures << " failures in biroot " << version() << "\n";
    return failures != 0;
}
