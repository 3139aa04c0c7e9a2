"""The installed Maple module and its self-test, run on a model of Maple against the installed library."""

import re
from collections import Counter

import pytest

from maple.interpreter import Interpreter
from maple.values import MapleError, show

INTEGERS = {"int32_t": 4, "uint32_t": 4, "int64_t": 8, "size_t": 8}
HANDLES = r"const (biroot_\w+) \*const \*"


@pytest.fixture
def maple(prefix):
    interpreter = Interpreter()
    interpreter.run(f'read "{prefix}/share/biroot/biroot.mpl": with(Biroot): SetLibrary("{prefix}/lib/libbiroot.so"):')
    interpreter.log.clear()
    return interpreter


@pytest.fixture
def header(shell):
    """Each function's return type and parameter types, with the integer typedefs resolved."""
    text = shell("cc -E -P $INSTALLED/include/biroot.h")
    for integer, alias in re.findall(r"typedef (\w+) (biroot_\w+);", text):
        text = re.sub(rf"\b{alias}\b", integer, text)
    prototypes = re.findall(r"^([\w ]+[ *])(biroot_\w+)\(([^)]*)\);", text, re.MULTILINE)
    return {
        name: (returns.strip(), [re.sub(r"\s*\w+$", "", p.strip()) for p in parameters.split(",") if p != "void"])
        for returns, name, parameters in prototypes
    }


def maple_type(c_type):
    if c_type in INTEGERS:
        return f"integer[{INTEGERS[c_type]}]"
    if re.fullmatch(r"(const )?biroot_\w+ \*", c_type):
        return "integer[8]"
    if re.fullmatch(HANDLES, c_type):
        return "ARRAY(datatype = integer[8])"
    if c_type.endswith("*") and not c_type.startswith("const"):
        return f"ARRAY(datatype = {maple_type(c_type[:-1].strip())})"
    return {"double": "float[8]", "const char *": "string", "void": None}[c_type]


def assert_each_handle_is_freed_once(log, header):
    live = Counter()
    for name, arguments, result in log:
        returns, parameters = header[name]
        for kind, value in zip([returns, *parameters], [[result], *arguments], strict=True):
            handle = re.fullmatch(r"(?:const )?(biroot_\w+) (\*+)", kind)
            if inputs := re.fullmatch(HANDLES, kind):
                assert all(live[inputs[1], entry] == 1 for entry in value), f"{name} got a dead {inputs[1]}"
            elif handle and isinstance(value, list):
                live[handle[1], value[0]] += value[0] != 0
            elif handle and value != 0:
                assert live[handle[1], int(value)] == 1, f"{name} got a {handle[1]} that is not alive"
                live[handle[1], int(value)] -= name.endswith("_free")
    assert live and not +live


def test_each_external_has_the_types_of_the_header(maple, header, prefix):
    assert len(maple.externals) == (prefix / "share/biroot/biroot.mpl").read_text().count("define_external(")
    for name, external in maple.externals.items():
        returns, parameters = header[name]
        assert (external.returns, external.parameters) == (maple_type(returns), [*map(maple_type, parameters)]), name


def test_the_self_test_passes_calls_every_external_and_frees_every_handle(maple, header, prefix, capsys):
    maple.run(f'read "{prefix}/share/biroot/selftest.mpl":')
    assert re.fullmatch(r"[1-9]\d+ passed, 0 failed\n", capsys.readouterr().out)
    assert {name for name, _, _ in maple.log} == maple.externals.keys()
    assert_each_handle_is_freed_once(maple.log, header)


@pytest.mark.parametrize("method", ["auto", "grid", "m_rur", "g_rur"])
def test_a_method_selects_the_constant_of_its_name(maple, prefix, method):
    maple.run(f"Isolate([x, y], method = {method})")
    (code,) = [arguments[1] for name, arguments, _ in maple.log if name == "biroot_context_set_algorithm"]
    assert f"#define BIROOT_ALGORITHM_{method.upper()} {code}\n" in (prefix / "include/biroot.h").read_text()


