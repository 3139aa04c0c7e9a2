//! What is read, and as what.

use super::*;

const PAIR: &str = "x^3 - 5/2*x*y + 7; -y^2 + 1/8*x";

fn all_are_the_pair(texts: &[&str]) {
    all_read_as(texts.iter().map(|&text| (text, PAIR)), None);
}

#[test]
fn maple() {
    all_are_the_pair(&[
        "[x^3-(5/2)*x*y+7,-y^2+.125*x]",
        "{x^3-.25e1*x*y = -7., Float(125,-3)*x = y^2}:",
        "restart: with(RootFinding):\nF := [x^3-5/2*x*y+7, x/8-y^2]:\nIsolate(F, [x, y], output = interval);",
        "> p := x^3-HFloat(2.5)*x*y+7;\n> q := x/8-y^2;\n> RootFinding:-Isolate([p, q], [x, y]);",
        "e1 := x^3+7 = 5*x*y/2: e2 := x/8 = y^2: spare := x = 3: solve({e1, e2}, {x, y});",
        "sys := {x^3+7 = 5*x*y/2, x/8 = y^2}; vars := {x, y}; fsolve(sys, vars);",
        "f := (x, y) -> x^3-5/2*x*y+7;\ng := (x, y) -> x/8-y^2;\n[f(x, y), g(x, y)];",
        "x~^3-5/2*x~*y~+7, x~/8-y~^2",
        "[x^3-25\\\r\n   00/1000*x*\\\ny+7, x/8\n-y^2]",
        "f := x^3-5/2*x*y\n+7;\ng := x/8\n-y^2;",
    ]);
}

#[test]
fn mathematica() {
    all_are_the_pair(&[
        "{7 + x^3 - (5 x y)/2 == 0, x/8 == y^2}",
        "Out[12]= 7. + x^3 - 2.5`15.95 x y == 0 && 1.25*^-1 x - 1. y^2 == 0",
        "In[1]:= Solve[{x^3 - 2.5``30 x y + 7 == 0, (* a (* nested *) remark *)\n x/8 \\[Equal] y^2}, {x, y}, Reals]",
        "f[x_, y_] := x^3 - 5 x y/2 + 7\ng[x_, y_] := x/8 - y^2\nNSolve[f[x, y] == 0 && g[x, y] == 0, {x, y}]",
        "List[Plus[7, Power[x, 3], Times[Rational[-5, 2], x, y]], Equal[Times[Rational[1, 8], x], Power[y, 2]]]",
        "x^3 - 5/2 x y + 7 // Expand\n1/8 x - y^2",
    ]);
}

#[test]
fn python() {
    all_are_the_pair(&[
        "(x**3 - 5*x*y/2 + 7, x/8 - y**2)",
        "[Eq(x**3 + 7, Rational(5, 2)*x*y), sp.Eq(S(1)/8*x, y**2),]",
        "from sympy import *\nx, y = symbols('x y', real=True)\neq1 = Eq(x**3 + 7, 2.5*x*y)\neq2 = x/8 - y**2\n\
         sol = solve((eq1, eq2), (x, y), dict=True)",
        "[Poly(x**3 - 5/2*x*y + 7, x, y, domain='QQ'), Poly(Float('0.125', precision=53)*x - y**2, x, y)]",
        "['x**3 - 2.5*x*y + 7', \"x/8 - y**2\"]",
        ">>> x**3 - 2_500*x*y/1_000 + 7\n>>> -y**2 + Fraction(1, 8)*x",
        "Eq(x**3 - 5*x*y/2 + 7, 0) & Eq(Mul(Rational(1, 8), Symbol('x')), Pow(Symbol('y'), Integer(2)))",
        "sage: R.<x,y> = PolynomialRing(QQ, 2)\nsage: I = R.ideal([x^3 - 5/2*x*y + 7, -y^2 + 1/8*x])",
        "Ideal (x^3 - 5/2*x*y + 7, -y^2 + 1/8*x) of Multivariate Polynomial Ring in x, y over Rational Field",
        "var('x y')\nf(x, y) = x^3 - 5/2*x*y + 7\ng(x,y) = x/8 - y^2\nsolve([f == 0, g == 0], x, y)",
        "[\nx^3 - 5/2*x*y + 7 == 0,\n-y^2 + 1/8*x == 0\n]",
    ]);
}