def test_the_library_gets_text_as_maple_prints_it(maple):
    answer = maple.run("Isolate([(a[1] - 1)*(b + 2)^2/3, b > -.5e-2, a[1] = b^3], [a[1], b], output = rootof)")
    assert show(answer) == "[[a[1] = 1, b = 1]]"
    (text,) = [arguments[1] for name, arguments, _ in maple.log if name == "biroot_system_parse"]
    assert text == "[1/3*(var1-1)*(var2+2)^2, -1/200 < var2, var1 = var2^3]"


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("Isolate(x^0.5 = 1.5, output = rootof)", "[x = 9/4]"),
        ("Isolate(x^(-2) = 4, output = rootof, multiplicities)", "[x = -1/2, x = 1/2], [1, 1]"),
        ("Isolate([y + 1/x = 1/x, x*(x - 1)], output = rootof)", "[[x = 1, y = 0]]"),
        ("Isolate(t = RootOf(_Z^3 - 2, index = 1)^3, output = rootof)", "[t = 2]"),
        ("Isolate(a[1]*RootOf(_Z^2 - 2, -1.4) = sqrt(2), output = rootof)", "[a[1] = -1]"),
        ("Isolate([Or(x = 0, x = 1), y], output = rootof)", "[[x = 0, y = 0], [x = 1, y = 0]]"),
        ('Isolate("1/t = 4 # text", t, output = rootof, constraints = [4*t])', "[t = 1/4], [[4*t = [1, 1]]]"),
        ('Sample("t in [0, 1]", t)[1]', "1"),
        ("Decide(And(t^2 = 2, t < 0), output = numeric, digits = 3)", "true, [t = -1.41]"),
        ("Topology([x*y = 1, abs(x) <= 2, abs(y) <= 2], [x, y]):-bounded", "[true, true]"),
    ],
)
def test_formulas(maple, header, statement, answer):
    assert show(maple.run(statement)) == answer
    assert_each_handle_is_freed_once(maple.log, header)


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("Intervals(t^2 > 2, t, output = numeric, digits = 3)", "[[t < -1.41], [1.41 < t]]"),
        ('Intervals("t/t = 1 # text", t)', "[[t < 0], [0 < t]]"),
        ("Intervals(t > 1, t, forall)", "[[1 < t]]"),
        ("Isolate([op(Intervals(t^2 <= 2, t)[1]), t^3 = 4*t], output = rootof)", "[[t = 0]]"),
        ("GlobalMinimum(a[1]/2 + b, {a[1] >= 1, b >= 0.1}, [b, a[1]])", '"attained", 3/5, [b = 1/10, a[1] = 1]'),
        ('GlobalMaximum("t/(t^2 + 1)", "t < 5", t)', '"attained", 1/2, [t = 1]'),
        ('GlobalMinimum("t^3/t", {}, t)', '"approached", 0, []'),
        ("GlobalMaximum(t, t^2 < 2, t, output = numeric, digits = 3)", '"approached", 1.41, []'),
        (
            "GlobalMaximum(t, [], t), GlobalMaximum(t, 1 < 0, t)",
            '"unbounded", infinity, [], "infeasible", -infinity, []',
        ),
        ("ValueAt(s^2 - t, Isolate([t = 1, s^2 = 3], [t, s], output = rootof)[1])", "2"),
        ("ValueAt(1/t, [t = RootOf(_Z^2 - 2, 1 .. 2)], output = numeric, digits = 3)", ".707"),
        ("IrreducibleFactors(6, t), IrreducibleFactors(t^2/2 - 1, t)", "[], [[t^2-2, 1]]"),
        ("MinimalPoly(RootOf((_Z^2 - 2)*(_Z^3 - 5), -2 .. 0), t), MinimalPoly(0.75, t)", "t^2-2, 4*t-3"),
    ],
)
def test_intervals_optima_values_and_factors(maple, header, statement, answer):
    assert show(maple.run(statement)) == answer
    assert_each_handle_is_freed_once(maple.log, header)


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("Sign(x, [x = sqrt(2)]), Sign(1/x - y, [x = sqrt(2) - 1, y = sqrt(2) + 1])", "1, 0"),
        ('Sign("|t| - 2s", [t = -3, s = 2]), Sign(min(a[1], 1), [a[1] = 0.5])', "-1, 1"),
        ("ValueAt(sqrt(x^2 + y^2) + abs(x), [y = 4, x = -3])", "8"),
        ("ValueAt(t^2, [t = 1 + RootOf(_Z^2 - 2, 1 .. 2)], output = numeric, digits = 5)", "5.8284"),
        ("seq(ValueAt(1 + piecewise(t < 0, sqrt(-t), t <= 2, t^2), [t = k]), k = [-4, 2, 3])", "3, 5, 1"),
        ("Isolate(piecewise(And(0 < t, t < 5), t, -t) = 2, t, output = rootof)", "[t = -2, t = 2]"),
        ("ValueAt(Diff(x^2*abs(y), x, y), [x = 3, y = -1])", "-6"),
        ("Isolate(Diff(t + 4/t, t), t, output = rootof)", "[t = -2, t = 2]"),
        ("Count(y^2 - x, x = 1 + sqrt(2), y = 0 .. sqrt(3))", "1"),
        (
            'Isolate(x^2 = 2, digits = 3, constraints = [1/x, "|x| - sqrt(2)"])[2]',
            '[[x^(-1) = -.707, "|x| - sqrt(2)" = 0.], [x^(-1) = .707, "|x| - sqrt(2)" = 0.]]',
        ),
        ('GlobalMinimum(x, "x > 0", x)', '"approached", 0, []'),
        ('GlobalMaximum("3t + 4s", s^2 + t^2 <= 25, [t, s])', '"attained", 25, [t = 3, s = 4]'),
        ('GlobalMaximum(3*t + 4*s, "s^2 + t^2 <= 25", [t, s])', '"attained", 25, [t = 3, s = 4]'),
    ],
)
def test_any_expression_has_a_sign_and_a_value(maple, header, statement, answer):
    assert show(maple.run(statement)) == answer
    assert_each_handle_is_freed_once(maple.log, header)


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("GlobalMinimum(abs(x - 2) + 1, [], x)", '"attained", 1, [x = 2]'),
        ("GlobalMaximum(sqrt(x) - x, [], x)", '"attained", 1/4, [x = 1/4]'),
        ("GlobalMaximum(min(x, y), x + 2*y <= 3, [x, y])", '"attained", 1, [x = 1, y = 1]'),
        ("GlobalMinimum(max(t, 4 - t), [], t)", '"attained", 2, [t = 2]'),
        ("GlobalMaximum(sqrt(2)*t, t <= RootOf(_Z^2 - 8, 2 .. 3), t)[2]", "4"),
        ('GlobalMaximum("sqrt(2)*t", t <= RootOf(_Z^2 - 8, 2 .. 3), t)[2]', "4"),
        ('GlobalMinimum("x + y, x > 0, y >= 1", [], [x, y])', '"approached", 1, []'),
        ('GlobalMinimum("s + t, s >= 2", "t >= 1", [t, s])', '"attained", 3, [t = 1, s = 2]'),
        ('GlobalMinimum("s + t, s >= 2", t >= 1, [t, s])', '"attained", 3, [t = 1, s = 2]'),
        ('GlobalMinimum("var1^2, var1 >= 2", var2 = 1, [var2, var1])', '"attained", 4, [var2 = 1, var1 = 2]'),
    ],
)
def test_any_objective_has_an_optimum(maple, header, statement, answer):
    assert show(maple.run(statement)) == answer
    assert_each_handle_is_freed_once(maple.log, header)