#[test]
fn matlab_julia_pari_singular_maxima() {
    all_are_the_pair(&[
        ">> syms x y\n>> eqn1 = x.^3 - 5.*x.*y./2 + 7 == 0; % the cubic\n>> eqn2 = x/8 == y^2;\n\
         >> [a, b] = solve(eqn1, eqn2, x, y)",
        "[x^3 - (5*x*y)/2 ...\n + 7; - y^2 + x/8]",
        "f = @(x,y) x.^3 - 2.5e+00*x.*y + 7;\ng = @(x,y) x/8 - y.^2;",
        "ans =\n\nx^3 - (5*x*y)/2 + 7\n\nans =\n\n- y^2 + x/8",
        "using HomotopyContinuation\n@var x y\nF = System([x^3 - 5//2*x*y + 7, 1.25f-1x - y^2]) #= two\ncurves =#",
        "R, (x, y) = polynomial_ring(QQ, [\"x\", \"y\"])\n[x^3 - 2.5x*y + 7\n (1//8)x - y^2]",
        "%1 = x^3 - 2.5000000000*y*x + 7 \\\\ the first curve\n%2 = 1.2500000000 E-1*x - y^2",
        "ring r = 0,(x,y),dp; // rationals\npoly f = x3-5/2xy+7;\npoly g = 1/8x-y2;\nideal i = f,g;",
        "[x^3 - 5/2*y*x + 7, 1/8*x - y^2]~",
        "2-element Vector{Expression}:\n 7 + x^3 - big\"2.5\"*x*y\n (1 // 8)*x - y^2",
        "x^3 - 5/2*x*y + 7 // C1\nx/8 - y^2 % C2",
        "ring r = 0, (x,y), lp;\nideal I = x3-5/2xy+7,1/8x\n-y2;",
        "(%i1) e1: x^3-5*x*y/2+7=0$ /* first */\n(%i2) e2: x/8=y^2$",
        "x,y\n0\nx^3-5/2*x*y+7,1/8*x\n-y^2\n",
        "# from a benchmark\r\nx, y\r\n0\r\n\r\nx^3\r\n-5/2*x*y\r\n+7,\r\n-y^2+1/8*x\r\n",
    ]);
}

#[test]
fn latex_and_web_pages() {
    all_are_the_pair(&[
        r"\begin{cases} x^{3} - \frac{5}{2} x y + 7 = 0 \\ \dfrac x8 = y^2 \end{cases}",
        "\\begin{align*}\n x^3 + 7 &= \\tfrac52\\,xy, \\label{a} \\\\[2pt]\n \\frac{x}8 &= y\\cdot y.\n\\end{align*}",
        r"\[ \left\{ \begin{array}{rcl} x^3 - 2.5xy + 7 & = & 0 \\ -y^2 + x \div 8 & = & 0 \end{array} \right. \]",
        r"$x^3 - \frac{5xy}{2} + 7 = 0$ and $\frac{\frac{x}{2}}{4} = y^2$.",
        r"{\displaystyle x^{3}+7={\frac {5}{2}}xy} \quad \text{and} \quad \left[ x/8 \right] = y^{2}",
        r"\left[ x^{3} - \frac{5 x y}{2} + 7, \  \frac{x}{8} - y^{2}\right]",
        "𝑥³ – 5⁄2⋅𝑥𝑦 + 7 ＝ 0\u{2028}⅛x\u{200b} −\u{2009}y²",
        "<i>x</i><sup>3</sup> &minus; 2.5<i>xy</i>&nbsp;+ 7<br>x&times;8⁻¹ &#8722; y&sup2;",
        r"\begin{aligned} f &= x^3 - 2.5xy \\ &\quad + 7 \\ g &= x/8 - \\ & y^2 \end{aligned}",
        "\x1b[1;32mjulia> \x1b[0mx^3 - 2.5x*y + \x1b[33m7\x1b[m\nx/8 - y^2",
        "```text\nx^3 - 2.5xy + 7\nx/8 - y^2\n```",
    ]);
}