@pytest.mark.parametrize(
    ("statement", "answer"),
    [
        ("Isolate([x - 1, y - 2, z - 3], output = rootof, multiplicities)", "[[x = 1, y = 2, z = 3]], [1]"),
        ("Isolate([z = x + y, x^2 = 1, y = 2*x, z > 0], [z, y, x], output = rootof)", "[[z = 3, y = 2, x = 1]]"),
        ('Isolate("u = s + t, s = 1, t = 2", [u, t, s], output = rootof)', "[[u = 3, t = 2, s = 1]]"),
        ("Isolate([x^3 = 8, y = x, z*y = 6], digits = 2, constraints = [x*y*z])[2]", "[[x*y*z = 12.]]"),
        (
            "Isolate([seq(a[k] = k, k = 1 .. 11)], [seq(a[k], k = 1 .. 11)], output = rootof)[1]",
            "[" + ", ".join(f"a[{k}] = {k}" for k in range(1, 12)) + "]",
        ),
        ("Decide([x^2 + y^2 + z^2 <= 4, z >= 2], [z, x, y])", "true, [z = 2, x = 0, y = 0]"),
        ("Intervals(x^2 + y^2 + a*x*y >= 0, [a, x, y], forall)", "[[-2 <= a, a <= 2]]"),
        ("ValueAt(x*y - z, [x = 2, y = 3, z = 1]), Sign(x + y - z, [z = 4, x = 1, y = 2])", "5, -1"),
        ("Classify(a*x*(x^2 - a), x, a):-cells", "[[[a < 0], 1], [[a = 0], infinity], [[0 < a], 3]]"),
        ("Classify([x^2 + y^2 = 1, x + y = a], [x, y], a, output = numeric, digits = 2):-cells[2]", "[[a = -1.4], 1]"),
        ('Classify("t^2 = c", t, c, locate = [[sqrt(2)], [0], [-0.5]]):-located', "[2, 1, 0]"),
        ("Classify(x^2 + p[1]*x + p[2], x, [p[2], p[1]], locate = [[1, 2], [2, 1]]):-located", "[1, 0]"),
        (
            "{seq([Sign(a^2 - 4*b, k[1]), k[2]], k = Classify(x^2 + a*x + b, x, [b, a]):-faces)}",
            "{[-1, 0], [1, 2]}",
        ),
    ],
)
def test_more_variables_and_parameters(maple, header, statement, answer):
    assert show(maple.run(statement)) == answer
    assert_each_handle_is_freed_once(maple.log, header)