#[test]
fn wrapped_lines() {
    all_are_the_pair(&[
        "x^3 - 5/2*\nx*y + 7\n-y^2 + x/8",
        "x^3 - 5/2*x*y\n+ 7\nx/8\n= y^2",
        "x^3\n    - 5/2*x*y\n    + 7\nx/8\n    - y^2",
        "  x^3 + 7 = 5/2*x*y\r  -y^2 + x/8 = 0\r",
        "x^3 + 7\n-5/2*x*y,\n-y^2\n+x/8",
        "f = x^3 + 7\n- 5/2*x*y\ng = x/8 - y^2",
        "{x^3 + 7 = 5/2*x*y\n x/8 = y^2}",
        "x^3 + 7 = 5/2*x*y # C:\\curves\\\nx/8 - y^2",
    ]);
}

#[test]
fn precedence() {
    let cases = [
        ("-x^2 - -y", "-x^2 + y"),
        ("2^-2*x*-y^2", "-1/4*x*y^2"),
        ("x/2/3*y", "1/6*x*y"),
        ("1/2x + 1/3(y + 3)", "1/2*x + 1/3*y + 1"),
        ("xy^2 + x^2y", "x^2*y + x*y^2"),
        ("(-x)^3 + (-2)^2 - 2^2", "-x^3"),
        ("x**2**3 + y^2^2", "x^8 + y^4"),
        ("x^(6/3) + y^2.0 + 0^0", "x^2 + y^2 + 1"),
        ("2[x + 1]{y - 1}x(y)", "2*x^2*y^2 - 2*x^2*y + 2*x*y^2 - 2*x*y"),
        ("x/(-2) + (2/3)^-2", "-1/2*x + 9/4"),
        ("0.1x + 1e2 + 1E-2y + 0e99", "1/10*x + 1/100*y + 100"),
        ("y - 1 // 2x", "-1/2*x + y"),
        ("x - x", "0"),
    ];
    all_read_as(cases, None);
}

#[test]
fn relations() {
    let cases = [
        ("x < 1, x <= 2, x > 3, x >= 4", "x - 1 < 0; x - 2 <= 0; x - 3 > 0; x - 4 >= 0"),
        ("x != 1; x <> 2; x ~= 3; x ≠ 4; Ne(x, 5)", "x - 1 != 0; x - 2 != 0; x - 3 != 0; x - 4 != 0; x - 5 != 0"),
        (r"-1 \le 2 x < y ⩽ 3", "-2*x - 1 <= 0; 2*x - y < 0; y - 3 <= 0"),
        ("x*y = x + y = 0", "x*y - x - y; x + y"),
        ("(x > 0) & (y > 0) and x = y", "x > 0; y > 0; x - y"),
        (r"y=x^{2}\left\{0<x<2\right\}", "-x^2 + y; -x < 0; x - 2 < 0"),
        ("x + y\n-1\n0", "x + y; -1; 0"),
    ];
    all_read_as(cases, None);
}