def test_the_minimal_polynomial_of_what_is_no_number_is_refused(maple):
    with pytest.raises(MapleError, match="expected a number"):
        maple.run("MinimalPoly(2*x - 1, x)")


def test_the_plot_has_a_line_for_each_edge_and_leaves_the_right_way(maple):
    graph, plot = maple.run("Topology(x*y - 1, [x, y]), TopologyPlot(x*y - 1, [x, y])")
    lines = [part.operands for part in plot.operands if part.head == "CURVES"]
    directions = {"left": (-1, 0), "right": (1, 0), "down": (0, -1), "up": (0, 1)}
    ends = []
    for edge, ((start, end), *style) in zip(graph.names["edges"], lines, strict=True):
        assert float(start[0] * start[1]) == pytest.approx(1)
        for name in directions.keys() & set(edge):
            steps = [round(float(b - a), 6) for a, b in zip(start, end, strict=True)]
            assert style and tuple((step > 0) - (step < 0) for step in steps) == directions[name]
            ends.append((name, bool(start[0] > 0)))
    assert sorted(ends) == [("down", False), ("left", False), ("right", True), ("up", True)]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("Isolate([s[1]*t, s[1]*(t - 1)], [t, s[1]])", r"infinitely.*s\[1\]"),
        ("Isolate([sin(x), y])", r"sin\(x\) is not made of"),
        ("Isolate([x - var2, y], [x, y])", "var2 is not made of"),
        ("Isolate([sqrt(xy), y], [x, y])", "xy is not made of"),
        ("Isolate([x - Pi])", "Pi is not made of"),
        ("Isolate(x - RootOf(_Z^2 - 2))", "expected a number"),
        ("Isolate(x - RootOf(_Z^2 + 2, index = 1))", "not a real number"),
        ("Isolate(x - RootOf(_Z^2 - x, 1/2 .. 2), x)", "not a root of a polynomial with rational"),
        ("Isolate([Or(x, x - 1), y])", "add a comparison"),
        ("Isolate(abs(t) = t)", "infinitely.*interval of t"),
        ('Decide("t > 0; quit()", t)', "quit|line 1"),
        ("Topology(abs(x) < 1, [x, y])", "region"),
        ("Arrangement([1/x = y], [x, y])", "polynomial"),
        ("Isolate([x, y], constraints = [1/x])", "divides by zero"),
        ("Sign(x, [x = sqrt(y)])", "expected a number"),
        ("Sign(x, [x = 1 + Pi])", "Pi is not made of"),
        ("Sign(sqrt(x), [x = -1])", "not a real number"),
        ("Sign(Diff(abs(x), x), [x = 0])", "not a real number"),
        ("Sign(Diff(x, y), [x = 0])", "y is not one of"),
        ("Sign(x*y, [x = 1])", "y is not made of"),
        ('ValueAt("x = 1", [x = 1])', "line 1"),
        ('GlobalMinimum("x = 1", [], x)', "this is an equation"),
        ("Intervals(x < y, x)", "y is not made of"),
        ("GlobalMinimum(x + y + z, x^2 + y^2 + z^2 <= 3, [x, y, z])", "two variables"),
        ("Sample(x*y*z > 1)", "two variables"),
        ("Isolate([x - 1, y - 2], [x, y, z])", "infinitely"),
        ("Isolate([w^2 - 2, x^2 - 2, y^2 - 2, z^2 - 2])", "three"),
        ("Classify(x^2 = a, [x, y], a)", "unknown y does not appear"),
        ("Classify(x^2 = a + b + c, x, [a, b, c])", "one parameter, or over two"),
        ("Classify(x^2 = a, x, a, locate = [[1, 2]])", "value"),
        ("ValueAt(x/y, [x = 1, y = 0])", "divides by zero"),
        ("IrreducibleFactors(x*y, x)", "not a polynomial in"),
        ("MinimalPoly(surd(-2, 2), x)", "not a real number"),
        ("Count(x*y, x = 0, y)", "infinite|every"),
        ("Isolate([(x + 2*y + 3)^60 - x^59*y, (3*x - y)^60 - y - 7], timelimit = 1/1000)", "time"),
    ],
)
def test_an_error_names_its_cause_and_leaks_nothing(maple, header, statement, message):
    with pytest.raises(MapleError) as error:
        maple.run(statement)
    assert re.search(message, error.value.args[0])
    assert_each_handle_is_freed_once(maple.log, header)
    assert show(maple.run("Isolate(2*x - 1)")) == "[x = .5000000000]"