#[test]
fn variables_are_found_and_ordered() {
    let cases = [
        ("s^2 - c", "-c + s^2", ["c", "s"]),
        ("x10 - x9^2", "-x9^2 + x10", ["x9", "x10"]),
        ("x1x2 + x2 + x1", "x1*x2 + x1 + x2", ["x1", "x2"]),
        ("x_{2}x₁ - x_1", "x_1*x_2 - x_1", ["x_1", "x_2"]),
        ("Subscript[u, 1] Subscript[u, 2]", "u_1*u_2", ["u_1", "u_2"]),
        ("x(1)^2 + x(2)", "x(1)^2 + x(2)", ["x(1)", "x(2)"]),
        ("v[[2]] - v[1]", "-v[1] + v[2]", ["v[1]", "v[2]"]),
        (r"\beta \alpha + \[Alpha]", "alpha*beta + alpha", ["alpha", "beta"]),
        ("αβ + β + α", "α*β + α + β", ["α", "β"]),
        ("uv(u + v)", "u^2*v + u*v^2", ["u", "v"]),
        ("xy - 1", "x*y - 1", ["x", "y"]),
        ("width*height", "height*width", ["height", "width"]),
        ("t(t + 1)", "t^2 + t", ["t", "y"]),
        ("y^2 - 2", "y^2 - 2", ["x", "y"]),
        ("b, a\n0\na - 2*b", "-2*b + a", ["b", "a"]),
    ];
    for (text, wanted, [x, y]) in cases {
        let job = Job::plain();
        let parsed = parse_system(&job, text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(parsed.names, names(x, y));
        assert_eq!(parsed.relations, parse_system(&job, wanted, Some(&names(x, y))).unwrap().relations, "{text}");
    }
}

#[test]
fn named_variables_allow_short_powers_and_any_word() {
    all_read_as([("2s2t3 - st + t12", "t^12 + 2*t^3*s^2 - t*s")], Some(&names("t", "s")));
    all_read_as([("pi*I + I^2", "pi*I + I^2")], Some(&names("pi", "I")));
    all_read_as([("x2^2 + x3", "x^3 + x2^2")], Some(&names("x", "x2")));
    all_read_as([("x_1 - x_{2}", "x_{1} - x₂")], Some(&names("x_{1}", "x₂")));
}

#[test]
fn definitions() {
    let cases = [
        ("f = x^2 - y\ng = x + 1", "x^2 - y; x + 1"),
        ("p = s^2 - 2", "s^2 - 2"),
        ("p(t) = t^2 - 2", "t^2 - 2"),
        ("circle = x^2 + y^2 - 1\nx > 0\nline = x - y", "x^2 + y^2 - 1; x > 0; x - y"),
        ("r = 3/2\nx^2 + y^2 = r^2\ny = r(x + 2)", "x^2 + y^2 - 9/4; -3/2*x + y - 3"),
        ("n := 3; u := x + y; f := u^n - u^3 + x; g := u - 1", "x; x + y - 1"),
        ("f = x*y\ng = x - y\nf = 0\ng > 0", "x*y; x - y > 0"),
        ("u = t^2\nu = 2*t + 1", "-t^2 + u; -2*t + u - 1"),
        ("p = q^2\nq = p", "-q^2 + p; -p + q"),
        ("y = x^2\nx = 2", "-x^2 + y; x - 2"),
        ("a = 2\nb = 3\ny = ax^2 + abx", "-2*x^2 - 6*x + y"),
        ("f(x, y) = x - y\nf(x, y) = 0", "x - y"),
        ("f(x, y) = x - y; g(x, y) = x + 1; solve(f(x, y), g, x, y)", "x - y; x + 1"),
        ("e1 := 2*t = s; solve(e1, s t, t, s)", "-s + 2*t; s*t"),
        ("den = 4\ny - 1 // 2 * x // den", "-1/8*x + y"),
        ("C1: x^2 = y\nC2: y = 1", "x^2 - y; y - 1"),
    ];
    all_read_as(cases, None);
}

#[test]
fn a_given_name_is_no_product_of_others() {
    all_read_as([("a = 0\nya - 1 = 0", "a; ya - 1")], Some(&names("a", "ya")));
}