@pytest.mark.parametrize("statement", ["Classify(x^2 = 1, x, x)", "Isolate([x, y], [x, x])", "Isolate(3)"])
def test_the_variables_are_checked_before_any_call(maple, statement):
    with pytest.raises(MapleError, match="one or more different variables"):
        maple.run(statement)
    assert maple.log == []


@pytest.mark.parametrize("method", ["RS", "RC", "ABND", "HR", "PW", '"RS"'])
def test_the_methods_of_isolate_mean_the_default(maple, method):
    assert show(maple.run(f"Isolate([x - 1, y], method = {method}, output = rootof)")) == "[[x = 1, y = 0]]"
    assert [arguments[1] for name, arguments, _ in maple.log if name == "biroot_context_set_algorithm"] == [0]


def test_a_root_is_picked_by_an_index_or_a_float(maple):
    signs = [f"Sign(x, [x = RootOf(_Z^4 - 2, {selector})])" for selector in ("index = 1", "index = 3", "-1.2", "1.2")]
    assert show(maple.run(", ".join(signs))) == "1, -1, -1, 1"
    with pytest.raises(MapleError, match="not a real number"):
        maple.run("Sign(x, [x = RootOf(_Z^4 - 2, index = 2)])")


def test_a_root_comes_with_its_irreducible_factor(maple):
    roots = maple.run("Isolate((x^2 - 2)*(x^3 - 5), output = rootof)")
    assert [show(root.operands[1].operands[0]) for root in roots] == ["_Z^2-2", "_Z^2-2", "_Z^3-5"]


@pytest.mark.parametrize(
    ("system", "name"), [("X86 64 LINUX", "libbiroot.so"), ("APPLE UNIVERSAL OSX", "libbiroot.dylib")]
)
def test_without_a_path_the_library_has_the_name_of_the_system(prefix, system, name):
    def define_external(*specification):
        raise MapleError(f"asked for {specification[-1].operands[1]}.")

    interpreter = Interpreter()
    interpreter.library |= {"kernelopts": lambda _: f"Maple 2020.2, {system}", "define_external": define_external}
    with pytest.raises(MapleError, match=re.escape(f"asked for {name}.")):
        interpreter.run(f'read "{prefix}/share/biroot/biroot.mpl": Biroot:-Version():')


def test_the_shared_state_is_only_used_under_the_lock(maple, prefix):
    maple.unlocked.clear()
    maple.run(f'read "{prefix}/share/biroot/selftest.mpl": Version():')
    assert maple.log and not maple.unlocked


def test_a_note_is_a_warning(maple, capsys):
    assert show(maple.run('Isolate("t = (-8)^(1/3)", t, output = rootof)')) == show(maple.run("[t = -2]"))
    assert capsys.readouterr().out.startswith("Warning, line 1, column 5: an odd root of a negative number")


def test_an_assumption_is_a_warning(maple, capsys):
    maple.library = {**maple.library, "hasassumptions": lambda name: show(name) == "t"}
    maple.run("Isolate([s - 1, t + 1], [s, t])")
    assert capsys.readouterr().out == "Warning, the assumptions on t are not applied; give them as relations\n"
